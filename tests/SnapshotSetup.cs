using System.Runtime.CompilerServices;
using Noma.Testing;

namespace Noma.Tests;

/// <summary>Keeps approved outputs under snapshots/, in a folder named after the test file's own.</summary>
internal static class SnapshotSetup
{
    [ModuleInitializer]
    public static void Initialize()
    {
        DiffEngine.DiffRunner.Disabled = true;
        VerifierSettings.UseUtf8NoBom();
        DerivePathInfo((sourceFile, _, type, method) => new PathInfo(
            Repository.PathOf("snapshots", Path.GetFileName(Path.GetDirectoryName(sourceFile))!.ToLowerInvariant()),
            type.Name,
            method.Name));
    }
}
