import { type Behavior, type Endpoint, firstWritten, type Report, type Rule } from '../../src/rule-api.js';
import { GET_PAGES } from '../shared/behaviors.js';

const help = 'turn off metadata publishing in the Release transform, and share the WSDL in another way';

export const publishedMetadata: Rule = {
  id: 'published-metadata',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 200,
  on: 'endpoint',
  summary: 'The service publishes its metadata or a help page.',
  why: 'WSDL, metadata endpoints and help pages list every operation and type, which helps an attacker and is seldom needed in production.',
  *check({ isMetadata, service, node, behavior, standard }: Endpoint): Iterable<Report> {
    if (isMetadata && service && node)
      yield {
        at: firstWritten(node.contract, node.kind),
        message: `${service.name} publishes a metadata endpoint`,
        help,
      };
    const enabled =
      service &&
      (behavior.get('webHttp') ?? (standard?.has('helpEnabled') ? standard : undefined))?.flag('helpEnabled');
    if (enabled?.value)
      yield {
        at: enabled.at,
        message: 'helpEnabled publishes a page that lists every operation',
        help: 'turn off helpEnabled in the Release transform',
      };
  },
  also: {
    *behavior(behavior: Behavior): Iterable<Report> {
      for (const { element, prefix } of GET_PAGES) {
        const enabled = behavior.get(element)?.flag(`${prefix}Enabled`);
        if (enabled?.value && enabled.written)
          yield {
            at: enabled.at,
            message: `${prefix}Enabled publishes ${element === 'serviceMetadata' ? 'the WSDL' : 'a help page'}`,
            help,
          };
      }
    },
  },
};
