import type { Connection, InitializeParams, ServerCapabilities, WorkspaceFolder } from 'vscode-languageserver';
import manifest from '../../package.json' with { type: 'json' };
import { libraries } from '../libraries.js';
import { codeActionCapabilities, serveCodeActions } from './code-actions.js';
import { Publisher } from './diagnostics.js';
import { Documents, pathOf } from './documents.js';
import { serveLanguageFeatures } from './language-features.js';
import { Scheduler } from './scheduler.js';
import { Session } from './session.js';
import { watchDisk } from './watching.js';

const pathsOf = (folders: readonly Pick<WorkspaceFolder, 'uri'>[]): string[] =>
  folders.flatMap(({ uri }) => pathOf(uri) ?? []);

/** Never returns: the library ends the process when the client says so, or goes away. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Promise<never> {
  const connection = libraries.languageServer().createConnection(input, output);
  connection.onInitialize((params) => {
    start(connection, params);
    return { capabilities: capabilitiesFor(params), serverInfo: { name: 'wcflint', version: manifest.version } };
  });
  connection.listen();
  return new Promise(() => undefined);
}

function start(connection: Connection, { capabilities, workspaceFolders, rootUri }: InitializeParams): void {
  const session = new Session();
  const documents = new Documents();
  const scheduler = new Scheduler(connection, session, new Publisher(connection, documents));
  session.changeFolders(pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])), []);
  documents.listen(connection, (path, text) => {
    session.setText(path, text);
    scheduler.lintSoon(path);
  });
  connection.onNotification(libraries.languageServer().DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    session.changeFolders(pathsOf(event.added), pathsOf(event.removed));
    scheduler.lintSoon();
  });
  connection.onInitialized(() => {
    watchDisk(connection, capabilities, (changedPaths) => session.checkDisk(changedPaths) && scheduler.lintSoon());
    scheduler.lintSoon();
  });
  serveLanguageFeatures(connection, session, documents, capabilities);
  serveCodeActions(connection, session, documents, scheduler, capabilities);
}

function capabilitiesFor({ capabilities }: InitializeParams): ServerCapabilities {
  const { textDocument } = capabilities;
  const { TextDocumentSyncKind } = libraries.languageServer();
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['<', '"', "'", ' '] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    ...codeActionCapabilities(capabilities),
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

// The server is bundled apart, so its caller must use this copy.
export { removeTemporaryFiles } from '../files/temporary.js';
