// Builds .NET Framework projects with the .NET SDK alone, which has no reference assemblies for them.
import { join } from 'node:path';
import { newFolder, write } from './scratch.mjs';

const WCF = `namespace System.ServiceModel
{
    public class ServiceContractAttribute : Attribute { }
    public class OperationContractAttribute : Attribute { }
    public class ServiceHost : IDisposable
    {
        public ServiceHost(Type service) { }
        public void Open() { }
        public void Dispose() { }
    }
}
`;

const TARGETS = `<Project>
  <PropertyGroup>
    <_TargetFrameworkDirectories>$(MSBuildThisFileDirectory)</_TargetFrameworkDirectories>
    <_FullFrameworkReferenceAssemblyPaths>$(MSBuildThisFileDirectory)</_FullFrameworkReferenceAssemblyPaths>
    <AddAdditionalExplicitAssemblyReferences>false</AddAdditionalExplicitAssemblyReferences>
    <NoStdLib>true</NoStdLib>
  </PropertyGroup>
  <ItemGroup>
    <Reference Remove="@(Reference)" />
    <Reference Include="$(MSBuildToolsPath)/ref/netstandard.dll" />
    <Compile Include="$(MSBuildThisFileDirectory)Wcf.cs" />
  </ItemGroup>
</Project>
`;

/** The replacements come through the environment, so the project files stay as users write them. */
export function dotnetVariables() {
  const folder = write(newFolder('framework'), { 'Wcf.cs': WCF, 'Framework.targets': TARGETS });
  return {
    CustomBeforeMicrosoftCommonTargets: join(folder, 'Framework.targets'),
    AutomaticallyUseReferenceAssemblyPackages: 'false',
    DisableImplicitFrameworkReferences: 'true',
    NuGetAudit: 'false',
    NUGET_PACKAGES: newFolder('packages'),
    DOTNET_NOLOGO: '1',
    DOTNET_CLI_TELEMETRY_OPTOUT: '1',
    DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: '1',
    DOTNET_CLI_UI_LANGUAGE: 'en',
  };
}
