import { describe, expect, test } from 'vitest';
import { Repository } from '../../src/files/git.js';
import { commitOf, workingCopyOf } from '../../src/files/git-snapshots.js';
import { reportEndpoints } from '../../src/lint/endpoints.js';
import { openWorkspace } from '../../src/lint/setup.js';
import { client, config, service, wcflint } from '../support/configs.js';
import { edited } from '../support/history.js';
import { program } from '../support/projects.js';

const SAVE = '[OperationContract] void Save(Order order);';
const FIND = '[OperationContract] Order Find();';
const OWNER = '[DataMember] public string Owner;';

const source = ({ contract = '', operations = SAVE + FIND, order = '[DataContract]', members = OWNER, more = '' }) => `
using System; using System.Collections.Generic; using System.Runtime.Serialization; using System.ServiceModel;
using System.ServiceModel.Web; using System.Threading.Tasks; using System.Xml.Serialization;
namespace Shop {
[ServiceContract(${contract})] public interface IOrders { ${operations} }
${order} public class Order { ${members} }
${more}
public class Orders : IOrders { }
static class Program { static void Main() { new ServiceHost(typeof(Orders)).Open(); } }
}`;

const SOAP = config(service());
const WEB = config(service('<endpoint kind="webHttpEndpoint" address="http://shop/" contract="Shop.IOrders" />'));
const host = (parts, text = SOAP) => ({ 'Shop.csproj': program(), 'App.config': text, 'Shop.cs': source(parts) });

function changesOf(before, after) {
  const { cwd } = edited(before, after);
  const repository = new Repository(cwd);
  const { workspace, inputs } = openWorkspace({ paths: ['.'], store: workingCopyOf(repository) }, { cwd });
  const earlier = commitOf(repository, repository.mergeBase('HEAD'));
  const { contractChanges } = reportEndpoints(workspace, inputs, { cwd, earlier }).report;
  return contractChanges.map(({ breaking, message }) => `${breaking ? '!' : ''}${message.split(', so ')[0]}`);
}

/** `after` is applied on top of `before`. "!" marks a breaking change. */
const compare = (before, after, text = SOAP) => changesOf(host(before, text), host({ ...before, ...after }, text));
const operation = (text, settings = '') => ({ operations: `[OperationContract(${settings})] ${text};` });

