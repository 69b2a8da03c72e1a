import { parseChoice } from './enums.js';
import { invalid, type Parsed } from './parsed.js';
import encodings from './table/encodings.json' with { type: 'json' };
import type { AttributeFacts } from './table.js';
import { describeDuration, parseTimespan } from './timespan.js';
import { readUri } from './uri.js';

export const INT32_MAX = 2_147_483_647;

const TOKEN = /#\{[^}]+\}|\$\([^)]+\)|\$\{[^}]+\}|__[A-Za-z\d][\w.:-]*__|\{\{[^}]+\}\}|\$[A-Za-z]\w+\$/;

/** Deployment tools and project templates replace these tokens later, so the real value cannot be known. */
export const hasDeploymentToken = (text: string): boolean => text.length < 10_000 && TOKEN.test(text);

/** Message encoders support only UTF-8 and UTF-16; any other encoding that .NET knows loads, and fails when the binding is built. */
export const isUnicodeEncoding = (name: string): boolean => encodings.usable.includes(name.toLowerCase());

/** Converts and validates an attribute's text as System.Configuration does. */
export function parseValue(facts: AttributeFacts, text: string): Parsed {
  switch (facts.type) {
    case 'string':
      return parseString(facts, text);
    case 'bool':
      return parseBool(text);
    case 'int':
    case 'long':
      return parseInteger(facts, text);
    case 'timespan':
      return parseDuration(facts, text);
    case 'enum':
    case 'flags':
      return parseChoice(facts, text);
    case 'encoding':
      return parseEncoding(facts, text);
    case 'uri':
      return parseUri(facts, text);
    case 'ipaddress':
      return parseIpAddress(facts, text);
  }
}

function parseString({ minLength = 0, check }: AttributeFacts, text: string): Parsed {
  if (text.length < minLength) {
    return invalid(
      minLength === 1 ? 'it cannot be empty' : `it needs at least ${minLength} characters`,
      'give it a value',
    );
  }
  if (check === 'relativeAddress' && /^[/\\]|^\s*$/.test(text)) {
    return invalid(
      'it must be relative to the application',
      'write it without a leading slash, as in "Orders.svc" or "~/Orders.svc"',
    );
  }
  return { value: text };
}

export function parseBool(text: string): Parsed {
  const word = text.trim().toLowerCase();
  return word === 'true' || word === 'false'
    ? { value: word === 'true' }
    : invalid('it is not a boolean', 'write "true" or "false"');
}

function parseInteger(facts: AttributeFacts, text: string): Parsed {
  const digits = text.trim();
  if (facts.keywords?.some((word) => word.toLowerCase() === text.toLowerCase())) return { value: text };
  if (facts.check === 'decimalOrEmpty' && text === '') return { value: Number(facts.default) };
  const bits = facts.type === 'int' ? 32 : 64;
  const hex = facts.check === 'decimalOrEmpty' ? undefined : /^(?:0x|&h|#)([\da-f]+)$/i.exec(digits)?.[1];
  if (hex === undefined && !/^[+-]?\d+$/.test(digits)) {
    return invalid('it is not a whole number', 'write digits only, with no unit, separator or exponent');
  }
  let number = BigInt(hex === undefined ? digits.replace(/^([+-]?)0*(\d{1,30}).*/, '$1$2') : `0x${hex}`);
  if (hex !== undefined && number === BigInt.asUintN(bits, number)) number = BigInt.asIntN(bits, number);
  const limit = 1n << BigInt(bits - 1);
  const min = facts.min === undefined ? -limit : BigInt(facts.min);
  const max = facts.max === undefined ? limit - 1n : BigInt(facts.max);
  if (number >= min && number <= max) return { value: Number(number) };
  return invalid(
    number < min ? `the minimum is ${min}` : `the maximum is ${max}`,
    `use a number from ${min} to ${max}`,
  );
}

function parseDuration({ min, max, infinite }: AttributeFacts, text: string): Parsed {
  if (infinite && text.toLowerCase() === 'infinite') return { value: Number.POSITIVE_INFINITY };
  const seconds = parseTimespan(text);
  if (seconds === undefined) {
    return invalid(
      'it is not a time span',
      'write [days.]hours:minutes:seconds, with hours up to 23 and minutes and seconds up to 59, as in "00:10:00"',
    );
  }
  if (min !== undefined && seconds < (parseTimespan(String(min)) ?? 0))
    return invalid(`the minimum is ${min}`, 'use a longer time');
  if (max !== undefined && seconds > (parseTimespan(String(max)) ?? 0) && seconds !== Number.POSITIVE_INFINITY) {
    const help = `write days with a dot, as in "1.12:00:00"${infinite ? ', or write "Infinite"' : ''}`;
    return invalid(`.NET reads it as ${describeDuration(seconds)}, and the maximum is ${max}`, help);
  }
  return { value: seconds };
}

function parseEncoding({ check }: AttributeFacts, text: string): Parsed {
  if (isUnicodeEncoding(text) || (check !== 'unicodeEncoding' && encodings.loadOnly.includes(text.toLowerCase())))
    return { value: text };
  const correction = /^\s*utf[-_ ]?(8|16)\s*$/i.exec(text)?.[1];
  return invalid(
    'it is not an encoding that WCF accepts',
    'use "utf-8", "utf-16" or "unicodeFFFE"',
    correction && `utf-${correction}`,
  );
}

function parseUri({ check }: AttributeFacts, text: string): Parsed {
  const reading = readUri(text);
  if (reading.kind === 'invalid') {
    const help = /:\/\/[*+]/.test(text)
      ? 'name a real host: only a base address may use "*"'
      : 'write it as scheme://host:port/path';
    return invalid(reading.reason, help);
  }
  if (check === 'absoluteUri' && reading.kind === 'relative')
    return invalid('it must be an absolute URI', 'start it with a scheme');
  return { value: text };
}

function parseIpAddress({ check }: AttributeFacts, text: string): Parsed {
  const octets = /^\d+(\.\d+){0,3}$/.test(text) ? text.split('.').map(Number) : undefined;
  const isIp = octets
    ? octets.slice(0, octets.length === 4 ? 4 : -1).every((octet) => octet < 256)
    : /^\[?[\da-f]*:[\da-f:.]*:[\da-f.]*(%\w+)?\]?$/i.test(text);
  if (!isIp) return invalid('it is not an IP address', 'write an IPv4 or IPv6 address, not a host name');
  if (check === 'peerListenAddress' && /^(127\.|0\.0\.0\.0$|255\.255\.255\.255$|::1?$|ff[\da-f]{2}:)/i.test(text)) {
    return invalid(
      'a peer cannot listen on a loopback, wildcard or multicast address',
      "use one of the machine's own addresses",
    );
  }
  return { value: text };
}
