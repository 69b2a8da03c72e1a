import { type BoundEndpoint, type Report, type Rule, related } from '../../src/rule-api.js';
import { scopeAdvice } from '../shared/behaviors.js';

export const webBehaviorMismatch: Rule = {
  id: 'web-behavior-mismatch',
  category: 'behaviors',
  severity: 'error',
  on: 'binding',
  summary: '<webHttp> or <enableWebScript> is applied to an endpoint that does not support it.',
  why: 'Web dispatch needs plain HTTP with no SOAP envelope, as webHttpBinding gives. The default (unnamed) behavior applies to SOAP and metadata endpoints too.',
  exceptions: [
    'NotSupportedException: CrossDomainScriptAccessEnabled cannot be used in Clients',
    'InvalidOperationException: Binding with the None MessageVersion',
    'InvalidOperationException: ManualAddressing',
    'InvalidOperationException: cannot have message headers',
    'NotSupportedException: not supported in authenticated services',
    'InvalidOperationException: only intended for use with WebHttpBinding',
  ],
  *check(endpoint: BoundEndpoint): Iterable<Report> {
    const { web, binding, node, label, service } = endpoint;
    // The unknown host of a service without configured endpoints may be a WebServiceHost.
    if (!web || (!node && !service?.host)) return;
    const version = binding.messageVersion.value;
    const headers = node?.headers.at;
    const credential = binding.security.credential;
    if ((binding.scheme && !binding.transport?.http) || (version && version !== 'None')) {
      yield {
        at: web.at,
        message: `${web.name} needs a web binding, but ${label} uses ${binding.label}`,
        help: scopeAdvice(endpoint, 'use webHttpBinding, or remove the behavior from this endpoint'),
      };
    } else if (binding.transport?.manualAddressing === false) {
      yield {
        at: binding.transport.manualAddressingAt,
        message: `${web.name} needs manual addressing`,
        help: `set manualAddressing="true" on <${binding.transport.name}>`,
      };
    } else if (headers) {
      yield {
        at: headers,
        message: 'a web endpoint cannot have address headers, because they need SOAP',
        help: 'remove <headers>',
      };
    } else if (!service && binding.crossDomainScriptAccess?.value) {
      yield {
        at: binding.crossDomainScriptAccess.at,
        message: 'a client cannot use JSONP',
        help: 'remove crossDomainScriptAccessEnabled, or give the client a binding of its own',
      };
    } else if (binding.crossDomainScriptAccess?.value && credential.value && credential.value !== 'None') {
      yield {
        at: binding.crossDomainScriptAccess.at,
        message: `JSONP cannot be combined with ${credential.value} authentication`,
        help: 'turn crossDomainScriptAccessEnabled off, and use CORS',
        related: [related(credential.at, 'the credential')],
      };
    }
  },
};
