import {
  type ConfigElement,
  codePoint,
  type Endpoint,
  type Report,
  type Rule,
  replaceValue,
} from '../../src/rule-api.js';

const HEX_LOOKUPS = ['FindByThumbprint', 'FindBySerialNumber', 'FindBySubjectKeyIdentifier'];
const HEX_PAIRS = /^(0x)?(?:(?:[\da-f]{2})+|[\da-f]{2}(?: [\da-f]{2})+)$/i;

export const invalidCertificateLookup: Rule = {
  id: 'invalid-certificate-lookup',
  category: 'behaviors',
  severity: 'error',
  fixable: true,
  atLoad: true,
  on: 'behaviorElement',
  summary: 'A certificate search can never succeed.',
  why: 'A thumbprint must be pairs of hex digits, but the Windows certificate dialog copies an invisible character with it. Any store attribute starts the search, even with no findValue.',
  exceptions: [
    'FormatException: Invalid hexadecimal string format',
    'InvalidOperationException: Cannot find the X.509 certificate',
    'InvalidOperationException: Found multiple X.509 certificates using the following search criteria',
    'InvalidOperationException: Cannot load the X.509 certificate identity specified in the configuration',
  ],
  check: checkLookup,
  also: { endpoint: ({ node }: Endpoint) => node?.identity.children.flatMap((child) => [...checkLookup(child)]) ?? [] },
};

function* checkLookup(element: ConfigElement): Generator<Report> {
  if (!element.has('findValue')) return;
  const { value, at, written } = element.text('findValue');
  const findType = element.text('x509FindType').value ?? '';
  if (value === '' && element.readings.length > 0 && element.name !== 'certificateReference') {
    yield {
      at,
      message: `<${element.name}> searches the certificate store without a findValue`,
      help: 'add findValue, or remove the element and set the certificate in code',
    };
  } else if (value && written && HEX_LOOKUPS.includes(findType) && !HEX_PAIRS.test(value.trim())) {
    const invisible = /\p{Cf}/u.exec(value)?.[0];
    const cleaned = value.replace(/\p{Cf}/gu, '');
    yield {
      at,
      message: invisible
        ? `the findValue contains the invisible character ${codePoint(invisible)}`
        : `${findType} needs a findValue that is pairs of hex digits`,
      help: invisible
        ? 'delete the character, or type the value again'
        : 'write only the hex digits, with no colons; to search by name, use FindBySubjectName',
      fix: invisible && HEX_PAIRS.test(cleaned.trim()) ? replaceValue(written, cleaned) : undefined,
    };
  }
}
