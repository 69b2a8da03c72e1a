import {
  doubtIf,
  hostKindOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  type SvcFile,
  svcProblems,
} from '../../src/rule-api.js';

const FILE_NAME = /\.(cs|vb|svc)$/;
/** A name that ends in `.svc`, `.cs` or `.vb` can be a class name, although that is rare. */
const MAY_BE_CLASS = /^(?!.*\.svc\.(cs|vb)$)[\w.]+$/;

export const invalidServiceDirective: Rule = {
  id: 'invalid-service-directive',
  category: 'hosting',
  severity: 'error',
  on: 'svcFile',
  summary: 'The directive of a .svc file is invalid, or does not name a service.',
  why: "The file needs one ServiceHost directive, with a Service or a Factory and only a few other attributes. WCF skips the text before it, and compiles the text after it. Autofac's factories also need the assembly name of the service.",
  exceptions: [
    "HttpCompileException: required directive 'ServiceHost' is missing",
    'HttpCompileException: Unknown attribute',
    "HttpCompileException: must specify … 'Service' … 'Factory' … directive",
    'InvalidOperationException: is not registered with the Autofac container',
  ],
  *check(svc: SvcFile, { hostContext }: ResolvedConfig): Iterable<Report> {
    yield* svcProblems(svc);
    const { service, factory } = svc.activation ?? {};
    if (!service?.value) return;
    const host = hostKindOf(factory?.value);
    // Where the code is known, unknown-service-name can say which class was meant.
    if (FILE_NAME.test(service.value) && !host.isContainer && !hostContext.code && !svc.hasInlineCode) {
      yield {
        at: service.at,
        message: `Service="${service.value}" is the name of a file, not of a class`,
        help: 'write the full name of the service class, as in Service="Namespace.Class"',
        doubt: doubtIf(MAY_BE_CLASS.test(service.value), 'a class could have this name'),
      };
    } else if (host.needsAssemblyName && /^\w+(\.\w+)+$/.test(service.value)) {
      yield {
        at: service.at,
        message: `Autofac cannot find the type "${service.value}" without its assembly`,
        help: `write Service="${service.value}, AssemblyName", unless it is registered under exactly this name`,
        doubt: { reason: 'the container may know the service under this name' },
      };
    }
  },
};
