import {
  type ConfigElement,
  nameSpan,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  repeats,
  type XmlElement,
} from '../../src/rule-api.js';

export const duplicateElement: Rule = {
  id: 'duplicate-element',
  category: 'syntax',
  severity: 'error',
  on: 'config',
  summary: 'A section or an element that may appear once appears twice.',
  why: '.NET does not merge two copies, and any repeated section stops the WCF sections from loading. The top level of a file and <location path="."> count as one place.',
  exceptions: [
    'ConfigurationErrorsException: may only appear once in this section',
    'ConfigurationErrorsException: only appear once per config file',
    'ConfigurationErrorsException: Extension names must be unique',
  ],
  *check({ model }: ResolvedConfig): Iterable<Report> {
    for (const [repeat, first] of repeats(model.levels.at(-1)?.sections ?? [], ({ name }) => name))
      yield twice(repeat.declaration, first.declaration, 'this file');
    const { frame } = model;
    for (const [repeat, first] of frame.repeatedSections()) yield twice(repeat.element, first.element, 'this file');
    for (const [{ key, element }, first] of frame.repeatedDeclarations())
      yield { ...twice(element, first.element, 'this file'), message: `<configSections> declares "${key}" twice` };
  },
  also: {
    *parentElement({ role, name, children }: ConfigElement): Iterable<Report> {
      for (const [repeat, first] of role === 'custom' ? [] : repeats(children, singleName))
        if (repeat.xml && first.xml) yield twice(repeat.xml, first.xml, `<${name}>`);
    },
  },
};

const singleName = ({ role, name }: ConfigElement): string | undefined =>
  role === 'item' || name === 'clear' || name === 'remove' ? undefined : name;

const twice = (repeat: XmlElement, first: XmlElement, where: string): Report => ({
  at: nameSpan(repeat),
  message: `<${repeat.name}> appears twice in ${where}`,
  help:
    repeat.file === first.file && repeat.start === first.start
      ? 'an Insert inside an inserted or replacing element adds this element again: remove the inner xdt:Transform'
      : 'merge the two elements into one',
  related: [related(nameSpan(first), 'the first is here')],
});
