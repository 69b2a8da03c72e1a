import { expect, test } from 'vitest';
import { applyFixes } from '../../src/engine/edits.js';
import { insertElement, markup, removeAttribute, removeElement, writeAttribute } from '../../src/xml/edit.js';
import { attributeOf, subtree } from '../../src/xml/nodes.js';
import { parseXml } from '../../src/xml/parse.js';

/** Edits the element <b>. */
function edited(text, edit) {
  const edits = edit(subtree(parseXml('app.config', text).document.root).find(({ name }) => name === 'b'));
  return edits && applyFixes(text, [edits]);
}

test.each([
  ['<a>\n  <b />\n</a>', '<a>\n  <b>\n    <c />\n  </b>\n</a>'],
  ['<a>\r\n\t<b x=">"></b>\r\n</a>', '<a>\r\n\t<b x=">">\r\n\t\t<c />\r\n\t</b>\r\n</a>'],
  ['<a>\n  <b>\n  </b>\n</a>', '<a>\n  <b>\n    <c />\n  </b>\n</a>'],
  ['<a>\n <b>\n    <d/> <!-- d --> \n\n </b>\n</a>', '<a>\n <b>\n    <d/> <!-- d --> \n    <c/>\n\n </b>\n</a>'],
  ['<a>\n  <b><d /></b>\n</a>', '<a>\n  <b><d /><c /></b>\n</a>'],
  ['<a><b/></a>', '<a><b><c/></b></a>'],
])('inserts an element into %j', (before, after) => {
  expect(edited(before, (element) => insertElement(element, markup('c')))).toBe(after);
});

test.each([
  ['<a>\r\n  <!-- b -->\r\n  <b>\r\n    <c/>\r\n  </b> \r\n</a>', '<a>\r\n  <!-- b -->\r\n</a>'],
  ['<a>\n  <b/> <!-- b -->\n</a>', '<a>\n  <!-- b -->\n</a>'],
  ['<a>\n  <c/><b/>\n</a>', '<a>\n  <c/>\n</a>'],
  ['<a><b><!-- why --></b></a>', undefined],
  ['<a>\n<!-- wcflint-disable-next-line x: why -->\n<b/>\n<c/></a>', undefined],
])('removes an element from %j', (before, after) => {
  expect(edited(before, removeElement)).toBe(after);
});

test.each([
  ["<b y='1'/>", "<b y='1' x='&lt;'/>"],
  ['<b z="1"\r\n   y="1" />', '<b z="1"\r\n   y="1"\r\n   x="&lt;" />'],
  ['<b x = "" />', '<b x = "&lt;" />'],
])('writes an attribute in %j', (before, after) => {
  expect(edited(before, (element) => writeAttribute(element, 'x', '<'))).toBe(after);
});

test.each([
  ['<b y="1"\n   x="1"\n   z="1" />', '<b y="1"\n   z="1" />'],
  ['<b y="1"\n   x="1" z="1" />', '<b y="1"\n   z="1" />'],
  ['<b y="1" x="1" />', '<b y="1" />'],
])('removes an attribute from %j', (before, after) => {
  expect(edited(before, (element) => removeAttribute(attributeOf(element, 'x')))).toBe(after);
});
