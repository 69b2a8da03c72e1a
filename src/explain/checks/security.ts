// Credentials, identities, certificates and message security.
import type { Side } from '../../model/nodes.js';
import { type Check, endpointText, FIT, likely, possible } from '../check.js';
import { behaviorSlot } from './host-limits.js';
import { bindingCheck, stateOf } from './settings.js';

const credential = (side: Side, summary: string): Check =>
  bindingCheck(summary, side, (endpoint, { text }) => {
    const { mode, credential: type } = endpoint.binding.security;
    // The message names the scheme that the client used.
    const used = /client authentication scheme '(\w+)'/.exec(text)?.[1]?.toLowerCase();
    const schemes = endpoint.binding.transport?.http?.authentication.value;
    if (side === 'client' && used && schemes && !schemes.some((scheme) => scheme.toLowerCase() === used))
      return undefined;
    const offered = /received from the server was '((?:Basic|Digest|NTLM|Negotiate))/i.exec(text)?.[1];
    const wanted =
      offered && side === 'client' ? offered.replace(/Negotiate/i, 'Windows').replace(/NTLM/i, 'Ntlm') : undefined;
    const message = `${endpointText(endpoint)} has the security mode ${mode ?? 'unknown'}, and its credential type is ${stateOf(type)}`;
    if (wanted === undefined)
      return likely(type.at, message, 'use the same security mode and client credential type on both sides');
    if (wanted === type.value)
      return possible(likely(type.at, message, 'the credential type matches, so check the account and its password'));
    const withMode = mode === 'None' ? ', with the security mode Transport or TransportCredentialOnly' : '';
    return likely(
      type.at,
      message,
      `set <transport clientCredentialType="${wanted}" />${withMode}`,
      `set Security.Transport.ClientCredentialType = HttpClientCredentialType.${wanted}${withMode}`,
    );
  });

export const CLIENT_CREDENTIAL = credential(
  'client',
  'The client sends a different kind of credential from the one that the server asks for.',
);
export const SERVICE_CREDENTIAL = credential(
  'service',
  'The service asks for a kind of credential that the caller does not have.',
);

export const IDENTITY = bindingCheck(
  'The client expects an identity that the service does not have.',
  'client',
  (endpoint, { text }) => {
    if (
      !endpoint.binding.message &&
      !endpoint.binding.stream &&
      endpoint.binding.security.credential.value !== 'Windows'
    )
      return undefined;
    const identity = endpoint.node?.element.child('identity');
    const [claim] = identity?.children ?? [];
    const proven = /provided DNS claim '([\w.*-]{1,253})'/.exec(text)?.[1];
    const message = `${endpointText(endpoint)} expects ${claim ? `this <${claim.name}> identity` : 'the host name in its address'}`;
    const edit = proven
      ? `write <identity><dns value="${proven}" /></identity>`
      : "write the name in the service's certificate, or its account's SPN or UPN, in <identity>";
    return likely(claim?.at ?? endpoint.at, message, edit, "give the EndpointAddress the service's EndpointIdentity");
  },
);

export const CERTIFICATE_TRUST: Check = {
  summary: "WCF validates the other side's certificate against the certificate stores of this machine.",
  find({ endpoint }, { text }) {
    const { service, binding } = endpoint;
    if (binding?.scheme === 'https' && /SSL\/TLS/.test(text)) return [];
    if (service ? binding?.security.credential.value !== 'Certificate' : !binding?.message && !binding?.stream?.isTls)
      return [];
    const credentials = service
      ? service.behavior.get('serviceCredentials')
      : endpoint.behavior.get('clientCredentials');
    const authentication = credentials
      ?.child(service ? 'clientCertificate' : 'serviceCertificate')
      .child('authentication');
    const name = /revocation/i.test(text) ? 'revocationMode' : 'certificateValidationMode';
    const setting = authentication?.text(name);
    const message = `${name} of ${endpointText(endpoint)} is ${setting ? stateOf(setting) : "at WCF's default"}`;
    const help =
      name === 'revocationMode'
        ? 'make the revocation list reachable, or set the mode to NoCheck for a certificate that has none'
        : "install the issuer's certificate as trusted, or use PeerTrust with the certificate in TrustedPeople";
    return [likely(setting?.at ?? behaviorSlot(endpoint).at, message, help)];
  },
};

/** What the other side's complaint asks of the `<security>` of a custom binding. */
const INTEROP_EDITS: readonly (readonly [RegExp, string])[] = [
  [/must occur (?:first|last)/i, 'securityHeaderLayout="Lax"'],
  [/timestamp/i, 'includeTimestamp set as the other side expects'],
  [/algorithm/i, "the other side's defaultAlgorithmSuite"],
  [/token authenticator|not signed with the required/i, 'allowSerializedSigningTokenOnReply="true"'],
  [/KeyInfo|EncryptedKey|derived/i, 'authenticationMode="MutualCertificateDuplex" and requireDerivedKeys="false"'],
  [
    /find a security header|header is empty/i,
    'enableUnsecuredResponse="true", if the service does not secure its replies',
  ],
];

export const MESSAGE_SECURITY = bindingCheck(
  'The other side builds its security header differently from this binding.',
  undefined,
  (endpoint, { text }) => {
    const { message, declared, type } = endpoint.binding;
    if (!message) return undefined;
    const edit =
      INTEROP_EDITS.find(([pattern]) => pattern.test(text))?.[1] ?? "the settings in the other side's policy";
    const holder =
      type === 'customBinding' ? 'give this <security>' : 'change to a <customBinding>, and give its <security>';
    const state = `${endpointText(endpoint)} uses message security, with the authentication mode ${message.mode.value ?? 'unknown'}`;
    return likely(
      declared?.mode.at ?? message.at,
      state,
      `${holder} ${edit}`,
      `use a CustomBinding, and give its SecurityBindingElement ${edit}`,
    );
  },
);

export const CERTIFICATE_LOOKUP: Check = {
  summary: 'The store of this machine does not hold exactly one usable certificate for this lookup.',
  find({ endpoint }, { text }) {
    const credentials =
      endpoint.service?.behavior.get('serviceCredentials') ?? endpoint.behavior.get('clientCredentials');
    return (credentials?.descendants() ?? []).flatMap((element) => {
      const value = element.has('findValue') ? element.text('findValue') : undefined;
      if (!value?.written) return [];
      const store = `${element.text('storeLocation').value}\\${element.text('storeName').value}`;
      const help =
        'install the certificate there with its private key, let the account of the process read the key, and prefer FindByThumbprint';
      const place = likely(
        value.at,
        `<${element.name}> looks in ${store}, with ${element.text('x509FindType').value}`,
        help,
      );
      return value.value && text.includes(value.value) ? { ...place, fit: FIT.proven } : place;
    });
  },
};
