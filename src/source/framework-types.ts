import { groupBy, once } from '../collections.js';

/** The categories of .NET types that matter to contracts and serializers. */
export type FrameworkKind =
  /** A number, a date or another struct that is written as text. */
  | 'primitive'
  /** A collection that has a parameterless constructor and an Add method. A `dictionary` has both too. */
  | 'list'
  | 'dictionary'
  /** A collection that lacks that constructor or an Add method, and is serialized field by field. */
  | 'fixedCollection'
  /** A collection that is serialized field by field, and has no indexer. */
  | 'queue'
  /** An interface that DataContractSerializer fills as a collection. */
  | 'collectionInterface'
  /** An interface that DataContractSerializer treats as `object`. */
  | 'readOnlyInterface'
  | 'tuple'
  /** IXmlSerializable. */
  | 'xml'
  /** ISerializable. */
  | 'custom'
  /** An interface or a base class that does not change how a type is serialized. */
  | 'interface'
  | 'plainBase'
  | 'other';

/** The types that wcflint recognizes, by namespace. Any other type outside the scanned projects is unknown. */
const NAMESPACES: Readonly<Record<string, Partial<Record<FrameworkKind, string>>>> = {
  System: {
    primitive: `Boolean Byte Char DateTime DateTimeOffset Decimal Double Guid Int16 Int32 Int64 SByte Single TimeSpan
      UInt16 UInt32 UInt64`,
    tuple: 'Tuple`2 Tuple`3',
    custom: 'ApplicationException Exception',
    interface: 'IAsyncResult ICloneable IComparable IComparable`1 IDisposable IEquatable`1 IProgress`1',
    plainBase: 'EventArgs MarshalByRefObject Object',
    other: 'Action Array AsyncCallback Attribute Enum String Type Uri Void',
  },
  'System.Collections': {
    list: 'ArrayList CollectionBase',
    dictionary: 'Hashtable',
    queue: 'Queue Stack',
    collectionInterface: 'ICollection IDictionary IEnumerable IList',
  },
  'System.Collections.Concurrent': { dictionary: 'ConcurrentDictionary`2' },
  'System.Collections.Generic': {
    list: 'HashSet`1 LinkedList`1 List`1',
    dictionary: 'Dictionary`2 SortedDictionary`2 SortedList`2',
    queue: 'Queue`1 Stack`1',
    collectionInterface: 'ICollection`1 IDictionary`2 IEnumerable`1 IList`1',
    readOnlyInterface: 'IReadOnlyCollection`1 IReadOnlyDictionary`2 IReadOnlyList`1',
    tuple: 'KeyValuePair`2',
  },
  'System.Collections.ObjectModel': {
    list: 'Collection`1 KeyedCollection`2 ObservableCollection`1',
    fixedCollection: 'ReadOnlyCollection`1',
  },
  'System.ComponentModel': {
    list: 'BindingList`1',
    interface: 'IDataErrorInfo INotifyPropertyChanged INotifyPropertyChanging',
    other: 'Component',
  },
  'System.Data': { xml: 'DataSet DataTable TypedTableBase`1' },
  'System.IO': { other: 'FileStream MemoryStream Stream' },
  'System.Linq': { collectionInterface: 'IQueryable`1' },
  'System.Reflection': { interface: 'ICustomAttributeProvider' },
  'System.Runtime.Serialization': {
    custom: 'ISerializable',
    interface: 'IExtensibleDataObject',
    other: 'ExtensionDataObject StreamingContext',
  },
  'System.ServiceModel': {
    interface: 'IClientChannel',
    other: `ChannelFactory\`1 ClientBase\`1 DuplexChannelFactory\`1 DuplexClientBase\`1 InstanceContext MessageHeader\`1
      ServiceConfiguration ServiceHost ServiceHostBase`,
  },
  'System.ServiceModel.Channels': { other: 'Message' },
  'System.ServiceModel.Description': {
    interface: 'IContractBehavior IEndpointBehavior IOperationBehavior IServiceBehavior',
  },
  'System.ServiceModel.Dispatcher': { interface: 'IErrorHandler' },
  'System.ServiceModel.MsmqIntegration': { other: 'MsmqMessage`1' },
  'System.ServiceModel.Web': { other: 'WebChannelFactory`1 WebServiceHost' },
  'System.ServiceProcess': { other: 'ServiceBase' },
  'System.Threading': { other: 'CancellationToken' },
  'System.Threading.Tasks': { other: 'Task Task`1' },
  'System.Web.Services': { other: 'WebService' },
  'System.Windows': { other: 'Window' },
  'System.Windows.Forms': { other: 'Form' },
  'System.Xml': { other: 'XmlDocument XmlElement XmlNode XmlQualifiedName' },
  'System.Xml.Linq': { other: 'XElement' },
  'System.Xml.Serialization': { xml: 'IXmlSerializable' },
};

const kinds = once(
  () =>
    new Map<string, FrameworkKind>(
      Object.entries(NAMESPACES).flatMap(([namespace, rows]) =>
        Object.entries(rows).flatMap(([kind, names]) =>
          names.split(/\s+/).map((name) => [`${namespace}.${name}`, kind as FrameworkKind] as const),
        ),
      ),
    ),
);

const byName = once(() =>
  groupBy([...kinds().keys()], (fullName) => fullName.slice(fullName.lastIndexOf('.') + 1).toLowerCase()),
);

export const frameworkKindOf = (fullName: string | undefined): FrameworkKind | undefined => kinds().get(fullName ?? '');

/** The full names of the types with this simple name, in any letter case. */
export const frameworkTypesNamed = (name: string, arity: number): readonly string[] =>
  byName().get((arity > 0 ? `${name}\`${arity}` : name).toLowerCase()) ?? [];
