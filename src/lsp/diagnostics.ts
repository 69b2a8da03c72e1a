import type { Connection, Diagnostic } from 'vscode-languageserver';
import { groupBy } from '../collections.js';
import type { Finding } from '../engine/finding.js';
import { libraries } from '../libraries.js';
import { doubtNote } from '../report/report.js';
import { safeLine } from '../report/safe-text.js';
import { listOf } from '../wording.js';
import type { Documents } from './documents.js';
import { rulePage } from './rule-pages.js';

export function diagnosticOf(finding: Finding, documents: Documents): Diagnostic {
  const { rule, severity, at, message, help, related, environments, doubt } = finding;
  const { DiagnosticSeverity: levels } = libraries.languageServer();
  const where = environments ? ` (in ${listOf(environments, 'and')})` : '';
  const note = doubt ? `\nnote: ${safeLine(doubtNote(finding))}` : '';
  const places = doubt ? [...related, { at: doubt.at, message: doubt.reason }] : related;
  const href = rulePage(rule);
  return {
    source: 'wcflint',
    code: rule.id,
    codeDescription: href === undefined ? undefined : { href },
    severity: { error: levels.Error, warning: levels.Warning, info: levels.Information }[severity],
    range: documents.rangeOf(at),
    message: `${safeLine(message + where)}${note}\nhelp: ${safeLine(help)}`,
    relatedInformation: places.map((place) => ({
      location: documents.locationOf(place.at),
      message: safeLine(place.message),
    })),
  };
}

/** Sends the client what differs from the findings that it has. */
export class Publisher {
  /** By URI, as JSON. */
  #sent = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  /** The files in `edited` get an answer in any case, since the client may have moved or dropped their findings. */
  publish(findings: readonly Finding[], edited: ReadonlySet<string>): void {
    const { documents } = this;
    const byPath = groupBy(findings, ({ at }) => at.file.path);
    const before = this.#sent;
    this.#sent = new Map();
    const updates = [...new Set([...byPath.keys(), ...edited])].flatMap((path) => {
      const uri = documents.uriOf(path);
      const diagnostics = byPath.get(path)?.map((finding) => diagnosticOf(finding, documents)) ?? [];
      const json = JSON.stringify(diagnostics);
      const shouldSend = edited.has(path) || before.get(uri) !== json;
      before.delete(uri);
      if (diagnostics.length > 0) this.#sent.set(uri, json);
      return shouldSend ? [{ uri, diagnostics, version: documents.versionOf(path) }] : [];
    });
    // Cleared URIs are sent first, because the client may treat one as the same file as a URI that has findings.
    const cleared = [...before.keys()].map((uri) => ({ uri, diagnostics: [] }));
    for (const update of [...cleared, ...updates]) this.connection.sendDiagnostics(update);
  }
}
