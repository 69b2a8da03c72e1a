import { expect, test } from 'vitest';
import { plainPath } from '../../src/xdt/plain-paths.js';
import { rereadIfTransform } from '../../src/xdt/read.js';
import { applyTransform } from '../../src/xdt/transform.js';
import { WorkingTree } from '../../src/xdt/working-tree.js';
import { parseXml } from '../../src/xml/parse.js';
import { XDT } from '../support/configs.js';

const BASE = '<p n="1"><e n="a" v="1"/><e n="b" v="2"/></p><p n="2"><e n="c" v="3"/></p>';
const show = ({ name, attributes, children }) =>
  `${name}${attributes
    .map((each) => `${each.name}=${each.value}`)
    .sort()
    .map((text) => `[${text}]`)
    .join('')}${children.length > 0 ? `(${children.map(show).join(' ')})` : ''}`;
const [A, B, C] = ['e[n=a][v=1]', 'e[n=b][v=2]', 'e[n=c][v=3]'];
const tree = (first, second) => `r(p[n=1]${first && `(${first})`} p[n=2]${second && `(${second})`})`;
const UNCHANGED = tree(`${A} ${B}`, C);

function apply(inside, { rootAttributes = XDT, base = `<r>${BASE}</r>` } = {}) {
  const text = `<r ${rootAttributes}>${inside.replaceAll(' T=', ' xdt:Transform=').replaceAll(' L=', ' xdt:Locator=')}</r>`;
  const { root, notes } = applyTransform(
    parseXml('base', base).document.root,
    parseXml('transform', text).document.root,
  );
  return [show(root), notes.map(({ kind }) => kind).join()];
}

// Each row: the transform, the result, and what is noted.
test.each([
  ['<p><e n="b" T="Replace" L="Match(n)"><x/></e></p>', tree(`${A} e[n=b](x)`, C), ''],
  ['<p><e n="z" T="Replace" L="Match(n)"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e T="Replace"/></p>', tree(`e ${B}`, C), 'ambiguous'],
  ['<p><e n="a" T="Remove" L="Match(n)"/></p>', tree(B, C), ''],
  ['<p><x T="Remove"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e T="Remove"/></p>', tree(B, C), 'ambiguous'],
  ['<p><e T="RemoveAll"/></p>', tree('', ''), ''],
  ['<p><x T="RemoveAll"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e n="a" v="1" T="Insert"/></p>', tree(`${A} ${B} ${A}`, C), ''],
  ['<q><e T="Insert"/></q>', UNCHANGED, 'invalid'],
  ['<p><e n="d" T="InsertIfMissing" L="Match(n)"/></p>', tree(`${A} ${B} e[n=d]`, C), ''],
  ['<p><e n="d" T="InsertIfMissing"/></p>', UNCHANGED, ''],
  ['<q><e T="InsertIfMissing"/></q>', UNCHANGED, 'invalid'],
  [`<p><x T="InsertBefore(/r/p/e[@n='c'])"/></p>`, tree(`${A} ${B}`, `x ${C}`), ''],
  ['<p><x T="InsertAfter(e)"/></p>', tree(`${A} x ${B}`, C), ''],
  ['<p><x xmlns:c="urn:c" T="InsertAfter(c:e | e)"/></p>', UNCHANGED, 'invalid'],
  ['<p><x T="InsertAfter(e/@n)"/></p>', UNCHANGED, 'invalid'],
  ['<p><x T="InsertAfter(y)"/></p>', UNCHANGED, 'invalid'],
  ['<q><x T="InsertBefore(/r/p)"/></q>', UNCHANGED, 'invalid'],
  ['<p><e v="9" w="8" T="SetAttributes"/></p>', tree('e[n=a][v=9][w=8] e[n=b][v=9][w=8]', 'e[n=c][v=9][w=8]'), ''],
  ['<p><e n="c" v="9" w="8" T="SetAttributes(v)" L="Match(n)"/></p>', tree(`${A} ${B}`, 'e[n=c][v=9]'), ''],
  ['<p><e n="c" T="SetAttributes(v)" L="Match(n)"/></p>', UNCHANGED, 'unmatched'],
  ['<p><x v="9" T="SetAttributes"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e T="RemoveAttributes(v)"/></p>', tree('e[n=a] e[n=b]', 'e[n=c]'), ''],
  ['<p><e T="RemoveAttributes"/></p>', tree('e e', 'e'), ''],
  ['<p><e T="RemoveAttributes(w)"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e T="RemoveAttributes(*)"/></p>', tree('e e', 'e'), ''],
  ['<p><e T="RemoveAttributes( v )"/></p>', tree('e[n=a] e[n=b]', 'e[n=c]'), ''],
  ['<p><e T="RemoveAttributes(n v)"/></p>', UNCHANGED, 'invalid'],
  ['<p><e v="9" T="SetAttributes(v,)"/></p>', UNCHANGED, 'invalid'],
  ['<p><x xmlns:a="urn:a" xmlns:b="urn:b" T="Insert"><b:y/></x></p>', tree(`${A} ${B} x[xmlns:b=urn:b](b:y)`, C), ''],
  ['<p><e T="RemoveAll" xdt:SupressWarnings="yes"/></p>', UNCHANGED, 'invalid'],
  ['<p><e n="b" T="CommentOut" L="Match(n)"/></p>', tree(A, C), ''],
  ['<p><x T="CommentOut"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e T="CommentOut"/></p>', tree(B, C), 'ambiguous'],
  ['<p><e T="remove"><x T="Insert"/></e></p>', UNCHANGED, 'invalid'],
  ['<p><e v="9" T="SetTokenizedAttributes(v)"/></p>', UNCHANGED, 'unsupported'],
  ['<xdt:Import path="My.dll" namespace="My"/><p T="Merge"/>', UNCHANGED, 'unsupported'],
])('transform %s', (inside, result, notes) => expect(apply(inside)).toEqual([result, notes]));

