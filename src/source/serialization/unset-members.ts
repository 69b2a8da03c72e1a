import type { ExpressionOf } from '../facts.js';
import { expressionsIn, nameOf, sameName } from '../syntax.js';
import { type ObjectUse, usageOf } from '../usage.js';
import type { DataMember } from './data-members.js';
import { type DataType, dataTypeOf } from './data-type.js';
import { refusesZero } from './enums.js';

/** The members that are written even at zero, though their enum has no such value. */
export function membersNeedingValue(data: DataType): DataMember[] {
  const { code } = data;
  return (data.isComposite ? code.ancestry(data.type).types : [])
    .flatMap((type) => dataTypeOf(code, type).members)
    .filter(({ type, emitsDefault }) => {
      const held = emitsDefault && !type.isNullable && type.ranks.length === 0 ? code.declared(type) : undefined;
      return held?.kind === 'enum' && refusesZero(dataTypeOf(code, held));
    });
}

/** Whether nothing gives the member a value: neither its class, nor any code that this object reaches. */
export function staysUnset(data: DataType, creation: ExpressionOf<'new'>, { member }: DataMember): boolean {
  const { code } = data;
  const lineage = code.ancestry(data.type).types;
  const isSetByClass = lineage
    .flatMap(({ members }) => members.flatMap(({ body }) => expressionsIn(body)))
    .some((found) => found.kind === 'assign' && sameName(nameOf(found.target), member.name));
  if (isSetByClass || member.body.length > 0 || member.modifiers.has('abstract') || data.has('unknown')) return false;
  const { uses, escapes } = usageOf(code, creation);
  const mayAssign = ({ path, kind }: ObjectUse): boolean =>
    kind === 'call' ? path.length === 1 : kind !== 'read' && sameName(path[0], member.name);
  return !escapes && !uses.some(mayAssign);
}
