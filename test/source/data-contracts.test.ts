import { expect, test } from 'vitest';
import { contractFindings, csharp, SOAP, WEB } from '../support/contracts.js';

const NO_CONSTRUCTOR = 'public class Money { public Money(int cents) {} }';
const NO_ZERO = 'public enum Size { Small = 1 } public class Box { public Size Size { get; set; } }';
const DERIVED = 'public class Order {} public class Rush : Order {}';

/** One operation, `signature`, whose method runs `body`. */
const service = (types, signature, body = 'throw null;', marks = '') =>
  csharp(
    `[ServiceContract] public interface IOrders { [OperationContract] ${marks} ${signature}; }
    public class Orders : IOrders { public ${signature} { ${body} } }
    ${types}`,
    'using System.Linq; using System.Runtime.Serialization;',
  );

test.each([
  ['a result', 'Money Get()', ['unserializable-type: Money']],
  ["a task's result", 'Task<Money> GetAsync()', ['unserializable-type: Money']],
  ['an output', 'void Get(out Money money)', ['unserializable-type: Money']],
  ['an item', 'Money[] Get()', ['warning unserializable-type: Money']],
  ['a value of a dictionary', 'Dictionary<string, Money> Get()', ['warning unserializable-type: Money']],
  ['both an item and a parameter', 'Money[] Split(Money whole)', ['unserializable-type: Money']],
  ['an argument of a type out of view', 'Vendor.Page<Money> Get()', []],
])('a refused type as %s', async (_, signature, expected) => {
  expect(await contractFindings(service(NO_CONSTRUCTOR, signature))).toEqual(expected);
});

test.each([
  [
    'a part may be generated',
    'public partial class Money { public Money(int cents) {} }',
    ['warning unserializable-type: Money'],
  ],
  [
    'a constructor stands in #if',
    'public class Money { public Money(int cents) {}\n#if DEBUG\npublic Money() {}\n#endif\n}',
    [],
  ],
  ['its mark stands in #if', `#if DEBUG\n[DataContract]\n#endif\n${NO_CONSTRUCTOR}`, []],
  ['an interface is out of view', 'public class Money : Vendor.IValue { public Money(int cents) {} }', []],
  ['it is a positional record', 'public record Money(int Cents);', ['unserializable-type: Money']],
  ['it has a primary constructor', 'public class Money(int cents) {}', ['unserializable-type: Money']],
  ['it has only a static constructor', 'public class Money { static Money() {} }', []],
  ['it is its own base', 'public class Money : Coin {} public class Coin : Money {}', []],
  [
    'it grows without end',
    'public class Money { public Tree<int> Tree; } public class Tree<T> { public Tree<T[]> A; public Tree<List<T>> B; public Tree<Tuple<T, T>> C; }',
    [],
  ],
])('a type where %s', async (_, types, expected) => {
  expect(await contractFindings(service(types, 'Money Get()'))).toEqual(expected);
});

test('a parameter that a web endpoint takes from the URL is not serialized', async () => {
  const types = `[TypeConverter(typeof(Vendor.Converter))] ${NO_CONSTRUCTOR}`;
  const code = service(types, 'void Pay(Money money)', '', '[WebGet]');
  expect([await contractFindings(code, WEB), await contractFindings(code, SOAP)]).toEqual([
    [],
    ['unserializable-type: Money'],
  ]);
});

test('JSON takes any number for an enum', async () => {
  const code = service(NO_ZERO, 'Box Get()', 'return new Box();', '[WebGet(ResponseFormat = WebMessageFormat.Json)]');
  expect([await contractFindings(code, WEB), await contractFindings(code, SOAP)]).toEqual([
    [],
    ['warning unserializable-enum-value: Size'],
  ]);
});

test.each([
  ['object Get()', 'return new Rush();', true],
  ['Task<Order> GetAsync()', 'return Task.FromResult<Order>(new Rush());', true],
  ['Order[] Get()', 'return new Order[] { new Order(), new Rush() };', true],
  ['List<Order> Get(int[] ids)', 'return ids.Select(id => (Order)new Rush()).ToList();', true],
  ['Order Get(bool soon)', 'Order order = new Order(); if (soon) order = new Rush(); return order;', true],
  ['Rush Get()', 'return new Rush();', false],
  ['Order Get()', 'Func<Order> unused = () => { return new Rush(); }; return new Order();', false],
  ['Order Get()', 'return Vendor.Mapper.Flatten(new Rush());', false],
])('a derived object in %s { %s }', async (signature, body, isSent) => {
  expect(await contractFindings(service(DERIVED, signature, body))).toEqual(
    isSent ? ['warning missing-known-type: Rush'] : [],
  );
});

