import type { ClientCapabilities, Connection, TextDocumentPositionParams } from 'vscode-languageserver';
import { complete } from '../assist/complete.js';
import { definitionsAt } from '../assist/definition.js';
import { describe } from '../assist/hover.js';
import type { EditorPosition } from '../assist/place.js';
import { parseLeniently } from '../assist/recover.js';
import { referencesAt } from '../assist/references.js';
import { renamableSpanAt, rename } from '../assist/rename.js';
import { maskProse } from '../engine/masking.js';
import { libraries } from '../libraries.js';
import { messageOf, Refusal } from '../refusal.js';
import { completionItems } from './completion.js';
import type { Documents } from './documents.js';
import { hoverText } from './hover.js';
import type { Session } from './session.js';

/** Answers the requests about one position in a document. */
export function serveLanguageFeatures(
  connection: Connection,
  session: Session,
  documents: Documents,
  { textDocument: client }: ClientCapabilities,
): void {
  const atPlace =
    <Params extends TextDocumentPositionParams, Answer>(
      answer: (place: EditorPosition, params: Params) => Answer | undefined,
    ) =>
    (params: Params): Answer | null => {
      const located = documents.locate(params.textDocument.uri, params.position);
      if (!located) return null;
      try {
        const run = session.runFor(located.path);
        const place = { ...located, workspace: run.workspace(parseLeniently), configs: run.setup.input.files };
        return answer(place, params) ?? null;
      } catch (error) {
        const { ResponseError, LSPErrorCodes } = libraries.languageServer();
        const message = `${error instanceof Refusal ? '' : 'internal error: '}${maskProse(messageOf(error))}`;
        throw new ResponseError(LSPErrorCodes.RequestFailed, message);
      }
    };

  connection.onCompletion(
    atPlace((place, { context }) => {
      const suggestions = complete(place);
      // A space asks for an attribute inside a tag. Between tags it only indents.
      if (context?.triggerCharacter === ' ' && suggestions?.items[0]?.kind === 'element') return [];
      const takesSnippets = client?.completion?.completionItem?.snippetSupport ?? false;
      return suggestions ? completionItems(suggestions, documents.rangeOf(suggestions.at), takesSnippets) : [];
    }),
  );
  connection.onHover(
    atPlace((place) => {
      const description = describe(place);
      const takesMarkdown = client?.hover?.contentFormat?.includes('markdown') ?? false;
      return (
        description && {
          range: documents.rangeOf(description.at),
          contents: hoverText(description.sheets, takesMarkdown),
        }
      );
    }),
  );
  connection.onDefinition(atPlace((place) => definitionsAt(place).map((at) => documents.locationOf(at))));
  connection.onReferences(
    atPlace((place, { context }) =>
      referencesAt(place, context?.includeDeclaration).map((at) => documents.locationOf(at)),
    ),
  );
  connection.onPrepareRename(
    atPlace((place) => {
      const at = renamableSpanAt(place);
      return at && documents.rangeOf(at);
    }),
  );
  connection.onRenameRequest(
    atPlace((place, { newName }) => {
      const edits = rename(place, newName);
      return edits.length > 0 ? documents.workspaceEditOf(edits) : null;
    }),
  );
}
