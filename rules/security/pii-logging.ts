import { type ConfigElement, logsNoMessages, type Report, type ResolvedConfig, type Rule } from '../../src/rule-api.js';

export const piiLogging: Rule = {
  id: 'pii-logging',
  category: 'security',
  severity: 'warning',
  development: true,
  cwe: 532,
  on: 'element',
  names: ['messageLogging', 'machineSettings'],
  summary: 'Message logs keep known personal data.',
  why: 'With logKnownPii, user names and passwords in security headers go into the log as they are, on any machine whose machine.config allows it.',
  *check(element: ConfigElement, { model }: ResolvedConfig): Iterable<Report> {
    const name = (['logKnownPii', 'enableLoggingKnownPii'] as const).find((attribute) => element.has(attribute));
    const logs = name && element.flag(name);
    if (logs?.value && !logsNoMessages(model))
      yield { at: logs.at, message: 'user names and passwords are written to the message log', help: `remove ${name}` };
  },
  also: {
    *config({ model }: ResolvedConfig): Iterable<Report> {
      for (const { value, at } of model.runtime.tracesKnownPii())
        if (value)
          yield { at, message: 'user names and passwords are written to the trace', help: 'remove logKnownPii' };
    },
  },
};