describe('operations', () => {
  test.each([
    ['int A()', 'Task<int> AAsync()', []],
    ['void A(int[] x)', 'void A(List<int> x)', []],
    ['void A(int x)', 'void A([MessageParameter(Name = "x")] int y)', []],
    ['int A()', 'int B()', ['!operation "A" is removed', 'operation "B" is added']],
    ['void A(int x)', 'void A(int y)', ['!parameter "x" of operation "A" is renamed to "y"']],
    ['void A(int x)', 'void A(int x, int y)', ['parameter "y" of operation "A" is added']],
    ['void A(int x, int y)', 'void A(int x)', ['!parameter "y" of operation "A" is removed']],
    ['void A(int x, int y)', 'void A(int y, int x)', ['!parameter "y" of operation "A" now comes before "x"']],
    ['void A(string x)', 'void A(int x)', ['!parameter "x" of operation "A" changes from string to int']],
    ['void A(int x)', 'void A(long? x)', ['parameter "x" of operation "A" changes from int to long?']],
    ['int A()', 'long A()', ['!the result of operation "A" changes from int to long']],
    ['int A()', 'int? A()', ['!the result of operation "A" changes from int to int?']],
    ['Boolean? A()', 'bool A()', ['the result of operation "A" changes from Boolean? to bool']],
    ['byte[] A()', 'List<byte> A()', ['!the result of operation "A" changes from byte[] to List<byte>']],
    ['int A()', 'void A()', ['!the result of operation "A" is removed']],
    ['void A()', 'int A()', ['the result of operation "A" is added']],
    ['void A()', '[FaultContract(typeof(Order))] void A()', ['operation "A" now declares the fault Order']],
    ['void A()', '[XmlSerializerFormat] void A()', ['!operation "A" now uses XmlSerializer']],
    ['Lib.X A()', 'Lib.Y A()', [expect.stringMatching(/^the result .* does not show whether they are equivalent/)]],
  ])('%s to %s', (before, after, expected) => {
    expect(compare(operation(before), operation(after))).toEqual(expected);
  });

  test.each([
    ['Name = "B"', ['!operation "A" is renamed to "B"']],
    ['IsOneWay = true', ['!operation "A" is now one-way']],
    ['Action = "http://tempuri.org/IOrders/A"', []],
    ['Action = "urn:a"', ['!the action of operation "A" changes from "http://tempuri.org/IOrders/A" to "urn:a"']],
  ])('an operation gains %s', (settings, expected) => {
    expect(compare(operation('void A()'), operation('void A()', settings))).toEqual(expected);
  });

  test.each([
    ['Name = "IOrders"', []],
    ['Name = "Orders"', ['!the contract "IOrders" is renamed to "Orders"']],
    ['Namespace = "urn:shop"', ['!the namespace changes from "http://tempuri.org/" to "urn:shop"']],
  ])('a contract gains %s, which is reported once', (contract, expected) => {
    expect(compare({}, { contract })).toEqual(expected);
  });

  test('a contract that is renamed in the source and in the config is still compared', () => {
    const renamed = Object.entries(host({})).map(([name, text]) => [name, text.replaceAll('IOrders', 'IShop')]);
    expect(changesOf(host({}), Object.fromEntries(renamed))).toEqual(['!the contract "IOrders" is renamed to "IShop"']);
  });

  test('a new callback breaks a client, and a removed one does not', () => {
    const calling = (name) => ({
      contract: 'CallbackContract = typeof(IBack)',
      more: `public interface IBack { [OperationContract] void ${name}(); }`,
    });
    expect(compare(calling('A'), calling('B'))).toEqual(['callback "A" is removed', '!callback "B" is added']);
  });

  test('a message contract is compared by its wrapper and its parts', () => {
    const request = (settings, parts) => ({
      ...operation('void A(Request r)'),
      more: `[MessageContract(${settings})] public class Request { ${parts} }`,
    });
    const body = '[MessageBodyMember] public int x;';
    expect(compare(operation('void A(int x)'), request('WrapperName = "A"', body))).toEqual([]);
    expect(compare(request('', body), request('IsWrapped = false', `${body} [MessageHeader] public int h;`))).toEqual([
      '!the request wrapper of operation "A" changes from "Request" to ""',
      'request header "h" of operation "A" is added',
    ]);
  });

  test.each([
    ['"a/{y}?n={m}")] int B(string y, int m)', []],
    ['"b/{x}?n={n}")] int A(string x, int n)', ['!the route of operation "A" changes from "GET /a/{}" to "GET /b/{}"']],
    ['"a/{x}?m={n}")] int A(string x, int n)', ['!parameter "n" of operation "A" is renamed to "m"']],
  ])('a web operation is found by its route: %s', (after, expected) => {
    const get = (text) => ({ operations: `[WebGet(UriTemplate = ${text};` });
    expect(compare(get('"a/{x}?n={n}")] int A(string x, int n)'), get(after), WEB)).toEqual(expected);
  });

  test("a client's copy of a contract is not compared", () => {
    expect(compare({}, { operations: SAVE }, SOAP)).toHaveLength(1);
    const caller = (parts) => ({
      ...host({}, config(client())),
      'Shop.cs': source(parts).replace(/new ServiceHost.*Open\(\);/, ''),
    });
    expect(changesOf(caller({}), caller({ operations: SAVE }))).toEqual([]);
  });
});

