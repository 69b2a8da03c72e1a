import {
  type BoundEndpoint,
  type ConfigElement,
  type Report,
  type Rule,
  related,
  repeats,
  stockExtensions,
} from '../../src/rule-api.js';

const EXCLUSIVE_ROLES: Record<string, string> = {
  transport: 'transport',
  encoding: 'message encoder',
  streamUpgrade: 'stream security',
};

export const invalidBindingStack: Rule = {
  id: 'invalid-binding-stack',
  category: 'bindings',
  severity: 'error',
  on: 'parentElement',
  summary: 'A custom binding has no transport, has two elements of one kind, or does not end with its transport.',
  why: 'A custom binding needs exactly one transport, as its last element. It can have at most one encoder and one stream security element. There is no default transport.',
  exceptions: [
    'InvalidOperationException: lacks a TransportBindingElement',
    'InvalidOperationException: does not appear last',
    'ConfigurationErrorsException: Another transport element',
    'ConfigurationErrorsException: Another message encoding',
    'ConfigurationErrorsException: Another stream upgrade',
  ],
  *check(definition: ConfigElement): Iterable<Report> {
    if (definition.type.extensionPoint !== 'bindingElementExtensions') return;
    const roleOf = ({ role, name }: ConfigElement): string | undefined =>
      role === 'extension'
        ? EXCLUSIVE_ROLES[stockExtensions('bindingElementExtensions').get(name)?.role ?? '']
        : undefined;
    for (const [repeat, first] of repeats(definition.children, roleOf)) {
      if (repeat.name !== first.name || repeat.isFromCode)
        yield {
          at: repeat.at,
          message: `this binding already has a ${roleOf(repeat)}, <${first.name}>`,
          help: 'keep one of the two',
          related: [related(first.at, 'the first is here')],
        };
    }
  },
  also: {
    *binding(endpoint: BoundEndpoint): Iterable<Report> {
      const { layers, transport, hasCustomLayer, definition, label } = endpoint.binding;
      const after = transport && layers[layers.indexOf(transport) + 1];
      if (after) {
        yield {
          at: after.at,
          message: `<${after.name}> comes after the transport`,
          help: `move <${transport.name}> to the end of the binding`,
          related: [related(transport.at, 'the transport')],
        };
      } else if (!transport && !hasCustomLayer) {
        const help = definition.isWritten
          ? 'end the binding with a transport, such as <httpsTransport />'
          : 'add a bindingConfiguration that names a <binding> under <customBinding>';
        yield { at: definition.at, message: `${label} has no transport`, help };
      }
    },
  },
};
