// Settings that are no limits: security, encoding, streaming and hosting.
import type { Side } from '../../model/nodes.js';
import type { Setting } from '../../model/setting.js';
import { type BoundEndpoint, isBound } from '../../resolve/queries.js';
import type { AttributeName } from '../../schema/table.js';
import { type Candidate, type Check, endpointText, likely, type Place, possible } from '../check.js';
import type { Facts } from '../facts.js';
import { addToBinding } from './binding-limits.js';
import { behaviorSlot } from './host-limits.js';

const stateOf = ({ value, written }: Setting<unknown>): string =>
  `${value ?? 'unknown'}${written ? ', set here' : ' by default'}`;

const bindingCheck = (
  summary: string,
  side: Side | undefined,
  find: (endpoint: BoundEndpoint, facts: Facts) => Place | undefined,
): Check => ({
  summary,
  find({ endpoint }, facts) {
    const place = isBound(endpoint) && (side ?? endpoint.side) === endpoint.side ? find(endpoint, facts) : undefined;
    return place ? [place] : [];
  },
});

export const BUFFERED = bindingCheck(
  'Each message is held whole in memory, so a few large ones exhaust it.',
  undefined,
  (endpoint) => {
    const mode = endpoint.binding.transport?.buffering?.transferMode;
    if (mode?.value !== 'Buffered') return undefined;
    const edit = mode.written ? 'set transferMode="Streamed" here' : addToBinding(endpoint, 'transferMode="Streamed"');
    const stream = ', and pass the data as a Stream';
    return likely(
      mode.at,
      `transferMode of ${endpointText(endpoint)} is ${stateOf(mode)}`,
      edit + stream,
      `set TransferMode = TransferMode.Streamed${stream}`,
    );
  },
);

const credential = (side: Side, summary: string): Check =>
  bindingCheck(summary, side, (endpoint, { text }) => {
    const { mode, credential: type } = endpoint.binding.security;
    const offered = /received from the server was '((?:Basic|Digest|NTLM|Negotiate))/i.exec(text)?.[1];
    const wanted =
      offered && side === 'client' ? offered.replace(/Negotiate/i, 'Windows').replace(/NTLM/i, 'Ntlm') : undefined;
    const message = `${endpointText(endpoint)} has the security mode ${mode ?? 'unknown'}, and its credential type is ${stateOf(type)}`;
    if (wanted === undefined)
      return likely(type.at, message, 'use the same security mode and client credential type on both sides');
    if (wanted === type.value)
      return possible(likely(type.at, message, 'the type fits, so check the account and its password'));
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
  'The client sends another kind of credential than the server asks for.',
);
export const SERVICE_CREDENTIAL = credential(
  'service',
  'The service asks for a kind of credential that the caller does not have.',
);

export const FORMAT = bindingCheck('The two sides use different SOAP versions or encodings.', undefined, (endpoint) => {
  const { type, format, messageVersion } = endpoint.binding;
  const at = [messageVersion, format].find(({ written }) => written)?.at ?? endpoint.binding.encoder?.at;
  const message = `${endpointText(endpoint)} uses ${type}, with the encoding ${format.value ?? 'unknown'} and the message version ${messageVersion.value ?? 'unknown'}`;
  const help =
    'use the same on both sides: text/xml is SOAP 1.1, application/soap+xml is SOAP 1.2, and multipart/related is MTOM';
  return likely((type === 'customBinding' || format.written) && at ? at : endpoint.bindingAt, message, help);
});

export const PROXY = bindingCheck(
  "The client sends its requests through the machine's web proxy.",
  'client',
  (endpoint) => {
    const setting = endpoint.binding.transport?.http?.useDefaultWebProxy;
    if (!setting?.value) return undefined;
    const edit = setting.written ? 'set it to false' : addToBinding(endpoint, 'useDefaultWebProxy="false"');
    const signIn = ', or sign in to the proxy with <system.net><defaultProxy useDefaultCredentials="true" />';
    return likely(
      setting.at,
      `useDefaultWebProxy of ${endpointText(endpoint)} is ${stateOf(setting)}`,
      edit + signIn,
      'set UseDefaultWebProxy = false, or give the proxy credentials',
    );
  },
);

export const KEEP_ALIVE = bindingCheck(
  'The client reuses a connection that the server or a load balancer has closed.',
  'client',
  (endpoint) => {
    const { transport, definition } = endpoint.binding;
    const element = definition.children.find(({ name }) => name === transport?.name);
    if (!transport?.http || element?.flag('keepAliveEnabled').value === false) return undefined;
    const edit = `use a <customBinding> whose <${transport.name}> has keepAliveEnabled="false"`;
    return likely(
      transport.at,
      `${endpointText(endpoint)} keeps its connections alive`,
      edit,
      'set KeepAliveEnabled = false on the transport of a CustomBinding',
    );
  },
);

export const IDENTITY = bindingCheck(
  'The client expects another identity than the service proves.',
  'client',
  (endpoint, { text }) => {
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

export const EXCEPTION_DETAIL: Check = {
  summary: 'The service hides its exceptions from callers.',
  find({ endpoint }) {
    const flag = endpoint.service?.behavior.get('serviceDebug')?.flag('includeExceptionDetailInFaults');
    if (!endpoint.service || flag?.value) return [];
    const slot = behaviorSlot(endpoint);
    const edit = flag
      ? 'set includeExceptionDetailInFaults="true" here'
      : slot.add('<serviceDebug includeExceptionDetailInFaults="true" />');
    const message = `includeExceptionDetailInFaults of the service ${endpoint.service.name} is off`;
    return [
      likely(
        flag?.at ?? slot.at,
        message,
        `on a test machine only, ${edit}`,
        'on a test machine only, set IncludeExceptionDetailInFaults = true',
      ),
    ];
  },
};

function hostingSetting({ config: { model } }: Candidate, name: AttributeName): Setting<unknown> {
  return model.section('serviceHostingEnvironment', (section) => !!section.setting(name).written).setting(name);
}

const hostingCheck = (name: AttributeName, wanted: boolean | number, summary: string): Check => ({
  summary,
  find(candidate) {
    const setting = hostingSetting(candidate, name);
    if (candidate.endpoint.service?.hosting !== 'iis' || setting.value === wanted) return [];
    return [
      likely(setting.at, `${name} is ${stateOf(setting)}`, `set ${name}="${wanted}" on <serviceHostingEnvironment>`),
    ];
  },
});

export const FREE_MEMORY = hostingCheck(
  'minFreeMemoryPercentageToActivateService',
  0,
  'The server has less free memory than WCF wants before it starts a service.',
);
export const SITE_BINDINGS = hostingCheck(
  'multipleSiteBindingsEnabled',
  true,
  'The IIS site has several bindings of one scheme.',
);
export const ASP_NET_COMPATIBILITY = hostingCheck(
  'aspNetCompatibilityEnabled',
  true,
  "The service runs outside ASP.NET's pipeline.",
);
