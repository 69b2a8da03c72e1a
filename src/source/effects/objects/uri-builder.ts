import { absoluteUri } from '../../../schema/uri.js';
import { scalarCall } from '../run/dotnet.js';
import { concatenate } from '../run/operators.js';
import {
  type ArgumentValue,
  type Call,
  constant,
  derived,
  numberOf,
  textOf,
  UNKNOWN,
  type Value,
} from '../run/values.js';
import { CodeObject } from './code-object.js';

const PARTS = ['scheme', 'host', 'port', 'path'];
const DEFAULTS = [constant('http'), constant('localhost'), constant(-1), constant('')];

function partsOf(whole: Value): Value[] {
  const uri = absoluteUri(textOf(whole));
  const path = uri?.suffix || uri?.userInfo ? undefined : uri?.path;
  const parts = [
    scalarCall(whole, 'scheme', []),
    constant(uri?.host),
    constant(uri && (uri.port ?? -1)),
    constant(path),
  ];
  return parts.map((part) => derived(part, [whole]));
}

export class UriBuilderObject extends CodeObject {
  override construct(args: readonly ArgumentValue[]): void {
    const values = args.map(({ value }) => value);
    const parts = values[0] && values.length === 1 ? partsOf(values[0]) : values;
    for (const [index, name] of PARTS.entries())
      this.set(name, { value: parts[index] ?? DEFAULTS[index] ?? UNKNOWN, at: this.at });
    if (values.length > PARTS.length) this.write('path', UNKNOWN, this.at);
  }

  override get(name: string): Value {
    if (name !== 'uri') return this.read(name);
    const [scheme = UNKNOWN, host = UNKNOWN, port = UNKNOWN, path = UNKNOWN] = PARTS.map((part) => this.read(part));
    const ports = numberOf(port) === -1 ? [] : [constant(':'), port];
    const slash = textOf(path)?.startsWith('/') ? [] : [constant('/')];
    const text = concatenate([scheme, constant('://'), host, ...ports, ...slash, path]);
    const uri: Value = text.kind === 'constant' || text.kind === 'unknown' ? { ...text, type: 'Uri' } : text;
    return derived(uri, [scheme, host, port, path]);
  }

  override set(name: string, { value, at }: ArgumentValue): void {
    // The setter drops a `://` after the scheme.
    if (name === 'scheme') this.write(name, derived(constant(textOf(value)?.split(':')[0]), [value]), at);
    else if (PARTS.includes(name)) this.write(name, value, at);
    else this.write('path', UNKNOWN, at);
  }

  override call({ name }: Call): Value {
    return name === 'tostring' ? concatenate([this.get('uri')]) : UNKNOWN;
  }

  override escape(): void {
    for (const name of PARTS) this.write(name, UNKNOWN, this.at);
  }
}
