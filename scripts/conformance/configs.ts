import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { groupBy } from '../../src/collections.js';
import { lintFiles } from '../../src/index.js';
import { orRefusal, Refusal } from '../../src/refusal.js';
import { declaresXdt } from '../../src/xdt/directives.js';
import { rereadIfTransform } from '../../src/xdt/read.js';
import { applyTransform } from '../../src/xdt/transform.js';
import { subtree, type XmlElement } from '../../src/xml/nodes.js';
import { parseXml, type XmlFile } from '../../src/xml/parse.js';
import { type Comparison, filesLike, type Input, onlyIn, verdictDifferences } from './comparison.js';

/** Our errors that the reference program can confirm. It accepts a section that nothing declares, and any content. */
const AT_START_UP =
  /location|<section|<configSections|twice in this file|machine\.config already|processing instruction/;
/** Unlike .NET Framework, .NET 10 has no configBuilders, and outside Windows it refuses a backslash in a configSource. */
const DEPENDS_ON_SYSTEM =
  /^(Section names beginning with config|The configSource attribute must be a relative physical path)/;

function parse(path: string): XmlFile | undefined {
  const parsed = orRefusal(() => parseXml(path, readFileSync(path)));
  return parsed instanceof Refusal ? undefined : parsed;
}

function transformRoot(path: string): XmlElement | undefined {
  const parsed = parse(path);
  const root = parsed && rereadIfTransform(parsed).document?.root;
  return root && declaresXdt(root) ? root : undefined;
}

export const xmlReader: Comparison<true> = {
  component: 'xml',
  inputsAmong: filesLike(/\.config$/i),
  differences([path], answer) {
    const parsed = parse(path);
    return parsed && verdictDifferences('error' in answer ? answer.error : undefined, parsed.fault?.message);
  },
};

export const systemConfiguration: Comparison<string[]> = {
  component: 'config',
  inputsAmong: (files) =>
    filesLike(/[\\/](app|web)\.config$/i)(files).filter(([path]) => /serviceModel/i.test(parse(path)?.file.text ?? '')),
  async differences([path], answer) {
    if ('error' in answer) return undefined;
    const { findings } = await lintFiles(path);
    const ours = findings.filter(
      ({ category, severity, file, environments }) =>
        category === 'syntax' &&
        severity === 'error' &&
        basename(file) === basename(path) &&
        (environments?.includes('base') ?? true),
    );
    const [theirs] = answer.value;
    if (theirs === undefined)
      return verdictDifferences(theirs, ours.find(({ message }) => AT_START_UP.test(message))?.message);
    return DEPENDS_ON_SYSTEM.test(theirs) ? undefined : verdictDifferences(theirs, ours[0]?.message);
  },
};

/** One line for each element: its path, attributes and text. */
function outline(root: XmlElement): string[] {
  const pathOf = (element: XmlElement): string =>
    element.parent
      ? `${pathOf(element.parent)}/${element.name}[${element.parent.children.indexOf(element) + 1}]`
      : element.name;
  return subtree(root).map((element) => {
    const attributes = element.attributes.filter(({ name }) => !name.startsWith('xmlns'));
    const parts = [...attributes.map(({ name, value }) => `${name}="${value}"`).sort(), element.text?.value ?? ''];
    return [pathOf(element), ...parts].join(' ').replace(/\s+/g, ' ').trim();
  });
}

export const xdt: Comparison<string> = {
  component: 'xdt',
  inputsAmong: (files) =>
    [
      ...groupBy(
        files.filter((path) => /\.config$/i.test(path)),
        dirname,
      ).values(),
    ].flatMap((siblings) =>
      siblings.flatMap((path): Input[] => {
        const wanted = basename(path).replace(/\..*/, '.config').toLowerCase();
        const base = siblings.find((other) => other !== path && basename(other).toLowerCase() === wanted);
        return base && transformRoot(path) ? [[base, path]] : [];
      }),
    ),
  differences([basePath, transformPath = ''], answer) {
    const [base, transform] = [parse(basePath)?.document?.root, transformRoot(transformPath)];
    if (!base || !transform) return undefined;
    const { root, notes } = applyTransform(base, transform);
    if (notes.some(({ kind }) => kind === 'unsupported')) return undefined;
    const ourError = notes.find(({ kind }) => kind === 'invalid')?.message;
    if ('error' in answer || ourError)
      return verdictDifferences('error' in answer ? answer.error : undefined, ourError);
    const result = parseXml(basePath, answer.value).document?.root;
    const [theirs, ours] = [result ? outline(result) : [], outline(root)];
    return [...onlyIn('Microsoft', theirs, ours), ...onlyIn('wcflint', ours, theirs)];
  },
};
