import { isAbsolute, relative, sep } from 'node:path';

export const withSlashes = (path: string): string => path.replaceAll('\\', '/');
export const relativePath = (from: string, to: string): string =>
  (to.startsWith(from + sep) ? to.slice(from.length + 1) : relative(from, to)).replaceAll(sep, '/');
/** Quicker than `join` for a folder that is already normalized. */
export const childPath = (folder: string, name: string): string =>
  folder.endsWith(sep) ? folder + name : folder + sep + name;

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export const isSourceFile = (path: string): boolean => /\.(cs|vb)$/i.test(path);
