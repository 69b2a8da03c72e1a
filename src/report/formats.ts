import { azure } from './azure.js';
import { github } from './github.js';
import { gitlab } from './gitlab.js';
import { json } from './json.js';
import { junit } from './junit.js';
import { msbuild } from './msbuild.js';
import { compact, pretty } from './pretty.js';
import type { Renderer } from './report.js';
import { sarif } from './sarif.js';

export const FORMATS: ReadonlyMap<string, Renderer> = new Map(
  Object.entries({ pretty, compact, json, sarif, github, azure, msbuild, gitlab, junit }),
);