test.each([
  ['<p><e n="a" v="2" T="RemoveAll" L="Match(n,v)"/></p>', UNCHANGED, 'unmatched'],
  ['<p><e T="RemoveAll" L="Match(n)"/></p>', UNCHANGED, 'invalid'],
  [`<p><e n="a'" T="RemoveAll" L="Match(n)"/></p>`, UNCHANGED, 'invalid'],
  ['<p><e T="RemoveAll" L="Condition(@v > 1)"/></p>', tree(A, ''), ''],
  ['<p><e T="RemoveAll" L="Condition(1)"/></p>', tree(B, ''), ''],
  [`<p><e T="RemoveAll" L="Condition(@n='b,c')"/></p>`, UNCHANGED, 'invalid'],
  ['<p><e T="RemoveAll" L="Condition(@n=)"/></p>', UNCHANGED, 'invalid'],
  ['<p><e T="RemoveAll" L="Condition(custom(@n))"/></p>', UNCHANGED, 'invalid'],
  [`<q><e T="RemoveAll" L="Condition(ends-with(@n, 'a'))"/></q>`, UNCHANGED, 'invalid'],
  ['<q><e T="RemoveAll" L="Condition(contains(@n))"/></q>', UNCHANGED, 'invalid'],
  ['<q><e T="RemoveAll" L="Condition(@n = $name)"/></q>', UNCHANGED, 'invalid'],
  ['<q><e T="RemoveAll" L="Condition(@c:n)"/></q>', UNCHANGED, 'invalid'],
  [`<p><e T="RemoveAll" L="Condition(not(text( )) and (contains(concat(@n, '(', @v), 'b')))"/></p>`, tree(A, C), ''],
  [`<p><e T="RemoveAll" L="Condition(@n = 'b' and @v='2')"/></p>`, tree(A, C), ''],
  ['<p L="Match(n)"><e v="9"/></p>', UNCHANGED, 'ineffective'],
  ['<p L="Match(n)"><e T="RemoveAll"/></p>', UNCHANGED, 'invalid'],
  [`<x T="Remove" L="XPath(/r/p/e[@n='b'])"/>`, tree(A, C), ''],
  ['<p T="RemoveAll" L="XPath(e[last()])"/>', tree(A, ''), ''],
  ['<x T="Insert" L="XPath(/r/p[2])"/>', tree(`${A} ${B}`, `${C} x`), ''],
  ['<x T="InsertIfMissing" L="XPath(/r/p[2])"/>', UNCHANGED, ''],
  ['<p n="2" L="Match(n)"><e T="RemoveAll"/></p>', tree(`${A} ${B}`, ''), ''],
  ['<p><e n="a" T="Remove" L="match(n)"/></p>', UNCHANGED, 'invalid'],
  ['<p><e n="a" T="Remove" L="Match( n )"/></p>', UNCHANGED, 'invalid'],
  [`<p><e T="RemoveAll" L="Condition(@n='b' and @v > 1)"/></p>`, tree(A, C), ''],
  [`<p><e T="RemoveAll" L="Condition(@n='b' and position() = 2)"/></p>`, tree(A, C), ''],
  [`<p><e T="RemoveAll" L="Condition(@n='z' and @v=)"/></p>`, UNCHANGED, 'invalid'],
  [`<p><e T="RemoveAll" L="XPath(../e[@n='c'])"/></p>`, tree(`${A} ${B}`, ''), ''],
  ['<p><e n="a" v="1" T="Remove" L="Match( n , v )"/></p>', tree(B, C), ''],
  ['<p><x T="Insert" L="Match(n)"/></p>', UNCHANGED, 'invalid'],
  [`<p><e T="Remove" L="Condition([@n='a'])"/></p>`, tree(B, C), ''],
  ['<p T="Remove" L="Condition(e[2])"/>', UNCHANGED, 'invalid'],
  [`<p><e T="Remove" L="XPath([@n='a'])"/></p>`, UNCHANGED, 'invalid'],
  ['<p><e T="Remove" L="XPath( /r/p[2]/e)"/></p>', UNCHANGED, 'invalid'],
  [
    '<p><e v="5" T="SetAttributes" L="Condition(@v = 1)"/><x T="InsertAfter(e[@v > 4])"/><e T="Remove" L="Condition(@v = 2)"/><y T="InsertBefore(*[last()])"/></p>',
    tree('e[n=a][v=5] y x', C),
    '',
  ],
])('locator %s', (inside, result, notes) => expect(apply(inside)).toEqual([result, notes]));

