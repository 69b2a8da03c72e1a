import { dirname } from 'node:path';
import { isInside } from '../files/paths.js';
import {
  inheritedByApplications,
  isWithin,
  type Layout,
  type Scope,
  scopesAt,
  UNREADABLE_SCOPE,
} from '../model/layout.js';
import type { SvcFile } from '../model/svc-file.js';
import type { HostContext } from '../resolve/host-context.js';
import { attributeOf, subtree, type XmlElement } from '../xml/nodes.js';
import type { ConfigFiles } from './config-files.js';
import { ConfigSet } from './config-set.js';
import type { TransformContext } from './transforms/variants.js';
import type { ParentConfig, WebSite } from './web-site.js';

/** A file's own level or one of its `<location>` paths, with the .svc files that belong to it. */
export interface Level extends Pick<HostContext, 'svcFiles' | 'deeperSvcFiles' | 'isUsedBelow' | 'isReplacedBelow'> {
  readonly path: string;
}

/** The scopes inherited from the parent configs in an environment, outermost first. */
export function inheritedScopes(
  context: TransformContext,
  parents: readonly ParentConfig[],
  environment: string | undefined,
): Scope[] {
  return parents.flatMap(({ path, way, isOtherProject }) => {
    const file = context.files.tryLoad(path);
    if (!file?.document) return [UNREADABLE_SCOPE];
    if (file.kind !== 'config') return [];
    const scopes = scopesAt(new ConfigSet(context, file, false).deploy(environment).layout, way);
    return isOtherProject ? scopes.map(inheritedByApplications) : scopes;
  });
}

/** Only IIS gives a `<location>` a level of its own. */
export function levelsOf(files: ConfigFiles, layout: Layout, web: WebSite, isUnderIis: boolean): Level[] {
  const scopes = layout.scopes.filter(({ path, sections }) => path === '' || (sections.length > 0 && isUnderIis));
  const pathOf = (svc: SvcFile): string => svc.activation?.path.toLowerCase() ?? '';
  return scopes.map(({ path }) => {
    const deeper = scopes.filter((other) => other.path !== path && isWithin(other.path, path));
    const inside = web.svcFiles.filter((svc) => isWithin(pathOf(svc), path));
    const isDeeper = (svc: SvcFile): boolean => deeper.some((scope) => isWithin(pathOf(svc), scope.path));
    return {
      path,
      svcFiles: inside.filter((svc) => !isDeeper(svc)),
      deeperSvcFiles: [...inside.filter(isDeeper), ...web.deeperSvcFiles],
      isReplacedBelow: ({ path: svcPath, at }, name) =>
        [
          ...deeper
            .filter((scope) => isWithin(svcPath.toLowerCase(), scope.path))
            .flatMap(({ sections }) => sections.map(({ content }) => content)),
          ...web.nestedConfigs
            .filter((nested) => isInside(dirname(nested), at.file.path))
            .map((nested) => files.tryLoad(nested)?.document?.root),
        ].some((root) => root && definesService(root, name)),
      isUsedBelow: (name) =>
        deeper.some((scope) => scopeMentions(scope, name)) ||
        web.nestedConfigs.some((nested) => textMentions(files.tryLoad(nested)?.file.text ?? '', name)),
    };
  });
}

const definesService = (root: XmlElement, name: string): boolean =>
  subtree(root).some((element) => element.name === 'service' && attributeOf(element, 'name')?.value === name);

const scopeMentions = ({ sections }: Scope, name: string): boolean =>
  sections.some(
    ({ content }) =>
      !content || subtree(content).some(({ attributes }) => attributes.some(({ value }) => value === name)),
  );

const textMentions = (text: string, name: string): boolean =>
  text.includes(`"${name}"`) || text.includes(`'${name}'`) || text.includes('configSource');
