import { groupBy } from '../collections.js';
import { maskValue } from '../engine/masking.js';
import { relativePath } from '../files/paths.js';
import type { Span } from '../files/source-file.js';
import type { EndpointRow, Place, SettingDetail, Target } from '../public-types.js';
import type { Address } from '../resolve/addresses.js';
import { unknownEndpoints } from '../resolve/default-endpoints.js';
import { UNKNOWN_LAYER } from '../resolve/layers.js';
import { assess } from '../resolve/migration/assessment.js';
import { isBound } from '../resolve/queries.js';
import type { Endpoint, ResolvedConfig } from '../resolve/types.js';
import { type WireProfile, wireProfile } from '../resolve/wire.js';
import { formatUri } from '../schema/uri.js';
import { changedSettingsOf, type Detail, detailOf } from './detail.js';

export interface ListedEndpoint {
  readonly row: EndpointRow;
  readonly at: Span;
  /** The root folder of the application that the endpoint belongs to. */
  readonly program: string;
  /** For a service endpoint whose binding is known. */
  readonly profile: WireProfile | undefined;
}

/** The config that endpoints are listed for. Paths are absolute. */
export interface RowContext {
  readonly cwd: string;
  readonly config: string;
  readonly environment: string;
  readonly program: string;
  /** From `program` to the config's folder; empty unless the config is a child web.config. */
  readonly subfolder: string;
  readonly withDetail?: boolean;
  readonly target?: Target;
  /** Whether the run also lists the child web.config or `<location>` that configures this .svc file. */
  isListedBelow(svcFile: string): boolean;
}

export const placeOf = ({ file, start }: Span, cwd: string): Place => ({
  file: relativePath(cwd, file.path),
  line: file.position(start).line,
});

export function addressText({ uri, setting, isAbsolute }: Address): string | null {
  const text = uri && !isAbsolute ? formatUri(uri) : setting.value;
  return text === undefined ? null : maskValue(text);
}

function detailField(detail: Detail, cwd: string): Record<string, SettingDetail> {
  return Object.fromEntries(
    [...detail].map(([name, { value, text, origin }]) => [
      name,
      { value: value === undefined ? null : text, origin: origin ? placeOf(origin, cwd) : null },
    ]),
  );
}

export const isUsed = ({ service, callers }: Endpoint): boolean => !service?.isIdle && !callers?.isUnused;

function readinessFields(
  endpoint: Endpoint,
  config: ResolvedConfig,
  cwd: string,
): Pick<EndpointRow, 'readiness' | 'obstacles'> {
  const { readiness, obstacles } = assess(config, endpoint);
  return {
    readiness: readiness ?? null,
    obstacles: obstacles.map(({ at, feature, advice }) => ({
      feature: feature.name,
      readiness: advice.readiness,
      help: advice.todo,
      changesOtherSide: !!advice.changesWire,
      ...placeOf(at, cwd),
    })),
  };
}

