import type { Span } from '../../files/source-file.js';
import type { Argument, CodeAttribute, TypeUse } from '../facts.js';
import { matchAt, type TokenCursor } from './cursor.js';

/** Arguments whose end can be found without reading them, as nearly all in generated code are. */
const PLAIN_ARGUMENTS = /\((?:[\w \t.,:=]|"[^"\\\r\n]*"|\([\w .,:<>[\]?]*\)){0,2000}\)/y;

export interface WrittenAttribute {
  /** `assembly` or `return`, for instance; empty when none is written. */
  readonly target: string;
  readonly type: TypeUse;
  readonly readArguments: () => readonly Argument[];
  readonly readRepeats?: () => readonly WrittenAttribute[];
}

/** Skips an attribute's arguments, and returns how to get them. `read` starts after their bracket. */
export function passArguments(
  cursor: TokenCursor,
  read: (inside: TokenCursor) => Argument[],
): WrittenAttribute['readArguments'] {
  const { start } = cursor.token;
  const end = start + matchAt(PLAIN_ARGUMENTS, cursor.source.outline.file.text, start).length;
  if (end > start) {
    cursor.jump(end);
    return () => read(cursor.over({ start: start + 1, end }));
  }
  const args = cursor.take('(') ? read(cursor) : [];
  return () => args;
}

class LazyAttribute implements CodeAttribute {
  readonly name: string;
  readonly type: TypeUse;
  readonly at: Span;
  #args: readonly Argument[] | undefined;
  #repeats: readonly CodeAttribute[] | undefined;

  constructor(
    private readonly written: WrittenAttribute,
    private readonly typeName: string,
    readonly isConditional: boolean,
  ) {
    const { type } = written;
    this.name = typeName.slice(typeName.lastIndexOf('.') + 1).replace(/(?<=.)Attribute$/i, '');
    this.type = type;
    this.at = type.at;
  }

  get args(): readonly Argument[] {
    this.#args ??= this.written.readArguments();
    return this.#args;
  }

  get repeats(): readonly CodeAttribute[] {
    this.#repeats ??= (this.written.readRepeats?.() ?? []).map(
      (repeat) => new LazyAttribute(repeat, this.typeName, this.isConditional),
    );
    return this.#repeats;
  }
}

/** The cursor is at the declaration that the attributes belong to. */
export function attributesFor(
  cursor: TokenCursor,
  written: readonly WrittenAttribute[],
  target: RegExp,
): CodeAttribute[] {
  if (written.length === 0) return [];
  const { directives, aliases } = cursor.source.outline;
  const isConditional = ({ at }: TypeUse): boolean =>
    directives.branchesOver(at.start, at.end).some(({ end }) => end <= cursor.token.start);
  const nameOf = ({ name }: TypeUse): string => aliases.get(name.toLowerCase()) ?? name;
  return written
    .filter((attribute) => target.test(attribute.target))
    .map((attribute) => new LazyAttribute(attribute, nameOf(attribute.type), isConditional(attribute.type)));
}
