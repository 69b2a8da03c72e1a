import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { libraries } from '../libraries.js';
import { plainPathOf } from './documents.js';

const POLL_MS = 2000;
/** Any file can be a fragment or an import, and a moved folder is reported without its files. */
const EVERYTHING = { watchers: [{ globPattern: '**/*' }] };

/** Calls `onChange` when the disk may have changed, with the paths if the client names them. */
export function watchDisk(
  connection: Connection,
  { workspace }: ClientCapabilities,
  onChange: (changedPaths?: readonly string[]) => void,
): void {
  const poll = (): NodeJS.Timeout => setInterval(() => onChange(), POLL_MS).unref();
  connection.onDidChangeWatchedFiles(({ changes }) => onChange(changes.flatMap(({ uri }) => plainPathOf(uri) ?? [])));
  // A client watches only its workspace folders, so files outside them are checked on save.
  connection.onDidSaveTextDocument(() => onChange());
  if (workspace?.didChangeWatchedFiles?.dynamicRegistration)
    connection.client
      .register(libraries.languageServer().DidChangeWatchedFilesNotification.type, EVERYTHING)
      .catch(poll);
  else poll();
}
