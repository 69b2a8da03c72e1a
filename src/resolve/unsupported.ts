// What stops an endpoint that already runs on CoreWCF 1.9 or on the System.ServiceModel 10.0 client.
import type { Span } from '../files/source-file.js';
import type { Doubt } from '../model/doubt.js';
import { isCalledByApplication } from '../source/client-code/reach.js';
import type { Codebase } from '../source/codebase.js';
import { coreWcfAttributeOf } from '../source/contracts/corewcf-attributes.js';
import { findContract } from '../source/contracts/lookup.js';
import type { Member } from '../source/facts.js';
import type { AssemblyReference } from '../source/project-facts.js';
import { FEATURES, type Feature, type Use } from './migration/features.js';
import type { Runtime } from './runtimes.js';
import { clientRuntimeOf, lacksApi } from './support.js';
import type { Endpoint, ResolvedConfig } from './types.js';

interface Gap extends Pick<Feature, 'name' | 'find' | 'owner'> {
  readonly on: readonly Runtime['id'][];
  /** What to do, in the names of the config. */
  readonly help: string;
  readonly helpForCustomBinding?: string;
  /** The messages on the wire change, so the other side must change too. */
  readonly changesWire?: boolean;
  /** The .NET client's source gained the feature after 10.0, so a later package may support it. */
  readonly isComing?: boolean;
  /** The feature is in a declaration, so calls and changes to the binding do not affect it. */
  readonly isInContract?: boolean;
}

/** A use of a feature that the runtime lacks. */
export interface Unsupported extends Use, Omit<Gap, 'on' | 'find' | 'helpForCustomBinding'> {
  readonly runtime: Runtime;
  /** Undefined for a client that fails before it has an endpoint. */
  readonly endpoint: Endpoint | undefined;
}

/** A feature that also stops a move from WCF. */
function blocker(name: string): Pick<Feature, 'name' | 'find' | 'owner'> {
  const feature = FEATURES.find((each) => each.name === name);
  if (!feature) throw new Error(`no feature is named "${name}"`);
  return feature;
}

const GAPS: readonly Gap[] = [
  {
    ...blocker('Message security'),
    on: ['corewcf', 'dotnet-client'],
    help: 'use Transport security, or TransportWithMessageCredential to keep a user name or a certificate',
    helpForCustomBinding: 'use UserNameOverTransport or CertificateOverTransport above a transport that encrypts',
    changesWire: true,
  },
  {
    ...blocker('a Windows credential in the message'),
    on: ['dotnet-client'],
    help: 'Windows is the default, so set <security><message clientCredentialType="UserName"> or Certificate, as the service expects; for Windows credentials, both sides need Transport security',
    isComing: true,
  },
  {
    name: 'an issued token on a binding without federation',
    on: ['dotnet-client'],
    find: ({ binding }) => {
      const mode = binding?.declared && !binding.type.includes('Federation') ? binding.message?.mode : undefined;
      return mode?.value === 'IssuedTokenOverTransport' ? { at: mode.at } : undefined;
    },
    help: 'use WSFederationHttpBinding from the package System.ServiceModel.Federation',
  },
  {
    // The setting throws even when no operation flows a transaction.
    name: 'transaction flow',
    on: ['dotnet-client'],
    find: ({ binding }) => {
      const flow = binding?.definition.has('transactionFlow') ? binding.definition.flag('transactionFlow') : undefined;
      return flow?.value ? { at: flow.at } : undefined;
    },
    help: 'remove this setting, and give each side its own transaction',
    isComing: true,
  },
  {
    name: "CoreWCF's contract attributes",
    on: ['wcf', 'dotnet-client'],
    find: ({ contract: name, callers }, { hostContext: { code } }) => {
      const contract = code && name && callers?.clients.length ? findContract(code, name) : undefined;
      const attribute = code && contract && coreWcfAttributeOf(code, contract);
      return attribute && { at: attribute.at };
    },
    help: 'use the attributes of System.ServiceModel on the contract and its operations; CoreWCF accepts them too',
    isInContract: true,
  },
  {
    ...blocker('ConcurrencyMode.Reentrant'),
    on: ['corewcf'],
    help: 'use ConcurrencyMode.Multiple, and do the locking yourself',
  },
];

