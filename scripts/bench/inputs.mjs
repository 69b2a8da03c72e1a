// Generates the benchmark's inputs. Each function gives a tree: file names with their text.

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const tree = (count, files) => Object.fromEntries(Array.from({ length: count }, (_, index) => files(index)).flat());

const config = (sections, others = '') => `<?xml version="1.0" encoding="utf-8"?>
<configuration>${others}
  <system.serviceModel>${sections}
  </system.serviceModel>
</configuration>
`;

const BINDINGS = [
  ['wsHttpBinding', 'https://localhost:44300', 'Transport', '<transport clientCredentialType="Windows" />'],
  ['netTcpBinding', 'net.tcp://localhost:9000', 'Transport', '<transport clientCredentialType="Windows" />'],
  ['basicHttpBinding', 'http://localhost:8000', 'None', ''],
];

function bindings(index) {
  const [type, , mode, credential] = BINDINGS[index % BINDINGS.length];
  return `
    <bindings>
      <${type}>
        <!-- Large orders need more than the default size. -->
        <binding name="Large" maxReceivedMessageSize="${1_000_000 + index}" sendTimeout="00:02:00">
          <security mode="${mode}">${credential}</security>
        </binding>
      </${type}>
    </bindings>`;
}

const OTHER_SECTIONS = `
  <appSettings>
${lines(6, (key) => `    <add key="Setting${key}" value="value ${key}" />`)}
  </appSettings>
  <startup>
    <supportedRuntime version="v4.0" sku=".NETFramework,Version=v4.8" />
  </startup>`;

/** One service in ten has a dangling reference. */
function serviceConfig(index) {
  const [type, base] = BINDINGS[index % BINDINGS.length];
  const sections = `${bindings(index)}
    <services>
      <service name="Shop.Orders${index}" behaviorConfiguration="${index % 10 ? 'Standard' : 'Gone'}">
        <host>
          <baseAddresses>
            <add baseAddress="${base}/orders${index}" />
          </baseAddresses>
        </host>
        <endpoint address="" binding="${type}" bindingConfiguration="Large" contract="Shop.IOrders${index}" />
      </service>
    </services>
    <behaviors>
      <serviceBehaviors>
        <behavior name="Standard">
          <serviceDebug includeExceptionDetailInFaults="false" />
          <serviceThrottling maxConcurrentCalls="64" />
        </behavior>
      </serviceBehaviors>
    </behaviors>`;
  return config(sections, OTHER_SECTIONS);
}

function clientConfig(index) {
  const [type, base] = BINDINGS[index % BINDINGS.length];
  const sections = `${bindings(index)}
    <client>
      <endpoint name="Orders" address="${base}/orders${index}" binding="${type}" bindingConfiguration="Large" contract="Proxy.IOrders${index}" />
    </client>`;
  return config(sections, OTHER_SECTIONS);
}

export const oneFile = () => ({ 'app.config': serviceConfig(0) });

export const manyFiles = (count) =>
  tree(count / 2, (index) => [
    [`orders${index}/service/app.config`, serviceConfig(index)],
    [`orders${index}/client/app.config`, clientConfig(index)],
  ]);

const namedBindings = (count) =>
  `<bindings><basicHttpsBinding>\n${lines(count, (index) => `<binding name="b${index}" maxReceivedMessageSize="${70_000 + index}" />`)}\n</basicHttpsBinding></bindings>`;

const endpoint = (index, prefix) =>
  `<endpoint address="e${index}" binding="basicHttpsBinding" bindingConfiguration="${prefix}${index}" contract="Shop.I${index}" />`;

const withEndpoints = (count, line) => ({
  'web.config': config(
    `${namedBindings(count)}<services><service name="Shop.Orders">\n${lines(count, line)}\n</service></services>`,
  ),
});

export const manyEndpoints = (count) => withEndpoints(count, (index) => endpoint(index, 'b'));

export const manyFindings = (count) => withEndpoints(count, (index) => endpoint(index, `gone${index}`));

export const manySuppressions = (count) =>
  withEndpoints(
    count,
    (index) => `<!-- wcflint-disable-next missing-binding-configuration: known -->${endpoint(index, 'gone')}`,
  );

const transform = (count, first = 0) =>
  config(
    `<bindings><basicHttpsBinding>\n${lines(count, (index) => `<binding name="b${first + index}" sendTimeout="00:05:00" xdt:Locator="Match(name)" xdt:Transform="SetAttributes" />`)}\n</basicHttpsBinding></bindings>`,
  ).replace('<configuration>', '<configuration xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform">');

export const manyTransformSteps = (count) => ({ ...manyEndpoints(count), 'web.Release.config': transform(count) });

export const manyTransformFiles = (count) => ({
  ...manyEndpoints(20),
  ...tree(count, (index) => [[`web.Stage${index}.config`, transform(1, index % 20)]]),
});

const sourceFile = (body) => `using System;\nusing System.ServiceModel;\n\nnamespace Shop\n{\n${body}\n}\n`;
const members = lines(40, (index) => `        public int Total${index}(int count) { return count * ${index}; }`);

/** The config's service name is stale, so the run has to search the code for the name that would work. */
export const largeProject = (count) => ({
  'app.config': serviceConfig(1).replace('"Shop.Orders1"', '"Old.Orders1"'),
  'Shop.csproj': project('Exe'),
  'Orders.cs': sourceFile(`[ServiceContract] public interface IOrders1 { [OperationContract] void Place(); }
public class Orders1 : IOrders1 { public void Place() { } }
class Program { static void Main() { using (var host = new ServiceHost(typeof(Orders1))) host.Open(); } }`),
  ...tree(count - 1, (index) => [
    [`Part${index % 40}/Type${index}.cs`, sourceFile(`    public class Type${index}\n    {\n${members}\n    }`)],
  ]),
});

const project = (type, items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net48</TargetFramework><OutputType>${type}</OutputType></PropertyGroup><ItemGroup><Reference Include="System.ServiceModel" />${items}</ItemGroup></Project>`;

const serviceClass = (index) =>
  sourceFile(`[ServiceContract] public interface IOrders${index} { [OperationContract] void Place(); }
public class Orders${index} : IOrders${index} { public void Place() { } }`);

const openHost = (index) => `var host${index} = new ServiceHost(typeof(Orders${index}));
host${index}.AddServiceEndpoint(typeof(IOrders${index}), new BasicHttpsBinding(), "https://localhost/orders${index}");
host${index}.Open();`;

const hosts = (folder, count) => ({
  [`${folder}/Hosts.cs`]: sourceFile(
    `public class Hosts { public static void Open() {\n${lines(count, openHost)}\n} }`,
  ),
  ...tree(count, (index) => [[`${folder}/Orders${index}.cs`, serviceClass(index)]]),
});

const program = (name, items) => [
  [`${name}/${name}.csproj`, project('Exe', items)],
  [`${name}/App.config`, config('')],
  [`${name}/Program.cs`, sourceFile('class Program { static void Main() { Hosts.Open(); } }')],
];

export const manyHosts = (count) => ({ ...Object.fromEntries(program('Shop')), ...hosts('Shop', count) });

/** Each program opens the hosts of one library. */
export const manyPrograms = (count) => ({
  'Library/Library.csproj': project('Library'),
  ...hosts('Library', 10),
  ...tree(count, (index) => program(`Shop${index}`, '<ProjectReference Include="../Library/Library.csproj" />')),
});
