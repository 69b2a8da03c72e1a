// Turns what git stores into the bytes that a checkout would have.
import { extname } from 'node:path';
import { cached, groupBy, once } from '../collections.js';
import { orRefusal, Refusal } from '../refusal.js';
import { disk } from './disk.js';
import { decode, encode, sniffEncoding } from './encoding.js';
import { tooLarge } from './files.js';
import type { Repository } from './git.js';
import type { FileReplacement } from './overlay.js';
import { SkippedFile } from './skip.js';

export interface StoredFile {
  readonly path: string;
  readonly id: string;
  /** True when a sparse checkout omits the file. */
  readonly isSparse?: boolean;
}

const NOT_IN_CLONE = 'this partial clone does not have the file content; clone without --filter';

/** Under core.autocrlf or working-tree-encoding the same text has other bytes on the disk, and a fix must keep those. */
function asCheckedOut(blob: Buffer, working: Buffer, isRecoded: boolean): Buffer {
  const encoding = sniffEncoding(working);
  const isWide = encoding.name !== 'utf-8' && isRecoded;
  const bytes = isWide ? encode(blob.toString(), encoding) : Buffer.from(blob);
  const textOf = (content: Buffer): string =>
    (isWide ? decode(content, encoding) : content.toString('latin1')).replaceAll('\r\n', '\n');
  return textOf(bytes) === textOf(working) ? working : bytes;
}

/** By path, a reader for each file. */
export function blobReaders(repository: Repository, files: readonly StoredFile[]): [string, FileReplacement][] {
  const filters = new Map<string, boolean>();
  const changesCheckouts = (filter: string): boolean =>
    cached(filters, filter, () => ['smudge', 'process'].some((step) => repository.setting(`filter.${filter}.${step}`)));

  // Starting git costs more than reading, and a run that wants one file of a type wants most.
  return [...groupBy(files, ({ path }) => extname(path).toLowerCase()).values()].flatMap((batch) => {
    const blobs = once(() => repository.blobs(batch.map(({ id }) => id)));
    const attributes = once(() =>
      repository.attributes(
        batch.map(({ path }) => path),
        ['filter', 'working-tree-encoding'],
      ),
    );
    const read = ({ path, id, isSparse }: StoredFile, limit: number): Buffer => {
      const blob = blobs().get(id);
      if (!blob) throw isSparse ? new SkippedFile(NOT_IN_CLONE) : new Refusal(`cannot read it: ${NOT_IN_CLONE}`);
      if (blob.length > limit) throw tooLarge(limit);
      const working = orRefusal(() => disk.read(path, limit));
      const bytes =
        working instanceof Refusal
          ? Buffer.from(blob)
          : asCheckedOut(blob, working, attributes()(path, 'working-tree-encoding') !== undefined);
      // A filter is a program, which may be the project's own or may download the file.
      const filter = bytes === working ? undefined : attributes()(path, 'filter');
      if (filter && changesCheckouts(filter))
        throw new Refusal(
          `cannot read it: git stores it through the filter "${filter}", which wcflint does not run, and the working copy differs`,
        );
      return bytes;
    };
    return batch.map((file): [string, FileReplacement] => [file.path, (limit) => read(file, limit)]);
  });
}
