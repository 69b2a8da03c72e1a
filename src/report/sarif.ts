import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Log, MultiformatMessageString, PhysicalLocation, ReportingDescriptor, Result } from 'sarif';
import manifest from '../../package.json' with { type: 'json' };
import type { Finding } from '../engine/finding.js';
import type { RuleInfo } from '../engine/rule.js';
import { readExample } from '../files/examples.js';
import type { Span } from '../files/source-file.js';
import type { Severity } from '../public-types.js';
import { endOf, fingerprints, fullText, NO_COLOR, type RunReport, startOf } from './report.js';
import { explanation } from './rule-text.js';
import { safeJson } from './safe-text.js';

const LEVELS: Record<Severity, Result.level> = { error: 'error', warning: 'warning', info: 'note' };

/** Braces are placeholders in a SARIF message, and square brackets are links. */
const literal = (text: string): string => text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&');

/** Inside a link, a backslash is escaped too. */
const linkText = (text: string): string => literal(text.replaceAll('\\', '\\\\'));

const placesOf = ({ related, doubt }: Finding): Finding['related'] =>
  doubt ? [...related, { at: doubt.at, message: 'the severity is lower because of this' }] : related;

/** A file on another drive has no relative path. */
const uriOf = (path: string): string =>
  isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');

/** The report carries the text of `wcflint explain RULE`, because the manual has no web address for a `helpUri`. */
function helpOf(rule: RuleInfo): MultiformatMessageString {
  const page = explanation(rule, readExample(rule.id), { palette: NO_COLOR, width: undefined });
  return { text: `${rule.why} For an example, run: wcflint explain ${rule.id}`, markdown: `~~~text\n${page}~~~` };
}

function descriptor(rule: RuleInfo): ReportingDescriptor {
  const { id, summary, why, severity, category, cwe, strict } = rule;
  const tags = [category, ...(cwe ? [`external/cwe/cwe-${cwe}`] : [])];
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: why },
    help: helpOf(rule),
    defaultConfiguration: { level: LEVELS[severity] },
    properties: { tags, ...(category === 'security' && { 'security-severity': strict ? '4.0' : '7.0' }) },
  };
}

export function sarif(report: RunReport): string {
  const rules = [...new Set(report.findings.map(({ rule }) => rule))];
  const prints = fingerprints(report);
  const physical = (at: Span): PhysicalLocation => ({
    artifactLocation: { uri: uriOf(report.fromRepositoryRoot(at.file.path)) },
    region: {
      startLine: startOf(at).line,
      startColumn: startOf(at).column,
      endLine: endOf(at).line,
      endColumn: endOf(at).column,
    },
  });
  const results = report.findings.map(
    (finding, index): Result => ({
      ruleId: finding.rule.id,
      ruleIndex: rules.indexOf(finding.rule),
      level: LEVELS[finding.severity],
      // GitHub shows a related location only when the message links to it.
      message: {
        text:
          literal(fullText(finding)) +
          placesOf(finding)
            .map(({ message }, id) => ` [${linkText(message)}](${id + 1})`)
            .join(''),
      },
      locations: [{ physicalLocation: physical(finding.at) }],
      relatedLocations: placesOf(finding).map(({ at, message }, id) => ({
        id: id + 1,
        physicalLocation: physical(at),
        message: { text: literal(message) },
      })),
      partialFingerprints: { 'wcflint/v1': prints[index] ?? '' },
    }),
  );
  const invocation = {
    executionSuccessful: report.failures.length === 0,
    toolExecutionNotifications: [
      ...report.failures.map((text) => ({ level: LEVELS.error, message: { text: literal(text) } })),
      ...report.skipped.map(({ file, reason }) => ({
        level: LEVELS.info,
        message: { text: literal(`skipped ${file}: ${reason}`) },
      })),
    ],
  };
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'wcflint', version: manifest.version, rules: rules.map(descriptor) } },
        columnKind: 'utf16CodeUnits',
        invocations: [invocation],
        results,
      },
    ],
  };
  return safeJson(log);
}
