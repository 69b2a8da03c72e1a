// Which endpoints a finding concerns.
import { groupBy } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import type { Span } from '../files/source-file.js';
import type { Candidate } from './check.js';
import { contractOf } from './selection.js';

interface Part {
  readonly extent: Span;
  readonly owner: Candidate;
}

const lineOf = ({ file, start }: Span): Span => file.line(file.position(start).line);
const lengthOf = ({ extent }: Part): number => extent.end - extent.start;

/** All the text that describes an endpoint. A setting that a transform or code changes is known by its line. */
function partsOf(owner: Candidate): Part[] {
  const { at, node, address, binding, behavior, service } = owner.endpoint;
  const elements = [node?.element, binding?.definition, behavior.definition];
  const ofService = [service?.node?.element, service?.behavior.definition];
  const settings = [address.setting, binding?.transport?.scheme, binding?.transport?.maxReceivedMessageSize];
  const extents = [
    ...[...elements, ...ofService].map((element) => element?.xml),
    ...[{ at }, service, ...settings, ...(service?.activations ?? [])].map((each) => each && lineOf(each.at)),
    ...[service?.type, contractOf(owner)?.type].flatMap((type) => type?.parts.map(({ whole }) => whole)),
  ];
  return extents.flatMap((extent) => (extent ? { extent, owner } : []));
}

/** Makes a function that gives the endpoints of a finding. It gives none for a finding that belongs to no endpoint. */
export function ownerFinder(candidates: readonly Candidate[]): (finding: Finding) => Candidate[] {
  const byPath = groupBy(candidates.flatMap(partsOf), ({ extent }) => extent.file.path);
  const ownersAt = ({ file, start }: Span): Candidate[] => {
    const around = byPath.get(file.path)?.filter(({ extent }) => extent.start <= start && start < extent.end) ?? [];
    const shortest = around.reduce((least, part) => Math.min(least, lengthOf(part)), Number.POSITIVE_INFINITY);
    return around.filter((part) => lengthOf(part) === shortest).map(({ owner }) => owner);
  };
  return ({ at, related }) => {
    const owners = ownersAt(at);
    return owners.length > 0 ? owners : related.flatMap((other) => ownersAt(other.at));
  };
}
