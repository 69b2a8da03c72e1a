import type { SourceFile, Span } from '../files/source-file.js';
import type { Activation } from './nodes.js';
import { implied, type Setting } from './setting.js';
import { type DirectiveAttribute, readDirectives, type SvcDirective } from './svc-directives.js';

export interface SvcFile {
  readonly file: SourceFile;
  readonly directives: readonly SvcDirective[];
  /** The name of the ServiceHost directive; undefined when the file has none. */
  readonly directive: Span | undefined;
  readonly attributes: readonly DirectiveAttribute[];
  readonly activation: Activation | undefined;
  /** Code follows the directives, or they name a file of code, so the class need not be in any project. */
  readonly hasInlineCode: boolean;
}

/** WCF refuses a second directive even in a comment. The directive outside the comment still shows which service the file is for. */
function isCommentedOut({ file, start }: SvcDirective): boolean {
  return file.text.lastIndexOf('<%--', start) > file.text.lastIndexOf('--%>', start);
}

/** `path` is relative to the folder of the config. */
export function readSvcFile(file: SourceFile, path: string): SvcFile {
  const directives = readDirectives(file);
  const hosts = directives.filter(({ name }) => name === 'servicehost');
  const host = hosts.find((candidate) => candidate.isClosed && !isCommentedOut(candidate)) ?? hosts[0];
  if (!host)
    return { file, directives, directive: undefined, attributes: [], activation: undefined, hasInlineCode: false };
  const { nameAt: directive, attributes } = host;
  const setting = (name: string): Setting<string> =>
    attributes.find((attribute) => attribute.name === name)?.value ?? implied('', directive);
  const service = setting('service');
  return {
    file,
    directives,
    directive,
    attributes,
    activation: { at: service.at, path, service, factory: setting('factory') },
    hasInlineCode:
      /\bclass\s/i.test(file.text.slice(file.text.lastIndexOf('%>'))) ||
      directives.some(({ name }) => name === 'assembly'),
  };
}
