import { parse, resolve } from 'node:path';
import type { Connection, Location, Position, Range, WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { groupBy } from '../collections.js';
import { disk } from '../files/disk.js';
import type { Edit, SourceFile, Span } from '../files/source-file.js';
import { FileTree } from '../files/tree.js';
import { libraries } from '../libraries.js';

/** Undefined for a URI that is not a file, such as an untitled buffer or an old revision. */
export const plainPathOf = (uri: string): string | undefined =>
  /^file:/i.test(uri) ? resolve('/', libraries.uri().URI.parse(uri).fsPath) : undefined;

/** The path in the letter case that the disk has. A client on Windows may use a different case. */
export function pathOf(uri: string): string | undefined {
  const path = plainPathOf(uri);
  return path && new FileTree(disk).locate(parse(path).root, path);
}

/** Spans never count a byte order mark, but a client may leave it in its text. */
const markLength = (document: TextDocument | undefined): number => (document?.getText().startsWith('\uFEFF') ? 1 : 0);

/** The client's open documents, and the translation between its URIs and positions and our paths and spans. */
export class Documents {
  readonly #byPath = new Map<string, TextDocument>();
  readonly #paths = new Map<string, string>();

  /** `onText` gets undefined when the document is closed. */
  listen(connection: Connection, onText: (path: string, text: string | undefined) => void): void {
    const { create, update } = libraries.textDocument().TextDocument;
    const documents = new (libraries.languageServer().TextDocuments)({
      // Some clients open a document before they have its text.
      create: (uri, language, version, text: unknown) =>
        create(uri, language, version, typeof text === 'string' ? text : ''),
      update,
    });
    documents.onDidChangeContent(({ document }) => {
      const path = this.#paths.get(document.uri) ?? pathOf(document.uri);
      if (path === undefined) return;
      this.#paths.set(document.uri, path);
      this.#byPath.set(path, document);
      onText(path, document.getText());
    });
    documents.onDidClose(({ document }) => {
      const path = this.#paths.get(document.uri);
      this.#paths.delete(document.uri);
      if (path !== undefined && this.#byPath.delete(path)) onText(path, undefined);
    });
    documents.listen(connection);
  }

  /** Undefined unless the document is open. */
  locate(uri: string, position: Position): { path: string; offset: number } | undefined {
    const path = this.#paths.get(uri) ?? pathOf(uri);
    const document = path === undefined ? undefined : this.#byPath.get(path);
    if (path === undefined || !document) return undefined;
    return { path, offset: Math.max(0, document.offsetAt(position) - markLength(document)) };
  }

  versionOf(path: string): number | undefined {
    return this.#byPath.get(path)?.version;
  }

  /** An open document keeps the client's own spelling. */
  uriOf(path: string): string {
    return this.#byPath.get(path)?.uri ?? libraries.uri().URI.file(path).toString();
  }

  rangeOf({ file, start, end }: Span): Range {
    return { start: this.#positionOf(file, start), end: this.#positionOf(file, end) };
  }

  locationOf(at: Span): Location {
    return { uri: this.uriOf(at.file.path), range: this.rangeOf(at) };
  }

  workspaceEditOf(edits: readonly Edit[]): WorkspaceEdit {
    const changes = [...groupBy(edits, ({ at }) => at.file.path)].map(([path, inFile]) => [
      this.uriOf(path),
      inFile.map(({ at, text }) => ({ range: this.rangeOf(at), newText: text })),
    ]);
    return { changes: Object.fromEntries(changes) };
  }

  #positionOf(file: SourceFile, offset: number): Position {
    const { line, column } = file.position(Math.min(offset, file.text.length));
    return { line: line - 1, character: column - 1 + (line === 1 ? markLength(this.#byPath.get(file.path)) : 0) };
  }
}
