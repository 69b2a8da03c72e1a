import { memoized } from '../../collections.js';
import type { Codebase } from '../codebase.js';
import { wordHint } from '../syntax.js';

const EXTENSIONS = ['IDataContractSurrogate', 'DataContractResolver', 'DataContractSerializerOperationBehavior'];

/** Whether code extends or uses something that can change how any type is serialized. */
export const changesSerializer = memoized((code: Codebase): boolean => {
  const hint = wordHint(...EXTENSIONS);
  const isExtended = code.typesNear(hint).some(({ bases }) => bases.some(({ name }) => hint.test(name)));
  return isExtended || !!code.firstUseOf('DataContractSurrogate', 'DataContractResolver', 'SerializeReadOnlyTypes');
});
