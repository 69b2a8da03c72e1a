using Microsoft.Build.Evaluation;

static class Projects
{
    /// <summary>Runs no target.</summary>
    public static object Evaluate(string path)
    {
        using var collection = new ProjectCollection();
        var project = new Project(path, null, null, collection, ProjectLoadSettings.IgnoreMissingImports);
        // A project with several frameworks has no Compile items until one is chosen.
        var frameworks = project.GetPropertyValue("TargetFrameworks").Split(';', StringSplitOptions.RemoveEmptyEntries);
        if (frameworks.Length > 0)
        {
            project.SetGlobalProperty("TargetFramework", frameworks[0].Trim());
            project.ReevaluateIfNecessary();
        }
        return new
        {
            assemblyName = project.GetPropertyValue("TargetName"),
            outputType = project.GetPropertyValue("OutputType"),
            rootNamespace = project.GetPropertyValue("RootNamespace"),
            sources = project.GetItems("Compile").Select(item => item.GetMetadataValue("FullPath")).ToArray(),
        };
    }
}
