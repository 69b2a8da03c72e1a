import {
  type AttributeName,
  type ConfigElement,
  type Endpoint,
  isBound,
  type Report,
  type ResolvedConfig,
  type Rule,
  type RuleDoubt,
  type Service,
} from '../../src/rule-api.js';
import { credentialsMayBeSupplied } from '../shared/behaviors.js';

export const missingValidator: Rule = {
  id: 'missing-validator',
  category: 'behaviors',
  severity: 'error',
  atLoad: true,
  on: 'service',
  summary: 'A validation mode is Custom, but no validator type is given.',
  why: 'The host asks for the validator as soon as a listener could need it: any HTTP authentication for passwords, and any TLS listener for certificates.',
  exceptions: [
    'InvalidOperationException: requires a CustomUserNamePasswordValidator',
    'InvalidOperationException: requires a CustomCertificateValidator',
  ],
  *check(service: Service, config: ResolvedConfig): Iterable<Report> {
    const credentials = service.behavior.get('serviceCredentials');
    if (!credentials || credentialsMayBeSupplied(service, config)) return;
    const bound = service.endpoints.filter(isBound);
    const takesPasswords = bound.find(
      ({ binding }) =>
        binding.security.credential.value === 'UserName' ||
        binding.transport?.http?.authentication.value?.some((scheme) => scheme !== 'Anonymous'),
    );
    const seesCertificates = bound.find(
      ({ binding }) =>
        binding.security.credential.value === 'Certificate' || binding.scheme === 'https' || binding.stream?.isTls,
    );
    const hasHttpsPage =
      service.bases.some(({ uri }) => uri?.scheme === 'https') &&
      service.host?.style !== 'web' &&
      service.behavior.get('serviceDebug')?.flag('httpsHelpPageEnabled').value !== false;
    if (takesPasswords)
      yield* check(
        credentials.child('userNameAuthentication'),
        'userNamePasswordValidationMode',
        'customUserNamePasswordValidatorType',
        takesPasswords.doubt,
      );
    if (seesCertificates || hasHttpsPage)
      yield* check(
        credentials.child('clientCertificate').child('authentication'),
        'certificateValidationMode',
        'customCertificateValidatorType',
        seesCertificates?.doubt,
      );
  },
  also: {
    *endpoint({ side, behavior, binding }: Endpoint): Iterable<Report> {
      const credentials = side === 'client' && !behavior.opaque ? behavior.get('clientCredentials') : undefined;
      if (credentials?.text('type').value !== '' || !binding?.security.serviceCertificateAt) return;
      yield* check(
        credentials.child('serviceCertificate').child('authentication'),
        'certificateValidationMode',
        'customCertificateValidatorType',
        { reason: 'clients often get their credentials in code' },
      );
    },
  },
};

function* check(
  element: ConfigElement,
  modeName: AttributeName,
  typeName: AttributeName,
  doubt: RuleDoubt | undefined,
): Generator<Report> {
  const mode = element.text(modeName);
  if (mode.value === 'Custom' && element.text(typeName).value === '') {
    yield {
      at: mode.at,
      message: `${modeName} is Custom, but no validator is named`,
      help: `add ${typeName}="Namespace.Validator, Assembly"`,
      doubt,
    };
  }
}
