import { expect, test } from 'vitest';
import { endpointsIn, lintTree } from '../support/configs.js';

const project = (framework = 'net8.0', items = '') => `<Project Sdk="Microsoft.NET.Sdk.Web">
  <PropertyGroup><TargetFramework>${framework}</TargetFramework></PropertyGroup>
  <ItemGroup><PackageReference Include="CoreWCF.Http" Version="1.9.1" />${items}</ItemGroup>
</Project>`;

/** The callback of UseServiceModel starts on line 7. */
const host = (inside, before = '', types = '') => ({
  'Shop.csproj': project(),
  'Program.cs': `using System; using CoreWCF; using CoreWCF.Configuration;
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddServiceModelServices();
${before}
var app = builder.Build();
app.UseServiceModel(model => {
${inside}
});
[ServiceContract] public interface IOrders { [OperationContract] string Find(string id); }
public class Orders : IOrders { public string Find(string id) => id; }
${types}`,
});

const add = (binding = 'new BasicHttpBinding()', address = '/orders') =>
  `model.AddService<Orders>().AddServiceEndpoint<Orders, IOrders>(${binding}, "${address}");`;
const URLS = { 'appsettings.json': '{ /* local */ "Urls": "http://*:8088;https://+:8443", }' };

const rows = async (files) =>
  (await endpointsIn(files)).map(({ service, contract, binding, address }) =>
    [service, contract, binding, address].join(' '),
  );

test.each([
  ['type arguments', add()],
  [
    'typeof',
    'model.AddService(typeof(Orders)); model.AddServiceEndpoint(typeof(Orders), typeof(IOrders), new BasicHttpBinding(), new Uri("orders", UriKind.Relative), null);',
  ],
  [
    'a contract by typeof',
    'model.AddService<Orders>().AddServiceEndpoint<Orders>(typeof(IOrders), new BasicHttpBinding(), "orders", endpoint => { });',
  ],
  ['a generic extension method', 'model.Publish<Orders, IOrders>("orders");'],
])('an endpoint is found through %s', async (_, inside) => {
  const extensions = `static class Extensions { public static void Publish<S, C>(this IServiceBuilder builder, string path) where S : class
    => builder.AddService<S>().AddServiceEndpoint<S, C>(new BasicHttpBinding(), "/" + path); }`;
  expect(await rows({ ...host(inside, '', extensions), ...URLS })).toEqual([
    'Orders IOrders basicHttpBinding http://localhost:8088/orders',
  ]);
});

test.each([
  ['the Urls setting', '', 'http://localhost:8088/orders'],
  [
    'a listener, which replaces that setting',
    'builder.WebHost.ConfigureKestrel(k => k.ListenAnyIP(81));',
    'http://localhost:81/orders',
  ],
  ['UseUrls', 'builder.WebHost.UseUrls("http://shop.example.com:82");', 'http://shop.example.com:82/orders'],
])('the base address comes from %s', async (_, before, address) => {
  expect((await endpointsIn({ ...host(add(), before), ...URLS })).map((row) => row.address)).toEqual([address]);
});

test('a service without endpoints gets no default one', async () => {
  expect(await rows({ ...host('model.AddService<Orders>();'), ...URLS })).toEqual([]);
});

test('the interface that the container maps to a class is a service', async () => {
  const inside = 'model.AddService<IOrders>().AddServiceEndpoint<IOrders, IOrders>(new BasicHttpBinding(), "/a");';
  expect(await rows({ ...host(inside), ...URLS })).toEqual([
    'IOrders IOrders basicHttpBinding http://localhost:8088/a',
  ]);
  expect(await lintTree(host(inside))).toEqual([]);
});

test('VB starts a host as C# does', async () => {
  const files = {
    'Shop.vbproj': project(),
    'Startup.vb': `Imports CoreWCF
Imports CoreWCF.Configuration
<ServiceContract> Public Interface IOrders
  <OperationContract> Sub Ping()
End Interface
Public Class Orders
  Implements IOrders
  Public Sub Ping() Implements IOrders.Ping
  End Sub
End Class
Public Class Startup
  Public Sub Configure(app As IApplicationBuilder)
    app.UseServiceModel(Sub(model)
      model.AddService(Of Orders)()
      model.AddServiceEndpoint(Of Orders, IOrders)(New BasicHttpBinding(), "/orders")
    End Sub)
  End Sub
End Class`,
  };
  expect(await rows({ ...files, ...URLS })).toEqual([
    'Shop.Orders Shop.IOrders basicHttpBinding http://localhost:8088/orders',
  ]);
  expect(await lintTree(files)).toEqual(['Startup.vb:13 error missing-registration']);
});

test('a missing call is only a warning when an unknown package may make it', async () => {
  const files = host('model.AddService<Orders>().AddServiceWebEndpoint<Orders, IOrders>("api");');
  expect(await lintTree(files)).toEqual(['Program.cs:7 error missing-registration']);
  const withPackage = project('net8.0', '<PackageReference Include="Shop.Hosting" Version="1.0.0" />');
  expect(await lintTree({ ...files, 'Shop.csproj': withPackage })).toEqual([
    'Program.cs:7 warning missing-registration',
  ]);
});

test('a fault that CoreWCF does not refuse is a warning', async () => {
  expect(await lintTree(host(add(undefined, 'https://localhost/orders')))).toEqual([
    'Program.cs:7 warning address-scheme-mismatch',
  ]);
});

test('services in two branches do not surely hide each other', async () => {
  const other = 'public class Fake : IOrders { public string Find(string id) => id; }';
  const inside = `if (args.Length > 0) ${add()}\nelse ${add().replaceAll('<Orders', '<Fake')}`;
  expect((await lintTree(host(inside, '', other))).filter((line) => line.includes('error'))).toEqual([]);
});
