import {
  absoluteUri,
  type Report,
  type ResolvedConfig,
  type Rule,
  resolveBinding,
  type Service,
} from '../../src/rule-api.js';
import { GET_PAGES } from '../shared/behaviors.js';

export const invalidMetadataPage: Rule = {
  id: 'invalid-metadata-page',
  category: 'behaviors',
  severity: 'error',
  atLoad: true,
  on: 'service',
  summary: 'A metadata or help page has a URL or a binding of the wrong kind.',
  why: 'Each page has an http and an https form, whose URL and binding must have that scheme, even while the page is off. The binding must not use SOAP.',
  exceptions: [
    'ArgumentException: must be a relative URI or an absolute URI with scheme',
    'ArgumentException: binding … MessageVersion … None',
  ],
  *check({ behavior }: Service, config: ResolvedConfig): Iterable<Report> {
    for (const { element, scheme, prefix } of GET_PAGES) {
      const page = behavior.get(element);
      if (!page?.readings.some(({ attribute }) => /(Url|Binding)$/.test(attribute.name))) continue;
      const url = page.text(`${prefix}Url`);
      const given = absoluteUri(url.value)?.scheme;
      const pageForScheme = GET_PAGES.find((other) => other.element === element && other.scheme === given);
      if (given && given !== scheme)
        yield {
          at: url.at,
          message: `${prefix}Url must be an ${scheme} URL, not ${given}`,
          help: pageForScheme
            ? `use ${pageForScheme.prefix}Url for this URL`
            : 'make it relative, or change its scheme',
        };

      const type = page.text(`${prefix}Binding`);
      const binding = type.value
        ? resolveBinding(config.model, {
            type: type.value,
            configuration: page.text(`${prefix}BindingConfiguration`),
            at: type.at,
          })
        : undefined;
      const help = `use webHttpBinding${scheme === 'https' ? ' in Transport mode' : ''}, or remove the attribute`;
      if (binding?.scheme && binding.scheme !== scheme)
        yield {
          at: type.at,
          message: `${binding.label} uses ${binding.scheme}, but ${prefix}Binding needs ${scheme}`,
          help,
        };
      else if (binding?.encoder?.name === 'textMessageEncoding' && binding.messageVersion.value?.startsWith('Soap'))
        yield { at: type.at, message: `${binding.label} uses SOAP, so it cannot serve a metadata or help page`, help };
    }
    const external = behavior.get('serviceMetadata')?.text('externalMetadataLocation');
    if (external && !/^https?$/.test(absoluteUri(external.value)?.scheme ?? 'http'))
      yield {
        at: external.at,
        message: 'externalMetadataLocation must be an http or https URL',
        help: 'change its scheme, or make it relative',
      };
  },
};
