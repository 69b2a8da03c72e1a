export type Severity = 'error' | 'warning' | 'info';
export type RuleLevel = Severity | 'off';
export type Preset = 'recommended' | 'strict';
export type Category =
  | 'syntax'
  | 'references'
  | 'addresses'
  | 'bindings'
  | 'behaviors'
  | 'security'
  | 'hosting'
  | 'routing'
  | 'transforms'
  | 'source'
  | 'contracts'
  | 'pairing'
  | 'migration'
  | 'policies';
/** `dotnet` is CoreWCF for services, and the System.ServiceModel packages for clients. */
export type Target = 'dotnet';
export type Readiness = 'ready' | 'needs-code' | 'blocked';

export type PolicyValue = string | number | boolean;

/** A value, a list of allowed values, or conditions that must all hold. */
export type PolicyTest =
  | PolicyValue
  | readonly PolicyValue[]
  | {
      readonly min?: number | string;
      readonly max?: number | string;
      /** `*` is any text. */
      readonly like?: string;
      readonly not?: PolicyTest;
    };

/** One of `policies` in the settings. The keys of its tests are the fields of an endpoint, and the names in `detail`. */
export interface PolicyDefinition {
  readonly name: string;
  readonly message?: string;
  /** Default: error. */
  readonly severity?: Severity;
  readonly files?: readonly string[];
  readonly environments?: readonly string[];
  readonly where?: Readonly<Record<string, PolicyTest>>;
  readonly require: Readonly<Record<string, PolicyTest>>;
}

export interface LintOptions {
  /** Paths are taken from here and reported relative to it. Default: the working directory. */
  readonly cwd?: string;
  readonly preset?: Preset;
  readonly rules?: Readonly<Record<string, RuleLevel>>;
  /** Check only this environment (the name of a transform). */
  readonly env?: string;
  /** False: do not read C# or VB. */
  readonly source?: boolean;
  /** Config files to use as machine.config or a parent site, outermost first. */
  readonly inherits?: readonly string[];
  /** For an environment, the transforms to apply, in order, as in `{ Production: ['Release', 'Production'] }`. */
  readonly chains?: Readonly<Record<string, readonly string[]>>;
  /** The same as `--target`. */
  readonly target?: Target;
  /** The same as in the settings. The `files` patterns are relative to `cwd`. */
  readonly policies?: readonly PolicyDefinition[];
}

/** The flags of `wcflint endpoints` that have the same names. */
export interface EndpointOptions extends LintOptions {
  readonly only?: string;
  readonly detail?: boolean;
  readonly compare?: string;
}

export interface RelatedPlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Positions start at 1, and `endColumn` is one past the last character. */
export interface LintFinding {
  readonly rule: string;
  readonly category: Category;
  readonly severity: Severity;
  readonly message: string;
  readonly help: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly related: readonly RelatedPlace[];
  /** Present when only some environments have the finding; "base" is the untransformed file. */
  readonly environments?: readonly string[];
  /** Present when the severity was lowered: the reason, and the location that wcflint could not analyze. */
  readonly doubt?: { readonly reason: string; readonly file: string; readonly line: number };
}

/** Something that could have changed the result, and was not checked. */
export interface SkippedItem {
  readonly file: string;
  readonly reason: string;
}

export interface LintSummary {
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
  readonly infos: number;
}

export interface RuleCount {
  readonly rule: string;
  readonly severity: Severity;
  readonly count: number;
  readonly summary: string;
}

