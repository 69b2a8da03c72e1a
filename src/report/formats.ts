import { azure } from './azure.js';
import { github } from './github.js';
import { gitlab } from './gitlab.js';
import { json } from './json.js';
import { junit } from './junit.js';
import { markdown } from './markdown.js';
import { msbuild } from './msbuild.js';
import { compact, pretty } from './pretty.js';
import type { Renderer } from './report.js';
import { safeLine } from './safe-text.js';
import { sarif } from './sarif.js';
import { jsonStatistics, markdownStatistics, plainStatistics } from './statistics.js';

/** For a build system, which runs wcflint again only when one of these files has changed. */
const inputs: Renderer = ({ pathsRead }) => pathsRead.map((path) => `${safeLine(path)}\n`).join('');

export const FORMATS: ReadonlyMap<string, Renderer> = new Map(
  Object.entries({ pretty, compact, json, sarif, github, azure, msbuild, gitlab, junit, markdown, inputs }),
);

/** The renderers for --statistics. Other formats are unchanged, because the tools that read them expect findings. */
export const STATISTICS: ReadonlyMap<string, Renderer> = new Map(
  Object.entries({
    pretty: plainStatistics,
    compact: plainStatistics,
    json: jsonStatistics,
    markdown: markdownStatistics,
  }),
);
