import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cached } from '../collections.js';
import type { RuleInfo } from '../engine/rule.js';
import { readExample } from '../files/examples.js';
import { NO_COLOR } from '../report/report.js';
import { explanation } from '../report/rule-text.js';

const pages = new Map<string, string | undefined>();
let folder: string | undefined;

function createFolder(): string {
  const path = mkdtempSync(join(tmpdir(), 'wcflint-rules-'));
  process.once('exit', () => rmSync(path, { recursive: true, force: true }));
  // Editors often stop a server with this signal, which by default skips the exit handlers.
  process.once('SIGTERM', () => process.exit(143));
  return path;
}

/**
 * The URI of a temporary file with the text of `wcflint explain RULE`. Every editor can open a file, also offline.
 * Undefined when the file cannot be written: the finding is then shown without a link.
 */
export const rulePage = (rule: RuleInfo): string | undefined =>
  cached(pages, rule.id, () => {
    try {
      folder ??= createFolder();
      const path = join(folder, `${rule.id}.txt`);
      writeFileSync(path, explanation(rule, readExample(rule.id), { palette: NO_COLOR, width: undefined }));
      return pathToFileURL(path).href;
    } catch {
      return undefined;
    }
  });
