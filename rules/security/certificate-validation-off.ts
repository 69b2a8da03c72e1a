import {
  acceptsAnyCertificate,
  type BoundEndpoint,
  type Codebase,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  validatorsInEffect,
} from '../../src/rule-api.js';
import { httpClientOf } from '../shared/endpoints.js';

export const certificateValidationOff: Rule = {
  id: 'certificate-validation-off',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 295,
  on: 'binding',
  summary: 'Certificates are accepted without validation, or without a revocation check.',
  why: 'With certificateValidationMode="None" any certificate passes, including one that an attacker has just made. With revocationMode="NoCheck" a stolen one keeps working. With allowUntrustedRsaIssuers anyone can issue a token.',
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    for (const element of validatorsInEffect(endpoint)) {
      const anyIssuer = element.has('allowUntrustedRsaIssuers') ? element.flag('allowUntrustedRsaIssuers') : undefined;
      if (
        anyIssuer?.value &&
        !endpoint.service?.behavior.get('serviceAuthorization')?.text('serviceAuthorizationManagerType').value
      ) {
        yield {
          at: anyIssuer.at,
          message: 'a token signed with any RSA key is accepted, even if its issuer is not a known issuer',
          help: 'remove allowUntrustedRsaIssuers, unless the service checks the issuer of each claim itself',
        };
      }
      const mode = element.text('certificateValidationMode');
      const revocation = element.text('revocationMode');
      if (mode.value === 'None') {
        yield {
          at: mode.at,
          message: 'any certificate is accepted, whoever issued it',
          help: 'use ChainTrust, or PeerTrust with the certificate in TrustedPeople',
        };
      } else if (revocation.value === 'NoCheck' && mode.value?.includes('Chain')) {
        yield {
          at: revocation.at,
          message: 'revoked certificates are accepted',
          help: 'use Online, or Offline where the revocation list cannot be fetched',
        };
      }
    }
  },
  also: {
    *code(code: Codebase, config: ResolvedConfig): Iterable<Report> {
      const caller = httpClientOf(config);
      for (const at of caller ? acceptsAnyCertificate(code) : [])
        yield {
          at,
          message:
            'the certificate validation callback accepts any server certificate, for every HTTPS call of the program',
          help: "remove the callback and trust the certificate's issuer in Windows, or accept only the thumbprint that you expect",
          related: [related(caller?.at, `${caller?.label} calls over HTTP`)],
        };
    },
  },
};
