import type { Span } from '../files/source-file.js';
import { hasDeploymentToken, parseBool } from '../schema/values.js';
import { attributeOf, descend, nameSpan, type XmlElement } from '../xml/nodes.js';
import { isUnreadable, lastWritten } from './foreign-sections.js';
import { RuntimeSettings } from './runtime-settings.js';
import type { Setting } from './setting.js';

export type IisModule = 'anonymous' | 'basic' | 'digest' | 'windows';

const IIS_DEFAULT_CONTENT_LENGTH = 30_000_000;
const ASP_NET_DEFAULT_REQUEST_KB = 4096;

/** The IIS and ASP.NET settings outside `<system.serviceModel>`. A getter returns undefined when no file has the setting. */
export class WebHost {
  /** `containers` are the `<configuration>` and `<location>` elements that apply, outermost first. */
  constructor(private readonly containers: readonly XmlElement[]) {}

  authentication(module: IisModule): Setting<boolean> | undefined {
    return lastWritten(
      this.#security('authentication', `${module}Authentication`),
      'enabled',
      (text) => parseBool(text).value as boolean | undefined,
    );
  }

  /** The providers of Windows authentication, in lower case, after these files' edits to IIS's own list. */
  windowsProviders(): { readonly names: ReadonlySet<string>; readonly at: Span } | undefined {
    const lists = this.#security('authentication', 'windowsAuthentication', 'providers');
    const innermost = lists.at(-1);
    const names = new Set(['negotiate', 'ntlm']);
    for (const edit of lists.flatMap(({ children }) => children)) {
      const value = attributeOf(edit, 'value')?.value ?? '';
      if (hasDeploymentToken(value)) return undefined;
      const name = value.toLowerCase().replace(/:.*/, '');
      if (edit.name === 'clear') names.clear();
      else if (edit.name === 'remove') names.delete(name);
      else names.add(name);
    }
    // With an empty list WCF assumes both.
    return innermost && names.size > 0 ? { names, at: nameSpan(innermost) } : undefined;
  }

  sslFlags(): Setting<string[]> | undefined {
    return lastWritten(this.#security('access'), 'sslFlags', (text) =>
      /^\d+$/.test(text)
        ? undefined
        : text
            .toLowerCase()
            .split(/\s*,\s*/)
            .map((flag) => flag.trim()),
    );
  }

  /** In bytes. Undefined when part of the setting cannot be read. */
  contentLengthLimit(fallback: Span): Setting<number> | undefined {
    if (this.#security('requestFiltering').some(isUnreadable)) return undefined;
    const limits = this.#security('requestFiltering', 'requestLimits');
    const innermost = limits.at(-1);
    return (
      lastWritten(limits, 'maxAllowedContentLength', toNumber) ?? {
        value: IIS_DEFAULT_CONTENT_LENGTH,
        written: undefined,
        at: innermost ? nameSpan(innermost) : fallback,
      }
    );
  }

  /** In bytes. WCF ignores ASP.NET's limit unless the application asks for the classic mode. */
  classicRequestLimit(): Setting<number> | undefined {
    const key = 'wcf:serviceHostingEnvironment:useClassicReadEntityBodyMode';
    const classic = new RuntimeSettings(this.containers).appSetting(key);
    if (classic?.value?.toLowerCase() !== 'true') return undefined;
    const limit = lastWritten(
      descend(this.containers, 'system.web', 'httpRuntime'),
      'maxRequestLength',
      (text) => (toNumber(text) ?? Number.NaN) * 1024,
    );
    return limit ?? { value: ASP_NET_DEFAULT_REQUEST_KB * 1024, written: undefined, at: classic.at };
  }

  /** What IIS does with the body of an error response, in lower case: `auto`, `replace` or `passthrough`. */
  existingErrorResponse(): Setting<string> | undefined {
    const sections = this.#httpErrors();
    return sections.some(isUnreadable)
      ? undefined
      : lastWritten(sections, 'existingResponse', (text) => text.trim().toLowerCase());
  }

  /** The providers that these files add; undefined when their list is in another file or encrypted. */
  providers(section: 'membership' | 'roleManager'): string[] | undefined {
    const sections = descend(this.containers, 'system.web', section);
    if (sections.some(isUnreadable)) return undefined;
    return descend(sections, 'providers', 'add').map((add) => attributeOf(add, 'name')?.value ?? '');
  }

  /** The assemblies that have a bindingRedirect, in lower case. */
  redirectedAssemblies(): string[] {
    const identities = descend(this.containers, 'runtime', 'assemblyBinding', 'dependentAssembly', 'assemblyIdentity');
    return identities.map((identity) => attributeOf(identity, 'name')?.value.toLowerCase() ?? '');
  }

  get setsAccessRules(): boolean {
    return this.#security('authentication').length > 0 || this.#security('access').length > 0;
  }

  get setsRequestLimit(): boolean {
    return this.#security('requestFiltering').length > 0;
  }

  get setsErrorPages(): boolean {
    return this.#httpErrors().length > 0;
  }

  #httpErrors(): readonly XmlElement[] {
    return descend(this.containers, 'system.webServer', 'httpErrors');
  }

  #security(...names: string[]): readonly XmlElement[] {
    return descend(this.containers, 'system.webServer', 'security', ...names);
  }
}

const toNumber = (text: string): number | undefined => (/^\s*\d+\s*$/.test(text) ? Number(text) : undefined);
