import { expect, test } from 'vitest';
import { areEquivalent, parseUriTemplate, TemplateError } from '../../src/source/contracts/uri-template.js';

test.each([
  ['', [], []],
  ['/', [], []],
  ['orders/{id}/lines/{line}/', ['id', 'line'], []],
  ['files/{name}.{extension}?v={version}&raw&by=name#top', ['name', 'extension'], ['version']],
  ['files/{*rest}', ['rest'], []],
  ['files/*?q=*', [], []],
  ['{country=NO}/{city=null}/{street=NULL}/', ['country', 'city', 'street'], []],
  ['a//b?', [], []],
  ['100%/{a b}', ['a b'], []],
])('reads %j', (text, pathVariables, queryVariables) => {
  expect(parseUriTemplate(text)).toMatchObject({ pathVariables, queryVariables });
});

test.each([
  ['orders/{id', 'brace'],
  ['orders/id}', 'brace'],
  ['orders/{}', 'brace'],
  ['orders/{{id}}', 'brace'],
  ['orders/{id?}', 'brace'],
  ['./orders', 'segment'],
  ['{a}{b}', 'nothing between'],
  ['*/orders', '*'],
  ['orders/*/', '*'],
  ['{*rest}/more', '*'],
  ['orders*', '*'],
  ['{*rest=x}', 'default'],
  ['{name=a}.txt', 'default'],
  ['{a=}', 'malformed'],
  ['{=a}', 'malformed'],
  ['{a=null}/b', 'null'],
  ['{a=null}/{b}', 'null'],
  ['{a=null}/*', 'null'],
  ['{id}/{ID}', 'twice'],
  ['{id}?x={id}', 'twice'],
  ['?a={a}&A={b}', 'twice'],
  ['?a={a}&', 'without a name'],
  ['?={a}', 'without a name'],
  ['?{a}', 'query name'],
  ['?a={a},b={b}', 'mixes'],
  ['?a={a}/', 'mixes'],
  ['?a={a=1}', 'default'],
])('refuses %j', (text, words) => {
  const fault = parseUriTemplate(text);
  expect(fault).toBeInstanceOf(TemplateError);
  expect(fault.problem).toContain(words);
});

test.each([
  ['/Orders/{id}', 'orders/{name}', true],
  ['a%20b', 'a b', true],
  ['{a=1}', '{b}', true],
  ['files/*', 'files/{*rest}', true],
  ['{a}.TXT', '{b}.txt', true],
  ['?a={x}&b=1', '?B=1&A={y}', true],
  ['orders', 'orders?#top', true],
  ['orders', 'orders/', false],
  ['{a}', '{a}.txt', false],
  ['{a}', '*', false],
  ['%2A', '*', false],
  ['?by=a', '?by=A', false],
  ['?by', '?by=', false],
  ['?by', '?by={x}', false],
])('%j and %j are equivalent: %s', (a, b, expected) => {
  expect(areEquivalent(parseUriTemplate(a), parseUriTemplate(b))).toBe(expected);
});
