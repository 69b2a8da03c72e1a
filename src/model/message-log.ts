import { attributeOf, descend } from '../xml/nodes.js';
import { isOutOfView } from './foreign-sections.js';
import type { ServiceModel } from './service-model.js';

/**
 * The config lists its trace sources, and not the one that WCF writes messages to. A config without any sources may get
 * them on the server, when someone turns tracing on.
 */
export function logsNoMessages({ containers }: ServiceModel): boolean {
  const sections = descend(containers, 'system.diagnostics');
  const sources = descend(sections, 'sources', 'source');
  return (
    !sections.some(isOutOfView) &&
    sources.length > 0 &&
    !sources.some((source) => attributeOf(source, 'name')?.value === 'System.ServiceModel.MessageLogging')
  );
}
