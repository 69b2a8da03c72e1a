using System.Configuration;
using System.Reflection;
using System.Xml;
using Microsoft.Web.XmlTransform;

static class Configs
{
    const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    /// <summary>System.Configuration uses this reader, which accepts more than XmlReader.Create does.</summary>
    public static bool ReadXml(string path)
    {
        using var reader = new XmlTextReader(File.OpenRead(path)) { XmlResolver = null };
        while (reader.Read()) { }
        return true;
    }

    /// <summary>The errors that stop a program before it reads any section. The public API hides most of them.</summary>
    public static string[] StartupErrors(string path)
    {
        var files = new ExeConfigurationFileMap(Path.Combine(AppContext.BaseDirectory, "machine.config")) { ExeConfigFilename = path };
        try
        {
            var config = ConfigurationManager.OpenMappedExeConfiguration(files, ConfigurationUserLevel.None);
            var record = config.GetType().GetField("_configRecord", Private).GetValue(config);
            var errors = record.GetType().BaseType.GetField("_initErrors", Private).GetValue(record);
            errors.GetType().GetMethod("ThrowIfErrors", Private).Invoke(errors, BindingFlags.DoNotWrapExceptions, null, [false], null);
            return [];
        }
        catch (ConfigurationErrorsException failure)
        {
            return [.. failure.Errors.Cast<ConfigurationException>().Select(error => error.BareMessage)];
        }
    }

    /// <summary>Some failures come only when the result is saved.</summary>
    public static string Transform(string config, string transform)
    {
        using var document = new XmlTransformableDocument { PreserveWhitespace = true, XmlResolver = null };
        document.Load(config);
        using var transformation = new XmlTransformation(transform);
        if (!transformation.Apply(document)) throw new XmlException("The transform failed.");
        var saved = new MemoryStream();
        document.Save(saved);
        var result = new XmlDocument { XmlResolver = null };
        result.Load(new XmlTextReader(new MemoryStream(saved.ToArray())) { XmlResolver = null });
        return result.DocumentElement.OuterXml;
    }
}
