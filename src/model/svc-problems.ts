import { repeats } from '../collections.js';
import type { SourceFile } from '../files/source-file.js';
import { nearest, sameIgnoringCase } from '../spelling.js';
import type { ConfigProblem } from './config-problem.js';
import type { SvcDirective } from './svc-directives.js';
import type { SvcFile } from './svc-file.js';

/** The directives that a .svc file may have, by their name in lower case. */
const DIRECTIVES = new Map([
  [
    'servicehost',
    {
      title: 'ServiceHost',
      attributes: ['Service', 'Factory', 'Language', 'Debug', 'CodeBehind', 'CompilerOptions', 'WarningLevel'],
    },
  ],
  ['assembly', { title: 'Assembly', attributes: ['Name', 'Src'] }],
]);

const VALUES = new Map([
  ['debug', { pattern: /^(true|false|)$/i, help: 'write "true" or "false"' }],
  ['warninglevel', { pattern: /^(\+?\d+|)$/, help: 'write a number from 0 to 4' }],
]);

const EXAMPLE = '<%@ ServiceHost Service="Namespace.Class" %>';

/** What WCF's parser, or the compiler after it, refuses in a .svc file. */
export function* svcProblems({ file, directives }: SvcFile): Generator<ConfigProblem> {
  const closed = directives.filter(({ isClosed }) => isClosed);
  const [host, second] = closed.filter(({ name }) => name === 'servicehost');
  if (!host) {
    yield* missingHost(file, directives);
    return;
  }
  if (second)
    yield {
      at: second.nameAt,
      message: 'this file has two ServiceHost directives',
      help: 'delete one: WCF does not support comments here, so it reads a directive inside <%-- --%> too',
      related: [{ at: host.nameAt, message: 'the first is here' }],
    };
  for (const directive of closed) yield* directiveProblems(directive);
  const end = closed.at(-1)?.end ?? 0;
  const [, space = '', markup] = /^(\s*)(<!--|<%|<\/|--%?>|%?>)/.exec(file.text.slice(end)) ?? [];
  if (markup && !second)
    yield {
      at: file.span(end + space.length, end + space.length + markup.length),
      message: 'the text after the last directive is markup, but WCF compiles it as code',
      help: 'delete it, or move it above the directive, where WCF skips text',
    };
}

function* missingHost(file: SourceFile, directives: readonly SvcDirective[]): Generator<ConfigProblem> {
  const unclosed = directives.find(({ name }) => name === 'servicehost');
  const start = directives[0]?.start ?? file.text.indexOf('<%');
  if (unclosed) {
    const stop = unclosed.end + Math.max(0, file.text.slice(unclosed.end).search(/\S/));
    yield {
      at: file.span(stop, Math.min(stop + 1, file.text.length)),
      message: 'the ServiceHost directive is not valid from here on, so WCF ignores it',
      help: `write it as ${EXAMPLE}, with plain quotes and the closing %>`,
    };
  } else if (start >= 0) {
    // With no markup at all, the file belongs to another product that uses the extension.
    yield {
      at: file.span(start, start + 2),
      message: 'this .svc file has no ServiceHost directive',
      help: `start it with ${EXAMPLE}`,
    };
  }
}

function* directiveProblems({ file, name, nameAt, attributes }: SvcDirective): Generator<ConfigProblem> {
  const known = DIRECTIVES.get(name);
  if (!known) {
    const what = name ? `the directive "${file.text.slice(nameAt.start, nameAt.end)}"` : 'a directive without a name';
    yield {
      at: nameAt,
      message: `a .svc file cannot have ${what}`,
      help: 'keep only ServiceHost and Assembly directives',
    };
    return;
  }
  const strays = attributes.filter(
    (attribute) => !known.attributes.some((other) => sameIgnoringCase(other, attribute.name)),
  );
  for (const stray of strays) {
    const guess = nearest(stray.name, known.attributes);
    const message = `the ${known.title} directive has no attribute "${stray.value.written?.name}"`;
    yield { at: stray.nameAt, message, help: guess ? `did you mean "${guess}"?` : 'remove the attribute' };
  }
  for (const [repeat] of repeats(attributes, (attribute) => attribute.name))
    yield { at: repeat.nameAt, message: `${repeat.value.written?.name} is written twice`, help: 'keep one of them' };
  for (const attribute of attributes) {
    const { value, written, at } = attribute.value;
    const form = VALUES.get(attribute.name);
    if (form && value !== undefined && !form.pattern.test(value))
      yield { at, message: `${written?.name}="${value}" is not valid`, help: form.help };
  }
  if (strays.length > 0) return;
  const given = new Set(attributes.filter(({ value }) => value.value !== '').map((attribute) => attribute.name));
  if (name === 'servicehost' && !given.has('service') && !given.has('factory'))
    yield {
      at: nameAt,
      message: 'the ServiceHost directive names neither a Service nor a Factory',
      help: 'add Service="Namespace.Class"',
    };
  if (name === 'assembly' && given.size !== 1)
    yield {
      at: nameAt,
      message: 'an Assembly directive takes either a Name or a Src',
      help: 'write exactly one of the two',
    };
}
