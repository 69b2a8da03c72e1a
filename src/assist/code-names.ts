import type { Span } from '../files/source-file.js';
import { readTypeName } from '../model/type-name.js';
import type { CodeType } from '../source/code-project.js';
import type { Codebase } from '../source/codebase.js';
import {
  allContracts,
  findContract,
  findService,
  implementedContracts,
  implementersOf,
  serviceNameOf,
} from '../source/contracts/lookup.js';
import { findTypeByName } from '../source/extension-types.js';
import { textOf } from './cursor.js';
import type { CodeRole } from './meanings.js';

/** The type that a name in configuration means. */
export function typeNamed(code: Codebase, role: CodeRole, name: string): CodeType | undefined {
  if (role === 'service') return findService(code, name);
  if (role === 'contract') return findContract(code, name)?.type;
  // A wrong assembly name is reported elsewhere. The type name still shows which type was meant.
  const { name: fullName } = readTypeName(name);
  return findTypeByName(code, name) ?? code.typesNamed(fullName).find((type) => type.fullName === fullName);
}

/** The names in the code that fit a role. A service endpoint can use only the contracts that its class implements. */
export function namesInCode(code: Codebase, role: CodeRole, service?: string): string[] {
  if (role === 'class') return [];
  if (role === 'contract') {
    const type = service ? findService(code, service) : undefined;
    const implemented = type && implementedContracts(code, type);
    const contracts =
      implemented?.complete && implemented.contracts.length > 0 ? implemented.contracts : allContracts(code);
    return contracts.flatMap(({ name }) => name ?? []);
  }
  const classes = new Set(allContracts(code).flatMap((contract) => implementersOf(code, contract)));
  return [...classes].flatMap((type) => (role === 'service' ? serviceNameOf(code, type) : type.fullName) ?? []);
}

export interface UseInCode {
  readonly at: Span;
  /** False when the name comes through a constant or a variable, which may have other uses too. */
  readonly isDirect: boolean;
}

/** Where code loads a binding configuration, as in `new NetTcpBinding("name")`. */
export function bindingUsesInCode(code: Codebase, type: string, name: string): UseInCode[] {
  return code.creationsOf(type).flatMap(({ args }) => {
    const argument = args[0]?.value;
    if (!argument || code.text(argument) !== name) return [];
    const { file, start } = argument.at;
    const within = argument.kind === 'literal' ? textOf(argument.at).indexOf(`"${name}"`) : -1;
    const at = within < 0 ? argument.at : file.span(start + within + 1, start + within + 1 + name.length);
    return [{ at, isDirect: within >= 0 }];
  });
}
