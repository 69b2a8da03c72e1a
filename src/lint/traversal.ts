import type { ConfigFile } from '../project/config-files.js';
import type { Input } from '../project/discover.js';
import type { Deployment } from '../project/environments.js';
import { listOf } from '../text/names.js';
import { messageOf, Refusal } from '../text/refusal.js';
import { Site } from './site.js';
import type { Workspace } from './workspace.js';

export interface Visitor {
  /** A well-formed config, or a fragment that nothing owns. */
  site(site: Site, base: Deployment): void;
  /** A malformed file, or a transform with no base. */
  loose(file: ConfigFile): void;
  progress?(done: number, total: number): void;
}

export interface Traversal {
  /** Every file that was read as part of a configuration. */
  readonly files: Set<string>;
  /** What could not be done. Paths in them are absolute. */
  readonly failures: string[];
}

const READ_AHEAD = 128;

/** Visits each configuration that the inputs lead to, once. One bad file never stops the rest. */
export async function traverse(workspace: Workspace, inputs: readonly Input[], visitor: Visitor): Promise<Traversal> {
  const traversal: Traversal = { files: new Set(), failures: inputs.flatMap(({ failures }) => failures) };
  const environments = new Map<string, string>();
  const hadWcf = new Map<string, boolean>();
  const total = inputs.reduce((sum, { files }) => sum + files.length, 0);
  let done = 0;

  const visit = async (path: string): Promise<boolean> => {
    const file = workspace.files.load(path);
    if (file instanceof Refusal) throw file;
    const concernsWcf = workspace.concernsWcf(file);
    if (concernsWcf || file.kind === 'config') traversal.files.add(path);
    if (file.kind !== 'config' && !(file.kind === 'fragment' && concernsWcf)) {
      if (concernsWcf) visitor.loose(file);
      return concernsWcf;
    }
    const site = new Site(workspace, file);
    const base = site.set.deploy(undefined);
    const transformsConcernWcf = (): boolean =>
      [...site.set.members.values()].some(
        (member) => member !== file && !(member instanceof Refusal) && workspace.concernsWcf(member),
      );
    if (!concernsWcf && site.web.svcFiles.length === 0 && !transformsConcernWcf()) return false;
    await site.attachCode(base.layout);
    visitor.site(site, base);
    for (const [key, name] of site.set.environments) environments.set(key, name);
    for (const svc of site.web.svcFiles) traversal.files.add(svc.file.path);
    for (const [memberPath, member] of site.set.members) {
      traversal.files.add(memberPath);
      if (member instanceof Refusal) traversal.failures.push(`${memberPath}: ${member.message}`);
    }
    return true;
  };

  for (const input of inputs) {
    let found = input.isNamedFile || input.failures.length > 0;
    for (const [index, path] of input.files.entries()) {
      if (index % READ_AHEAD === 0 && input.files.length > 1)
        workspace.files.readAhead(input.files.slice(index, index + READ_AHEAD));
      visitor.progress?.(done++, total);
      if (workspace.options.isIgnored(path)) {
        found = true;
        continue;
      }
      for (const subject of workspace.subjectsFor(path)) {
        try {
          if (!hadWcf.has(subject)) hadWcf.set(subject, await visit(subject));
        } catch (error) {
          hadWcf.set(subject, true);
          traversal.failures.push(
            `${subject}: ${error instanceof Refusal ? '' : 'internal error: '}${messageOf(error)}`,
          );
        }
        found ||= hadWcf.get(subject) === true;
      }
    }
    if (!found) traversal.failures.push(`${input.argument}: no WCF configuration found`);
  }

  const wanted = workspace.options.environment;
  // A hook may pass only files that have no transforms; a whole folder without the one that was asked for is a mistake.
  if (
    wanted !== undefined &&
    !environments.has(wanted.toLowerCase()) &&
    (environments.size > 0 || inputs.some(({ isNamedFile }) => !isNamedFile))
  ) {
    traversal.failures.push(
      `no transform is named "${wanted}"${environments.size > 0 ? `; there is ${listOf([...environments.values()], 'and')}` : ''}`,
    );
  }
  return traversal;
}
