import { pathToFileURL } from 'node:url';
import { cached } from '../collections.js';
import type { RuleInfo } from '../engine/rule.js';
import { readExample } from '../files/examples.js';
import { writeTemporaryFile } from '../files/temporary.js';
import { NO_COLOR } from '../report/report.js';
import { explanation } from '../report/rule-text.js';

const pages = new Map<string, string | undefined>();

/**
 * The URI of a temporary file with the text of `wcflint explain RULE`. Every editor can open a file, also offline.
 * Undefined when the file cannot be written: the finding is then shown without a link.
 */
export const rulePage = (rule: RuleInfo): string | undefined =>
  cached(pages, rule.id, () => {
    try {
      const text = explanation(rule, readExample(rule.id), { palette: NO_COLOR, width: undefined });
      return pathToFileURL(writeTemporaryFile(`${rule.id}.txt`, text)).href;
    } catch {
      return undefined;
    }
  });
