import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { toJSONSchema } from 'zod';
import { RULES } from '../rules/index.js';
import { ruleDocs } from '../scripts/rule-docs.js';
import { settingsSchema } from '../src/settings/schema.js';
import { parseSettings } from '../src/settings/settings.js';
import { wcflint } from './support/configs.js';
import { filesUnder, ROOT, read, repository, write } from './support/files.js';

// `npm run docs` rewrites the generated files, and the output that the manual shows.
test('the rule pages are current', async () => {
  for (const [path, text] of ruleDocs(RULES)) await expect(text).toMatchFileSnapshot(join(ROOT, 'docs', path));
});

test('no page is left of a rule that is gone', () => {
  expect(readdirSync(join(ROOT, 'docs/rules')).filter((name) => !RULES.some(({ id }) => name === `${id}.md`))).toEqual(
    [],
  );
});

test('the JSON Schema of the settings is current', async () => {
  await expect(
    `${JSON.stringify(toJSONSchema(settingsSchema(RULES), { target: 'draft-7', reused: 'ref' }), undefined, 2)}\n`,
  ).toMatchFileSnapshot(join(ROOT, 'wcflintrc.schema.json'));
});

const PAGES = ['README.md', ...filesUnder(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
/** Commands, and then the output of the last one. */
const TRANSCRIPT = /```sh\n((?:wcflint.*\n)+)```\n\n```text\n[^`]*```/g;
/** The other pages show the output for demo/. */
const SAMPLES = {
  'docs/migration.md': 'fixtures/migration-blocker/bad/shop',
  'docs/policies.md': 'fixtures/policy/bad/example',
};

/** A repository with the page's sample on main, and with the page's settings and diff applied. */
function sampleFor(page, text) {
  const sample = join(ROOT, SAMPLES[page] ?? 'demo');
  const cwd = repository(Object.fromEntries(filesUnder(sample).map((name) => [name, read(sample, name)])));
  const git = (command) =>
    execFileSync('git', `-c user.name=test -c user.email=test@example.com ${command}`.split(' '), { cwd });
  for (const command of ['init -q -b main', 'add .', 'commit -q -m start']) git(command);
  const [, settings] = /```json\n([^`]*)```/.exec(text) ?? [];
  if (settings) write(cwd, { '.wcflintrc.json': settings });
  const [, file, before, after] = /```diff\n--- (.*)\n-(.*)\n\+(.*)\n/.exec(text) ?? [];
  return file ? write(cwd, { [file]: read(cwd, file).replace(before, after) }) : cwd;
}

test.each(PAGES.filter((page) => read(ROOT, page).match(TRANSCRIPT)))('the output in %s is real', async (page) => {
  const text = read(ROOT, page);
  const cwd = sampleFor(page, text);
  const outputOf = (command) => {
    const [, ...args] = [...command.matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const { stdout, status } = wcflint(cwd, args);
    expect(status).toBeLessThan(2);
    return stdout;
  };
  const current = text.replace(TRANSCRIPT, (transcript, commands) =>
    transcript.replace(/(?<=```text\n)[^`]*/, () => commands.trim().split('\n').map(outputOf).at(-1)),
  );
  await expect(current).toMatchFileSnapshot(join(ROOT, page));
});

test('the sample settings are valid', () => {
  expect(parseSettings(/```jsonc\n([^`]*)```/.exec(read(ROOT, 'docs/settings.md'))[1], RULES)).toHaveProperty(
    'overrides',
  );
});

test('SARIF carries the explanation of each rule that it reports', () => {
  const [{ tool }] = JSON.parse(wcflint(ROOT, ['demo', '--format', 'sarif']).stdout).runs;
  expect(tool.driver.rules).toHaveLength(2);
  for (const { id, help } of tool.driver.rules)
    expect(help.markdown).toBe(`~~~text\n${wcflint(ROOT, ['explain', id]).stdout}~~~`);
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file or a heading', () => {
  const broken = PAGES.flatMap((page) =>
    [...read(ROOT, page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
        return !existsSync(target) || (anchor && !anchorsOf(read(target)).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
