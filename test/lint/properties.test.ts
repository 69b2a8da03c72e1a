import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../rules/index.js';
import { formatBaseline, parseBaseline } from '../../src/engine/baseline.js';
import { Severities } from '../../src/engine/severities.js';
import { lintFiles } from '../../src/index.js';
import { planFixes } from '../../src/lint/fix.js';
import { lint } from '../../src/lint/lint.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { Refusal } from '../../src/refusal.js';
import { parseSettings } from '../../src/settings/settings.js';
import { escapeXml, nameSpan, subtree, valueSpan } from '../../src/xml/nodes.js';
import { parseXml } from '../../src/xml/parse.js';
import { repository, write } from '../support/files.js';
import { CONFIG_TEXTS, damagedTree, edited, FIXTURE_TREES, RUNS, TIME_LIMIT } from '../support/generators.js';

const textOf = ({ file, start, end }) => file.text.slice(start, end);
const configText = fc.constantFrom(...CONFIG_TEXTS);

/** Lints each tree in the same folder, emptied in between. */
function treeLinter() {
  const cwd = join(repository(), 'tree');
  return (tree) => {
    rmSync(cwd, { recursive: true, force: true });
    mkdirSync(cwd);
    return lintFiles(Object.keys(tree), { cwd: write(cwd, tree), preset: 'strict' });
  };
}

describe('no input crashes a reader or a rule', { timeout: TIME_LIMIT }, () => {
  test.each([
    ['configs', /^(.*\/)?(app|web|client)\.config$/],
    ['transforms', /Release\.config$/],
    ['.svc files', /\.svc$/],
    ['C#', /\.cs$/],
    ['VB', /\.vb$/],
    ['projects', /proj$/],
  ])('%s', async (_, kind) => {
    const lintTree = treeLinter();
    await fc.assert(
      fc.asyncProperty(damagedTree(kind), async (tree) => {
        const { findings, failures = [] } = await lintTree(tree);
        expect(failures.filter((failure) => !/limit|not supported/.test(failure))).toEqual([]);
        for (const { message, help, line, column, endLine, endColumn } of findings) {
          expect(`${message} ${help}`).not.toMatch(/undefined|\[object|NaN/);
          expect(line < endLine || column <= endColumn).toBe(true);
        }
      }),
      RUNS,
    );
  });

  test.each([
    [
      'settings',
      '{ "preset": "strict", "rules": { "invalid-value": "off" }, "overrides": [{ "files": ["a"], "rules": {} }] }',
      (text) => parseSettings(text, RULES),
    ],
    ['baselines', formatBaseline([{ file: 'a', rule: 'b', path: 'c', count: 1 }]), parseBaseline],
  ])('%s', (_, sample, parse) => {
    fc.assert(
      fc.property(fc.oneof(edited(fc.constant(sample)), fc.json(), fc.string({ unit: 'binary' })), (text) => {
        try {
          expect(parse(text)).toBeTypeOf('object');
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      }),
      RUNS,
    );
  });
});

function serialize(element, style, depth = 0) {
  const { lineEnd, indent, quote, comment, rotate } = style;
  const turn = rotate % (element.attributes.length || 1);
  const attributes = [...element.attributes.slice(turn), ...element.attributes.slice(0, turn)].map(
    ({ name, value }) => `${rotate % 2 ? lineEnd : ' '}${name}${style.equals}${quote}${escapeXml(value)}${quote}`,
  );
  const pad = lineEnd + indent.repeat(depth);
  const inside = element.text
    ? escapeXml(element.text.value)
    : element.children.map((child) => pad + comment + serialize(child, style, depth + 1)).join('');
  return `<${element.name}${attributes.join('')}${inside ? `>${inside}${element.text ? '' : pad}</${element.name}>` : '/>'}`;
}

test('layout, comments, attribute order, line ends and encoding change no finding', {
  timeout: TIME_LIMIT,
}, async () => {
  const style = fc.record({
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    indent: fc.constantFrom('', '\t', '    '),
    quote: fc.constantFrom('"', "'"),
    equals: fc.constantFrom('=', ' = '),
    comment: fc.constantFrom('', '<!-- <clear/> é -->'),
    rotate: fc.nat(5),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  });
  // These fixtures are about the very comments and tag forms that serializing drops.
  const trees = FIXTURE_TREES.filter((tree) => !/wcflint-|<\/clear>/.test(Object.values(tree).join()));
  const lintTree = treeLinter();
  const gist = async (tree) =>
    (await lintTree(tree)).findings
      .map(({ file, rule, severity, message }) => `${file} ${rule} ${severity} ${message}`)
      .sort();
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...trees), style, async (tree, chosen) => {
      const restyled = Object.entries(tree).map(([name, text]) => {
        const root = name.endsWith('.config') ? parseXml(name, text).document?.root : undefined;
        return [
          name,
          iconv.encode(
            root ? serialize(root, chosen) : text.replaceAll('\n', chosen.lineEnd === '\r' ? '\n' : chosen.lineEnd),
            chosen.encoding,
            { addBOM: true },
          ),
        ];
      });
      expect(await gist(Object.fromEntries(restyled))).toEqual(await gist(tree));
    }),
    RUNS,
  );
});

