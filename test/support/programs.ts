import { lintFiles } from '../../src/index.js';
import { endpointsIn } from './configs.js';
import { repository } from './files.js';
import { sdkProject } from './projects.js';

const NAMESPACES = `System System.Collections.Generic System.Configuration System.Linq System.ServiceModel
  System.ServiceModel.Activation System.ServiceModel.Channels System.ServiceModel.Description
  System.ServiceModel.Security System.ServiceModel.Web System.Xml`.split(/\s+/);

export const wcfProject = (outputType = 'Exe') =>
  sdkProject(
    `<OutputType>${outputType}</OutputType><TargetFramework>net48</TargetFramework><RootNamespace>Shop</RootNamespace>`,
    '<Reference Include="System.ServiceModel" />',
  );

/** A console program without a config file. `main` starts on line 6, and `args` is unknown. */
export const csharp = (main, { members = '', types = '', inService = '' } = {}) => ({
  'Shop.csproj': wcfProject(),
  'Program.cs': `${NAMESPACES.map((name) => `using ${name};`).join(' ')}
namespace Shop {
[ServiceContract] public interface IOrders { [OperationContract] void Place(); }
public class Orders : IOrders { public void Place() { } ${inService} }
class Program { static void Main(string[] args) {
${main}
}
${members}
}
${types}
}
`,
});

/** The same program in VB. */
export const visualBasic = (main, { members = '', types = '' } = {}) => ({
  'Shop.vbproj': wcfProject(),
  'Program.vb': `${NAMESPACES.map((name) => `Imports ${name}`).join('\n')}
<ServiceContract> Public Interface IOrders
  <OperationContract> Sub Place()
End Interface
Public Class Orders
  Implements IOrders
  Public Sub Place() Implements IOrders.Place
  End Sub
End Class
Module Program
Sub Main(args As String())
${main}
End Sub
${members}
End Module
${types}
`,
});

export const HOST = 'var host = new ServiceHost(typeof(Orders));';
export const add = (binding, address = '"net.tcp://shop/a"') =>
  `host.AddServiceEndpoint(typeof(IOrders), ${binding}, ${address});`;
/** Statements that open a host with one endpoint. */
export const serve = (binding, address = undefined) => `${HOST} ${add(binding, address)} host.Open();`;
/** Statements that call a service through a channel factory. */
export const call = (binding, address = '"net.tcp://shop/a"') =>
  `new ChannelFactory<IOrders>(${binding}, new EndpointAddress(${address})).CreateChannel().Place();`;

/** The given fields of each endpoint on one line, with `?` for what is unknown. */
export const fieldsOf = async (files, ...fields) =>
  (await endpointsIn(files)).map((row) => fields.map((field) => ({ ...row.settings, ...row })[field] ?? '?').join(' '));

/** Each finding also gets `text`, the part of its first line that it points at. */
export async function findingsIn(files, options = {}) {
  const { findings, failures } = await lintFiles('.', { cwd: repository(files), ...options });
  if (failures) throw new Error(failures.join('\n'));
  return findings.map((finding) => {
    const { file, line, column, endLine, endColumn } = finding;
    const text = files[file].split('\n')[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined);
    return { ...finding, text };
  });
}

/** What stops the program or may stop it, as "severity rule". Advice on security is left out. */
export const faultsIn = async (files) =>
  (await findingsIn(files))
    .filter(({ category, severity }) => category !== 'security' && severity !== 'info')
    .map(({ severity, rule }) => `${severity} ${rule}`);
