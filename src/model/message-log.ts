import { attributeOf, descend } from '../xml/nodes.js';
import { isUnreadable } from './foreign-sections.js';
import type { ServiceModel } from './service-model.js';

/**
 * Whether the config has trace sources, but not the one for WCF's message log. A config without any sources may get
 * them on the server, when someone turns tracing on.
 */
export function logsNoMessages({ containers }: ServiceModel): boolean {
  const sections = descend(containers, 'system.diagnostics');
  const sources = descend(sections, 'sources', 'source');
  return (
    !sections.some(isUnreadable) &&
    sources.length > 0 &&
    !sources.some((source) => attributeOf(source, 'name')?.value === 'System.ServiceModel.MessageLogging')
  );
}
