import {
  type ConfigElement,
  describeCharacter,
  hasDeploymentToken,
  type Report,
  type ResolvedConfig,
  type Rule,
  type XmlElement,
} from '../../src/rule-api.js';

export const unexpectedText: Rule = {
  id: 'unexpected-text',
  category: 'syntax',
  severity: 'error',
  on: 'irregularElement',
  summary: 'Text appears where only elements are allowed.',
  why: 'Settings are attributes. Stray characters, and the no-break spaces that come with text pasted from a web page, make the section unreadable.',
  exceptions: ['ConfigurationErrorsException: cannot contain a CDATA or text element'],
  check: ({ xml, type }: ConfigElement) => (xml && !type.text && !type.open ? checkText(xml) : []),
  also: {
    *config({ model }: ResolvedConfig): Iterable<Report> {
      for (const element of model.frame.elements()) {
        yield* checkText(element);
        // Inside a section, .NET skips a processing instruction.
        if (element.instruction)
          yield {
            at: element.instruction,
            message: 'a processing instruction is not allowed outside a section',
            help: 'remove it, or make it a comment',
          };
      }
    },
  },
};

function checkText({ name, text }: XmlElement): Report[] {
  if (!text || hasDeploymentToken(text.value)) return [];
  const isInvisible = /^[\s\p{Cf}]+$/u.test(text.value);
  return [
    {
      at: text,
      message: isInvisible
        ? `<${name}> contains ${describeCharacter(text.file.text, text.start)}, which XML does not count as a space`
        : `<${name}> cannot contain text`,
      help: isInvisible ? 'indent with plain spaces or tabs' : 'remove it, or make it a comment',
    },
  ];
}
