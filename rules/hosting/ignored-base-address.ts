import type { Report, Rule, Service } from '../../src/rule-api.js';

export const ignoredBaseAddress: Rule = {
  id: 'ignored-base-address',
  category: 'hosting',
  severity: 'info',
  strict: true,
  on: 'service',
  summary: 'A service in IIS lists base addresses.',
  why: 'IIS takes them from its site bindings and the path of the .svc file, and ignores the list.',
  *check({ hosting, node }: Service): Iterable<Report> {
    const [first] = hosting === 'iis' ? (node?.baseAddresses ?? []) : [];
    if (first)
      yield {
        at: first.at,
        message: 'IIS ignores the base addresses of a service',
        help: "remove <host>, and set the site's bindings in IIS",
      };
  },
};