export interface LintReport {
  readonly version: 1;
  readonly findings: readonly LintFinding[];
  readonly summary: LintSummary;
  readonly skipped?: readonly SkippedItem[];
  /** Present when part of the run failed, such as an unreadable file. The command line exits 2 then. */
  readonly failures?: readonly string[];
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** A null value is unknown, and a null origin is WCF's default. */
export interface SettingDetail {
  readonly value: string | null;
  readonly origin: Place | null;
}

/** A feature of an endpoint that cannot be migrated to the target unchanged. */
export interface MigrationObstacle extends Place {
  readonly feature: string;
  readonly readiness: Exclude<Readiness, 'ready'>;
  readonly help: string;
  readonly changesOtherSide: boolean;
}

/** Each endpoint counts once. `unused` counts those that are not used or not loaded, whatever their readiness. */
export type ReadinessCounts = Readonly<Record<Readiness | 'unknown' | 'unused', number>>;

/** A value that cannot be known is null. */
export interface EndpointRow extends Place {
  /** The config that the endpoint belongs to. `file` may be a transform, a fragment, a .svc file or source. */
  readonly config: string;
  /** The transform that was applied to that config, or "base". */
  readonly environment: string;
  readonly side: 'service' | 'client';
  readonly runtime: 'wcf' | 'corewcf' | 'dotnet-client';
  readonly service: string | null;
  readonly name: string | null;
  readonly contract: string | null;
  /** Absolute where the base addresses are known, else as written. */
  readonly address: string | null;
  readonly listenUri: string | null;
  readonly scheme: string | null;
  readonly binding: string | null;
  readonly bindingConfiguration: string | null;
  readonly securityMode: string | null;
  readonly credential: string | null;
  readonly encrypted: boolean | null;
  readonly maxReceivedMessageSize: number | null;
  /** The behavior elements in effect: the service's, then the endpoint's. */
  readonly behaviors: readonly string[] | null;
  /** True for a default endpoint, which WCF adds when the service has no endpoint. */
  readonly default: boolean;
  readonly origin: 'config' | 'default' | 'code';
  /** Under IIS, the paths that .svc files, activations and routes give a relative address, as in `~/Orders.svc/soap`. */
  readonly paths: readonly string[];
  /** The behaviors that its host or factory adds. */
  readonly hostBehaviors: readonly string[];
  /** False when the code shows that its service is never hosted, or that no client uses the endpoint. */
  readonly used: boolean;
  /** False when the files show that nothing loads its config. */
  readonly loaded: boolean;
  /** The purpose of the endpoint's config. A `copy` is build output that was checked in. */
  readonly role: 'application' | 'library' | 'test' | 'copy' | 'template' | 'fragment' | 'unknown';
  /** The binding's stack, with the transport last. */
  readonly layers: readonly string[] | null;
  /** The non-default values that the binding and behaviors set, as in `{ "security.mode": "None" }`. */
  readonly settings: Readonly<Record<string, string>>;
  /** Present with `--detail`: every effective setting, defaults included. */
  readonly detail?: Readonly<Record<string, SettingDetail>>;
  /** Present with `--target`, as is `obstacles`. */
  readonly readiness?: Readiness | null;
  readonly obstacles?: readonly MigrationObstacle[];
}

/** `before` is null for an endpoint that was added, and `after` for one that was removed. */
export interface EndpointChange {
  readonly environment: string;
  readonly before: EndpointRow | null;
  readonly after: EndpointRow | null;
}

/** `service` is null when the service is not in the scanned files, or cannot be determined. */
export interface EndpointCall {
  readonly client: Place;
  readonly service: Place | null;
}

export interface ContractChange extends Place {
  /** The service contract or the data contract that changed. */
  readonly contract: string;
  /** A client that was built before the change fails or loses data. */
  readonly breaking: boolean;
  readonly message: string;
}

export interface EndpointReport {
  readonly version: 1;
  readonly endpoints: readonly EndpointRow[];
  /** One entry for each client endpoint. */
  readonly calls: readonly EndpointCall[];
  /** Present with `--target`. */
  readonly readiness?: ReadinessCounts;
  /** Present with `--since` and `--compare`. */
  readonly changes?: readonly EndpointChange[];
  /** Present with `--since`. */
  readonly contractChanges?: readonly ContractChange[];
  readonly skipped?: readonly SkippedItem[];
  readonly failures?: readonly string[];
}
