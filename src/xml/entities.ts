import { LIMITS, tooManyEntities, XmlSyntaxError } from './syntax-errors.js';

const PREDEFINED = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);
const REFERENCE = /&(?:#(\d+);|#x([\da-fA-F]+);|([\p{L}_:][\p{L}\p{N}_:.-]*);)?/gu;

/** Expands character and entity references, within one budget for the whole document. */
export class Entities {
  readonly #declared = new Map<string, string>();
  #spent = 0;

  declare(name: string, value: string): void {
    if (!this.#declared.has(name)) this.#declared.set(name, value);
  }

  expand(raw: string, offset: number, open: readonly string[] = []): string {
    return raw.replace(REFERENCE, (whole: string, decimal?: string, hex?: string, name?: string, index = 0) => {
      const at = open.length > 0 ? offset : offset + Number(index);
      if (name !== undefined) return PREDEFINED.get(name) ?? this.#expandDeclared(name, at, open);
      if (whole === '&') throw new XmlSyntaxError(at, 'a raw "&" is not allowed in XML', 'write it as &amp;');
      const code = decimal === undefined ? Number.parseInt(hex ?? '', 16) : Number(decimal);
      if (code > 0x10ffff)
        throw new XmlSyntaxError(at, 'this reference names no Unicode character', 'correct the number', whole.length);
      return String.fromCodePoint(code);
    });
  }

  #expandDeclared(name: string, at: number, open: readonly string[]): string {
    const value = this.#declared.get(name);
    const length = name.length + 2;
    if (value === undefined) {
      throw new XmlSyntaxError(
        at,
        `the entity &${name}; is not declared`,
        'write the character itself, or &amp; for a plain "&"',
        length,
      );
    }
    if (open.includes(name))
      throw new XmlSyntaxError(at, `the entity &${name}; contains itself`, 'remove the circular reference');
    this.#spent += value.length + 1;
    if (this.#spent > LIMITS.entityCharacters || open.length > LIMITS.depth) throw tooManyEntities();
    return this.expand(value, at, [...open, name]);
  }
}
