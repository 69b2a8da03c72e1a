import {
  attributeOf,
  type ConfigSource,
  GROUP,
  hasDeploymentToken,
  nameSpan,
  type Report,
  type Rule,
  replaceValue,
  type Subjects,
  valueSpan,
  type XmlElement,
} from '../../src/rule-api.js';

const BAD_PATHS = {
  empty: ['is empty', 'name a file, or remove the attribute'],
  padded: ['starts or ends with a space', 'remove the space'],
  rooted: ['is not relative', "write the path relative to this file's folder"],
  slash: ['uses "/"', 'separate folders with a backslash'],
  outside: [
    "is outside this file's folder",
    'keep the file in this folder or below it, or have the build copy it here',
  ],
} as const;

export const invalidConfigSource: Rule = {
  id: 'invalid-config-source',
  category: 'syntax',
  severity: 'error',
  fixable: true,
  on: 'layout',
  summary: 'A configSource or an encrypted section is used in a way that .NET refuses.',
  why: "A section with configSource can have no other attribute or content. The path uses backslashes, and names a file in or below the config's folder. The root element of that file is the section itself. An encrypted section holds <EncryptedData> and nothing else.",
  exceptions: [
    'ConfigurationErrorsException: configSource attribute is invalid',
    'ConfigurationErrorsException: must be a relative physical path',
    'ConfigurationErrorsException: format of a configSource file',
    "ConfigurationErrorsException: reserved 'config' or 'lock' prefix",
    "ConfigurationErrorsException: section using 'configSource' may contain no other attributes or elements",
    'ConfigurationErrorsException: begin with the reserved prefix',
    'ConfigurationErrorsException: configSource file … is also used in a parent',
    'ConfigurationErrorsException: is not in the same directory or subdirectory as the configuration file',
  ],
  *check({ layout, inherited }: Subjects['layout']): Iterable<Report> {
    for (const group of layout.groups) {
      const attribute = attributeOf(group, 'configSource');
      if (!attribute) continue;
      yield {
        at: nameSpan(attribute),
        message: `<${GROUP}> is a group of sections, and cannot have a configSource`,
        help: 'give each section its own file, as in <bindings configSource="bindings.config" />',
      };
    }
    for (const source of layout.configSources) {
      yield* checkReference(source);
      if (source.fragment?.state === 'loaded') yield* checkFragment(source, source.fragment.root, inherited);
    }
    for (const { sections } of layout.scopes)
      for (const { declaration } of sections)
        if (!attributeOf(declaration, 'configSource')) yield* checkEncrypted(declaration);
  },
};

function* checkReference({ section, attribute, badPath }: ConfigSource): Iterable<Report> {
  if (badPath) {
    const [problem, help] = BAD_PATHS[badPath];
    const fixable = badPath === 'slash' || badPath === 'padded';
    yield {
      at: valueSpan(attribute),
      message: `configSource "${attribute.value}" ${problem}`,
      help,
      fix: fixable ? replaceValue(attribute, attribute.value.trim().replaceAll('/', '\\')) : undefined,
    };
  }
  const extra = section.attributes.find((other) => other !== attribute) ?? section.children[0];
  const text = section.text && !hasDeploymentToken(section.text.value) ? section.text : undefined;
  const at = extra ? nameSpan(extra) : text;
  if (at)
    yield {
      at,
      message: `<${section.name}> has a configSource, so it cannot have other attributes or content`,
      help: extra ? `move this into ${attribute.value}` : 'remove the text, or make it a comment',
    };
}

function* checkFragment(
  { section, attribute }: ConfigSource,
  root: XmlElement,
  inherited: Subjects['layout']['inherited'],
): Iterable<Report> {
  const at = valueSpan(attribute);
  const chained = attributeOf(root, 'configSource');
  // The <location> elements of one file may share a file, but a config and its parent may not.
  const inParent = inherited
    .flatMap(({ sections }) => sections)
    .find(({ content }) => content?.file.path === root.file.path);
  if (root.name !== section.name) {
    yield {
      at,
      message: `the root of "${attribute.value}" is <${root.name}>, not <${section.name}>`,
      help: `that file must hold just the <${section.name}> element`,
      related: [{ at: nameSpan(root), message: 'the root element' }],
    };
  } else if (chained) {
    yield {
      at: nameSpan(chained),
      message: 'a configSource file cannot have a configSource of its own',
      help: 'name the final file directly in the config',
      related: [{ at, message: 'loaded from here' }],
    };
  } else if (inParent) {
    yield {
      at,
      message: `a parent config already loads <${section.name}> from "${attribute.value}"`,
      help: 'remove this section, which is inherited anyway, or give it a file of its own',
      related: [{ at: nameSpan(inParent.declaration), message: 'also used here' }],
    };
  } else yield* checkEncrypted(root);
}

function* checkEncrypted(section: XmlElement): Iterable<Report> {
  const provider = attributeOf(section, 'configProtectionProvider');
  if (!provider) return;
  const extra = section.attributes.find((other) => other !== provider);
  const [cipher, ...rest] = section.children;
  if (cipher?.name !== 'EncryptedData' || rest.length > 0) {
    if (hasDeploymentToken(section.text?.value ?? '')) return;
    yield {
      at: nameSpan(provider),
      message: `<${section.name}> is marked as encrypted, so it must hold one <EncryptedData> and nothing else`,
      help: 'remove configProtectionProvider; aspnet_regiis -pef adds it when it encrypts the section',
    };
  } else if (extra) {
    yield {
      at: nameSpan(extra),
      message: `the encrypted <${section.name}> can have no other attribute`,
      help: 'decrypt the section, add the attribute, and encrypt it again',
    };
  }
}
