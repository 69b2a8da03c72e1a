// What a reader other than WCF leaves out of a file.
import type { Edit, Span } from '../files/source-file.js';
import type { Doubt } from '../model/doubt.js';
import type { Layout, Section } from '../model/layout.js';
import type { XmlElement } from '../xml/nodes.js';

/** A setting that CoreWCF refuses or ignores. */
export interface Omission {
  readonly kind: 'refused' | 'ignored';
  readonly at: Span;
  readonly message: string;
  readonly help: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  readonly fix?: readonly Edit[];
  readonly doubt?: Doubt;
  readonly cause?: string;
}

/** The part of a file that takes effect. */
export interface PartialLayout extends Layout {
  /** The whole file, including the parts that have no effect. */
  readonly written: Layout;
  readonly omissions: readonly Omission[];
}

export const isPartial = (layout: Layout): layout is PartialLayout => 'omissions' in layout;

/** An editor works on the whole file, including the parts that have no effect. */
export const asWritten = (layout: Layout): Layout => (isPartial(layout) ? layout.written : layout);

/** `ConfigurationManager.AppSettings` reads an app.config on every runtime. */
const isAppSettings = ({ name, file }: XmlElement): boolean =>
  name === 'appSettings' && /(^|[\\/])app\.config$/i.test(file.path);

/** A layout with only these sections. `others` are the other children of the root to keep. */
export function layoutWith(
  written: Layout,
  sections: Section[],
  omissions: readonly Omission[],
  others: readonly XmlElement[] = [],
): PartialLayout {
  const declarations = sections.map(({ declaration }) => declaration);
  const groups = written.groups
    .map((group) => ({ ...group, children: group.children.filter((child) => declarations.includes(child)) }))
    .filter(({ children }) => children.length > 0);
  const children = [...written.root.children.filter(isAppSettings), ...others, ...groups];
  const root = { ...written.root, attributes: [], text: undefined, children };
  return {
    root,
    scopes: [{ ...written.scopes[0], containers: [root], sections, damaged: others.length > 0 }],
    groups,
    configSources: written.configSources.filter(({ attribute }) =>
      declarations.some(({ attributes }) => attributes.includes(attribute)),
    ),
    written,
    omissions,
  };
}

export const unreadLayout = (written: Layout): PartialLayout => layoutWith(written, [], []);
