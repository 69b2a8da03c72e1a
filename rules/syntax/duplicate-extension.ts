import {
  type ConfigElement,
  EXTENSION_POINTS,
  type Report,
  type ResolvedConfig,
  type Rule,
  readTypeName,
  related,
} from '../../src/rule-api.js';

export const duplicateExtension: Rule = {
  id: 'duplicate-extension',
  category: 'syntax',
  severity: 'error',
  on: 'element',
  names: ['extensions'],
  summary: 'An extension name or type is registered twice.',
  why: "WCF's own names and those of machine.config count too. Only an exact repeat of an inherited entry is allowed.",
  exceptions: ['ConfigurationErrorsException: already appears in extension collection'],
  *check(_section: ConfigElement, { model }: ResolvedConfig): Iterable<Report> {
    for (const point of EXTENSION_POINTS) {
      for (const [element, existing] of model.extensions[point].conflicts) {
        if (!model.owns(element)) continue;
        const name = element.text('name');
        const isSameName = existing.name === name.value;
        const by = existing.element ? '' : ' by .NET 4.5 and later';
        yield {
          at: isSameName ? name.at : element.text('type').at,
          message: isSameName
            ? `the extension "${existing.name}" is already registered in <${point}>${by}`
            : `this extension type is already registered as "${existing.name}"${by}`,
          help: isSameName
            ? 'remove this <add>, or register the extension under another name'
            : `remove this <add> and use <${existing.name}>`,
          // A package that is installed twice repeats all of its entries.
          cause: readTypeName(element.text('type').value ?? '').assembly,
          related: [related(existing.element?.at, 'registered here')],
        };
      }
    }
  },
};
