import { cached } from '../collections.js';
import { type ExtensionPoint, type StockExtension, stockExtensions, stockTypeText } from '../schema/table.js';
import type { ConfigElement } from './config-element.js';

export interface ExtensionRegistration {
  readonly name: string;
  readonly type: string | undefined;
  /** Set when the name refers to one of WCF's own types. */
  readonly stock: StockExtension | undefined;
  /** The `<add>` that registers it; undefined for WCF and machine.config. */
  readonly element: ConfigElement | undefined;
}

/** Names that Microsoft's installers (Service Bus, the BizTalk adapter pack, AppFabric) add to machine.config. */
const OFTEN_IN_MACHINE_CONFIG =
  /^(\w+Relay(Binding|Transport)|net(Messaging|Oneway|Event)\w*(Binding|Transport)|transportClientEndpointBehavior|serviceRegistrySettings|connectionStatusBehavior|(sql|sap|siebel|oracleDB|oracleEBS)(Binding|Adapter)|\w+AdapterInboundTransactionBehavior|sqlWorkflowInstanceStorePromotion)$/;

export const mayBeInMachineConfig = (name: string): boolean => OFTEN_IN_MACHINE_CONFIG.test(name);

/** Names by type, in lower case. */
const stockTypes = new Map<ExtensionPoint, Map<string, string>>();

/** The names that one extension point knows. */
export class Registry {
  readonly #added = new Map<string, ExtensionRegistration>();
  readonly #addedTypes = new Map<string, string>();
  /** Each `<add>` that WCF refuses, with the registration that it conflicts with. */
  readonly conflicts: [element: ConfigElement, existing: ExtensionRegistration][] = [];
  complete = true;

  constructor(readonly point: ExtensionPoint) {}

  find(name: string): ExtensionRegistration | undefined {
    const stock = stockExtensions(this.point).get(name);
    return this.#added.get(name) ?? (stock && { name, type: undefined, stock, element: undefined });
  }

  names(): string[] {
    return [...new Set([...stockExtensions(this.point).keys(), ...this.#added.keys()])];
  }

  custom(): ExtensionRegistration[] {
    return [...this.#added.values()].filter(({ stock }) => !stock);
  }

  /** Adds one level's list. A level may repeat an inherited entry exactly, but not one of its own entries. */
  register(list: ConfigElement): void {
    if (list.damaged) this.complete = false;
    for (const element of list.children) {
      const name = element.text('name').value;
      const type = element.text('type').value;
      if (name === undefined) {
        this.complete = false;
        continue;
      }
      const sameName = this.find(name);
      const repeatsInherited =
        sameName && sameName.element?.parent !== list && (type === undefined || this.#typeOf(name) === type);
      if (repeatsInherited) continue;
      const sameType = type === undefined ? undefined : this.#nameOfType(type.toLowerCase());
      const existing = sameName ?? (sameType === undefined ? undefined : this.find(sameType));
      if (existing) this.conflicts.push([element, existing]);
      const stock =
        sameName?.stock && type?.startsWith(`${sameName.stock.namespace}.${sameName.stock.type}`)
          ? sameName.stock
          : undefined;
      if (!sameName?.element) this.#added.set(name, { name, type, stock, element });
      if (type !== undefined && sameType === undefined) this.#addedTypes.set(type.toLowerCase(), name);
    }
  }

  #nameOfType(type: string): string | undefined {
    const stock = cached(
      stockTypes,
      this.point,
      () =>
        new Map(
          [...stockExtensions(this.point)].map(([name, extension]) => [stockTypeText(extension).toLowerCase(), name]),
        ),
    );
    return this.#addedTypes.get(type) ?? stock.get(type);
  }

  #typeOf(name: string): string | undefined {
    const registration = this.find(name);
    return registration?.type ?? (registration?.stock && stockTypeText(registration.stock));
  }
}

export type Registries = Readonly<Record<ExtensionPoint, Registry>>;

export const newRegistries = (): Registries => ({
  behaviorExtensions: new Registry('behaviorExtensions'),
  bindingElementExtensions: new Registry('bindingElementExtensions'),
  bindingExtensions: new Registry('bindingExtensions'),
  endpointExtensions: new Registry('endpointExtensions'),
});
