// Creates a rule, its fixtures and its line in the index: npm run new-rule -- CATEGORY RULE-ID
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const [category, id = ''] = process.argv.slice(2);
const categories = readdirSync(join(root, 'rules')).filter((name) => !name.includes('.') && name !== 'shared');

function stop(message) {
  console.error(`${message}\nUsage: npm run new-rule -- CATEGORY RULE-ID`);
  process.exit(2);
}

if (!categories.includes(category)) stop(`The category must be one of: ${categories.join(', ')}.`);
if (!/^[a-z]+(-[a-z\d]+)+$/.test(id)) stop('A rule id is two or more lower-case words, joined by hyphens.');
if (existsSync(join(root, 'fixtures', id))) stop(`The rule ${id} already exists.`);

const name = id.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

const rule = `import type { Endpoint, Report, Rule } from '../../src/rule-api.js';

export const ${name}: Rule = {
  id: '${id}',
  category: '${category}',
  severity: 'warning',${category === 'security' ? '\n  cwe: 16,' : ''}
  on: 'endpoint',
  summary: 'An endpoint has a placeholder for its name.',
  why: 'Say here what WCF does with it, and what the user then sees.',
  *check({ node, label }: Endpoint): Iterable<Report> {
    if (node?.name.value !== 'placeholder') return;
    yield { at: node.name.at, message: \`\${label} has no real name\`, help: 'give it a name' };
  },
};
`;

const config = (endpointName) => `<configuration>
  <system.serviceModel>
    <client>
      <endpoint name="${endpointName}" address="http://shop.example.com/orders" binding="wsHttpBinding" contract="Shop.IOrders" />
    </client>
  </system.serviceModel>
</configuration>
`;

const pathIn = (line) => line.slice(line.indexOf("'"));
const index = [
  ...readFileSync(join(root, 'rules/all.ts'), 'utf8').trim().split('\n'),
  `export { ${name} } from './${category}/${id}.js';`,
].sort((a, b) => pathIn(a).localeCompare(pathIn(b), 'en'));

const files = {
  [`rules/${category}/${id}.ts`]: rule,
  'rules/all.ts': `${index.join('\n')}\n`,
  [`fixtures/${id}/bad/example/app.config`]: config('placeholder'),
  [`fixtures/${id}/good/example/app.config`]: config('orders'),
  [`fixtures/${id}/good/look-alike/app.config`]: config('placeholders'),
};
for (const [path, text] of Object.entries(files)) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
  console.log(path);
}