test.each([
  ['a member', 'public class Reply { public Order Order; }', 'Reply', 'new Reply { Order = new Rush() }'],
  ['an object', 'public class Reply { public object Order; }', 'Reply', 'new Reply { Order = new Rush() }'],
  [
    'an inherited member',
    'public class Head { public Order Order; } public class Reply : Head {}',
    'Reply',
    'new Reply { Order = new Rush() }',
  ],
  [
    'a type argument',
    'public class Page<T> { public T Item; }',
    'Page<Order>',
    'new Page<Order> { Item = new Rush() }',
  ],
  [
    'a member beyond a cycle',
    'public class Reply { public Line Line; } public class Line { public Reply Reply; public Order Order; }',
    'Reply',
    'new Reply { Line = new Line { Order = new Rush() } }',
  ],
])('a derived object in %s of the reply', async (_, types, result, value) => {
  expect(await contractFindings(service(`${DERIVED} ${types}`, `${result} Get()`, `return ${value};`))).toEqual([
    'warning missing-known-type: Rush',
  ]);
});

test.each([
  ['the first', 0, []],
  ['the last of a few', 3, []],
  ['the last of very many', 1500, []],
  ['none', -1, ['warning missing-known-type: Rush']],
])('a derived type that is %s of the known types of an operation', async (_, index, expected) => {
  const names = Array.from({ length: Math.max(index + 1, 4) }, (_, at) => (at === index ? 'Rush' : 'Shop.Order[]'));
  const marks = names.map((name) => `[ServiceKnownType(typeof(${name}))]`).join('\r\n');
  expect(await contractFindings(service(DERIVED, 'Order Get()', 'return new Rush();', marks))).toEqual(expected);
});

test.each([
  ['an interface', '', 'IList<int> Get()', ['unserializable-type: IList<int>']],
  ['a queue in a list', '', 'List<Queue<int>> Get()', ['unserializable-type: Queue<int>']],
  ['an array of two dimensions', '', 'int[,] Get()', ['unserializable-type: int[,]']],
  [
    'a class without a constructor',
    `[DataContract] ${NO_CONSTRUCTOR}`,
    'Money[] Get()',
    ['unserializable-type: Money'],
  ],
  ['an internal class', '[DataContract] class Money {}', 'Money Get()', ['unserializable-type: Money']],
  [
    'a subclass of a dictionary',
    'public class Money : Dictionary<int, int> {}',
    'Money Get()',
    ['unserializable-type: Money'],
  ],
  [
    'a collection without Add',
    'public class Money : IEnumerable<int> {}',
    'Money Get()',
    ['unserializable-type: Money'],
  ],
  ['a collection with Add', 'public class Money : IEnumerable<int> { public void Add(int a) {} }', 'Money Get()', []],
  [
    'a base class without a constructor',
    `${NO_CONSTRUCTOR} public class Coin : Money { Coin() : base(1) {} }`,
    'Coin Get()',
    [],
  ],
  ['a read-only interface member', 'public class Money { public IList<int> Coins { get; } }', 'Money Get()', []],
  ['an obsolete member', 'public class Money { [Obsolete] public IList<int> Coins; }', 'Money Get()', []],
  [
    'an IXmlSerializable dictionary',
    'public class Money : Dictionary<int, int>, System.Xml.Serialization.IXmlSerializable {}',
    'Money Get()',
    [],
  ],
  [
    'a type that grows without end',
    'public class Tree<T> { public Tree<T[]> A; public Tree<List<T>> B; }',
    'Tree<int> Get()',
    [],
  ],
  ['a stream', '', 'Stream Get()', []],
])('XmlSerializer and %s', async (_, types, signature, expected) => {
  expect(await contractFindings(service(types, signature, undefined, '[XmlSerializerFormat]'))).toEqual(expected);
});

test.each([
  ['[DataContract(Name = "")] public class Box {}', ['invalid-data-contract: ""']],
  ['[DataContract(Namespace = "")] public class Box { [DataMember(Order = 0)] int a; }', []],
  ['[DataContract] public class Box { [DataMember(Order = -1)] int a; }', ['invalid-data-contract: -1']],
  [
    'public class Box { [OnSerialized] void A(StreamingContext c) {} [OnSerialized] void B(StreamingContext c) {} }',
    ['invalid-data-contract: OnSerialized'],
  ],
  [
    '[DataContract] public class Box : Bag {} [DataContract] public class Bag : List<int> {}',
    ['invalid-data-contract: DataContract'],
  ],
  [
    '[KnownType("Kinds")] public class Box { static Type Kinds() => null; }',
    ['warning invalid-known-type-method: Kinds'],
  ],
  ['[KnownType("Kinds")] public class Box { static Type[] Kinds() => null; }', []],
  [
    '[DataContract] public class Box { [DataMember] IReadOnlyList<int> All { get; } }',
    ['warning data-member-without-accessor: All'],
  ],
])('the attributes of %s', async (types, expected) => {
  expect(await contractFindings(service(types, 'Box Get()'))).toEqual(expected);
});

test('a generic operation is refused only if a value has its type parameter', async () => {
  expect(await contractFindings(service('', 'void Put<T>(List<T> items)'))).toEqual(['unserializable-type: items']);
  expect(await contractFindings(service('', 'void Put<T>(int id)'))).toEqual([]);
});
