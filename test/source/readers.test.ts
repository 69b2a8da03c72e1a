import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../src/files/source-file.js';
import { factsOf } from '../../src/source/read.js';
import { expressionsIn } from '../../src/source/syntax.js';
import { edited, FIXTURE_TREES, RUNS, TIME_LIMIT } from '../support/generators.js';

const read = (name, text, defines = undefined) => factsOf(new SourceFile(name, text), defines);
const textOf = ({ file, start, end }) => file.text.slice(start, end);

const typeText = (use) =>
  use
    ? `${use.name}${use.args.length > 0 ? `<${use.args.map(typeText)}>` : ''}${use.isNullable ? '?' : ''}${use.ranks.map((rank) => `[${','.repeat(rank - 1)}]`).join('')}`
    : '_';
const listText = (args) => args.map(({ label, value }) => (label ? `${label}:` : '') + show(value)).join(', ');

/** An expression in one notation for both languages; a variable has a `$`. */
function show(found) {
  return {
    literal: () => JSON.stringify(found.value),
    name: () => found.name,
    variable: () => `$${found.variable.name}`,
    member: () =>
      `${show(found.target)}.${found.name}${found.typeArgs.length > 0 ? `<${found.typeArgs.map(typeText)}>` : ''}`,
    call: () => `${show(found.target)}(${listText(found.args)})`,
    new: () =>
      `new ${typeText(found.type)}(${listText(found.args)})${found.items.length > 0 ? `{${found.items.map(show).join(', ')}}` : ''}`,
    typeof: () => `typeof(${typeText(found.type)})`,
    cast: () => `(${typeText(found.type)})${show(found.value)}`,
    assign: () => `${show(found.target)} = ${show(found.value)}`,
    return: () => `return ${show(found.value)}`,
    lambda: () => `(${found.parameters.map(({ name }) => name)}) => {${found.body.map(show).join('; ')}}`,
    operation: () => `${found.operator}[${found.operands.map(show).join(', ')}]`,
  }[found.kind]();
}

const signature = ({ access, kind, name, type, parameters }) =>
  `${access} ${kind} ${typeText(type)} ${name}(${parameters.map((each) => `${each.direction} ${typeText(each.type)}`).join(', ')})`;
const bodyOf = (facts) => facts.types[0].members[0].body.map(show).join('; ');

