import { maskFile } from '../engine/masking.js';
import type { Span } from '../files/source-file.js';
import { safeLine } from './safe-text.js';
import { displayWidth } from './text-layout.js';

export interface Excerpt {
  readonly text: string;
  /** The position of the span in `text`, in terminal columns. */
  readonly column: number;
  readonly width: number;
}

const shown = (text: string): string => safeLine(text.replaceAll('\t', '    '));

/** Keeps as much of one end as fits, with an ellipsis for the rest. */
function clip(text: string, room: number, keep: 'start' | 'end'): string {
  if (displayWidth(text) <= room) return text;
  let characters = keep === 'start' ? [...text].slice(0, room) : [...text].slice(-room);
  while (characters.length > 0 && displayWidth(characters.join('')) > room - 1)
    characters = keep === 'start' ? characters.slice(0, -1) : characters.slice(1);
  return keep === 'start' ? `${characters.join('')}…` : `…${characters.join('')}`;
}

/** The line on which a span starts, cut to `room` columns around it, with secrets masked. */
export function excerpt({ file, start, end }: Span, room: number): Excerpt {
  const text = maskFile(file);
  const line = file.line(file.position(start).line);
  const stop = Math.max(start, Math.min(end, line.end));
  // Only what could fit is looked at, so that many findings on one long line stay cheap.
  const reach = room + 2;
  const inside = clip(shown(text.slice(start, Math.min(stop, start + reach))), Math.max(8, room - 12), 'start');
  const left = room - displayWidth(inside);
  const tail =
    inside.endsWith('…') && stop - start > room - 12
      ? ''
      : shown(text.slice(stop, Math.min(line.end, stop + reach))).trimEnd();
  const before = clip(
    shown(text.slice(Math.max(line.start, start - reach), start)),
    Math.max(2, left - Math.min(displayWidth(tail), Math.floor(left / 3))),
    'end',
  );
  const after = tail && clip(tail, Math.max(1, left - displayWidth(before)), 'start');
  // A log command can span the three parts.
  return {
    text: safeLine(before + inside + after),
    column: displayWidth(before),
    width: Math.max(1, displayWidth(inside)),
  };
}
