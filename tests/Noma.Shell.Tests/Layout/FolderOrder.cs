using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noma.Shell.Tests.Layout;

/// <summary>Finds uses between a project's folders. It asks the compiler, since folders share namespaces and names.</summary>
internal static class FolderOrder
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    /// <summary>The first folder of a path, or "." for the root.</summary>
    public static string FolderOf(string path) => path.Split('/') is [var folder, _, ..] ? folder : ".";

    /// <summary>Each use of a type or an extension method of a later folder. The root is last, unless it is listed.</summary>
    public static string[] Breaches(string assembly, string[] folders, (string Path, string Text)[] sources)
    {
        var trees = Array.ConvertAll(sources, source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path));
        var references =
            from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            where Path.GetFileNameWithoutExtension(path) != assembly
            select MetadataReference.CreateFromFile(path);
        var compilation = CSharpCompilation.Create(assembly, [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], references);
        var declaring = trees.SelectMany(tree => tree.GetRoot().DescendantNodes()).ToLookup(DeclaredName, node => node.SyntaxTree);
        var breaches =
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declaring[name.Identifier.Text].Any(other => Rank(other) > Rank(tree)) // Binding every name would be slow.
            let bound = model.GetSymbolInfo(name)
            from symbol in bound.Symbol is { } only ? [only] : bound.CandidateSymbols
            from place in symbol.Locations
            where place.IsInSource && Rank(place.SourceTree!) > Rank(tree)
            select $"{tree.FilePath} uses {name.Identifier.Text} of {FolderOf(place.SourceTree!.FilePath)}";
        return [.. breaches.Distinct()];

        int Rank(SyntaxTree tree) => Array.IndexOf(folders, FolderOf(tree.FilePath)) is >= 0 and var rank ? rank : folders.Length;
    }

    private static string? DeclaredName(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
            when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
        _ => null,
    };
}