const CONFIG_CONSTRUCTOR = {
  name: 'a constructor that needs a config file',
  help: 'pass a binding and an EndpointAddress to the constructor, or generate the proxy with dotnet-svcutil',
};

const CONDITIONAL = /^\s*#\s*if\b/im;

const isUnconditional = ({ isConditional, whole: { file, start, end } }: Member): boolean =>
  !isConditional && !CONDITIONAL.test(file.text.slice(start, end));

/**
 * A library that also builds for another runtime may keep code for that one. Its code counts only if the application
 * calls it, and then with a doubt.
 */
function inSharedLibrary<Found extends Use>(code: Codebase | undefined, use: Found, places: readonly Span[]): Found[] {
  const [own] = code?.projects ?? [];
  const shared = places.flatMap((at) => {
    const project = code?.typeAt(at)?.project;
    return project && project !== own && !project.facts.isModernDotNet ? [{ at, project }] : [];
  });
  const [first] = shared;
  if (!code || !first) return [use];
  const reason = `${first.project.facts.name} also runs on .NET Framework, and ${own?.facts.name} may never take this path`;
  const isCalled = shared.every(({ at }) => !code.memberAt(at) || isCalledByApplication(code, at, isUnconditional));
  return isCalled ? [{ ...use, doubt: use.doubt ?? { reason, at: first.at } }] : [];
}

/** Undefined when the version does not follow the name, as with central package management. */
const packageVersion = ({ at }: AssemblyReference): string | undefined =>
  /^["']\s+Version=["']([\d.]+)/i.exec(at.file.text.slice(at.end))?.[1];

function laterPackage(code: Codebase | undefined): Doubt | undefined {
  const later = code?.projects
    .flatMap(({ facts }) => facts.references)
    .find((each) => /^System\.ServiceModel\./i.test(each.name) && Number.parseFloat(packageVersion(each) ?? '') > 10);
  return later && { reason: `this version of ${later.name} is newer than 10.0, and may support it`, at: later.at };
}

function ofEndpoint(endpoint: Endpoint, config: ResolvedConfig): Unsupported[] {
  const { runtime, origin, service, at } = endpoint;
  const { code } = config.hostContext;
  if (service?.isIdle || (origin === 'config' && lacksApi(runtime, 'config'))) return [];
  return GAPS.flatMap(({ on, find, helpForCustomBinding, ...gap }) => {
    const use = on.includes(runtime.id) ? find(endpoint, config) : undefined;
    if (!use) return [];
    const help = (!endpoint.binding?.declared && helpForCustomBinding) || gap.help;
    const found = {
      ...gap,
      ...use,
      help,
      runtime,
      endpoint,
      doubt: use.doubt ?? (gap.isComing ? laterPackage(code) : undefined),
    };
    if (runtime.id !== 'dotnet-client') return found;
    return inSharedLibrary(code, found, gap.isInContract ? [at] : [at, use.at]);
  });
}

function ofConstructors({ program, hostContext }: ResolvedConfig): Unsupported[] {
  const runtime = clientRuntimeOf(hostContext);
  if (!lacksApi(runtime, 'config') || !program?.ownsCode) return [];
  return program.clients.flatMap(({ usesConfig, at }) =>
    usesConfig ? inSharedLibrary(program.code, { ...CONFIG_CONSTRUCTOR, at, runtime, endpoint: undefined }, [at]) : [],
  );
}

export const unsupportedFeatures = (config: ResolvedConfig): Unsupported[] => [
  ...config.endpoints.flatMap((endpoint) => ofEndpoint(endpoint, config)),
  ...ofConstructors(config),
];
