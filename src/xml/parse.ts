import type { Encoding } from '../files/encoding.js';
import { tooLarge } from '../files/files.js';
import { SourceFile } from '../files/source-file.js';
import { decodeXml } from './decode.js';
import type { XmlDocument } from './nodes.js';
import { LIMITS, XmlSyntaxError } from './syntax-errors.js';
import { buildTree } from './tree.js';
import { checkWellFormed } from './well-formed.js';

export interface XmlFile {
  readonly file: SourceFile;
  readonly encoding: Encoding | undefined;
  /** Exactly one of `document` and `fault` is set. */
  readonly document: XmlDocument | undefined;
  readonly fault: XmlSyntaxError | undefined;
}

/** Throws a Refusal when the file exceeds a limit. Text that is already decoded is taken as it is, whatever it declares. */
export function parseXml(path: string, content: Buffer | string): XmlFile {
  if (content.length > LIMITS.bytes) throw tooLarge(LIMITS.bytes);
  const { text, encoding, fault } =
    typeof content === 'string'
      ? { text: content.replace(/^\uFEFF/, ''), encoding: undefined, fault: undefined }
      : decodeXml(content);
  const file = new SourceFile(path, text);
  if (fault) return { file, encoding, document: undefined, fault };
  try {
    const details = checkWellFormed(file);
    const document = { file, root: buildTree(file, details), comments: details.comments };
    return { file, encoding, document, fault: undefined };
  } catch (error) {
    if (error instanceof XmlSyntaxError) return { file, encoding, document: undefined, fault: error };
    throw error;
  }
}
