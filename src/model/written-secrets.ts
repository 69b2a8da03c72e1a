import type { Span } from '../files/source-file.js';
import { hasDeploymentToken } from '../schema/values.js';
import { subtree, valueSpan } from '../xml/nodes.js';
import type { ConfigElement } from './config-element.js';
import { inlineSecretsOf, isSecretName } from './secrets.js';

const MARKED_PLACEHOLDER = /^\s*$|^[[<{%].*[\]>}%]$|^[A-Z]+(_[A-Z]+)+$|^[xX*?.#_-]+$/;
const PLACEHOLDER_WORDS =
  /^(your|enter|insert|fill|replace|change|put|todo|tbd|sample|example|dummy|placeholder|redacted|removed)|here$|^(true|false|none|null|notset)$|^(my|the|a)?(issuer|shared|api|access)?(password|pass|pwd|secret|key|token)+$/;

/** Words such as "YourPasswordHere". A value with digits or symbols among its letters counts as a real secret. */
const isPlaceholderPhrase = (value: string): boolean =>
  /^[a-z\s_.-]+$/i.test(value) && PLACEHOLDER_WORDS.test(value.toLowerCase().replace(/[^a-z]/g, ''));

/** Azure generates these keys as 44 characters of Base64, so a few plain words cannot be a key. */
const isWordsForKey = (name: string, value: string): boolean =>
  /^(issuerSecret|sharedAccessKey)$/i.test(name) && /^[a-z\s_.-]{0,31}$/i.test(value);

const isReal = (value: string): boolean =>
  !MARKED_PLACEHOLDER.test(value.trim()) && !isPlaceholderPhrase(value) && !hasDeploymentToken(value);

/** The real passwords and keys in an element, and also in its descendants if it belongs to an extension. */
export function* secretsIn({ xml, type }: ConfigElement): Generator<{ at: Span; holder: string }> {
  if (!xml) return;
  const takesAnyName = type.open || type.otherAttributes;
  for (const { name, attributes, text } of type.open ? subtree(xml) : [xml]) {
    for (const attribute of attributes) {
      const isNamedSecret = takesAnyName && attribute.name !== 'key' && isSecretName(attribute.name);
      if (isWordsForKey(attribute.name, attribute.value)) continue;
      const candidates = isNamedSecret ? [attribute.value] : inlineSecretsOf(attribute.value);
      if (candidates.some(isReal) && !hasDeploymentToken(attribute.value))
        yield { at: valueSpan(attribute), holder: `${attribute.name} on <${name}>` };
    }
    if (text && type.open && isSecretName(name) && isReal(text.value)) yield { at: text, holder: `<${name}>` };
  }
}
