import { expect, test } from 'vitest';
import { brief, config, endpoint, service, transform, wcflint } from '../support/configs.js';
import { write } from '../support/files.js';
import { edited } from '../support/history.js';

const ON = ['--rule', 'breaking-change=error'];
const SINCE = ['--since', 'HEAD'];
const hostAt = (path) => config(service(endpoint('', `http://shop.example.com/${path}`)));
const moved = (text = hostAt('b')) => edited({ 'app.config': hostAt('a') }, { 'app.config': text });
const found = (cwd, ...args) =>
  brief(JSON.parse(wcflint(cwd, ['-f', 'json', ...args]).stdout)).filter((line) => line.includes('breaking-change'));

test('only its own id turns it on, and it needs an earlier version', () => {
  const { cwd } = moved();
  for (const args of [SINCE, [...SINCE, '--preset', 'strict', '--rule', 'pairing=error'], ON])
    expect(found(cwd, ...args)).toEqual([]);
  expect(wcflint(cwd, [...SINCE, ...ON]).status).toBe(1);
});

test('--staged compares the index with HEAD', () => {
  const { cwd, git } = moved();
  expect(found(cwd, '--staged', ...ON)).toEqual([]);
  git('add', '-A');
  write(cwd, { 'app.config': hostAt('a') });
  expect(found(cwd, '--staged', ...ON)).toEqual(['app.config:3 error breaking-change']);
});

test('a suppression comment accepts a break', () => {
  const comment = '<!-- wcflint-disable-next breaking-change: the till ships with it -->\n<services>';
  expect(found(moved(hostAt('b').replace('<services>', comment)).cwd, ...SINCE, ...ON)).toEqual([]);
});

test('a break that a transform makes names its environment', () => {
  const step = service('<endpoint address="http://shop.example.com/b" xdt:Transform="SetAttributes" />');
  const before = { 'app.config': hostAt('a'), 'app.Release.config': transform('') };
  expect(found(edited(before, { 'app.Release.config': transform(step) }).cwd, ...SINCE, ...ON)).toEqual([
    'app.config:3 error breaking-change [Release]',
  ]);
});

test.each([
  [
    'a deleted .svc file',
    { 'web.config': config(service()), 'a.svc': '<%@ ServiceHost Service="Shop.Orders" %>' },
    'a.svc',
    'web.config',
  ],
  ['a deleted config', { 'app.config': hostAt('a') }, 'app.config', 'app.config'],
])('%s removes its endpoints', (_, files, deleted, place) => {
  expect(found(edited(files, { [deleted]: null }).cwd, ...SINCE, ...ON)).toEqual([`${place}:3 error breaking-change`]);
});

test('an endpoint that moves to another host program and keeps its address breaks nothing', () => {
  const { cwd } = edited(
    { 'a/app.config': hostAt('a'), 'b/app.config': config('<services />') },
    { 'a/app.config': config('<services />'), 'b/app.config': hostAt('a') },
  );
  expect(found(cwd, ...SINCE, ...ON)).toEqual([]);
});
