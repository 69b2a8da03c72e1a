// How CoreWCF finds the class, the contract and the binding of each <endpoint>.
import { repeats } from '../../collections.js';
import { readTypeName } from '../../model/type-name.js';
import { elementType, stockExtensions } from '../../schema/table.js';
import { absenceOf } from '../../source/absence.js';
import type { CodeType } from '../../source/code-project.js';
import type { Codebase } from '../../source/codebase.js';
import { contractOf } from '../../source/contracts/contract.js';
import {
  allContracts,
  findContract,
  findService,
  implementersOf,
  serviceNameOf,
} from '../../source/contracts/lookup.js';
import { nearest } from '../../spelling.js';
import { nameSpan, type XmlElement } from '../../xml/nodes.js';
import { MEX_CONTRACT } from '../endpoint.js';
import type { Omission } from '../omissions.js';
import { type BindingTable, placeOf, replacementOf } from './bindings.js';
import { entriesOf, minor, readElement, textOf, withValue } from './elements.js';
import { DEFAULT_BINDING_TYPES, PUBLISH_WSDL } from './settings.js';

const isEndpoint = ({ name }: XmlElement): boolean => name === 'endpoint';

/** Rewrites each service as WCF would spell it. An endpoint that cannot be built is left out, so that it is reported once. */
export class ServiceReader {
  constructor(
    private readonly omissions: Omission[],
    private readonly bindings: BindingTable,
    private readonly code: Codebase | undefined,
  ) {}

  read(section: XmlElement): XmlElement {
    const read = (entry: XmlElement): XmlElement | [] => (entry.name === 'service' ? this.#readService(entry) : entry);
    return { ...section, children: entriesOf(section, 'service').flatMap(read) };
  }

  #refuse(omission: Omit<Omission, 'kind'>): undefined {
    this.omissions.push({ ...omission, kind: 'refused' });
    return undefined;
  }

  #readService(written: XmlElement): XmlElement | [] {
    const entries = entriesOf(written, 'endpoint').filter((entry) => !this.#isRefusedMex(entry));
    const service = readElement({ ...written, children: entries }, elementType('ServiceElement'), this.omissions);
    const endpoints = service.children.filter(isEndpoint);
    // CoreWCF never looks for the class of a service that has no endpoints.
    if (service.children.length === 0) return [];
    for (const [repeat, first] of repeats(endpoints, (endpoint) => textOf(endpoint, 'name'))) {
      const name = textOf(repeat, 'name');
      this.#refuse({
        at: placeOf(repeat, 'name'),
        message: `CoreWCF refuses two endpoints ${name ? `named "${name}"` : 'without a name'} in one service`,
        help: 'give each endpoint of the service its own name',
        related: [{ at: placeOf(first, 'name'), message: 'the first endpoint is here' }],
        cause: `${written.start} ${name}`,
      });
    }
    const children = service.children.flatMap((child) =>
      isEndpoint(child) ? (this.#readEndpoint(child) ?? []) : child,
    );
    const named = this.#withType(service, 'name');
    return named && children.length > 0 ? { ...named, children } : [];
  }

  #isRefusedMex(entry: XmlElement): boolean {
    const isMex = textOf(entry, 'contract') === MEX_CONTRACT || textOf(entry, 'kind') === 'mexEndpoint';
    if (!isEndpoint(entry) || !isMex) return false;
    this.#refuse({
      at: placeOf(entry, 'contract'),
      message: 'CoreWCF has no metadata exchange endpoint',
      help: `remove the endpoint; to publish WSDL, ${PUBLISH_WSDL}`,
    });
    return true;
  }

  #readEndpoint(endpoint: XmlElement): XmlElement | undefined {
    const bound = this.#withBinding(endpoint);
    const hasAddress = textOf(endpoint, 'address') !== '';
    if (!hasAddress)
      this.#refuse({
        at: placeOf(endpoint, 'address'),
        message: 'CoreWCF cannot start an endpoint without an address',
        help: 'write the path that clients call, such as address="/Service.svc", or address="/" for the base address',
      });
    const typed = this.#withType(bound ?? endpoint, 'contract');
    return hasAddress ? bound && typed : undefined;
  }

  #withBinding(endpoint: XmlElement): XmlElement | undefined {
    const { named, refused, refusedTypes } = this.bindings;
    const [type, name] = [textOf(endpoint, 'binding'), textOf(endpoint, 'bindingConfiguration')];
    const at = placeOf(endpoint, 'binding');
    if (type === '')
      return this.#refuse({
        at,
        message: 'CoreWCF refuses an endpoint without a binding',
        help: 'name its binding type, such as binding="basicHttpBinding"',
      });
    if (type === undefined || name === undefined) return endpoint;
    if (name ? refused.has(name) : refusedTypes.has(type)) return undefined;
    const found = named.get(name);
    if (found && found.type !== type) {
      const message = `CoreWCF ignores binding="${type}", because "${name}" is a ${found.type}`;
      const related = [{ at: nameSpan(found.xml), message: `"${name}" is defined here` }];
      this.omissions.push(minor({ at, message, help: `write binding="${found.type}"`, related }));
      return withValue(endpoint, 'binding', found.type);
    }
    if (DEFAULT_BINDING_TYPES.includes(type) || (name && type === 'webHttpBinding')) return endpoint;
    if (refusedTypes.has(type)) return undefined;
    const meant = named.get(type);
    return this.#refuse({
      at,
      message: `CoreWCF cannot create a binding "${type}" from a config file${type === 'webHttpBinding' ? ' without a bindingConfiguration' : ''}`,
      help: meant
        ? `write binding="${meant.type}" bindingConfiguration="${type}"`
        : replacementOf(type, DEFAULT_BINDING_TYPES, stockExtensions('bindingExtensions').has(type)),
    });
  }

  /** CoreWCF takes a CLR name, perhaps with its assembly. The rest of the model knows a type by its ConfigurationName. */
  #withType(element: XmlElement, attribute: 'name' | 'contract'): XmlElement | undefined {
    const { code } = this;
    const written = textOf(element, attribute);
    if (!written || written.includes('`')) return element;
    const { name } = readTypeName(written);
    if (!code) return withValue(element, attribute, name);
    const isService = attribute === 'name';
    const namesakes = code.typesNamed(name);
    const type = namesakes.find(({ fullName }) => fullName === name);
    if (type) {
      const configured = isService ? serviceNameOf(code, type) : contractOf(code, type)?.name;
      return withValue(element, attribute, configured ?? name);
    }
    const renamed = isService ? findService(code, name) : findContract(code, name)?.type;
    const absence = absenceOf(code, written);
    if (!renamed && !absence && namesakes.length === 0) return withValue(element, attribute, name);
    const meant = renamed ?? namesakes[0] ?? nearestType(code, name, isService);
    const at = placeOf(element, attribute);
    return this.#refuse({
      at,
      message: `CoreWCF finds no type named "${name}"${renamed ? ': it does not look at ConfigurationName' : ''}`,
      help: meant ? `write ${attribute}="${meant.fullName}"` : "write the type's full name, with its namespace",
      related: meant && [{ at: meant.at, message: 'the type is declared here' }],
      doubt:
        renamed || absence === 'certain'
          ? undefined
          : { reason: 'an assembly outside the scanned projects may declare this type', at },
    });
  }
}

function nearestType(code: Codebase, name: string, isService: boolean): CodeType | undefined {
  const types = allContracts(code).flatMap((contract) => (isService ? implementersOf(code, contract) : contract.type));
  const guess = nearest(
    name,
    types.map(({ fullName }) => fullName),
  );
  return types.find(({ fullName }) => fullName === guess);
}
