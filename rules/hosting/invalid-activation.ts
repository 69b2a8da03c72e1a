import {
  absoluteUri,
  activationNode,
  type ConfigElement,
  hostingFlag,
  infoIf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  repeats,
} from '../../src/rule-api.js';

export const invalidActivation: Rule = {
  id: 'invalid-activation',
  category: 'hosting',
  severity: 'error',
  on: 'element',
  names: ['serviceHostingEnvironment'],
  summary: 'An entry of serviceActivations or baseAddressPrefixFilters is incomplete or repeated.',
  why: 'These lists are read at the first request to any service, so one bad entry stops every service of the application.',
  exceptions: [
    'ConfigurationErrorsException: relativeAddress … does not have an extension',
    'ConfigurationErrorsException: must specify … service … factory',
    'ConfigurationErrorsException: relativeAddress … already been added',
    'ConfigurationErrorsException: Registered relativeAddress',
    'ConfigurationErrorsException: supported relativeAddress formats are',
  ],
  *check(_section: ConfigElement, { model, hostContext }: ResolvedConfig): Iterable<Report> {
    if (hostContext.hosting !== 'iis') return;
    const rows = model.activations
      .values()
      .map(activationNode)
      .filter(({ path }) => path);
    for (const { at, path, service, factory } of rows) {
      const extension = /\.[^./]+$/.exec(path)?.[0];
      if (service.value === '' && factory.value === '')
        yield { at, message: `"${path}" has neither a service nor a factory`, help: 'add service="Namespace.Class"' };
      if (!extension)
        yield { at, message: `"${path}" has no extension, so IIS cannot route it to WCF`, help: `write "${path}.svc"` };
      else if (!/^\.(svc|xamlx|xoml)$/i.test(extension))
        yield {
          at,
          message: `${extension} is not an extension that WCF handles by default`,
          help: 'use .svc, or register a build provider for it',
          doubt: infoIf(model.runtime.hasBuildProviders, 'this config registers build providers') ?? {
            reason: 'a parent config may register a build provider for it',
          },
        };
    }
    for (const [repeat, first] of repeats(rows, ({ path }) => path.toLowerCase())) {
      yield {
        at: repeat.at,
        message: `"${repeat.path}" is activated twice`,
        help: 'remove one entry: letter case and "~/" make no difference',
        related: [related(first.at, 'the first entry is here')],
      };
    }
    const prefixes =
      hostingFlag(model, 'multipleSiteBindingsEnabled').value === false
        ? model.prefixFilters.values().map((filter) => filter.text('prefix'))
        : [];
    for (const [repeat, first] of repeats(prefixes, ({ value }) => absoluteUri(value)?.scheme)) {
      yield {
        at: repeat.at,
        message: 'baseAddressPrefixFilters has two filters for the same scheme',
        help: 'keep one filter for each scheme, or set multipleSiteBindingsEnabled="true" and remove the filters',
        related: [related(first.at, 'the first entry is here')],
      };
    }
  },
};
