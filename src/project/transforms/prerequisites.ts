import { sameIgnoringCase } from '../../spelling.js';
import { applyTransform, type TransformResult } from '../../xdt/transform.js';
import type { XmlElement } from '../../xml/nodes.js';
import { type TransformContext, variantsOf } from './variants.js';

/** A transform with such a name is for an environment of its own, and does not run before another. */
const ENVIRONMENT = /^(debug|dev|local|test|qa|uat|stag|prod|live)/i;

const missesTargets = ({ notes }: TransformResult): boolean =>
  notes.some(({ kind, harmless }) => kind === 'invalid' || (kind === 'unmatched' && !harmless));

/**
 * The transforms after which this one finds every element that it needs, although the base file lacks some.
 * A script that wcflint cannot read may well apply such a transform first.
 */
export function prerequisitesOf(
  context: TransformContext,
  path: string,
  name: string,
  mayRunFirst: (other: string) => boolean,
): string[] {
  const rootOf = (file: string | undefined): XmlElement | undefined =>
    file === undefined ? undefined : context.files.tryLoad(file)?.document?.root;
  const variants = variantsOf(context, path);
  const own = variants.find(({ environment }) => sameIgnoringCase(environment, name));
  const candidates = variants.filter((other) => other !== own && !ENVIRONMENT.test(other.environment));
  const [base, transform] = [rootOf(path), rootOf(own?.path)];
  const adding = candidates.flatMap(({ path, environment }) => {
    const root = rootOf(path);
    return root && /Transform\s*=\s*["'](Insert|Replace)/.test(root.file.text) ? [{ environment, root }] : [];
  });
  if (!base || !transform || adding.length === 0 || !missesTargets(applyTransform(base, transform))) return [];
  return adding
    .filter(({ environment }) => mayRunFirst(environment))
    .filter(({ root }) => !missesTargets(applyTransform(applyTransform(base, root).root, transform)))
    .map(({ environment }) => environment);
}