describe('both languages give the same facts', () => {
  test.each([
    [
      'var host = new ServiceHost(typeof(A.B), new Uri("u")); host.Open();',
      'Dim host As New ServiceHost(GetType(A.B), _\n New Uri("u"))\nHOST.Open',
      '$host = new ServiceHost(typeof(A.B), new Uri("u")); $host.Open()',
    ],
    [
      'using (F<int> f = new(name: "a")) { if (f.X == null) f.X = (T)y; }',
      'Using f As New F(Of Integer)(name:="a")\nIf f.X Is Nothing Then f.X = CType(y, T)\nEnd Using',
      '$f = new F<System.Int32>(name:"a"); ==[$f.X, null]; $f.X = (T)y',
    ],
    [
      'var Size = 1; Use(new B { Size = 0x10 * 2, Name = $"a{Size}" });',
      'Dim Size = 1 : Use(New B With {\n.Size = &H10 * 2,\n.Name = $"a{Size}"\n})',
      '$Size = 1; Use(new B(){Size = *[16, 2], Name = $["a", $Size, ""]})',
    ],
    [
      'foreach (var h in all) h.Get<A>(x => x.Y); return a ? "b" + @"""" : nameof(C.D);',
      'For Each h In all\nh.Get(Of A)(Function(x) x.Y)\nNext h\nReturn If(a, "b" &\n"""", NameOf(C.D))',
      '$h = each[all]; $h.Get<A>((x) => {return $x.Y}); return ?:[a, +["b", "\\""], "D"]',
    ],
    [
      '// new A();\nRun(() => { /* } */ b = "}"; }); c = 1;',
      '\' New A()\nRun(Sub()\nREM End Sub\nb = "}"\nEnd Sub)\nc = 1',
      'Run(() => {b = "}"}); c = 1',
    ],
  ])('%s', (csharp, vb, expected) => {
    expect(bodyOf(read('a.cs', `class C { object M() { ${csharp} } }`))).toBe(expected);
    expect(bodyOf(read('a.vb', `Class C\nFunction M() As Object\n${vb}\nEnd Function\nEnd Class`))).toBe(expected);
  });

  test('members', () => {
    const csharp = `class C { public C(int a) : base(a) { } const string K = "k"; public List<int?>[] P { get; private set; }
      protected void M<T>(ref T a, out byte[,] b) where T : class { } int x, y; public event E V; }`;
    const vb = `Class C\nSub New(a As Integer)\nMyBase.New(a)\nEnd Sub\nConst K As String = "k"
      Property P As List(Of Integer?)()\nGet\nEnd Get\nPrivate Set\nEnd Set\nEnd Property
      Protected Sub M(Of T As {Class, New})(ByRef a As T,\n<Out> ByRef b(,) As Byte)\nEnd Sub\nDim x, y As Integer\nEvent V As E\nEnd Class`;
    for (const { types } of [read('a.cs', csharp), read('a.vb', vb)]) {
      const [created, , property, method] = types[0].members;
      expect(types[0].members.slice(1).map(signature)).toEqual([
        'private constant System.String K()',
        'public property List<System.Int32?>[] P()',
        'protected method _ M(ref T, out System.Byte[,])',
        'private field System.Int32 x()',
        'private field System.Int32 y()',
        'public event E V()',
      ]);
      expect([created.kind, ...created.body.map(show)]).toEqual(['constructor', 'base($a)']);
      expect([property.getter, property.setter, method.typeParameters]).toMatchObject([
        { access: 'public' },
        { access: 'private' },
        ['T'],
      ]);
    }
  });

  test.each([
    ['a.cs', '// wcflint-disable-next a: b\n[N.SAttribute(1, Namespace = "x")] interface I { }\n/* other */'],
    [
      'a.vb',
      '\' wcflint-disable-next a: b\n<N.SAttribute(1, Namespace := "x")> _\nInterface I\nEnd Interface\n\' other',
    ],
  ])('attributes and directive comments in %s', (name, text) => {
    const { types, directiveComments, isBalanced } = read(name, text);
    expect(types[0].attributes.map((each) => `${each.name}(${listText(each.args)})`)).toEqual(['S(1, Namespace:"x")']);
    expect([textOf(types[0].whole).slice(1, 4), isBalanced]).toEqual(['N.S', true]);
    expect(directiveComments.map(textOf)).toEqual(['wcflint-disable-next a: b']);
  });
});

describe('C#', () => {
  test.each([
    ['x = """\n  a "} b\n  """;', 'x = "a \\"} b"'],
    ['x = $$"""{a}{{b}}""";', 'x = $["{a}", b, ""]'],
    ['x = $@"{{{F("}")}\\";', 'x = $["{", F("}"), "\\\\"]'],
    ["F('}', '\\'', a < b, c > d);", 'F([], [], <[a, b], >[c, d])'],
    ['if (a is T t && t.B) F(out var c, t);', '&&[is[$t = (T)a], $t.B]; F($c = [], $t)'],
    ['{ int a = 1; } a = 2;', '$a = 1; a = 2'],
  ])('%s', (code, expected) => {
    const facts = read('a.cs', `class C { void M() { ${code} } }`);
    expect([bodyOf(facts), facts.isBalanced]).toEqual([expected, true]);
  });

  test('a record has a constructor and properties', () => {
    const [type] = read('a.cs', 'namespace A.B; public sealed record R(int X) : Base(X), I;').types;
    expect([type.namespace, ...type.bases.map(typeText), ...type.members.map(signature)]).toEqual([
      'A.B',
      'Base',
      'I',
      'public constructor _ R(in System.Int32)',
      'public property System.Int32 X()',
    ]);
  });

  test('top-level statements are Program.Main, and assembly attributes are not', () => {
    const facts = read('a.cs', 'using A; using var h = new H(); h.Open(); class C { }');
    expect(facts.types.find(({ name }) => name === 'Program').members[0].body.map(show)).toEqual([
      '$h = new H()',
      '$h.Open()',
    ]);
    expect(read('a.cs', '[assembly: Version("1")]')).toMatchObject({
      types: [],
      assemblyAttributes: [{ name: 'Version' }],
    });
  });
});

