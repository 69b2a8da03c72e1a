import { groupBy, infoIf, plural, type Report, type Rule, type UnreadFile } from '../../src/rule-api.js';

export const unreadSource: Rule = {
  id: 'unread-source',
  category: 'source',
  severity: 'warning',
  on: 'unread',
  summary: 'A source or project file could not be read, so configs are not checked against it.',
  why: 'Without it a renamed class or contract goes unnoticed. A file that is not in the repository is reported only as info, since the build may generate or fetch it.',
  *check(files: readonly UnreadFile[]): Iterable<Report> {
    for (const { at, name, cause, mayBeSound } of files) {
      if (cause === undefined) continue;
      yield {
        at,
        message: `${name} was not read: ${cause}`,
        help: 'fix the file; until then, the checks that need its code are skipped',
        doubt: infoIf(mayBeSound, 'the file may be valid code that wcflint cannot read'),
      };
    }
    const absentByProject = groupBy(files, ({ at, cause }) => (cause === undefined ? at.file.path : undefined));
    for (const [first, ...others] of absentByProject.values()) {
      const subject =
        others.length > 0 ? `"${first.name}" and ${plural(others.length, 'other file')} are` : `"${first.name}" is`;
      yield {
        at: first.at,
        message: `${subject} not in the repository, so some checks against code are skipped`,
        help: 'add the missing files or correct their paths, unless the build supplies them',
        doubt: { reason: 'the build may generate or fetch the file', atMost: 'info' },
      };
    }
  },
};