test.each([
  ['<p><x T="Insert"><y T="Insert"/></x></p>', tree(`${A} ${B} x(y y)`, C), ''],
  ['<p><x T="InsertIfMissing"><y T="InsertIfMissing"/></x></p>', tree(`${A} ${B} x(y)`, C), ''],
  ['<p><e n="d" T="Insert"/><e n="d" v="4" T="SetAttributes" L="Match(n)"/></p>', tree(`${A} ${B} e[n=d][v=4]`, C), ''],
  ['<p><x T="Oops"/><e T="RemoveAll"/></p>', tree('', ''), 'invalid'],
  ['<p><e v="9"/></p>', UNCHANGED, 'ineffective'],
  ['<p><e xdt:transform="Remove"/></p>', UNCHANGED, 'ineffective'],
  ['<p><x T="Remove" xdt:SupressWarnings="true"/></p>', UNCHANGED, ''],
])('order and spelling: %s', (inside, result, notes) => expect(apply(inside)).toEqual([result, notes]));

test.each([
  ['1', ''],
  ['2', 'ambiguous,ambiguous'],
])('steps without a Locator are ambiguous only when they disagree: %s', (second, notes) => {
  const steps = `<e name="a" v="1" T="SetAttributes(v)"/><e name="b" v="${second}" T="SetAttributes(v)"/>`;
  expect(apply(steps, { base: '<r><e name="a"/><e name="b"/></r>' })[1]).toBe(notes);
});