describe('VB', () => {
  test('an XML literal hides its text', () => {
    const facts = read(
      'a.vb',
      'Class C\nSub M()\nx = <a b="1">it\'s "\nEnd Class<a/></a>\ny = x.<b>\nz = 1\nEnd Sub\nEnd Class',
    );
    expect([bodyOf(facts), facts.isBalanced]).toEqual(['x = []; y = .<b>[x]; z = 1', true]);
  });

  test('With names its subject, a query assigns nothing, and a function may assign its result', () => {
    const body = 'With h.C\n.A = 1\nEnd With\nq = From a In b\nWhere a = 1\nM = 2';
    expect(bodyOf(read('a.vb', `Module C\nFunction M()\n${body}\nEnd Function\nEnd Module`))).toBe(
      '$ = h.C; $.A = 1; q = from[a, b, ==[a, 1]]; return 2',
    );
  });
});

describe('rare syntax', () => {
  test('only global:: and an extern alias start at the root', () => {
    const { types } = read('a.cs', 'extern alias Old; using api = Shop; class C : api::A, global::B, Old::D { }');
    expect(types[0].bases.map(({ name, isGlobal }) => [name, isGlobal])).toEqual([
      ['api.A', false],
      ['B', true],
      ['D', true],
    ]);
  });

  test("an attribute of a property's field counts", () => {
    const [{ members }] = read('a.cs', 'class C { [field: NonSerialized] int P { get; set; } }').types;
    expect(members[0].attributes.map(({ name }) => name)).toEqual(['NonSerialized']);
  });

  test('an extension block holds members of its class', () => {
    const text =
      'static class C { extension<T>(List<T> x) where T : class { public void A() { } } static void B() { } }';
    expect(read('a.cs', text).types[0].members.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      'method A',
      'method B',
    ]);
  });

  test.each([
    ['a.cs', String.raw`class C { const string S = "\a\b\e\f\v\U0001F600"; }`, '\x07\b\x1B\f\v\u{1F600}'],
    ['a.vb', 'Class C\nConst S = “End Class ””x”” ”\nEnd Class', 'End Class "x" '],
  ])('the string in %s', (name, text, value) => expect(read(name, text).types[0].members[0].value.value).toBe(value));

  test.each([
    'Dim q = <![CDATA[ class A " ]]>.Value',
    'If row.@class = "late" Then Return',
    'Dim q = row.\n  Class + 1',
    "' A sentence.\nDim q = “Class A”",
  ])('VB blocks balance around %j', (code) => {
    const { types, isBalanced } = read(
      'a.vb',
      `' Orders.\nClass C\nSub M()\n${code}\nEnd Sub\nEnd _\n Class\nClass\u00A0D\nEnd Class`,
    );
    expect([isBalanced, ...types.map(({ name }) => name)]).toEqual([true, 'C', 'D']);
  });

  test('a VB line goes on after Of', () => {
    const [{ members }] = read('a.vb', 'Class C\nDim x As List(Of\n  Order)\nEnd Class').types;
    expect(members[0].type.args.map(({ name }) => name)).toEqual(['Order']);
  });
});

