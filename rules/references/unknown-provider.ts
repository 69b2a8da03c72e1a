import {
  type ConfigElement,
  hasDeploymentToken,
  nearest,
  type Report,
  type ResolvedConfig,
  type Rule,
  sameIgnoringCase,
  WebHost,
} from '../../src/rule-api.js';
import { correctSpelling } from '../shared/fixes.js';

export const unknownProvider: Rule = {
  id: 'unknown-provider',
  category: 'references',
  severity: 'warning',
  fixable: true,
  on: 'behaviorElement',
  names: ['userNameAuthentication', 'serviceAuthorization'],
  summary: 'A behavior names a membership or role provider that <system.web> does not define.',
  why: 'WCF looks the provider up when it builds the host. The lookup fails unless machine.config or a parent site adds the provider.',
  exceptions: ['ConfigurationErrorsException: Provider … specified in the configuration is invalid'],
  *check(element: ConfigElement, config: ResolvedConfig): Iterable<Report> {
    for (const [attribute, section] of [
      ['membershipProviderName', 'membership'],
      ['roleProviderName', 'roleManager'],
    ] as const) {
      const name = element.has(attribute) ? element.text(attribute) : undefined;
      const known = name?.value ? new WebHost(config.model.containers).providers(section) : undefined;
      if (
        !name?.value ||
        !known ||
        /^AspNet\w+Provider$/i.test(name.value) ||
        known.some((provider) => sameIgnoringCase(provider, name.value ?? '') || hasDeploymentToken(provider))
      )
        continue;
      const guess = nearest(name.value, known);
      yield {
        at: name.at,
        message: `<${section}> adds no provider named "${name.value}"`,
        help: guess ? `did you mean "${guess}"?` : `add it under <system.web><${section}><providers>`,
        fix: correctSpelling(name, guess, known),
      };
    }
  },
};
