import type { Connection } from 'vscode-languageserver';
import type { Finding } from '../engine/finding.js';
import { maskProse } from '../engine/masking.js';
import { libraries } from '../libraries.js';
import type { LiveResult } from '../lint/live.js';
import { leadsToConfigs } from '../project/workspace.js';
import { messageOf } from '../refusal.js';
import { safeLine } from '../report/safe-text.js';
import type { Publisher } from './diagnostics.js';
import type { Session } from './session.js';

/** A short delay, so that a burst of keystrokes and its completion request are handled first. */
const PAUSE_MS = 10;
/** Linting after a code edit takes much longer than after a config edit, so it waits for a pause in the typing. */
const PAUSE_IN_CODE_MS = 300;
/** A long run stops this often to answer requests. */
const SLICE_MS = 40;

/** Lints after each change, in slices, and publishes once nothing is out of date. */
export class Scheduler {
  #timer: NodeJS.Timeout | undefined;
  #findings: readonly Finding[] = [];
  #said = new Set<string>();
  readonly #edited = new Set<string>();
  readonly #waiting: ((findings: readonly Finding[]) => void)[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly publisher: Publisher,
  ) {}

  lintSoon(editedPath?: string): void {
    if (editedPath !== undefined) this.#edited.add(editedPath);
    this.#startIn(editedPath !== undefined && leadsToConfigs(editedPath) ? PAUSE_IN_CODE_MS : PAUSE_MS);
  }

  /** The findings for the text as it is now. */
  settled(): Promise<readonly Finding[]> {
    return new Promise((resolve) => (this.#timer ? this.#waiting.push(resolve) : resolve(this.#findings)));
  }

  #startIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#slice(), delay);
  }

  #lintAWhile(): LiveResult | undefined {
    const end = performance.now() + SLICE_MS;
    try {
      return this.session.lint(() => performance.now() > end);
    } catch (error) {
      return { findings: [], problems: [`internal error: ${messageOf(error)}`], failures: [] };
    }
  }

  #slice(): void {
    const outcome = this.#lintAWhile();
    if (outcome) this.#finish(outcome);
    else this.#startIn(0);
  }

  #finish(outcome: LiveResult): void {
    this.#timer = undefined;
    this.#findings = outcome.findings;
    this.publisher.publish(outcome.findings, this.#edited);
    this.#edited.clear();
    this.#sayOnce(outcome);
    for (const resolve of this.#waiting.splice(0)) resolve(outcome.findings);
  }

  #sayOnce({ problems, failures }: LiveResult): void {
    const { ShowMessageNotification, MessageType } = libraries.languageServer();
    const news = (texts: readonly string[]): string[] =>
      texts.filter((text) => !this.#said.has(text)).map((text) => `wcflint: ${safeLine(maskProse(text))}`);
    for (const message of news(problems))
      this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    for (const message of news(failures)) this.connection.console.warn(message);
    this.#said = new Set([...problems, ...failures]);
  }
}
