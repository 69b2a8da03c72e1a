// The ASP.NET Core application that a CoreWCF service runs in.
import type { Node } from 'jsonc-parser';
import { memoized, once } from '../collections.js';
import type { SourceFile, Span } from '../files/source-file.js';
import { libraries } from '../libraries.js';
import type { Doubt } from '../model/doubt.js';
import { implied } from '../model/setting.js';
import { simpleName } from '../model/type-name.js';
import { isPublished } from '../source/absence.js';
import type { Codebase } from '../source/codebase.js';
import type { Effect } from '../source/effects/effects.js';
import { customBehaviorEffects } from '../source/effects/objects/behaviors.js';
import { sameName } from '../source/syntax.js';
import { type Listener, listenersIn, registrationsIn, urlsIn } from '../source/web-application.js';
import { type BaseAddress, baseAddress } from './addresses.js';

/** A value of appsettings.json, with its key as .NET writes it: `kestrel:endpoints:http:url`, in lower case. */
interface JsonSetting {
  readonly key: string;
  readonly text: string;
  readonly at: Span;
}

function settingsIn(file: SourceFile, node: Node | undefined, key: string): JsonSetting[] {
  if (node?.type === 'object')
    return (node.children ?? []).flatMap(({ children: [name, value] = [] }) =>
      settingsIn(file, value, `${key && `${key}:`}${String(name?.value).toLowerCase()}`),
    );
  return node ? [{ key, text: String(node.value), at: file.span(node.offset, node.offset + node.length) }] : [];
}

const ENDPOINT_URL = /^kestrel:endpoints:[^:]+:url$/;

export class WebServer {
  /** The settings of appsettings.json come first, then those of each environment's file. */
  readonly #settings = once(() =>
    this.code.projects[0].facts
      .readAppSettings()
      .flatMap((file) =>
        settingsIn(file, libraries.jsonc().parseTree(file.text, [], { allowTrailingComma: true }), ''),
      ),
  );

  /** Kestrel's own listeners, from code and from the settings. */
  readonly listeners = once((): Listener[] => [
    ...listenersIn(this.code),
    ...this.#settings().flatMap((setting) => (ENDPOINT_URL.test(setting.key) ? listenersAt(setting) : [])),
  ]);

  /** The `Urls` setting, which counts only while there are no `listeners`. */
  readonly urls = once((): Listener[] =>
    [...urlsIn(this.code), ...this.#settings().filter(({ key }) => key === 'urls')].flatMap(listenersAt),
  );

  constructor(readonly code: Codebase) {}

  /** One for each scheme. The environment or IIS may give others. */
  get bases(): BaseAddress[] {
    const all = this.listeners().length > 0 ? this.listeners() : this.urls();
    return all
      .filter(({ scheme }, index) => all.findIndex((other) => other.scheme === scheme) === index)
      .map(({ scheme, url, at }) => baseAddress(implied(url, at), `${scheme}://`));
  }

  /** Whether its code or its settings use one of these names. */
  mentions(...names: readonly string[]): boolean {
    const isInKey = ({ key }: JsonSetting): boolean => names.some((name) => sameName(name, key.split(':').at(-1)));
    return !!this.code.firstUseOf(...names) || this.#settings().some(isInKey);
  }

  /** False for a library, whose application may set up anything. */
  get isApplication(): boolean {
    return !this.code.projects[0].facts.isLibrary;
  }

  /** ASP.NET Core 2, which is the last to run on .NET Framework, allows synchronous IO by default. */
  get allowsSynchronousIO(): boolean {
    return !this.code.projects[0].facts.isModernDotNet || this.mentions('AllowSynchronousIO');
  }

  /** Why a call that the code lacks may be made anyway. */
  get doubt(): Doubt | undefined {
    const { code } = this;
    const other = code.projects.flatMap(({ facts }) => facts.references).find(({ name }) => !isPublished(name));
    if (other) return { reason: `code in ${other.name} may make the missing call`, at: other.at };
    const { at } = code.projects[0].facts;
    return code.complete || !at ? undefined : { reason: 'some of the source could not be read', at };
  }

  /** CoreWCF applies each `IServiceBehavior` in the container to every service. */
  readonly effects = once((): Effect[] =>
    registrationsIn(this.code).flatMap(({ key, type, at }) =>
      type && simpleName(key?.name ?? '') === 'IServiceBehavior'
        ? customBehaviorEffects(this.code, type.name, type, at)
        : [],
    ),
  );
}

function listenersAt({ text, at }: { readonly text: string | undefined; readonly at: Span }): Listener[] {
  return (text ?? '').split(';').flatMap((url) => {
    const scheme = /^\s*(https?):\/\//i.exec(url)?.[1]?.toLowerCase();
    return scheme ? { scheme, url: url.trim().replace(/\/\/(\*|\+|0\.0\.0\.0|\[::\])/, '//localhost'), at } : [];
  });
}

export const webServerOf = memoized((code: Codebase): WebServer => new WebServer(code));
