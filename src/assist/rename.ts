import { basename } from 'node:path';
import { groupBy } from '../collections.js';
import { applyFixes } from '../engine/edits.js';
import { withContents } from '../files/overlay.js';
import type { Edit, Span } from '../files/source-file.js';
import { FileTree } from '../files/tree.js';
import type { ProjectConfig } from '../project/project-config.js';
import { Workspace } from '../project/workspace.js';
import { Refusal } from '../refusal.js';
import { hasDeploymentToken } from '../schema/values.js';
import { distinctSpans, textOf } from './cursor.js';
import { mentionAt } from './mentions.js';
import { CLIENT_ENDPOINTS } from './name-lists.js';
import { projectConfigsOf } from './open-config.js';
import type { EditorPosition } from './place.js';
import { parseLeniently } from './recover.js';
import { isNameMention, type NameMention, Uses } from './uses.js';

/** XML, XPath and C# need these escaped, and XDT splits its arguments at them. */
const UNSAFE_IN_NAME = /["'<>&\\,()\p{Cc}]/u;

function renamableAt(place: EditorPosition): NameMention | undefined {
  const mention = mentionAt(place)?.mention;
  // Code picks a client endpoint by its name, in ways that cannot all be found.
  return mention?.name && isNameMention(mention) && mention.meaning.list !== CLIENT_ENDPOINTS ? mention : undefined;
}

/** The name that a rename from here would change. */
export const renamableSpanAt = (place: EditorPosition): Span | undefined => renamableAt(place)?.at;

/** Throws a Refusal that says why, when the rename would be incomplete. */
export function rename(place: EditorPosition, newName: string): Edit[] {
  const start = renamableAt(place);
  if (!start) return [];
  if (newName === '' || newName !== newName.trim() || UNSAFE_IN_NAME.test(newName) || hasDeploymentToken(newName))
    throw new Refusal(
      `a name must not be empty, start or end with a space, or contain a deployment token or any of " ' < > & \\ , ( )`,
    );
  const uses = new Uses(place, start);
  const { label } = start.meaning.list;
  if (!uses.mentions.some(({ meaning }) => meaning.defines))
    throw new Refusal(`the ${label} "${start.name}" is not defined in any scanned file`);
  const duplicate = uses.definitions().find(({ name }) => name === newName && name !== start.name);
  if (duplicate)
    throw new Refusal(
      `${basename(duplicate.at.file.path)} already has a ${duplicate.meaning.list.label} named "${newName}"`,
    );
  for (const projectConfig of uses.projectConfigs) checkSectionsReadable(projectConfig);
  const inCode = uses.inCode();
  const indirect = inCode.find(({ isDirect }) => !isDirect)?.at;
  if (indirect)
    throw new Refusal(
      `${basename(indirect.file.path)} gets the name from ${textOf(indirect)}, which cannot be renamed safely`,
    );
  const edits = distinctSpans([...uses.mentions, ...inCode]).map((at) => ({ at, text: newName }));
  checkTransformsStillMatch(place.workspace, uses.projectConfigs, edits);
  return edits;
}

/** XPath can select by a name in ways that do not spell it out. */
function checkTransformsStillMatch(
  workspace: Workspace,
  projectConfigs: readonly ProjectConfig[],
  edits: readonly Edit[],
): void {
  const texts = [...groupBy(edits, ({ at }) => at.file.path)].map(
    ([path, inFile]) => [path, applyFixes(inFile[0].at.file.text, [inFile])] as const,
  );
  const tree = new FileTree(withContents(workspace.files.tree.store, new Map(texts)));
  const renamed = new Workspace(tree, workspace.options, { parse: parseLeniently, projects: workspace.projects });
  for (const { set } of projectConfigs) {
    for (const environment of set.environments.values()) {
      const notes = projectConfigsOf(renamed, set.path)[0]?.set.deploy(environment).notes ?? [];
      if (notes.length > set.deploy(environment).notes.length)
        throw new Refusal(`the ${environment} transform of ${basename(set.path)} would no longer match`);
    }
  }
}

function checkSectionsReadable({ base, set }: ProjectConfig): void {
  const unseen = base.scopes.flatMap(({ sections }) => sections).find(({ content }) => !content);
  if (unseen) throw new Refusal(`<${unseen.name}> of ${basename(set.path)} cannot be read, and may use the name too`);
}
