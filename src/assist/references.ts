import { isSourceFile } from '../files/paths.js';
import type { Span } from '../files/source-file.js';
import { readTypeName, simpleName } from '../model/type-name.js';
import type { ProjectConfig } from '../project/project-config.js';
import { distinctSpans, spanKey, touches } from './cursor.js';
import { declarationsOf } from './definition.js';
import { type Mention, mentionAt, mentionsIn } from './mentions.js';
import { projectConfigsOf } from './open-config.js';
import type { EditorPosition } from './place.js';
import { isNameMention, type NameMention, Uses } from './uses.js';

export function referencesAt(place: EditorPosition, withDefinitions: boolean): Span[] {
  if (isSourceFile(place.path)) return referencesFromSource(place);
  const { mention, projectConfig } = mentionAt(place) ?? {};
  if (mention && isNameMention(mention)) return referencesToName(place, mention, withDefinitions);
  if (mention?.meaning.kind !== 'code' || !projectConfig) return [];
  const declarations = declarationsOf(projectConfig, mention);
  return [...(withDefinitions ? declarations : []), ...referencesToType(place, mention.name, declarations)];
}

function referencesToName(place: EditorPosition, mention: NameMention, withDefinitions: boolean): Span[] {
  const uses = new Uses(place, mention);
  const definitions = new Set(uses.mentions.filter(({ meaning }) => meaning.defines).map(({ at }) => spanKey(at)));
  const places = distinctSpans([...uses.mentions, ...uses.inCode()]);
  return places.filter((at) => withDefinitions || !definitions.has(spanKey(at)));
}

/** Where there is no source to tell two types of one name apart, the name decides. */
function referencesToType(place: EditorPosition, name: string, declarations: readonly Span[]): Span[] {
  const declared = new Set(declarations.map(spanKey));
  return codeMentions(place, (mention, projectConfig) => {
    const found = declared.size > 0 ? declarationsOf(projectConfig, mention) : [];
    return found.length > 0 ? found.some((at) => declared.has(spanKey(at))) : mention.name === name;
  });
}

/** Where configuration names the class or contract whose declaration is under the cursor. */
function referencesFromSource(place: EditorPosition): Span[] {
  const text = place.workspace.files.readText(place.path)?.text ?? '';
  const isHere = (at: Span): boolean => at.file.path === place.path && touches(at, place.offset);
  return codeMentions(
    place,
    (mention, projectConfig) =>
      text.includes(simpleName(readTypeName(mention.name).name)) && declarationsOf(projectConfig, mention).some(isHere),
  );
}

function codeMentions(
  { workspace, configs, path }: EditorPosition,
  matches: (mention: Mention, projectConfig: ProjectConfig) => boolean,
): Span[] {
  const subjects = new Set([...configs, path].flatMap((file) => workspace.subjectsFor(file)));
  const projectConfigs = [...subjects].flatMap((subject) => projectConfigsOf(workspace, subject));
  const mentions = projectConfigs.flatMap((projectConfig) =>
    mentionsIn(projectConfig).filter((mention) => mention.meaning.kind === 'code' && matches(mention, projectConfig)),
  );
  return distinctSpans(mentions);
}
