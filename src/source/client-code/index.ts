export * from './drift.js';
export * from './tls.js';
