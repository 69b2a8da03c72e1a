import { doubtIf, type Report, type Rule, related, repeats, type Service } from '../../src/rule-api.js';

export const invalidBaseAddress: Rule = {
  id: 'invalid-base-address',
  category: 'addresses',
  severity: 'error',
  atLoad: true,
  on: 'service',
  summary: 'A base address is not a plain absolute URI, or repeats a scheme.',
  why: 'A self-hosted service takes one base address for each scheme, with no query, fragment or user name. Only "*" may replace the host name.',
  exceptions: ['ConfigurationErrorsException: absolute Uri can be used as a base address'],
  *check({ bases }: Service): Iterable<Report> {
    for (const { setting, uri } of bases) {
      if (setting.value === undefined) continue;
      if (!uri) {
        const help = setting.value.includes('://+')
          ? 'write "*" or "localhost" as the host'
          : 'write it as scheme://host:port/path';
        yield {
          at: setting.at,
          message: `the base address "${setting.value}" is not an absolute URI`,
          help,
          doubt: doubtIf(
            setting.value.startsWith('/'),
            'Windows refuses this address, but Mono reads it as a file path',
          ),
          cause: setting.value,
        };
      } else if (uri.suffix || uri.userInfo) {
        yield {
          at: setting.at,
          message: `a base address cannot have ${uri.userInfo ? 'a user name' : 'a query or a fragment'}`,
          help: 'remove that part',
        };
      }
    }
    for (const [repeat, first] of repeats(bases, ({ uri }) => uri?.scheme)) {
      yield {
        at: repeat.setting.at,
        message: `this service already has a base address for ${repeat.uri?.scheme}`,
        help: 'keep one base address for each scheme, and give the other endpoints absolute addresses',
        related: [related(first.setting.at, 'the first is here')],
      };
    }
  },
};
