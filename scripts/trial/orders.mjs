// A small self-hosted service, for the trials to break and fix.

const SOUND = 'Large';
export const FAULT = 'Größe';

/** The endpoint is on line 6. */
export const config = (binding = SOUND, mode = 'Transport') => `<?xml version="1.0" encoding="utf-8"?>
<configuration>
  <system.serviceModel>
    <services>
      <service name="Shop.Orders">
        <endpoint address="net.tcp://localhost:9000/orders" binding="netTcpBinding" bindingConfiguration="${binding}" contract="Shop.IOrders" />
      </service>
    </services>
    <bindings>
      <netTcpBinding>
        <binding name="${SOUND}" maxReceivedMessageSize="1000000">
          <security mode="${mode}" />
        </binding>
      </netTcpBinding>
    </bindings>
  </system.serviceModel>
</configuration>
`;

export const transform = (binding) => `<configuration xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform">
  <system.serviceModel>
    <services>
      <service>
        <endpoint bindingConfiguration="${binding}" xdt:Transform="SetAttributes" />
      </service>
    </services>
  </system.serviceModel>
</configuration>
`;

export const SOURCE = `using System.ServiceModel;

namespace Shop
{
    [ServiceContract]
    public interface IOrders
    {
        [OperationContract]
        void Place();
    }

    public class Orders : IOrders
    {
        public void Place() { }

        static void Main()
        {
            using (var host = new ServiceHost(typeof(Orders))) host.Open();
        }
    }
}
`;

/** With `targets`, the import that NuGet adds for a package in packages.config. */
export const project = (targets) => `<?xml version="1.0" encoding="utf-8"?>
<Project ToolsVersion="14.0" DefaultTargets="Build" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
  <PropertyGroup>
    <Configuration Condition="'$(Configuration)' == ''">Debug</Configuration>
    <OutputType>Exe</OutputType>
    <AssemblyName>Orders</AssemblyName>
    <TargetFrameworkVersion>v4.5</TargetFrameworkVersion>
    <OutputPath>bin\\$(Configuration)\\</OutputPath>
    <DebugType>none</DebugType>
  </PropertyGroup>
  <ItemGroup>
    <Reference Include="System" />
    <Reference Include="System.ServiceModel" />
    <Compile Include="Orders.cs" />
    <None Include="App.config" />
  </ItemGroup>
  <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />
  ${targets ? `<Import Project="${targets}" Condition="Exists('${targets}')" />` : ''}
</Project>
`;
