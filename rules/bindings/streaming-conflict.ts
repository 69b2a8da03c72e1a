import { type BoundEndpoint, type Report, type Rule, related, type Span, streaming } from '../../src/rule-api.js';

export const streamingConflict: Rule = {
  id: 'streaming-conflict',
  category: 'bindings',
  severity: 'error',
  on: 'binding',
  summary: 'Streaming is combined with something that needs the whole message.',
  why: 'Message security and reliable sessions buffer every message, and an HTTP client cannot resend a stream when the server asks it to authenticate.',
  exceptions: [
    'InvalidOperationException: streaming which cannot be configured together',
    'ArgumentException: request streaming cannot be used in conjunction',
    'InvalidOperationException: Transfer mode … is not supported by',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { message, security, reliableSession, transport } = endpoint.binding;
    const mode = streaming(endpoint.binding);
    if (!mode) return;
    const conflict = (what: string, at: Span, alternative: string): Report => ({
      at: mode.at,
      message: `transferMode="${mode.value}" cannot be combined with ${what}`,
      help: `use Buffered, or ${alternative}`,
      related: [related(at, `${what} is set here`)],
    });
    const authentication = transport?.http?.authentication;
    if (message?.mode.value && !security.reliesOnTransport) {
      yield conflict('message security', message.at, 'secure the transport and use TransportWithMessageCredential');
    } else if (reliableSession) {
      yield conflict('a reliable session', reliableSession.at, 'turn the reliable session off');
    } else if (
      endpoint.side === 'client' &&
      mode.value !== 'StreamedResponse' &&
      authentication?.value?.some((scheme) => scheme !== 'Anonymous')
    ) {
      yield conflict(
        'HTTP authentication on a client',
        authentication.at,
        'StreamedResponse, or send the credential in the message',
      );
    }
  },
};
