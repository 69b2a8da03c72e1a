import { commands, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

/** Files are matched by name and by language, because other extensions assign their own languages to them. */
const DOCUMENTS = [
  { scheme: 'file', language: 'xml' },
  { scheme: 'file', pattern: '**/*.{config,Config,CONFIG,ClientConfig,svc,cs,vb,csproj,vbproj}' },
];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // A module runs on the Node inside VS Code, so the user needs none.
  const server = {
    module: context.asAbsolutePath('server/wcflint.cjs'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  client = new LanguageClient('wcflint', 'wcflint', server, { documentSelector: DOCUMENTS });
  context.subscriptions.push(commands.registerCommand('wcflint.restart', () => client?.restart()));
  await client.start();
}

export const deactivate = (): Promise<void> | undefined => client?.stop();
