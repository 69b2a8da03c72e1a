import { type ConfigElement, type Report, type Rule, secretsIn } from '../../src/rule-api.js';

export const secretInConfig: Rule = {
  id: 'secret-in-config',
  category: 'security',
  severity: 'warning',
  cwe: 798,
  on: 'element',
  holdsUnloaded: true,
  summary: 'A password or key is written in the WCF section.',
  why: 'Whoever can read the repository, a build log or the deployed file has it.',
  *check(element: ConfigElement): Iterable<Report> {
    const help = 'put a deployment token here, or encrypt the section; and change the secret if it was ever committed';
    for (const { at, holder } of secretsIn(element)) yield { at, message: `${holder} holds a secret`, help };
  },
};
