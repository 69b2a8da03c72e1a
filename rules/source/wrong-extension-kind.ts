import {
  type BehaviorKind,
  type Codebase,
  type ConfigElement,
  findTypeByName,
  type Product,
  productOf,
  type Report,
  type ResolvedConfig,
  type Rule,
  related,
  stockExtensions,
} from '../../src/rule-api.js';
import { typeDoubt } from '../shared/contracts.js';

const KINDS: Record<BehaviorKind, string> = { service: 'IServiceBehavior', endpoint: 'IEndpointBehavior' };
const ROLES: readonly (readonly [RegExp, string, string])[] = [
  [/MessageEncodingBindingElement$/, 'encoding', 'message encoder'],
  [/TransportBindingElement$/, 'transport', 'transport'],
];

export const wrongExtensionKind: Rule = {
  id: 'wrong-extension-kind',
  category: 'source',
  severity: 'error',
  on: 'code',
  summary: 'A custom extension is used in the wrong place for its type.',
  why: 'WCF asks each extension what it creates. A service behavior belongs under <serviceBehaviors>, and an endpoint behavior under <endpointBehaviors>. A binding can have only one encoder and one transport, including custom ones.',
  *check(code: Codebase, { model }: ResolvedConfig): Iterable<Report> {
    for (const element of model.elements) {
      const point = element.role === 'custom' ? element.parent?.type.extensionPoint : undefined;
      const extension = point && findTypeByName(code, model.extensions[point].find(element.name)?.type ?? '');
      const kind = element.parent?.type.behaviorKind;
      const product = extension && productOf(code, extension, kind ? 'BehaviorType' : 'BindingElementType');
      if (!extension || !product) continue;
      const report = kind ? checkBehavior(element, kind, product) : checkLayer(element, product);
      if (report) yield { ...report, doubt: typeDoubt(extension) ?? typeDoubt(product.type) };
    }
  },
};

function checkBehavior(
  { name, at }: ConfigElement,
  kind: BehaviorKind,
  { name: behavior, frameworkTypes, type }: Product,
): Report | undefined {
  const other = kind === 'service' ? 'endpoint' : 'service';
  const isFullyKnown = frameworkTypes.every(
    (base) =>
      /^(I[A-Z]\w*(Behavior|Inspector|Handler|Extension|Provider|Initializer)|IDisposable|Attribute|BehaviorExtensionElement)$/.test(
        base,
      ) && !/^I(?!Service|Endpoint|Contract|Operation)\w*Behavior$/.test(base),
  );
  if (!isFullyKnown || frameworkTypes.includes(KINDS[kind]) || !frameworkTypes.includes(KINDS[other])) return undefined;
  return {
    at,
    message: `<${name}> creates ${behavior}, which is not an ${KINDS[kind]}`,
    help: `move it to a behavior under <${other}Behaviors>`,
    related: [related(type?.at, `it implements ${KINDS[other]}`)],
  };
}

function checkLayer({ name, at, parent }: ConfigElement, { frameworkTypes }: Product): Report | undefined {
  const [, role, label] = ROLES.find(([pattern]) => frameworkTypes.some((base) => pattern.test(base))) ?? [];
  const rival =
    role &&
    parent?.children.find(
      (sibling) =>
        sibling.role === 'extension' && stockExtensions('bindingElementExtensions').get(sibling.name)?.role === role,
    );
  return rival
    ? {
        at,
        message: `<${name}> is a ${label}, but the binding already has <${rival.name}>`,
        help: `remove <${rival.name}>`,
        related: [related(rival.at, `the other ${label}`)],
      }
    : undefined;
}
