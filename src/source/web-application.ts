// What the startup code of an ASP.NET Core application tells its container and its web server.
import { memoized } from '../collections.js';
import type { Span } from '../files/source-file.js';
import { simpleName } from '../model/type-name.js';
import type { CodeType } from './code-project.js';
import type { Codebase } from './codebase.js';
import type { Expression, ExpressionOf, TypeUse } from './facts.js';
import { expressionsIn, nameOf, sameName, typeArgument, wordPattern } from './syntax.js';

type CallExpression = ExpressionOf<'call'>;

/** One call of `AddSingleton`, `AddScoped` or `AddTransient`. */
export interface ContainerRegistration {
  /** The type that the container is asked for. Undefined when it is chosen at run time. */
  readonly key: TypeUse | undefined;
  /** The class that the container supplies. */
  readonly type: CodeType | undefined;
  readonly at: Span;
}

const REGISTERS = /^(Try)?Add(Keyed)?(Singleton|Scoped|Transient|HttpClient)$/i;
/** These methods register classes by convention, or hand the job to another container. */
const REGISTERS_ANYTHING = ['Scan', 'UseServiceProviderFactory', 'ConfigureContainer', 'ServiceDescriptor'];
const ASKS_CONTAINER = 'GetRequiredService';

export const callsOf = (code: Codebase, ...names: readonly string[]): CallExpression[] =>
  code
    .expressionsNear(wordPattern(...names))
    .filter((found) => found.kind === 'call')
    .filter(({ target }) => names.some((name) => sameName(name, nameOf(target))));

const typeArgsOf = ({ target }: CallExpression): readonly TypeUse[] => ('typeArgs' in target ? target.typeArgs : []);

function typeGivenBy(code: Codebase, value: Expression | undefined): TypeUse | undefined {
  if (value?.kind !== 'lambda') return value && (typeArgument(value) ?? code.typeOf(value));
  const result = value.body.at(-1);
  return typeGivenBy(code, result?.kind === 'return' ? result.value : result);
}

export const registrationsIn = memoized((code: Codebase): ContainerRegistration[] =>
  code.expressionsNear(/Add(Keyed)?(Singleton|Scoped|Transient|HttpClient)\b/i).flatMap((found) => {
    if (found.kind !== 'call' || !REGISTERS.test(nameOf(found.target) ?? '')) return [];
    const types = [...typeArgsOf(found), ...found.args.map(({ value }) => typeGivenBy(code, value))];
    const [key] = types;
    const isOpen = !key || code.resolve(key).kind === 'parameter' || simpleName(key.name) === 'Type';
    const isNamedClient = /HttpClient$/i.test(nameOf(found.target) ?? '') && typeArgsOf(found).length === 0;
    return isNamedClient ? [] : { key: isOpen ? undefined : key, type: code.declared(types.at(-1)), at: found.at };
  }),
);

/** Whether classes may get into the container in a way that `registrationsIn` does not show. */
export const registersByConvention = (code: Codebase): boolean =>
  registrationsIn(code).some(({ key }) => !key) || !!code.firstUseOf(...REGISTERS_ANYTHING);

/** The places where code requests an object of this class from the container. */
export const demandsFor = (code: Codebase, name: string): Span[] =>
  callsOf(code, ASKS_CONTAINER)
    .filter((call) =>
      sameName(simpleName((typeArgsOf(call)[0] ?? typeArgument(call.args[0]?.value))?.name ?? ''), name),
    )
    .map(({ at }) => at);

/** An address that code makes the server listen at. */
export interface Listener {
  readonly scheme: string;
  /** Undefined when it is chosen at run time. */
  readonly url: string | undefined;
  readonly at: Span;
}

const DEFAULT_TCP_PORT = 808;

/** Kestrel's own listeners. If there is one, Kestrel ignores the `Urls` setting. */
export function listenersIn(code: Codebase): Listener[] {
  return callsOf(code, 'Listen', 'ListenAnyIP', 'ListenLocalhost', 'UseNetTcp').flatMap(({ target, args, at }) => {
    const name = nameOf(target)?.toLowerCase();
    // A socket has a method of this name too.
    if (name === 'listen' && args.length === 1 && typeof code.constant(args[0]?.value) === 'number') return [];
    const inner = expressionsIn(args.map(({ value }) => value)).map((each) => nameOf(each)?.toLowerCase());
    const isTcp = name === 'usenettcp';
    const scheme = isTcp ? 'net.tcp' : inner.includes('usehttps') ? 'https' : 'http';
    const constants = args.map(({ value }) => code.constant(value));
    const port = isTcp && args.length === 0 ? DEFAULT_TCP_PORT : constants.find((each) => typeof each === 'number');
    return { scheme, url: port === undefined ? undefined : `${scheme}://localhost:${port}/`, at };
  });
}

/** The arguments of `UseUrls`, each of which may list several addresses. */
export const urlsIn = (code: Codebase): { readonly text: string | undefined; readonly at: Span }[] =>
  callsOf(code, 'UseUrls').flatMap(({ args }) => args.map(({ value }) => ({ text: code.text(value), at: value.at })));
