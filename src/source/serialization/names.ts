import type { CodeType } from '../code-project.js';
import type { Codebase } from '../codebase.js';
import { textSetting } from '../contracts/attributes.js';
import { attributeNamed } from '../syntax.js';
import { dataTypeOf } from './data-type.js';

const DEFAULT_PREFIX = 'http://schemas.datacontract.org/2004/07/';

/** The XML namespace of a class's own members. Undefined for any other type, and when it is unknown. */
export function wireNamespaceOf(code: Codebase, type: CodeType): string | undefined {
  const { isComposite, dataContract } = dataTypeOf(code, type);
  if (!isComposite) return undefined;
  const written = textSetting(code, dataContract, 'Namespace', null);
  if (written !== null) return written;
  const { project, parts } = type;
  const isMapped = project
    .matching(/ContractNamespace/i)
    .some(({ assemblyAttributes }) => attributeNamed(assemblyAttributes, 'ContractNamespace'));
  return isMapped ? undefined : DEFAULT_PREFIX + encodeURI(project.namespaceOf(parts[0]));
}
