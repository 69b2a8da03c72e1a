import type { Span } from '../files/source-file.js';
import type { SvcFile } from '../model/svc-file.js';
import type { ProjectConfig } from '../project/project-config.js';
import { leadsToConfigs } from '../project/workspace.js';
import { Refusal } from '../refusal.js';
import { inXdtNamespace } from '../xdt/directives.js';
import { attributeOf, localName, subtree, type XmlAttribute, type XmlElement } from '../xml/nodes.js';
import { betweenQuotes, textOf, touches } from './cursor.js';
import { type Meaning, meaningOf } from './meanings.js';
import { projectConfigsOf } from './open-config.js';
import type { EditorPosition } from './place.js';
import { deployedRoots, StepTargets } from './step-targets.js';

/** One place where a name is written. */
export interface Mention {
  readonly name: string;
  readonly meaning: Meaning;
  readonly at: Span;
}

const COMPARISON = /@([\w.-]+)\s*=\s*(['"]|&apos;|&quot;)(.*?)\2/dg;

/**
 * Every name in a config, its fragments, its transforms and its .svc files. One place is listed with each meaning
 * that it has: a transform can give an endpoint another binding, and leave its bindingConfiguration as it is.
 */
export function mentionsIn(projectConfig: ProjectConfig): Mention[] {
  const deployed = [undefined, ...projectConfig.set.environments.values()].flatMap((name) =>
    deployedRoots(projectConfig, name),
  );
  const transforms = [...projectConfig.set.members.values()].flatMap((member) =>
    member instanceof Refusal || member.kind !== 'transform' ? [] : (member.document?.root ?? []),
  );
  return [
    ...deployed.flatMap((root) => subtree(root)).flatMap((element) => inAttributes(element)),
    ...transforms.flatMap((root) => inTransform(root, new StepTargets(projectConfig, root))),
    ...projectConfig.web.svcFiles.flatMap(inSvcFile),
  ];
}

/** The name under the cursor, with the config that gives it its meaning. */
export function mentionAt({
  workspace,
  path,
  offset,
}: EditorPosition): { mention: Mention; projectConfig: ProjectConfig } | undefined {
  for (const projectConfig of leadsToConfigs(path) ? [] : projectConfigsOf(workspace, path)) {
    const mention = mentionsIn(projectConfig).find(({ at }) => at.file.path === path && touches(at, offset));
    if (mention) return { mention, projectConfig };
  }
  return undefined;
}

function inAttributes(element: XmlElement, targets?: () => readonly XmlElement[]): Mention[] {
  return element.attributes.flatMap((attribute) => {
    const meaning = meaningOf(element, attribute.name, targets);
    return meaning ? [{ name: attribute.value, meaning, at: betweenQuotes(attribute) }] : [];
  });
}

function inTransform(root: XmlElement, targets: StepTargets): Mention[] {
  return subtree(root).flatMap((step) => [
    // What a step adds is among the deployed elements; here a name only says what the step is for.
    ...inAttributes(step, () => targets.of(step)).map(asUse),
    ...step.attributes
      .filter(({ name, value }) => value.includes('@') && inXdtNamespace(step, name))
      .flatMap((directive) =>
        inXPath(directive, localName(directive.name) === 'Locator' ? targets.of(step) : targets.anchorsOf(step)),
      )
      .map(asUse),
  ]);
}

const asUse = (mention: Mention): Mention =>
  mention.meaning.kind === 'name' ? { ...mention, meaning: { ...mention.meaning, defines: false } } : mention;

/** A comparison such as `@name='a'` means what that attribute means on the nearest element that it matches. */
function inXPath(directive: XmlAttribute, selected: readonly XmlElement[]): Mention[] {
  const expression = betweenQuotes(directive);
  const ancestorsOf = ({ parent }: XmlElement): XmlElement[] => (parent ? [parent, ...ancestorsOf(parent)] : []);
  const near = [...selected, ...selected.flatMap(ancestorsOf), ...selected.flatMap((element) => subtree(element))];
  return [...textOf(expression).matchAll(COMPARISON)].flatMap(({ 1: attribute = '', 3: name = '', index, indices }) => {
    const [start = 0, end = 0] = indices?.[3] ?? [];
    const step = /([\w.-]+)\s*(?:\[[^[\]]*\])*\[[^[\]]*$/.exec(textOf(expression).slice(0, index))?.[1];
    const element = near.find(
      (candidate) => (step ?? candidate.name) === candidate.name && attributeOf(candidate, attribute)?.value === name,
    );
    const meaning = element && meaningOf(element, attribute);
    const at = directive.file.span(expression.start + start, expression.start + end);
    return meaning ? [{ name, meaning, at }] : [];
  });
}

export function inSvcFile({ attributes }: SvcFile): Mention[] {
  return attributes.flatMap(({ name, value: { value, written } }): Mention[] => {
    const role = name === 'service' ? 'serviceClass' : name === 'factory' ? 'class' : undefined;
    return role && written ? [{ name: value ?? '', meaning: { kind: 'code', role }, at: betweenQuotes(written) }] : [];
  });
}
