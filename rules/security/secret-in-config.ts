import { type ConfigElement, type Report, type ResolvedConfig, type Rule, secretsIn } from '../../src/rule-api.js';

export const secretInConfig: Rule = {
  id: 'secret-in-config',
  category: 'security',
  severity: 'warning',
  cwe: 798,
  on: 'config',
  keepsSeverityIfUnloaded: true,
  summary: 'A password or key is written in the WCF section.',
  why: 'Whoever can read the repository, a build log or the deployed file can read the secret.',
  *check({ model }: ResolvedConfig): Iterable<Report> {
    const help =
      'replace the secret with a deployment token, or encrypt the section; change the secret if it was ever committed';
    for (const element of model.elements.filter(hasFreeText))
      for (const { at, holder } of secretsIn(element)) yield { at, message: `${holder} holds a secret`, help };
  },
};

/** In WCF's own attributes, a secret can only be inside a connection string or a URL. */
const hasFreeText = ({ type, readings, strayAttributes }: ConfigElement): boolean =>
  type.open ||
  strayAttributes.length > 0 ||
  readings.some(({ attribute: { value } }) => value.includes('=') || value.includes('@'));
