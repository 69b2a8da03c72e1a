import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { lintFiles, lintText, listEndpoints } from '../../src/index.js';
import { ROOT, repository } from './files.js';

export const XDT = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';
export const BIN = join(ROOT, 'dist', 'wcflint.cjs');

/** What is inside starts on line 3. */
export const config = (inside, outside = '') =>
  `<configuration>\n<system.serviceModel>\n${inside}\n</system.serviceModel>${outside}\n</configuration>\n`;
export const transform = (inside) => config(inside).replace('<configuration>', `<configuration ${XDT}>`);
export const endpoint = (attributes = '', address = 'http://shop.example.com/orders') =>
  `<endpoint address="${address}" binding="wsHttpBinding" contract="Shop.IOrders" ${attributes} />`;
export const client = (attributes = '', address = undefined) => `<client>${endpoint(attributes, address)}</client>`;
export const service = (endpoints = endpoint('', ''), attributes = '') =>
  `<services><service name="Shop.Orders" ${attributes}>${endpoints}</service></services>`;
export const bindings = (attributes = 'name="main"', inside = '', type = 'wsHttpBinding') =>
  `<bindings><${type}><binding ${attributes}>${inside}</binding></${type}></bindings>`;
export const serviceBehavior = (inside, attributes = '') =>
  `<behaviors><serviceBehaviors><behavior ${attributes}>${inside}</behavior></serviceBehaviors></behaviors>`;

/** One error, on line 3. */
export const DANGLING = config(client('bindingConfiguration="gone"'));
export const SOUND = config(client());

export const brief = ({ findings }) =>
  findings.map(
    ({ file, line, severity, rule, environments }) =>
      `${file}:${line} ${severity} ${rule}${environments ? ` [${environments}]` : ''}`,
  );

export async function lintTree(files, paths = '.', options = {}) {
  const report = await lintFiles(paths, { cwd: repository(files), ...options });
  return [...brief(report), ...(report.failures ?? [])];
}

export const rulesIn = async (text, options = {}) => (await lintText(text, options)).findings.map(({ rule }) => rule);

export const endpointsIn = async (files, options = {}) =>
  (await listEndpoints('.', { cwd: repository(files), ...options })).endpoints;

export function wcflint(cwd, args, options = {}) {
  const env = { ...process.env, NO_COLOR: '', FORCE_COLOR: '', ...options.env };
  return spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: 'utf8', maxBuffer: 1 << 28, ...options, env });
}
