import {
  absenceOf,
  groupBy,
  nearest,
  type Report,
  type ResolvedConfig,
  type Rule,
  readTypeName,
  related,
  simpleName,
} from '../../src/rule-api.js';

export const unmatchedServiceElement: Rule = {
  id: 'unmatched-service-element',
  category: 'hosting',
  severity: 'warning',
  on: 'config',
  summary: 'A .svc file and a <service> that belong together name different services.',
  why: 'A <service> applies only when its name equals the class name exactly, with no assembly. Otherwise WCF reports no error, and the service runs on default endpoints.',
  *check({ services, hostContext: { code } }: ResolvedConfig): Iterable<Report> {
    const unconfigured = services.filter(({ node }) => !node);
    const unhosted = services.filter(
      ({ node, activations, hostCode }) => node && activations.length === 0 && !hostCode,
    );
    if (unconfigured.length === 0 && unhosted.every(({ name }) => /^[\w.+]+$/.test(name))) return;
    const byFoldedName = groupBy(unconfigured, ({ name }) => simpleName(name).toLowerCase());
    for (const { name, at, type } of unhosted) {
      const bare = readTypeName(name).name;
      // Where the class is known, the source rules give a more exact finding.
      if (type || (code && (code.typesNamed(bare).length > 0 || absenceOf(code, bare)))) continue;
      const near = nearest(
        bare,
        unconfigured.map((service) => service.name),
      );
      const meant =
        byFoldedName.get(simpleName(bare).toLowerCase())?.[0] ??
        (unhosted.length === 1 ? unconfigured.find((service) => service.name === near) : undefined);
      if (meant) {
        yield {
          at,
          message: `the <service> named "${name}" is never used: ${meant.activations[0]?.path} hosts "${meant.name}"`,
          help: `write name="${meant.name}"`,
          related: [related(meant.at, 'hosted here, on default endpoints')],
        };
      } else if (bare !== name && /^[\w.+]+$/.test(bare)) {
        yield {
          at,
          message: `the service name "${name}" matches no class, because WCF compares it with the class name as exact text`,
          help: `write name="${bare}"`,
        };
      }
    }
  },
};
