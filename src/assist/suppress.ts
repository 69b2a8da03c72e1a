import type { Finding } from '../engine/finding.js';
import { DIRECTIVES } from '../engine/suppression-comments.js';
import { isSourceFile } from '../files/paths.js';
import type { Edit, SourceFile } from '../files/source-file.js';
import { isSvcName } from '../project/web-site.js';
import { factsOf } from '../source/read.js';
import { subtree } from '../xml/nodes.js';
import { parseXml } from '../xml/parse.js';

export interface SuppressionEdit {
  readonly scope: 'element' | 'declaration' | 'file';
  readonly edit: Edit;
}

const [NEXT, WHOLE_FILE] = DIRECTIVES;

/** The comments that would hide a finding, the narrowest first. None where no comment would be read. */
export function suppressionsFor({ rule, at }: Finding): SuppressionEdit[] {
  const { file, start } = at;
  const words = (directive: string): string => `${directive} ${rule.id}: TODO say why`;
  if (isSvcName(file.path)) return [{ scope: 'file', edit: before(file, 0, `<%-- ${words(WHOLE_FILE)} --%>`) }];
  if (isSourceFile(file.path)) {
    const mark = /\.vb$/i.test(file.path) ? "'" : '//';
    const declaration = factsOf(file)
      .types.flatMap((type) => [type, ...type.members])
      .findLast(({ whole }) => whole.start <= start && start < whole.end);
    return declaration
      ? [{ scope: 'declaration', edit: before(file, declaration.whole.start, `${mark} ${words(NEXT)}`) }]
      : [{ scope: 'file', edit: before(file, 0, `${mark} ${words(WHOLE_FILE)}`) }];
  }
  const root = parseXml(file.path, file.text).document?.root;
  if (!root) return [];
  const element = subtree(root).findLast((candidate) => candidate.start <= start && start < candidate.end);
  const inFile = { scope: 'file', edit: before(file, root.start, `<!-- ${words(WHOLE_FILE)} -->`) } as const;
  return element && element !== root
    ? [{ scope: 'element', edit: before(file, element.start, `<!-- ${words(NEXT)} -->`) }, inFile]
    : [inFile];
}

/** Inserts a comment line with the file's own line ending, and keeps the indentation of the next line. */
function before(file: SourceFile, offset: number, comment: string): Edit {
  const lineStart = file.line(file.position(offset).line).start;
  const indentation = /^[ \t]*/.exec(file.text.slice(lineStart, offset))?.[0] ?? '';
  const lineEnd = /\r\n?|\n/.exec(file.text)?.[0] ?? '\n';
  return { at: file.span(offset, offset), text: comment + lineEnd + indentation };
}
