import {
  type BoundEndpoint,
  groupBy,
  infoIf,
  isBound,
  type Report,
  type Rule,
  related,
  type Service,
} from '../../src/rule-api.js';
import { acceptsAnonymousCallers, staysOnMachine } from '../shared/endpoints.js';

export const authenticationBypass: Rule = {
  id: 'authentication-bypass',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 288,
  on: 'service',
  summary: 'One endpoint requires a credential, while another offers the same contract to anyone.',
  why: 'Credentials are checked for each endpoint, and not for the service. A caller who has none uses the open endpoint.',
  *check(service: Service): Iterable<Report> {
    const bound = service.endpoints.filter(isBound).filter(({ origin, doubt }) => origin !== 'default' && !doubt);
    for (const [contract, endpoints] of groupBy(bound, (endpoint) => endpoint.contract)) {
      const guarded = endpoints.find(demandsCredential);
      if (!guarded) continue;
      const { credential } = guarded.binding.security;
      for (const open of endpoints.filter((endpoint) => acceptsAnonymousCallers(endpoint) && !staysOnMachine(endpoint)))
        yield {
          at: open.bindingAt,
          cause: open.binding.label,
          message: `${open.label} offers ${contract} to anonymous callers, while ${guarded.label} requires ${credential.value} credentials`,
          help: 'give the anonymous endpoint a binding that requires a credential, or remove that endpoint',
          related: [related(credential.at, 'the other endpoint requires this credential')],
          doubt: infoIf(
            open.binding.declared?.mode.value === 'None' && open.binding.declared.mode.written,
            'its security is turned off on purpose',
          ),
        };
    }
  },
};

/** Windows credentials are the default of most bindings, and tools write them out, so they show no intent. */
function demandsCredential({ binding }: BoundEndpoint): boolean {
  const { value, written } = binding.security.credential;
  return !!written && /^(Basic|Certificate|Digest|IssuedToken|UserName)$/.test(value ?? '');
}
