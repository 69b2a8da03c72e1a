import { parseBool } from '../schema/values.js';
import { sameIgnoringCase } from '../spelling.js';
import { attributeOf, descend, nameSpan, valueSpan, type XmlElement } from '../xml/nodes.js';
import { isUnreadable, lastWritten } from './foreign-sections.js';
import { implied, type Setting } from './setting.js';

/** The keys in appSettings that .NET itself reads have a prefix, such as `aspnet:`. */
export type FrameworkKey = `${string}:${string}`;

export const isFrameworkKey = (key: string): key is FrameworkKey => key.includes(':');

/**
 * What a config tells the .NET runtime, outside `<system.serviceModel>`.
 * A query returns undefined when no file has the setting, and a setting without a value when its section cannot be read.
 */
export class RuntimeSettings {
  /** `containers` are the `<configuration>` and `<location>` elements that apply, outermost first. */
  constructor(private readonly containers: readonly XmlElement[]) {}

  /** The framework whose behaviour ASP.NET keeps, as `<httpRuntime targetFramework>` writes it, such as "4.5.2". */
  targetFramework(): Setting<string> | undefined {
    const sections = descend(this.containers, 'system.web', 'httpRuntime');
    return unreadableIn(sections) ?? lastWritten(sections, 'targetFramework', (text) => text.trim());
  }

  /** `logKnownPii` on the sources of `<system.diagnostics>`. */
  tracesKnownPii(): Setting<boolean>[] {
    const sources = descend(this.containers, 'system.diagnostics', 'sources', 'source');
    return sources.flatMap((source) => lastWritten([source], 'logKnownPii', toFlag) ?? []);
  }

  /** Whether WIF is configured, and so may supply a service's credentials. */
  get hasIdentityModel(): boolean {
    return descend(this.containers, 'system.identityModel').length > 0;
  }

  /** Whether the site registers build providers, which compile other kinds of file. */
  get hasBuildProviders(): boolean {
    return descend(this.containers, 'system.web', 'compilation', 'buildProviders').length > 0;
  }

  /** Whether `<system.runtime.serialization>` is present, and so may declare known types. */
  declaresKnownTypes(): boolean {
    return descend(this.containers, 'system.runtime.serialization').length > 0;
  }

  appSetting(key: string): Setting<string> | undefined {
    const sections = descend(this.containers, 'appSettings');
    const row = sections
      .flatMap(({ children }) => children)
      .findLast((edit) => edit.name === 'clear' || sameIgnoringCase(attributeOf(edit, 'key')?.value ?? '', key));
    return (row?.name === 'add' ? lastWritten([row], 'value', String) : undefined) ?? unreadableIn(sections);
  }

  /** An AppContext switch. ASP.NET takes it from appSettings, and a program from `<AppContextSwitchOverrides>`. */
  appContextSwitch(name: string): Setting<boolean> | undefined {
    const setting = this.appSetting(`AppContext.SetSwitch:${name}`);
    if (setting?.value !== undefined) return { ...setting, value: toFlag(setting.value) };
    for (const overrides of descend(this.containers, 'runtime', 'AppContextSwitchOverrides')) {
      const written = attributeOf(overrides, 'value');
      const pairs = written?.value.split(';').map((pair) => pair.split('='));
      const value = pairs?.findLast(([key]) => key?.trim() === name)?.[1];
      if (written && value !== undefined) return { value: toFlag(value), written, at: valueSpan(written) };
    }
    return setting && { ...setting, value: undefined };
  }
}

const toFlag = (text: string): boolean | undefined => parseBool(text).value as boolean | undefined;

function unreadableIn(sections: readonly XmlElement[]): Setting<never> | undefined {
  const unreadable = sections.find(isUnreadable);
  return unreadable && implied<never>(undefined, nameSpan(unreadable));
}
