import type { CodeType } from '../code-project.js';
import { textSetting } from '../contracts/attributes.js';
import type { TypeUse } from '../facts.js';
import { escapeRegExp } from '../syntax.js';
import { type DataType, dataTypeOf } from './data-type.js';

/** The given types that have a subclass in the scanned source. */
export function withSubclasses(bases: readonly DataType[]): Set<CodeType> {
  const open = bases.filter(
    ({ type }) => type.kind === 'interface' || (type.kind === 'class' && !type.modifiers.has('sealed')),
  );
  const code = open[0]?.code;
  if (!code) return new Set();
  const names = open.map(({ type }) => escapeRegExp(type.name)).join('|');
  const textPattern = new RegExp(
    `(?:\\b(?:class|struct|record|interface)\\s[^{;]{1,200}?[:,]|\\b(?:Inherits|Implements)\\s)\\s*[\\w.]*\\b(?:${names})\\b`,
  );
  const extended = new Set(code.typesNear(textPattern).flatMap(({ bases }) => bases.map((use) => code.declared(use))));
  return new Set(open.map(({ type }) => type).filter((type) => extended.has(type)));
}

/** Whether an object of this type, in that place, is written under a name of its own, which must then be known. */
export function travelsAs(derived: DataType, declared: TypeUse): boolean {
  const { code } = derived;
  if (!derived.isComposite || derived.has('unknown') || declared.ranks.length > 0) return false;
  const type = code.declared(declared);
  if (!type) return code.frameworkName(declared) === 'System.Object';
  const base = dataTypeOf(code, type);
  const nameOf = (data: DataType): string | undefined => textSetting(code, data.dataContract, 'Name', data.type.name);
  return (
    (base.isComposite || base.form === 'interface') &&
    code.ancestry(derived.type).types.includes(type, 1) &&
    nameOf(derived) !== nameOf(base)
  );
}
