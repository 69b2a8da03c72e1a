import type { Span } from '../files/source-file.js';
import { ConfigElement } from '../model/config-element.js';
import type { Setting } from '../model/setting.js';
import {
  type AttributeName,
  type BindingElementName,
  type ChildName,
  type StockExtension,
  stockExtensions,
} from '../schema/table.js';

/** Reads a layer's settings from an overlay that writes them, else from its definition. */
export class LayerSettings {
  readonly stock: StockExtension;
  readonly #defaults: ConfigElement;

  /** A standard binding lacks many attributes of its layers; those keep the layer's own defaults. */
  constructor(
    readonly name: BindingElementName,
    readonly at: Span,
    private readonly definition: ConfigElement,
    private readonly overlays: readonly ConfigElement[] = [],
  ) {
    this.stock = stockExtensions('bindingElementExtensions').get(name) as StockExtension;
    this.#defaults = ConfigElement.absent(name, this.stock.type, definition.at);
  }

  has(name: AttributeName): boolean {
    return this.definition.has(name) || this.#defaults.has(name);
  }

  /** The element that decides the attribute. */
  of(name: AttributeName): ConfigElement {
    for (const overlay of this.overlays) if (overlay.has(name) && overlay.setting(name).written) return overlay;
    return this.definition.has(name) ? this.definition : this.#defaults;
  }

  text(name: AttributeName): Setting<string> {
    return this.of(name).text(name);
  }

  flag(name: AttributeName): Setting<boolean> {
    return this.of(name).flag(name);
  }

  number(name: AttributeName): Setting<number> {
    return this.of(name).number(name);
  }

  child(name: ChildName): ConfigElement {
    for (const overlay of this.overlays)
      if (overlay.hasChild(name) && overlay.child(name).isWritten) return overlay.child(name);
    return (this.definition.hasChild(name) ? this.definition : this.#defaults).child(name);
  }
}