test('a transform is read whatever its bytes and its declaration say', () => {
  const read = (text) => rereadIfTransform(parseXml('Web.Release.config', Buffer.from(text, 'latin1'))).fault;
  expect(read(`<r ${XDT}><!-- caf\u00E9 --></r>`)).toBeUndefined();
  expect(read(`<?xml version="1.0" encoding="utf-16"?><r ${XDT} />`)).toBeUndefined();
  expect(read('<r><!-- caf\u00E9 --></r>')?.message).toContain('not valid UTF-8');
});

test('the namespace counts under any prefix, and nothing else does', () => {
  expect(apply('<p><e t:Transform="RemoveAll"/></p>', { rootAttributes: XDT.replace(':xdt', ':t') })).toEqual([
    tree('', ''),
    '',
  ]);
  expect(apply('<p><e T="RemoveAll"/></p>', { rootAttributes: XDT.replace('http:', 'https:') })).toEqual([
    UNCHANGED,
    'ineffective',
  ]);
});

test('a path cannot hold two default namespaces', () => {
  const insert = (xmlns) =>
    apply('<p xmlns="urn:b"><x T="Insert"/></p>', {
      base: `<r ${xmlns}><p xmlns="urn:b"/></r>`,
      rootAttributes: `${XDT} ${xmlns}`,
    });
  expect(insert('')).toEqual(['r(p[xmlns=urn:b](x))', '']);
  expect(insert('xmlns="urn:a"')).toEqual(['r[xmlns=urn:a](p[xmlns=urn:b])', 'invalid']);
});

test.each([
  ['Remove on the root', '', { rootAttributes: `${XDT} xdt:Transform="Remove"` }],
  ['CommentOut around a comment', '<p T="CommentOut"/>', { base: '<r><p><!-- old --></p></r>' }],
  ['CommentOut around two dashes', '<p T="CommentOut"/>', { base: '<r><p><e n="a--b"/></p></r>' }],
])('%s gives a result that cannot be saved', (_, inside, options) => expect(apply(inside, options)[1]).toBe('invalid'));

test('a step is told when an earlier one removed its target', () => {
  const steps = `<r ${XDT}><p xdt:Transform="Remove"/><p><e v="1" xdt:Transform="SetAttributes"/></p></r>`;
  const [base, transform] = ['<r><p><e/></p></r>', steps].map((text) => parseXml('a', text).document.root);
  expect(applyTransform(base, transform).notes.map(({ message }) => message)).toEqual([
    'SetAttributes matches nothing: an earlier transform in this file removed or changed the <p>',
  ]);
});

test('a default namespace must be on both roots', () => {
  const base = '<r xmlns="urn:a"><p/></r>';
  expect(apply('<p T="Remove"/>', { base })).toEqual(['r[xmlns=urn:a](p)', 'unmatched']);
  expect(apply('<p T="Remove"/>', { base, rootAttributes: `${XDT} xmlns="urn:a"` })).toEqual(['r[xmlns=urn:a]', '']);
});

test.each([
  "/configuration/a/b[@k='1']",
  '/configuration/a[@k = "2"]/b',
  '/configuration/a/b',
  "/configuration/a/b[@k='']",
  '/configuration/c/b',
  '/other/a',
  "/configuration/a/b[@k='1' and @j='2']",
  "/configuration[@k='1']/a",
])('the plain path %s selects what the XPath library does', (path) => {
  const { root } = parseXml(
    'base.config',
    '<configuration><a><b k="1" /><b k="" /><x k="1" /></a><a k="2"><b k="1" /><b /></a><c xmlns="urn:c"><b /></c></configuration>',
  ).document;
  const tree = new WorkingTree(root);
  const starts = (elements) => elements.map(({ start }) => start);
  expect(starts(plainPath(tree, path))).toEqual(starts(tree.select(path, undefined, root)));
});

test.each([
  '/configuration//b',
  '/configuration/a[1]',
  "/configuration/a[@k='1'][2]",
  'a/b',
  '//b',
  "/a[@k='1' or @k='2']",
])('%s is left to the XPath library', (path) => {
  const tree = new WorkingTree(parseXml('base.config', '<configuration />').document.root);
  expect(plainPath(tree, path)).toBeUndefined();
});
