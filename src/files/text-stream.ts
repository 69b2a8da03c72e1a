// Text that may be too large to hold in memory.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { libraries } from '../libraries.js';
import { Refusal } from '../refusal.js';
import { causeOf } from './disk.js';
import { sniffEncoding } from './encoding.js';

/** A pipe may deliver a few bytes at first, which do not show the encoding or the kind of text. */
const SHORTEST_START = 4096;

function encodingOf(start: Buffer): string {
  const { name, bom } = sniffEncoding(start);
  // The last character may be cut in two.
  const whole = start.subarray(0, start.findLastIndex((byte) => byte < 0x80) + 1);
  return name === 'utf-8' && bom.length === 0 && !isUtf8(whole) ? 'windows-1252' : name;
}

/** Decodes like `decodeText`, and detects the encoding from the first bytes. */
export async function* decodeStream(bytes: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const iconv = libraries.iconv();
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of bytes) {
    if (decoder) yield decoder.write(chunk);
    else {
      start = Buffer.concat([start, chunk]);
      if (start.length < SHORTEST_START) continue;
      decoder = iconv.getDecoder(encodingOf(start));
      yield decoder.write(start);
    }
  }
  yield decoder ? (decoder.end() ?? '') : iconv.decode(start, encodingOf(start));
}

export async function* streamFile(path: string, shownName: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw new Refusal(`${shownName}: cannot read it: ${causeOf(error)}`);
  }
}
