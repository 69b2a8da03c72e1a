// Usage: Reference COMPONENT. Reads a JSON list of paths from each line, and prints the component's answer as a JSON line.
using System.Runtime.Loader;
using System.Text;
using System.Text.Json;

var sdk = (string)AppContext.GetData("SdkFolder");
AssemblyLoadContext.Default.Resolving += (context, name) =>
{
    var path = Path.Combine(sdk, name.Name + ".dll");
    return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
};
Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
Environment.SetEnvironmentVariable("MSBUILD_EXE_PATH", Path.Combine(sdk, "MSBuild.dll"));
Environment.SetEnvironmentVariable("MSBuildSDKsPath", Path.Combine(sdk, "Sdks"));
Environment.SetEnvironmentVariable("MSBuildEnableWorkloadResolver", "false");
// Otherwise MSBuild would download an SDK that a project names.
Environment.SetEnvironmentVariable("MSBUILDDISABLENUGETSDKRESOLVER", "1");

while (Console.ReadLine() is { } line)
{
    var paths = JsonSerializer.Deserialize<string[]>(line);
    object answer;
    try
    {
        answer = new { value = Ask(args[0], paths) };
    }
    catch (Exception failure)
    {
        answer = new { error = failure.Message };
    }
    Console.WriteLine(JsonSerializer.Serialize(answer));
}

static object Ask(string component, string[] paths) => component switch
{
    "xml" => Configs.ReadXml(paths[0]),
    "config" => Configs.StartupErrors(paths[0]),
    "xdt" => Configs.Transform(paths[0], paths[1]),
    "roslyn" => Declarations.In(paths[0]),
    "msbuild" => Projects.Evaluate(paths[0]),
    _ => throw new ArgumentException($"There is no component named {component}."),
};
