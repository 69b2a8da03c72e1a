import { hasDeploymentToken } from '../schema/values.js';
import { attributeOf, type XmlAttribute, type XmlElement } from '../xml/nodes.js';

/** `outside`: a link leads out of the repository. `unreadable` covers a malformed file, which is reported separately. */
export type Fragment =
  { readonly state: 'loaded'; readonly root: XmlElement } | { readonly state: 'missing' | 'outside' | 'unreadable' };

/** Finds the file that a valid configSource names, given its path as segments. */
export type FragmentLoader = (segments: readonly string[]) => Fragment;

export interface ConfigSource {
  readonly section: XmlElement;
  readonly attribute: XmlAttribute;
  /** Why .NET refuses the path. */
  readonly badPath: 'empty' | 'padded' | 'rooted' | 'slash' | 'outside' | undefined;
  readonly segments: readonly string[];
  /** Undefined when the path is bad or holds a token. */
  readonly fragment: Fragment | undefined;
}

/** Applies Windows path rules on every system. A path that .NET refuses is never opened. */
export function readConfigSource(section: XmlElement, load: FragmentLoader): ConfigSource | undefined {
  const attribute = attributeOf(section, 'configSource');
  if (!attribute) return undefined;
  const path = attribute.value;
  if (hasDeploymentToken(path)) return { section, attribute, badPath: undefined, segments: [], fragment: undefined };
  const segments: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  const badPath = pathProblem(path, segments);
  return { section, attribute, badPath, segments, fragment: badPath ? undefined : load(segments) };
}

function pathProblem(path: string, segments: readonly string[]): ConfigSource['badPath'] {
  if (path === '') return 'empty';
  if (path !== path.trim()) return 'padded';
  if (/^([\\/]|.:)/.test(path)) return 'rooted';
  if (segments[0] === '..') return 'outside';
  return path.includes('/') ? 'slash' : undefined;
}
