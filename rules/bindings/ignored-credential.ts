import { type BoundEndpoint, infoIf, MIXED, type Report, type Rule, related } from '../../src/rule-api.js';
import { hasAuthorizationManager } from '../shared/endpoints.js';

/** Add Service Reference writes these attributes in every mode, so a credential beside them is probably generated too. */
const GENERATED = ['proxyCredentialType', 'realm', 'algorithmSuite', 'negotiateServiceCredential', 'protectionLevel'];

export const ignoredCredential: Rule = {
  id: 'ignored-credential',
  category: 'bindings',
  severity: 'warning',
  on: 'binding',
  summary: 'A clientCredentialType is set where the security mode does not read it.',
  why: 'Transport modes read only <transport>, Message and TransportWithMessageCredential only <message>, and None neither. On basicHttpBinding and webHttpBinding, the default mode is None.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { declared, security } = endpoint.binding;
    if (!declared) return;
    const { mode } = declared;
    const ignored = [
      declared.usesTransportCredential ? undefined : declared.transport,
      declared.usesMessageCredential ? undefined : declared.message,
    ];
    for (const element of ignored) {
      const credential = element?.has('clientCredentialType') ? element.text('clientCredentialType') : undefined;
      if (
        !element ||
        !credential?.written ||
        !credential.value ||
        credential.value === 'None' ||
        credential.value === security.credential.value
      )
        continue;
      const isLeftover = credential.value === 'Windows' || !element.changes('clientCredentialType');
      const isInCode = element.readings.some(({ attribute, inCode }) => inCode && attribute === credential.written);
      // A line of code is written by hand, but it is probably a leftover when another credential is in effect.
      const looksGenerated =
        !(isInCode && security.credential.value === 'None') &&
        (element.readings.some(({ attribute }) => GENERATED.includes(attribute.name)) ||
          (mode.value === 'None' && !!mode.written));
      if (isLeftover && looksGenerated) continue;
      const effect =
        security.credential.value === 'None'
          ? 'callers are not authenticated'
          : `${security.credential.value} is used instead`;
      const modes = element.name === 'transport' ? 'Transport' : `${MIXED} or Message`;
      yield {
        at: credential.at,
        message: `security mode ${mode.value}${mode.written ? '' : ', the default,'} ignores the ${credential.value} credential in <${element.name}>, so ${effect}`,
        help:
          mode.value === MIXED
            ? 'remove this credential, or use a customBinding to require both credentials'
            : `set the mode to ${modes}, or remove the credential`,
        related: [related(mode.at, 'the security mode')],
        // In mixed mode the ignored credential looks like a second check on callers, which WCF does not make.
        doubt:
          infoIf(hasAuthorizationManager(endpoint), 'an authorization manager may check the callers') ??
          infoIf(
            security.credential.value !== 'None' &&
              !!security.credential.written &&
              (mode.value !== MIXED || isLeftover),
            'callers are authenticated with another credential',
            security.credential.at,
          ),
      };
    }
  },
};
