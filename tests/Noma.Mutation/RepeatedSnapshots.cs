using System.Runtime.CompilerServices;

namespace Noma.Tests;

/// <summary>Verify fails a snapshot that one process checks twice, which would count as a kill for every later mutant.</summary>
internal static class RepeatedSnapshots
{
    [ModuleInitializer]
    public static void Allow() => VerifierSettings.DisableRequireUniquePrefix();
}
