import {
  type ConfigElement,
  type Endpoint,
  firstWritten,
  groupBy,
  MIXED,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
} from '../../src/rule-api.js';

export const unusedValidator: Rule = {
  id: 'unused-validator',
  category: 'behaviors',
  severity: 'warning',
  on: 'behaviorElement',
  summary: 'A password or certificate validator is configured, but never runs.',
  why: 'A validator type is used only in Custom mode, and only when a binding asks for that credential. Otherwise callers are checked against Windows accounts, or not at all.',
  *check(element: ConfigElement): Iterable<Report> {
    for (const [typeName, modeName] of [
      ['customUserNamePasswordValidatorType', 'userNamePasswordValidationMode'],
      ['customCertificateValidatorType', 'certificateValidationMode'],
    ] as const) {
      const mode = element.has(typeName) && element.text(typeName).value ? element.text(modeName) : undefined;
      if (mode?.value && mode.value !== 'Custom')
        yield {
          at: element.text(typeName).at,
          message: `this validator never runs, because ${modeName} is ${mode.value}`,
          help: `set ${modeName}="Custom"`,
        };
    }
  },
  also: {
    *config(config: ResolvedConfig): Iterable<Report> {
      for (const [behavior, services] of groupBy(config.services, (service) => service.behavior)) {
        const passwords = behavior.get('serviceCredentials')?.child('userNameAuthentication');
        const mode = passwords?.text('userNamePasswordValidationMode');
        if (
          !passwords ||
          !mode?.value ||
          mode.value === 'Windows' ||
          services.some(({ getsOtherEndpoints, doubt }) => getsOtherEndpoints || doubt)
        )
          continue;
        const endpoints = services.flatMap((service) => service.endpoints).filter(({ isSystem }) => !isSystem);
        const accepted =
          mode.value === 'Custom' ? [undefined, 'UserName', 'Basic', 'InheritedFromHost'] : [undefined, 'UserName'];
        const credentialOf = ({ binding }: Endpoint): string | undefined => binding?.security.credential.value;
        const [first] = endpoints;
        if (!first || endpoints.some((endpoint) => accepted.includes(credentialOf(endpoint)))) continue;
        const isBasic = endpoints.some((endpoint) => credentialOf(endpoint) === 'Basic');
        yield {
          at:
            mode.value === 'Custom'
              ? firstWritten(passwords.text('customUserNamePasswordValidatorType'), mode)
              : mode.at,
          message: isBasic
            ? 'HTTP Basic passwords are checked against Windows accounts, not the membership provider'
            : `passwords are never validated, because no endpoint of ${services[0].name} asks for a user name`,
          help: isBasic
            ? 'use Custom mode with a validator that calls the provider'
            : `use mode="${MIXED}" with <message clientCredentialType="UserName" />`,
          related: [
            related(
              first.binding?.security.credential.at,
              `${first.label} accepts ${credentialOf(first) === 'None' ? 'anonymous callers' : `${credentialOf(first)} credentials`}`,
            ),
          ],
        };
      }
    },
  },
};
