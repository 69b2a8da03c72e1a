import { type BoundEndpoint, isUnicodeEncoding, type Report, type Rule } from '../../src/rule-api.js';

export const unsupportedTextEncoding: Rule = {
  id: 'unsupported-text-encoding',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'A message encoder is given an encoding other than UTF-8 or UTF-16.',
  why: "Any encoding that .NET knows loads, but WCF's encoders take only these.",
  exceptions: ['ArgumentException: text encoding … used in the text message format is not supported'],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const encoding =
      endpoint.binding.encoder?.textEncoding ??
      (endpoint.binding.definition.has('textEncoding') ? endpoint.binding.definition.text('textEncoding') : undefined);
    if (!encoding?.value || isUnicodeEncoding(encoding.value)) return;
    yield {
      at: encoding.at,
      message: `WCF cannot encode messages as ${encoding.value}`,
      help: 'use utf-8, utf-16 or unicodeFFFE; any other needs a custom encoder',
      atLoad: !!endpoint.node,
    };
  },
};
