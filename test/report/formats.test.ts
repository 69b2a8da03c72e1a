import { XMLParser } from 'fast-xml-parser';
import type { Log } from 'sarif';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../src/report/formats.js';
import { parseXml } from '../../src/xml/parse.js';
import { bindings, client, config, DANGLING, SOUND, wcflint } from '../support/configs.js';
import { read, repository, write } from '../support/files.js';

const PATH = 'My Site, 100%; [ä] ##vso[x]/web.config';
const NAME = 'a%0A,:;]{0}<&"\n::error::b ##[c] ##vso[task.complete] \u009b31m\u202e';
const HOSTILE = config(
  client(
    `bindingConfiguration="${NAME.replace(/[<&"\n]/g, (character) => `&#${character.charCodeAt(0)};`)}" password="hunter2"`,
  ),
);
const MESSAGE = `no wsHttpBinding configuration is named "${NAME}"`;
/** What a line-based format shows in place of what it cannot carry. */
const visible = (text) => text.replaceAll('##', '## ').replace('\u009b', '<U+009B>').replace('\u202e', '<U+202E>');
const render = (format, files = { [PATH]: HOSTILE }) => wcflint(repository(files), ['--format', format]).stdout;

describe.each([...FORMATS.keys()])('%s', (format) => {
  test('lets no command, control or secret through', () => {
    const output = render(format).replace(/^##vso\[task\.logissue |^::error /gm, '');
    expect(output).toContain(format === 'inputs' ? 'web.config' : 'missing-binding-configuration');
    expect(output).not.toMatch(/^\s*::(?!:)|##vso\[|##\[|[\u009b\u202e]|hunter2/m);
  });

  test('does not change the exit code', () => {
    expect([DANGLING, SOUND].map((text) => wcflint(repository({ 'web.config': text }), ['-f', format]).status)).toEqual(
      [1, 0],
    );
  });
});

test('sarif doubles a backslash in the text of a link', () => {
  const fragment = {
    'web.config': DANGLING.replace('gone', 'a\\b').replace('<client>', `${bindings('name="A\\b"')}<client>`),
  };
  const [{ message, relatedLocations }] = JSON.parse(render('sarif', fragment)).runs[0].results;
  expect(relatedLocations[0].message.text).toContain('"A\\b"');
  expect(message.text).toMatch(/\[[^\]]*"A\\\\b"[^\]]*\]\(1\)/);
});

test('junit gives each failure of the run its own name', () => {
  const { stdout } = wcflint(repository(), ['a.config', 'b.config', '-f', 'junit']);
  expect(stdout.match(/(?<=classname="wcflint" name=")[^"]+/g)).toEqual(['run', 'run (2)']);
});

test('json keeps names exactly', () => {
  const { version, findings, summary } = JSON.parse(render('json'));
  expect([version, summary]).toEqual([1, { files: 1, errors: 2, warnings: 0, infos: 0 }]);
  expect(findings[0]).toMatchObject({
    file: PATH,
    message: MESSAGE,
    category: 'references',
    line: 3,
    endLine: 3,
    related: [],
  });
});

test('sarif has what GitHub requires, and escapes braces and brackets', () => {
  const log: Log = JSON.parse(render('sarif'));
  const [{ tool, results, columnKind }] = log.runs;
  expect([log.version, columnKind]).toEqual(['2.1.0', 'utf16CodeUnits']);
  expect(results.map(({ ruleId }) => ruleId)).toEqual(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id));
  for (const rule of tool.driver.rules)
    expect(
      [rule.shortDescription, rule.fullDescription, rule.help].every(
        ({ text }) => text.length > 0 && text.length <= 1024,
      ),
    ).toBe(true);
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  expect(artifactLocation.uri).toMatch(/^[\w%./-]+$/);
  expect([decodeURIComponent(artifactLocation.uri), region.startLine]).toEqual([PATH, 3]);
  expect(results[0].message.text.replace(/([{}])\1|\\([[\]])/g, '$1$2')).toContain(MESSAGE);
  expect(Object.keys(results[0].partialFingerprints)).toEqual(['wcflint/v1']);
});

