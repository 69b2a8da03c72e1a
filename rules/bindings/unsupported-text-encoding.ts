import { type BoundEndpoint, isUnicodeEncoding, type Report, type Rule } from '../../src/rule-api.js';

export const unsupportedTextEncoding: Rule = {
  id: 'unsupported-text-encoding',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'A message encoder is given an encoding other than UTF-8 or UTF-16.',
  why: "The config loads with any encoding that .NET knows, but WCF's encoders support only UTF-8 and UTF-16.",
  exceptions: ['ArgumentException: text encoding … used in the text message format is not supported'],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const encoding =
      endpoint.binding.encoder?.textEncoding ??
      (endpoint.binding.definition.has('textEncoding') ? endpoint.binding.definition.text('textEncoding') : undefined);
    if (!encoding?.value || isUnicodeEncoding(encoding.value)) return;
    yield {
      at: encoding.at,
      message: `WCF cannot encode messages as ${encoding.value}`,
      help: 'use utf-8, utf-16 or unicodeFFFE; any other encoding needs a custom encoder',
      atLoad: !!endpoint.node,
    };
  },
};