function rowOf(
  endpoint: Endpoint,
  sitePaths: readonly string[],
  level: ResolvedConfig,
  { cwd, config, environment, subfolder, withDetail, target }: RowContext,
): EndpointRow {
  const { model, hostContext } = level;
  const { at, service, binding, node, behavior } = endpoint;
  const behaviors = service ? [service.behavior, behavior] : [behavior];
  const behaviorNames = behaviors.flatMap(({ elements }) => [...elements.keys()]);
  // A kind that brings its own binding brings its own address too.
  const isOwnAddress = !!endpoint.kind && !endpoint.bindingType && !endpoint.address.setting.value;
  return {
    ...placeOf(at, cwd),
    config: relativePath(cwd, config),
    environment,
    side: endpoint.side,
    runtime: endpoint.runtime.id,
    service: service?.name || null,
    name: node ? (node.name.value ?? null) : '',
    contract: endpoint.contract || null,
    address: isOwnAddress ? null : addressText(endpoint.address),
    listenUri: isOwnAddress ? null : addressText(endpoint.listen),
    scheme:
      binding?.scheme ?? endpoint.listen.scheme ?? (node ? undefined : endpoint.address.comparable?.scheme) ?? null,
    binding: endpoint.bindingType ?? null,
    bindingConfiguration: endpoint.bindingConfiguration?.value ?? null,
    securityMode: binding?.security.mode ?? null,
    credential: binding?.security.credential.value ?? null,
    encrypted: binding?.security.encrypted ?? null,
    maxReceivedMessageSize: binding?.transport?.maxReceivedMessageSize.value ?? null,
    behaviors: behaviors.every(({ complete }) => complete) ? behaviorNames : null,
    default: endpoint.origin === 'default',
    origin: endpoint.origin,
    paths: sitePaths.map((path) => maskValue(subfolder ? `~/${subfolder}${path.slice(1)}` : path)),
    hostBehaviors: endpoint.hostBehaviors,
    used: isUsed(endpoint),
    loaded: hostContext.isLoaded(),
    role: hostContext.role(),
    layers:
      !binding || binding.layers.some(({ name }) => name === UNKNOWN_LAYER)
        ? null
        : binding.layers.map(({ name }) => name),
    settings: Object.fromEntries([...changedSettingsOf(endpoint, model)].map(([name, { text }]) => [name, text])),
    ...(withDetail && { detail: detailField(detailOf(endpoint, model), cwd) }),
    ...(target && readinessFields(endpoint, level, cwd)),
  };
}

/** A .svc file is listed under the deepest level that configures it, even if it uses a parent's `<service>`. */
export function rowsAt(config: ResolvedConfig, context: RowContext): { endpoint: Endpoint; row: EndpointRow }[] {
  const below = new Set(
    config.hostContext.deeperSvcFiles.flatMap(({ file, activation }) =>
      activation && context.isListedBelow(file.path) ? activation : [],
    ),
  );
  return [...config.endpoints, ...config.services.flatMap(unknownEndpoints)].flatMap((endpoint) => {
    const activations = endpoint.service?.activations ?? [];
    const elsewhere = activations.filter((activation) => below.has(activation));
    const paths = endpoint.sitePaths.filter((path) => !elsewhere.some((svc) => path.startsWith(`~/${svc.path}`)));
    if (elsewhere.length > 0 && elsewhere.length === activations.length && paths.length === 0) return [];
    return { endpoint, row: rowOf(endpoint, paths, config, context) };
  });
}

/** `levels` are those of one config: its own, and each `<location>`. What code adds is added once, and never to a copy. */
export function listLevels(levels: readonly ResolvedConfig[], context: RowContext): ListedEndpoint[] {
  return levels.flatMap((config) => {
    const listed = rowsAt(config, context).map(({ endpoint, row }) => {
      const profile = endpoint.service && isBound(endpoint) ? wireProfile(endpoint, undefined) : undefined;
      return { row, at: endpoint.at, program: context.program, profile };
    });
    return withoutRepeats(listed);
  });
}

/**
 * A key that is equal for one endpoint in every config that shares it, through a library's code or a configSource file.
 */
export function repeatKey({ row, at }: ListedEndpoint): string {
  const { config, environment, role, loaded, used, detail, obstacles, ...shared } = row;
  return `${at.start} ${JSON.stringify(shared)}`;
}

/** Removes duplicate rows, and prefers a row whose endpoint runs. */
export function withoutRepeats(listed: readonly ListedEndpoint[]): ListedEndpoint[] {
  return [...groupBy(listed, repeatKey).values()].map(
    (group) => group.find(({ row }) => row.loaded && row.used && row.role !== 'test') ?? group[0],
  );
}

/** What `--only` selects. */
export function containsText(only: string | undefined, ...names: readonly (string | null | undefined)[]): boolean {
  return only === undefined || names.some((name) => name?.toLowerCase().includes(only.toLowerCase()));
}

export const isSelected = (
  { service, contract, name, address, paths }: EndpointRow,
  only: string | undefined,
): boolean => containsText(only, service, contract, name, address, ...paths);
