import { memoized } from '../../collections.js';
import type { Codebase } from '../codebase.js';
import { wordPattern } from '../syntax.js';

const EXTENSIONS = ['IDataContractSurrogate', 'DataContractResolver', 'DataContractSerializerOperationBehavior'];

/** Whether code extends or uses something that can change how any type is serialized. */
export const changesSerializer = memoized((code: Codebase): boolean => {
  const textPattern = wordPattern(...EXTENSIONS);
  const isExtended = code.typesNear(textPattern).some(({ bases }) => bases.some(({ name }) => textPattern.test(name)));
  return isExtended || !!code.firstUseOf('DataContractSurrogate', 'DataContractResolver', 'SerializeReadOnlyTypes');
});