describe('data contracts', () => {
  const member = (settings, name = 'Size') => `[DataMember(${settings})] public int ${name};`;
  const REQUIRED = 'IsRequired = true';

  test.each([
    [member(''), member('Name = "Size"', 'Length'), []],
    [member('') + OWNER, OWNER + member(''), []],
    [OWNER, `${OWNER} public int Size;`, []],
    [OWNER, OWNER + member(''), ['member "Size" of Order is added']],
    [OWNER + member(''), OWNER, ['!member "Size" of Order is removed']],
    [member(''), member('', 'Length'), ['!member "Size" of Order is renamed to "Length"']],
    [member(''), member(REQUIRED), ['member "Size" of Order is now required']],
    [member('EmitDefaultValue = false'), member(REQUIRED), ['!member "Size" of Order is now required']],
    [
      member(REQUIRED),
      member('EmitDefaultValue = false'),
      ['member "Size" of Order is now optional', '!member "Size" of Order is now left out when it is null or zero'],
    ],
    [
      member('', 'A') + member(''),
      member('Order = 1', 'A') + member(''),
      ['!member "Size" of Order now comes before "A"'],
    ],
    [
      '[DataMember] public Order Next;',
      `[DataMember] public Order Next; ${OWNER}`,
      ['member "Owner" of Order is added'],
    ],
  ])('%s to %s', (before, after, expected) => {
    expect(compare({ members: before }, { members: after })).toEqual(expected);
  });

  const kind = (values) => ({ members: '[DataMember] public Kind Kind;', more: `public enum Kind { ${values} }` });
  const rush = (order) => ({ order: `[DataContract] ${order}`, more: '[DataContract] public class Rush : Order { }' });
  test.each([
    ['member "Size" of Order is added as required', {}, { members: OWNER + member(REQUIRED) }, SAVE],
    ['the value "B" of Kind is added', kind('A'), kind('B, A'), FIND],
    ['the value "B" of Kind is removed', kind('A, B'), kind('A'), SAVE],
    ['the known type Rush is added', rush(''), rush('[KnownType(typeof(Rush))]'), FIND],
    ['the known type Rush is removed', rush('[KnownType(typeof(Rush))]'), rush(''), SAVE],
  ])('%s: it breaks in one direction only', (message, before, after, breaking) => {
    const results = [breaking, breaking === SAVE ? FIND : SAVE].map((operations) =>
      compare({ ...before, operations }, after),
    );
    expect(results).toEqual([[`!${message}`], [message]]);
  });

  test.each([
    ['[DataContract(Name = "Sale")]', ['!the data contract "Order" is renamed to "Sale"']],
    ['[DataContract(IsReference = true)]', ['!IsReference of Order is now true']],
    [
      '[DataContract(Namespace = "urn:a")]',
      [expect.stringMatching(/^!the namespace of Order changes .*Shop" to "urn:a"/)],
    ],
    ['', []],
  ])('[DataContract] becomes "%s"', (order, expected) => {
    expect(compare({}, { order })).toEqual(expected);
  });

  test('a renamed class that keeps its name on the wire is no change', () => {
    const renamed = source({ order: '[DataContract(Name = "Ord" + "er")]' }).replace(/\bOrder\b/g, 'Sale');
    expect(changesOf(host({}), { 'Shop.cs': renamed })).toEqual([]);
  });

  test('a field of a [Serializable] class is required unless it is marked optional', () => {
    const members = 'public int A; [OptionalField] public int B;';
    expect(compare({ order: '[Serializable]', members: '' }, { members })).toEqual([
      '!member "A" of Order is added as required',
      'member "B" of Order is added',
    ]);
  });

  test('XmlSerializer follows its own attributes', () => {
    const before = { operations: `[XmlSerializerFormat] ${FIND}`, members: 'public int A;' };
    expect(compare(before, { members: '[XmlElement("A")] public int B; [XmlIgnore] public int C;' })).toEqual([]);
    expect(compare(before, { members: '[XmlElement("B")] public int A;' })).toEqual([
      '!member "A" of Order is renamed to "B"',
    ]);
  });

  test('types that hold themselves come to an end', () => {
    const more = 'public class Tree : List<Tree> { } public class Box<T> { public Box<Box<T>> Inner; }';
    const members = '[DataMember] public Tree Tree; [DataMember] public Box<int> Box;';
    expect(compare({ members, more }, { members: members + OWNER })).toEqual(['member "Owner" of Order is added']);
  });
});

test('Visual Basic is compared as C# is', () => {
  const files = (name) => ({
    'Shop.vbproj': program().replace('<OutputType>', '<RootNamespace>Shop</RootNamespace>$&'),
    'App.config': SOAP,
    'Shop.vb': `Imports System.ServiceModel\r\n<ServiceContract> Public Interface IOrders\r\n<OperationContract> Sub Save(${name} As Integer)\r\nEnd Interface\r\n`,
  });
  expect(changesOf(files('id'), files('key'))).toEqual(['!parameter "id" of operation "Save" is renamed to "key"']);
});

test('Markdown shows the breaking changes first, and folds the others away', () => {
  const { cwd } = edited(host({}), host({ operations: SAVE, members: `${OWNER} [DataMember] public int Size;` }));
  expect(wcflint(cwd, ['endpoints', '--since', 'HEAD', '-f', 'markdown']).stdout).toMatchInlineSnapshot(`
    "### Contracts

    2 contract changes; 1 breaks existing clients.

    | Contract | Breaking change | Place |
    | --- | --- | --- |
    | \`Shop.IOrders\` | operation "Find" is removed, so calls from an old client fail | \`Shop.cs:5\` |

    <details><summary>Compatible changes</summary>

    | Contract | Compatible change | Place |
    | --- | --- | --- |
    | \`Shop.Order\` | member "Size" of Order is added | \`Shop.cs:6\` |

    </details>

    ### Endpoints

    No endpoint has changed

    "
  `);
});
