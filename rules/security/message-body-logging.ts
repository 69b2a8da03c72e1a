import {
  type AttributeName,
  type ConfigElement,
  logsNoMessages,
  type Report,
  type ResolvedConfig,
  type Rule,
} from '../../src/rule-api.js';

export const messageBodyLogging: Rule = {
  id: 'message-body-logging',
  category: 'security',
  severity: 'warning',
  strict: true,
  development: true,
  cwe: 532,
  on: 'element',
  names: ['messageLogging'],
  summary: 'Whole messages are logged.',
  why: 'Bodies hold business and personal data, and at service level they are logged after decryption.',
  *check(element: ConfigElement, { model }: ResolvedConfig): Iterable<Report> {
    const whole = element.flag('logEntireMessage');
    const isOn = (name: AttributeName): boolean | undefined => element.flag(name).value;
    if (
      whole.value &&
      !logsNoMessages(model) &&
      (isOn('logMessagesAtServiceLevel') || isOn('logMessagesAtTransportLevel') || isOn('logMalformedMessages'))
    ) {
      yield {
        at: whole.at,
        message: 'message bodies are written to the log',
        help: 'set logEntireMessage="false" in the Release transform',
      };
    }
  },
};
