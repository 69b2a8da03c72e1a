import type {
  ClientCapabilities,
  CodeAction,
  Connection,
  Range,
  ServerCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { suppressionsFor } from '../assist/suppress.js';
import { isUnsafe } from '../engine/edits.js';
import type { Finding } from '../engine/finding.js';
import type { Edit } from '../files/source-file.js';
import { whyDeclined } from '../lint/fix.js';
import { safeLine } from '../report/safe-text.js';
import { diagnosticOf } from './diagnostics.js';
import type { Documents } from './documents.js';
import type { Scheduler } from './scheduler.js';
import type { Session } from './session.js';

const QUICK_FIX = 'quickfix';
const APPLY_EDIT = 'wcflint.applyEdit';

const supportsCodeActions = ({ textDocument }: ClientCapabilities): boolean =>
  !!textDocument?.codeAction?.codeActionLiteralSupport;

/** An older client takes only commands, whose edits the server then asks it to apply. */
export function codeActionCapabilities(client: ClientCapabilities): ServerCapabilities {
  if (supportsCodeActions(client)) return { codeActionProvider: { codeActionKinds: [QUICK_FIX] } };
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
}

export function serveCodeActions(
  connection: Connection,
  session: Session,
  documents: Documents,
  scheduler: Scheduler,
  client: ClientCapabilities,
): void {
  const actionFor = (finding: Finding, title: string, edits: readonly Edit[]): CodeAction => ({
    title,
    kind: QUICK_FIX,
    diagnostics: [diagnosticOf(finding, documents)],
    edit: documents.workspaceEditOf(edits),
  });

  connection.onCodeAction(async ({ textDocument: { uri }, range, context }) => {
    if (context.only && !context.only.includes(QUICK_FIX)) return [];
    const all = await scheduler.settled();
    // Some clients send the cursor as the range, and the findings of its whole line as the context.
    const ranges = [range, ...context.diagnostics.map((diagnostic) => diagnostic.range)];
    const findings = all.filter((finding) => ranges.some((asked) => overlaps(finding, uri, asked)));
    const fixes = findings.filter(passesTrial).map((finding) => {
      const { rule, help, fix = [] } = finding;
      const title = `Fix ${rule.id}${isUnsafe(fix) ? ' (changes behavior)' : ''}: ${safeLine(help)}`;
      // An editor applies a preferred fix without asking.
      return { ...actionFor(finding, title, fix), isPreferred: !isUnsafe(fix) };
    });
    const suppressions = findings.flatMap((finding) =>
      suppressionsFor(finding).map(({ scope, edit }) =>
        actionFor(finding, `Suppress ${finding.rule.id} for this ${scope}`, [edit]),
      ),
    );
    const actions = [
      ...new Map([...fixes, ...suppressions].map((action) => [JSON.stringify(action.edit), action])).values(),
    ];
    return supportsCodeActions(client)
      ? actions
      : actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
  });
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT && edit) await connection.workspace.applyEdit(edit as WorkspaceEdit);
    return null;
  });

  function passesTrial(finding: Finding): boolean {
    const run = session.runFor(finding.at.file.path);
    return whyDeclined(run.workspace(), run.request, finding) === undefined;
  }

  function overlaps({ at }: Finding, uri: string, asked: Range): boolean {
    const [start, end] = [asked.start, asked.end].map((position) => documents.locate(uri, position));
    return !!start && !!end && at.file.path === start.path && at.start <= end.offset && start.offset <= at.end;
  }
}