test('github round-trips', () => {
  const [, properties, data] = /^::error (.*?)::(.*)$/m.exec(render('github'));
  const fields = Object.fromEntries(properties.split(',').map((field) => field.split('=').map(decodeURIComponent)));
  expect(fields).toMatchObject({ file: visible(PATH), line: '3', title: 'missing-binding-configuration' });
  expect(decodeURIComponent(data)).toContain(visible(MESSAGE));
});

test('azure round-trips', () => {
  const decode = (text) => decodeURIComponent(text.replaceAll('%AZP25', '%25'));
  const [, properties, data] = /^##vso\[task\.logissue (.*?);\](.*)$/m.exec(render('azure'));
  expect(Object.fromEntries(properties.split(';').map((field) => field.split('=').map(decode)))).toMatchObject({
    type: 'error',
    sourcepath: visible(PATH),
    linenumber: '3',
  });
  expect(decode(data)).toContain(visible(MESSAGE));
});

test('msbuild gives one canonical line for each finding, and nothing else', () => {
  const lines = render('msbuild').trimEnd().split('\n');
  expect(lines).toHaveLength(2);
  for (const line of lines) expect(line).toMatch(/^(\/|[A-Z]:)[^:]*web\.config\(3,\d+,3,\d+\): error [a-z-]+: /);
});

test('gitlab fingerprints are unique, and survive moved lines', () => {
  const issues = JSON.parse(render('gitlab'));
  expect(issues[0]).toMatchObject({
    description: expect.stringContaining(MESSAGE),
    severity: 'critical',
    location: { path: PATH, lines: { begin: 3 } },
  });
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(2);
  expect(JSON.parse(render('gitlab', { [PATH]: `\n\n${HOSTILE}` })).map(({ fingerprint }) => fingerprint)).toEqual(
    issues.map(({ fingerprint }) => fingerprint),
  );
});

test('junit is well-formed, and round-trips', () => {
  const output = render('junit');
  expect(parseXml('report.xml', output).fault).toBeUndefined();
  const { testsuite } = new XMLParser({ ignoreAttributes: false }).parse(output).testsuites;
  expect([testsuite['@_name'], testsuite['@_failures']]).toEqual([visible(PATH), '2']);
  expect(testsuite.testcase[0].failure['@_message']).toBe(visible(MESSAGE).replace('\n', '<U+000A>'));
});

test('CI formats name files from the root of the repository, and several go out in one run', () => {
  const root = repository({ 'src/web.config': DANGLING });
  const { stdout } = wcflint(`${root}/src`, ['-f', 'compact', '-f', 'github', '-f', 'sarif:out\\report.sarif']);
  expect(stdout).toMatch(/^web\.config:3:\d+: error: .*\n::error file=src\/web\.config,/);
  expect(read(root, 'src/out/report.sarif')).toContain('"uri": "src/web.config"');
});

describe('pretty', () => {
  const underlined = (output) => {
    const lines = output.split('\n');
    const index = lines.findIndex((line) => line.includes('^'));
    return lines[index - 1].slice(lines[index].indexOf('^'), lines[index].lastIndexOf('^') + 1);
  };

  test.each([
    ['tabs', DANGLING.replace('<client>', '\t\t<client>')],
    [
      'a 6,000-character line',
      DANGLING.replace('<client>', `<!--${'x'.repeat(3000)}--><client>`).replace(
        '</client>',
        `</client><!--${'y'.repeat(3000)}-->`,
      ),
    ],
  ])('underlines the value after %s', (_, text) => {
    const output = render('pretty', { 'web.config': text });
    expect(underlined(output)).toBe('gone');
    expect(Math.max(...output.split('\n').map((line) => line.length))).toBeLessThanOrEqual(160);
  });

  test('has colour only when asked, since this is a pipe', () => {
    const cwd = write(repository(), { 'web.config': DANGLING });
    const colored = (args, env) => wcflint(cwd, args, { env }).stdout.includes('\u001b[');
    expect([
      colored([]),
      colored(['--color']),
      colored([], { FORCE_COLOR: '1' }),
      colored([], { FORCE_COLOR: '1', NO_COLOR: '1' }),
      colored(['--no-color'], { FORCE_COLOR: '1' }),
    ]).toEqual([false, true, true, false, false]);
  });
});
