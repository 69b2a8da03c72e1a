// The parts of one config that wcflint cannot check.
import type { Skip } from '../files/skip.js';
import type { ConfigSource } from '../model/config-source.js';
import type { Layout } from '../model/layout.js';
import type { TransformNote } from '../xdt/notes.js';
import { attributeOf, type XmlElement } from '../xml/nodes.js';

function whyUnread(declaration: XmlElement, source: ConfigSource | undefined): string | undefined {
  const fragment = source?.fragment;
  const content = fragment?.state === 'loaded' ? fragment.root : declaration;
  if (attributeOf(content, 'configProtectionProvider')) return 'is encrypted';
  if (attributeOf(content, 'configBuilders')) return 'is changed by a config builder at run time';
  if (!source || source.badPath || fragment?.state === 'loaded') return undefined;
  if (!fragment) return 'comes from a file whose name is set on deployment';
  const causes = { missing: 'is missing', outside: 'is outside the repository', unreadable: 'could not be read' };
  return `comes from "${source.attribute.value}", which ${causes[fragment.state]}`;
}

export function unreadSections({ scopes, configSources }: Layout): Skip[] {
  return scopes
    .flatMap(({ sections }) => sections.filter(({ content }) => !content))
    .flatMap(({ name, declaration }) => {
      const cause = whyUnread(
        declaration,
        configSources.find(({ section }) => section === declaration),
      );
      return cause ? { path: declaration.file.path, reason: `its <${name}> section ${cause}` } : [];
    });
}

export const unappliedTransforms = (notes: readonly TransformNote[]): Skip[] =>
  notes
    .filter(({ kind }) => kind === 'unsupported')
    .map(({ step }) => ({
      path: step.file.path,
      reason: 'wcflint cannot apply a step of this transform, so the result is not checked',
    }));
