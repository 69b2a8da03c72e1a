using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using CS = Microsoft.CodeAnalysis.CSharp;
using VB = Microsoft.CodeAnalysis.VisualBasic;

/// <summary>One line for each type and member that a file declares when no symbol is defined.</summary>
static class Declarations
{
    public static string[] In(string path)
    {
        using var stream = File.OpenRead(path);
        var text = SourceText.From(stream);
        Compilation compilation = path.EndsWith(".vb", StringComparison.OrdinalIgnoreCase)
            ? VB.VisualBasicCompilation.Create("file", [VB.VisualBasicSyntaxTree.ParseText(text)])
            : CS.CSharpCompilation.Create("file", [CS.CSharpSyntaxTree.ParseText(text)]);
        var error = compilation.GetParseDiagnostics().FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error);
        if (error != null) throw new FormatException(error.GetMessage());
        return [.. Describe(compilation.Assembly.GlobalNamespace, "")];
    }

    static IEnumerable<string> Describe(INamespaceOrTypeSymbol container, string prefix) =>
        container.GetMembers().Where(IsWritten).SelectMany(symbol => symbol switch
        {
            INamespaceSymbol inner => Describe(inner, $"{prefix}{inner.Name}."),
            INamedTypeSymbol type => Describe(type, $"{prefix}{type.Name}.").Prepend($"type {prefix}{type.Name}"),
            IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } constructor =>
                [$"constructor {prefix}({constructor.Parameters.Length})"],
            IMethodSymbol { MethodKind: MethodKind.Ordinary } method =>
                [$"{Access(method)} method {prefix}{method.Name}({method.Parameters.Length})"],
            IPropertySymbol { Parameters: [], IsWithEvents: false } property when !property.Name.Contains('.') =>
                [$"{Access(property)} value {prefix}{property.Name}"],
            IFieldSymbol field => [$"{Access(field)} value {prefix}{field.Name}"],
            _ => [],
        });

    static bool IsWritten(ISymbol symbol) => symbol is INamespaceSymbol || (!symbol.IsImplicitlyDeclared && !symbol.Name.Contains('<'));

    static string Access(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Public ? "public" : "non-public";
}