test('every span lies on the text that it names', { timeout: TIME_LIMIT }, () => {
  fc.assert(
    fc.property(edited(configText), (text) => {
      const { document, fault, file } = parseXml('a.config', text);
      if (fault) expect(fault.offset).toBeLessThanOrEqual(file.text.length);
      for (const element of document ? subtree(document.root) : []) {
        expect([textOf(nameSpan(element)), textOf(element).at(-1)]).toEqual([element.name, '>']);
        expect(element.children.every(({ start, end }) => element.start < start && end < element.end)).toBe(true);
        for (const attribute of element.attributes) {
          expect(textOf(nameSpan(attribute))).toBe(attribute.name);
          if (attribute.value && !/[&\r]/.test(textOf(attribute)))
            expect(textOf(valueSpan(attribute))).toBe(attribute.value);
        }
      }
    }),
    RUNS,
  );
});

async function fix(content) {
  const { workspace, inputs } = openWorkspace({ paths: [], text: { content } }, {});
  const request = { inputs, rules: RULES, severities: new Severities('recommended', []) };
  const result = lint(workspace, request);
  const { fixed } = planFixes(workspace, request, result);
  return {
    text: fixed[0]?.after ?? content,
    errors: result.findings.filter(({ severity }) => severity === 'error').length,
  };
}

test('--fix is idempotent, adds no error, and changes only the letter case that it fixes', {
  timeout: TIME_LIMIT,
}, async () => {
  const recase = (text, pick) => {
    const words = text.match(/(?<=[<\s"])[A-Za-z]{4,}/g);
    const word = words[pick % words.length];
    return text.replace(new RegExp(`\\b${word}\\b`, pick % 2 ? 'g' : ''), word.toUpperCase());
  };
  const texts = CONFIG_TEXTS.filter((text) => !/\u200e|configSource/.test(text));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
      async (text, picks) => {
        const damaged = picks.reduce(recase, text);
        const first = await fix(damaged);
        const second = await fix(first.text);
        expect(second.text).toBe(first.text);
        expect(second.errors).toBeLessThanOrEqual(first.errors);
        expect(first.text.toLowerCase()).toBe(damaged.toLowerCase());
      },
    ),
    RUNS,
  );
});

test.skipIf(spawnSync('xmllint', ['--version']).status !== 0)(
  'xmllint agrees on what is well-formed',
  { timeout: TIME_LIMIT },
  () => {
    // .NET's reader follows the fourth edition of XML on names, and libxml2 the fifth, which allows emoji in them.
    fc.assert(
      fc.property(
        edited(configText).filter((text) => !/[\ud800-\udfff\0]/.test(text)),
        (text) => {
          const { status, stderr } = spawnSync('xmllint', ['--noout', '--nonet', '-'], {
            input: text,
            encoding: 'utf8',
          });
          const namespaceErrors = stderr
            .split('\n')
            .filter((line) => line.includes('namespace error') && !line.includes('not a valid URI'));
          expect(parseXml('a.config', Buffer.from(text)).fault === undefined).toBe(
            status === 0 && namespaceErrors.length === 0,
          );
        },
      ),
      RUNS,
    );
  },
);
