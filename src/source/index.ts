// What rules may ask of the code.
export * from './absence.js';
export * from './client-code/tls.js';
export * from './code-project.js';
export * from './codebase.js';
export * from './contracts/index.js';
export * from './extension-types.js';
export type * from './facts.js';
export * from './liveness.js';
export * from './mentions.js';
export type { UnreadFile } from './project-facts.js';
export * from './read.js';
export * from './reply-size.js';
export * from './serialization/index.js';
export * from './syntax.js';
export type { Ancestry, ResolvedType } from './type-index.js';
export * from './usage.js';