describe('#if', () => {
  const names = ({ types }) => types.map(({ name, isConditional }) => name + (isConditional ? '?' : ''));
  const branches = '#if A && !B\nclass X { }\n#elif (C)\nclass Y { }\n#else\nclass Z { }\n#endif\nclass W { }';

  test.each([
    [{}, ['X?', 'Y?', 'Z?', 'W']],
    [{ A: true, B: false }, ['X', 'W']],
    [{ B: true }, ['Y?', 'Z?', 'W']],
    [{ A: false, C: false }, ['Z', 'W']],
  ])('with %o', (symbols, expected) =>
    expect(names(read('a.cs', branches, (name) => symbols[name]))).toEqual(expected),
  );

  test.each([
    ['cs', '#if A == true', false],
    ['cs', '#if !A != false // why', true],
    ['cs', '#if NOT', false],
    ['cs', '#if True', false],
    ['cs', '#if Unknown == A', undefined],
    ['vb', '#Const Old = False\n#If OLD Then', false],
    ['vb', `#Const Mode = "a'b"\n#If Not Mode <> "a'b" Then ' why`, true],
    ['vb', '#Const Level = 2\n#If Level >= 2 AndAlso Not A Then', true],
    ['vb', '#Const Level = 1\n#If Not Level Then', undefined],
    ['vb', '#If A = "b" Then', false],
    ['vb', '#If Unknown = "b" Then', undefined],
  ])('in .%s, %j is %s', (extension, lines, truth) => {
    const rest = extension === 'cs' ? 'class X { }\n#endif' : 'Class X\nEnd Class\n#End If';
    const facts = read(`a.${extension}`, `${lines}\n${rest}`, (name) => (name === 'Unknown' ? undefined : false));
    expect(names(facts)).toEqual(truth === undefined ? ['X?'] : truth ? ['X'] : []);
  });

  test('a dead branch need not be code, and branches may each open one block', () => {
    const facts = read(
      'a.cs',
      '#if false\n" {\n#endif\n#if A\nclass X : B {\n#else\nclass X {\n#endif\n}\nclass W { }',
    );
    expect([...names(facts), facts.isBalanced]).toEqual(['X?', 'W', true]);
    expect(names(read('a.vb', '#If False Then\nClass X\n#Else\nClass Y\n#End If\nEnd Class'))).toEqual(['Y']);
  });

  test('a file is read once, unless a symbol that it tests differs', () => {
    const file = new SourceFile('a.cs', '#if A\n#endif');
    expect(factsOf(file, (name) => name === 'A')).toBe(factsOf(file, () => true));
    expect(factsOf(file, () => false)).not.toBe(factsOf(file, () => true));
  });
});

describe('broken text', () => {
  const readAll = (name, text) =>
    read(name, text).types.flatMap(({ members }) => members.flatMap(({ body }) => expressionsIn(body)));

  test('a half-typed member costs no other', () => {
    const facts = read('a.cs', 'class C { public int \n void A() { F(x. ; } [Oper \n void B() { } ');
    expect([facts.isBalanced, ...facts.types[0].members.map(({ name }) => name)]).toEqual([false, 'A', 'B']);
  });

  test.each([
    '(',
    '{',
    'a<',
    '!',
    'a.b(',
    'x=>',
    '$"{',
    'class A{',
    'namespace A{',
    'a?b:',
    '1+',
    'Class A\n',
    'New A(Of ',
    'Sub()\n',
    '#if A\n',
  ])('endless %j does not exhaust the stack', (piece) => {
    const text = piece.repeat(5000);
    for (const [name, start] of [
      ['a.cs', ''],
      ['a.cs', 'class C { void M() { x = '],
      ['a.vb', ''],
      ['a.vb', 'Class C\nDim x = '],
    ])
      expect(() => readAll(name, start + text)).not.toThrow();
  });

  test.each(['cs', 'vb'])(
    'every span of an edited .%s file lies within it',
    (extension) => {
      const texts = FIXTURE_TREES.flatMap(Object.entries).filter(([name]) => name.endsWith(`.${extension}`));
      const holds = (text) =>
        readAll(`a.${extension}`, text).every(({ at }) => at.start <= at.end && at.end <= text.length);
      fc.assert(fc.property(edited(fc.constantFrom(...texts.map(([, text]) => text))), holds), RUNS);
    },
    TIME_LIMIT,
  );
});
