import { homedir } from 'node:os';
import { type Log, readLog } from '../explain/logs.js';
import { disk } from '../files/disk.js';
import { childPath, isInside } from '../files/paths.js';
import { decodeStream, streamFile } from '../files/text-stream.js';
import { FileTree } from '../files/tree.js';
import { Refusal } from '../refusal.js';

const LOG_FILE = /^\S+\.(?:log|txt)$|\.svclog$/i;
const SOURCE_FILE = /\.(?:\w*config|slnx?|\w+proj|svc|cs|vb)$/i;
const WRITTEN_AS_PATH = /^\.{1,2}$|^(?!.*:\/\/)\S*(?:[/\\*]|\.(?:\w*config|slnx?|\w+proj|svc|cs|vb)$)\S*$/i;
const SOLUTION_FILE = /\.(slnx?|csproj|vbproj)$|^(web|app)\.config$/i;

export const isRuleLike = (text: string): boolean => /^[a-z]+(-[a-z\d]+)+$/.test(text);

/** The file that the first argument names. Undefined when the argument is text. */
function logFile(tree: FileTree, argument: string): string | undefined {
  const found = argument.includes('\n') ? undefined : tree.find(process.cwd(), argument);
  const isFile = found !== undefined && disk.kindOf(found) === 'file';
  if (found !== undefined && (isFile ? SOURCE_FILE.test(found) : /^\.|[/\\]/.test(argument)))
    throw new Refusal(`${argument}: give the exception or the log first, and the paths to check after it`);
  if (!isFile && LOG_FILE.test(argument)) throw new Refusal(`${argument}: no such file`);
  return isFile ? found : undefined;
}

export async function logAndPaths(
  first: string,
  rest: readonly string[],
): Promise<{ log: Log; paths: readonly string[] }> {
  const tree = new FileTree(disk);
  const file = first === '-' ? undefined : logFile(tree, first);
  const bytes = first === '-' ? process.stdin : file && streamFile(file, first);
  if (bytes) return { log: await readLog(decodeStream(bytes)), paths: rest };
  const { text, paths } = textAndPaths(tree, first, rest);
  const problem = { message: text, context: [], isException: false, count: 1 };
  return { log: { problems: [problem], isTrace: false, omitted: 0 }, paths };
}

/** Unquoted text arrives as many arguments. The paths are the last arguments that cannot be words of the text. */
function textAndPaths(
  tree: FileTree,
  first: string,
  rest: readonly string[],
): { text: string; paths: readonly string[] } {
  const isQuoted = /\s/.test(first);
  const isPath = (word: string): boolean => {
    const signs = [tree.find(process.cwd(), word) !== undefined, WRITTEN_AS_PATH.test(word)];
    return isQuoted ? signs.some(Boolean) : signs.every(Boolean);
  };
  const end = rest.findLastIndex((word) => !isPath(word)) + 1;
  return { text: [first, ...rest.slice(0, end)].join(' ').trim(), paths: rest.slice(end) };
}

/** Whether to scan a folder by default: it has a solution or project, or is a repository root with one a level below. */
export function isSolutionFolder(folder: string): boolean {
  if (isInside(disk.realPath(folder), disk.realPath(homedir()))) return false;
  const tree = new FileTree(disk);
  const hasSolutionFile = (path: string): boolean => tree.list(path).files.some((name) => SOLUTION_FILE.test(name));
  if (hasSolutionFile(folder)) return true;
  return (
    tree.repositoryRoot(folder) === folder &&
    tree.list(folder).folders.some((name) => hasSolutionFile(childPath(folder, name)))
  );
}
