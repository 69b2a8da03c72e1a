import { isUtf8 } from 'node:buffer';
import { canDecode, decode, type Encoding, sniffEncoding } from '../files/encoding.js';
import { Refusal } from '../refusal.js';
import { XmlSyntaxError } from './syntax-errors.js';

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
  readonly fault?: XmlSyntaxError;
}

const DECLARED = /^(<\?xml\s[^>]{0,200}?encoding\s*=\s*["'])([^"'>]*)["']/;
const WIDE = /^(utf-16(le|be)?|utf-32(le|be)?|unicode(fffe)?|ucs-[24]|iso-10646-ucs-2)$/;
/** These encoding names specify the byte order. With the other wide names, the file's first bytes decide it. */
const ORDERED = new Map([
  ['utf-16le', 'utf-16le'],
  ['utf-16be', 'utf-16be'],
  ['unicodefffe', 'utf-16be'],
  ['utf-32be', 'utf-32be'],
]);
/** .NET looks a name up exactly as written, while our decoder ignores punctuation and knows more names. */
const DOTNET_NAME = new RegExp(
  `^(${[
    'utf-7|(x-)?unicode-[12]-[01]-utf-[78]|(us-)?ascii|us|iso646-us|ansi_x3\\.4-19(68|86)|437',
    'windows-(125[0-8]|874)|iso[-_]8859-([1-9]|1[135])(:19\\d\\d|-i)?|iso8859-[12]|iso-ir-(6|58|10[019]|110|12[67]|138|14[489])|l(atin)?[1-59]',
    'cp(00858|00924|0114\\d|037|102[56]|125[26]|2\\d\\d|367|42[034]|437|500|50227|819|85[02578]|86[0-69]|87[015]|880|905)',
    '(cn-)?big5(-hkscs)?|cn-gb|gb(k|18030|_?2312(-?80)?)|euc-(cn|jp|kr)|shift[-_]jis|sjis|ms_kanji|tis-620|koi(8(-?r|-r?u)?)?',
    'arabic|chinese|cyrillic|german|greek8?|hebrew|johab|korean|logical|macintosh|norwegian|swedish|visual|irv',
    'asmo-708|din_66003|ecma-11[48]|elot_928|ns_4551-1|sen_850200_b',
    '(x-|iso-2022|cs|ebcdic|ibm|ccsid|hz-|dos-|ks[_-]?c|pc-multilingual|extended_unix)[\\w.:+-]+',
  ].join('|')})$`,
);

/** Turns bytes into text as .NET's XML reader does: the first bytes select the encoding, and the declaration may override it. */
export function decodeXml(bytes: Buffer): Decoded {
  const encoding = sniffEncoding(bytes);
  const text = decode(bytes, encoding);
  const match = DECLARED.exec(text);
  const declared = match?.[2] ?? '';
  const name = declared.toLowerCase();
  const refuse = (message: string, help: string): Decoded => ({
    text,
    encoding,
    fault: new XmlSyntaxError(match?.[1]?.length ?? 0, message, help, declared.length),
  });
  if (encoding.name !== 'utf-8') {
    if (!match || (WIDE.test(name) && (ORDERED.get(name) ?? encoding.name) === encoding.name))
      return { text, encoding };
    const actual = encoding.name.slice(0, 6);
    return refuse(
      `the file is saved as ${(WIDE.test(name) ? encoding.name : actual).toUpperCase()} but declares "${declared}"`,
      `save it as UTF-8, or declare encoding="${actual}"`,
    );
  }
  if (!match || name === 'utf-8')
    return {
      text,
      encoding,
      fault: !text.includes('\uFFFD') || isUtf8(bytes) ? undefined : firstBadByte(bytes, encoding, text),
    };
  if (WIDE.test(name))
    return refuse(`the file declares "${declared}" but is not saved that way`, 'declare encoding="utf-8"');
  if (!DOTNET_NAME.test(name))
    return refuse(
      `.NET does not support the encoding "${declared}"`,
      'declare encoding="utf-8", and save the file that way',
    );
  if (!canDecode(name)) throw new Refusal(`the encoding "${declared}" is not supported; save the file as UTF-8`);
  const codePage = { name, bom: encoding.bom };
  return { text: decode(bytes, codePage), encoding: codePage };
}

function firstBadByte(bytes: Buffer, encoding: Encoding, text: string): XmlSyntaxError {
  const body = bytes.subarray(encoding.bom.length);
  const again = Buffer.from(text);
  const index = again.findIndex((byte, at) => byte !== body[at]);
  return new XmlSyntaxError(
    body.toString('utf8', 0, index).replace(/\uFFFD$/, '').length,
    'this byte is not valid UTF-8: the file seems to be saved in an ANSI code page',
    'save the file as UTF-8, or name its code page in the declaration, as in encoding="windows-1252"',
  );
}
