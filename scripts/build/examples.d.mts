import type { StoredExample } from '../../src/files/examples.js';

export function readExample(id: string): StoredExample;
