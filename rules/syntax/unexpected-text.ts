import {
  describeCharacter,
  hasDeploymentToken,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';

export const unexpectedText: Rule = {
  id: 'unexpected-text',
  category: 'syntax',
  severity: 'error',
  on: 'config',
  summary: 'Text appears where only elements are allowed.',
  why: 'Settings are attributes. Stray characters, and the no-break spaces that come with text pasted from a web page, make the section unreadable.',
  exceptions: ['ConfigurationErrorsException: cannot contain a CDATA or text element'],
  *check({ model }: ResolvedConfig): Iterable<Report> {
    const elements = model.elements
      .filter(({ xml, type }) => xml?.text && !type.text && !type.open)
      .flatMap(({ xml }) => xml ?? []);
    for (const { name, text } of [...model.frame.elements(), ...elements]) {
      if (!text || hasDeploymentToken(text.value)) continue;
      const isInvisible = /^[\s\p{Cf}]+$/u.test(text.value);
      yield {
        at: text,
        message: isInvisible
          ? `<${name}> holds ${describeCharacter(text.file.text, text.start)}, which XML does not count as a space`
          : `<${name}> cannot hold text`,
        help: isInvisible ? 'indent with plain spaces or tabs' : 'remove it, or make it a comment',
      };
    }
  },
};
