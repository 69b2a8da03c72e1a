import {
  type CodeAttribute,
  type Codebase,
  type CodeType,
  type Contract,
  doubtIf,
  type ExposedContract,
  emptySetting,
  listOf,
  type MessagePart,
  namedArgument,
  type Operation,
  type Report,
  type RuleDoubt,
  related,
  type Span,
  sameName,
} from '../../src/rule-api.js';

/** The operations and callbacks of a contract that are always compiled. */
export const certainOperations = ({ operations, callbacks }: Contract): Operation[] =>
  [...operations, ...callbacks].filter(({ certain }) => certain);

export const certainMethods = ({ methods }: Contract): Operation[] => methods.filter(({ certain }) => certain);

/** The position of a named argument, or of the whole attribute if the argument is absent. */
export const settingAt = (attribute: CodeAttribute, name: string): Span =>
  namedArgument(attribute, name)?.at ?? attribute.at;

/** Lists message parts by their names in the source code. */
export const partNames = (parts: readonly MessagePart[]): string =>
  listOf(
    parts.map(({ at }) => at.file.text.slice(at.start, at.end)),
    'and',
  );

/** Reports a feature that a contract needs and its binding lacks. Code that changes the endpoint may give it another binding. */
export const unmetBindingRequirement = (
  { endpoint, binding }: ExposedContract,
  at: Span,
  message: string,
  help: string,
  lack: string,
): Report => ({
  at,
  message,
  help,
  related: [related(endpoint.bindingAt, `${binding?.label} ${lack}`)],
  doubt: endpoint.doubt,
});

/** Why a type may differ from the source that was read. */
export const typeDoubt = (type: CodeType | undefined): RuleDoubt | undefined =>
  doubtIf(type && !type.certain, `#if, a generated part or an unreadable file may change ${type?.name}`, type?.at);

/** WCF uses a default name only when the setting is left out. */
export function* emptyNames(code: Codebase, attributes: readonly (CodeAttribute | undefined)[]): Generator<Report> {
  for (const attribute of attributes) {
    const setting = sameName(attribute?.name, 'MessageContract') ? 'WrapperName' : 'Name';
    const at = emptySetting(code, attribute, setting);
    if (at)
      yield {
        at,
        message: `the ${setting} in [${attribute?.name}] is empty`,
        help: 'write a name, or remove the setting',
      };
  }
}
