import { concatenate } from '../run/operators.js';
import {
  type Argument,
  type Call,
  constant,
  derived,
  numberOf,
  startOf,
  textOf,
  UNKNOWN,
  type Value,
} from '../run/values.js';
import { CodeObject } from './code-object.js';

const PARTS = ['scheme', 'host', 'port', 'path'];
const DEFAULTS = [constant('http'), constant('localhost'), constant(-1), constant('')];

export class UriBuilderObject extends CodeObject {
  override construct(args: readonly Argument[]): void {
    const [whole] = args.length === 1 ? args : [];
    const scheme = whole && constant(/^([\w.]+):\/\//.exec(startOf(whole.value))?.[1], 'String');
    PARTS.forEach((name, index) => {
      const value = whole
        ? derived((index === 0 && scheme) || UNKNOWN, [whole.value])
        : (args[index]?.value ?? DEFAULTS[index]);
      this.write(name, value ?? UNKNOWN, this.at);
    });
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

  override set(name: string, { value, at }: Argument): void {
    if (PARTS.includes(name)) this.write(name, value, at);
    else this.write('path', UNKNOWN, at);
  }

  override call({ name }: Call): Value {
    return name === 'tostring' ? concatenate([this.get('uri')]) : UNKNOWN;
  }

  override escape(): void {
    for (const name of PARTS) this.write(name, UNKNOWN, this.at);
  }
}
