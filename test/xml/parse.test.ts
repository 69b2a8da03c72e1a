import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { subtree, valueSpan } from '../../src/xml/nodes.js';
import { parseXml } from '../../src/xml/parse.js';

const declared = (encoding, value) => `<?xml version="1.0" encoding="${encoding}"?>\n<a b="${value}" />`;
const textOf = ({ file, start, end }) => file.text.slice(start, end);

test('a reference to white space is no text', () => {
  const text = (inside) => parseXml('a.config', `<a>${inside}</a>`).document.root.text?.value;
  expect(['&#xD;\n &#32;', '&#xA0;'].map(text)).toEqual([undefined, '\u00A0']);
});

describe('encodings', () => {
  test.each([
    ['utf-8', 'utf-8', false, 'café 日本'],
    ['utf-8', 'UTF-8', true, 'café 日本'],
    ['utf-16le', 'utf-16', true, 'café 日本'],
    ['utf-16le', 'utf-16', false, 'café 日本'],
    ['utf-16be', 'utf-16', true, 'café 日本'],
    ['utf-16be', 'utf-16', false, 'café 日本'],
    ['utf-32le', 'utf-32', true, 'café 日本'],
    ['windows-1252', 'Windows-1252', false, 'café €'],
    ['windows-1252', 'cp1252', false, 'café €'],
    ['windows-1251', 'windows-1251', false, 'заказ'],
    ['shift_jis', 'shift_jis', false, '日本'],
    ['gb2312', 'gb2312', false, '订单'],
    ['cp437', 'ibm437', false, 'café'],
  ])('%s declared as %s, BOM %s', (encoding, name, addBOM, value) => {
    const { document } = parseXml('a.config', iconv.encode(declared(name, value), encoding, { addBOM }));
    expect(document.root.attributes[0].value).toBe(value);
  });

  test.each([
    ['ANSI bytes declared as UTF-8', Buffer.from(declared('utf-8', 'caf\xe9'), 'latin1'), 2, /not valid UTF-8/],
    ['UTF-8 declared as UTF-16', Buffer.from(declared('utf-16', 'x')), 1, /not saved that way/],
    [
      'UTF-16 declared as UTF-8',
      iconv.encode(declared('utf-8', 'x'), 'utf-16le', { addBOM: true }),
      1,
      /saved as UTF-16/,
    ],
    ['a name with a space', Buffer.from(declared('utf 8', 'x')), 1, /does not support the encoding/],
    ['a name with a stray character', Buffer.from(declared(']utf-8', 'x')), 1, /does not support the encoding/],
    ['a code page by a name that .NET lacks', Buffer.from(declared('cp932', 'x')), 1, /does not support the encoding/],
    ['the wrong byte order', iconv.encode(declared('utf-16be', 'x'), 'utf-16le', { addBOM: true }), 1, /UTF-16LE/],
    ['a name that .NET lacks', Buffer.from(declared('utf8', 'x')), 1, /does not support the encoding/],
  ])('refuses %s', (_, bytes, line, message) => {
    const { file, fault } = parseXml('a.config', bytes);
    expect([file.position(fault.offset).line, fault.message]).toEqual([line, expect.stringMatching(message)]);
  });
});

test.each([
  ['<a>\n<b c="1 & 2" /></a>', 2, /raw "&"/],
  ['<a>\n<b c="a<b" /></a>', 2, /raw "<"/],
  ['<a>\n<b c="1 />\n<d e="2" /></a>', 2, /unclosed quote/],
  ['<a>\n<b c="1 d="2" /></a>', 2, /"c" has an unclosed quote/],
  ['<a>\n<b c=“1” /></a>', 2, /curly quotes/],
  ['<a>\n<b c="1"d="2" /></a>', 2, /space is missing/],
  ['<a>\n<b c="1" c="2" /></a>', 2, /twice/],
  ['<a>\n<b\u00a0c="1" /></a>', 2, /no-break space/],
  ['<a>\n<b c="\x01" /></a>', 2, /U\+0001/],
  ['<a>\n<b c="&nbsp;" /></a>', 2, /not declared/],
  ['<a>\n<b xmlns:x="" /></a>', 2, /empty namespace/],
  ['<a>\n<b x:c="1" /></a>', 2, /prefix "x"/],
  ['<a>\n<b <!-- c --> /></a>', 2, /inside a tag/],
  ['<a>\n<!-- b -- c --></a>', 2, /"--"/],
  ['<a>\n<!-- b <!-- c --> --></a>', 2, /another comment/],
  ['<a>\r<b>\r</a>', 3, /does not match/],
  ['<a>\r\n<b>\r\n', 2, /never closed/],
  ['<a>\n<<<<<<< HEAD\n</a>', 2, /merge conflict/],
  ['<a />\n<a />', 2, /second root/],
  ['<a />\n</a>', 2, /has no start tag/],
  ['<a />\nx', 2, /after the root/],
  ['\n<?xml version="1.0"?><a />', 2, /very first/],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]>\n<a b="&e;" />', 2, /contains itself/],
  ['', 1, /empty/],
])('refuses %j', (text, line, message) => {
  const { file, fault } = parseXml('a.config', text);
  expect([file.position(fault.offset).line, fault.message]).toEqual([line, expect.stringMatching(message)]);
});

test('keeps the tree and every span, whatever stands between the tags', () => {
  const text = `<!DOCTYPE a [<!ENTITY e "x&#105;">]>\r\n<a><?note don't ?>\r\n<constructor b = 'x>&e;&amp;'/><!-- <c/> --><__proto__><![CDATA[<d>]]></__proto__></a>`;
  const { root, comments } = parseXml('a.config', text).document;
  expect(subtree(root).map(({ name, parent }) => `${parent?.name}/${name}`)).toEqual([
    'undefined/a',
    'a/constructor',
    'a/__proto__',
  ]);
  const [attribute] = root.children[0].attributes;
  expect([attribute.value, textOf(attribute), textOf(valueSpan(attribute))]).toEqual([
    'x>xi&',
    "b = 'x>&e;&amp;'",
    'x>&e;&amp;',
  ]);
  expect([textOf(root.children[1]), root.children[1].text.value]).toEqual([
    '<__proto__><![CDATA[<d>]]></__proto__>',
    '<d>',
  ]);
  expect(comments.map(textOf)).toEqual(['<!-- <c/> -->']);
});

describe('limits', () => {
  const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
  const entities = Array.from(
    { length: 9 },
    (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`,
  ).join('');

  test('256 levels are read', () => expect(subtree(parseXml('a', nested(256)).document.root)).toHaveLength(256));
  test('257 are not', () => expect(() => parseXml('a', nested(257))).toThrow(/limit of 256 levels/));
  test('size', () => expect(() => parseXml('a', Buffer.alloc(16 * 1024 * 1024 + 1, ' '))).toThrow(/limit of 16 MB/));
  test('entities', () =>
    expect(() => parseXml('a', `<!DOCTYPE a [<!ENTITY e0 "">${entities}]><a b="&e9;" />`)).toThrow(
      /entities expand beyond the limit/,
    ));
  test('an external entity is never read', () => {
    expect(
      parseXml('a', '<!DOCTYPE a [<!ENTITY e SYSTEM "package.json">]><a b="&e;" />').document.root.attributes[0].value,
    ).toBe('');
  });
});
