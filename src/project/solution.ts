import { dirname } from 'node:path';
import type { Skip } from '../files/skip.js';
import type { FileTree } from '../files/tree.js';
import { Refusal } from '../refusal.js';
import { attributeOf, subtree } from '../xml/nodes.js';
import { parseXml } from '../xml/parse.js';
import { FileSpec } from './msbuild/file-spec.js';
import { isProjectFile } from './project-file.js';

const PROJECT_LINE = /^Project\("([^"]*)"\)\s*=\s*"[^"]*"\s*,\s*"([^"]+)"/;
const WEB_SITE_LINE = /^[\w.]+\.PhysicalPath\s*=\s*"([^"]+)"/;
const SOLUTION_FOLDER = /2150E333-8FDC-42A3-9474-1A3956D46DE8/i;
const WEB_SITE = /E24C65DC-7377-472B-9ABA-BC803B73C61A/i;

export interface Solution {
  /** The folders of its C# and VB projects, and of its web sites. */
  readonly folders: readonly string[];
  readonly skipped: readonly Skip[];
}

interface Member {
  readonly written: string;
  /** True for a C# or VB project, or a web site in a folder. Other kinds have no config to check. */
  readonly isNeeded: boolean;
}

function membersOfSln(text: string): Member[] {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const projects = count(PROJECT_LINE);
  if (projects === 0 && !text.includes('Microsoft Visual Studio Solution File'))
    throw new Refusal('it is not a solution file');
  if (count(/^Project\b(?!Section)/) > projects || count(/^EndProject$/) < projects)
    throw new Refusal('the solution has an incomplete Project entry');
  return lines.flatMap((line) => {
    const [, type = '', written = WEB_SITE_LINE.exec(line)?.[1]] = PROJECT_LINE.exec(line) ?? [];
    if (written === undefined || SOLUTION_FOLDER.test(type)) return [];
    return { written, isNeeded: isProjectFile(written) || (WEB_SITE.test(type) && !written.includes('://')) };
  });
}

function membersOfSlnx(path: string, text: string): Member[] {
  const { document, fault } = parseXml(path, text);
  if (!document) throw new Refusal(`it is not well-formed XML: ${fault?.message}`);
  if (document.root.name !== 'Solution') throw new Refusal('its root is not <Solution>');
  return subtree(document.root).flatMap((element) => {
    const written = element.name === 'Project' ? attributeOf(element, 'Path')?.value : undefined;
    return written ? { written, isNeeded: isProjectFile(written) } : [];
  });
}

/** Reads a .sln or .slnx file. Throws a Refusal that names the cause. */
export function readSolution(tree: FileTree, path: string): Solution {
  const { text } = tree.readText(path);
  const folders = new Set<string>();
  const skipped: Skip[] = [];
  for (const { written, isNeeded } of /x$/i.test(path) ? membersOfSlnx(path, text) : membersOfSln(text)) {
    const spec = new FileSpec(dirname(path), written);
    const [member] = spec.find(tree) ?? [];
    if (member === undefined) {
      if (isNeeded) skipped.push({ path: spec.path, reason: `${path} lists it, but it is not in the repository` });
    } else if (isProjectFile(member)) folders.add(dirname(member));
    else if (tree.store.kindOf(member) === 'folder') folders.add(member);
  }
  return { folders: [...folders], skipped };
}
