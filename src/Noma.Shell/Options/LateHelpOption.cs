using System.CommandLine;

namespace Noma.Shell.Options;

/// <summary>An option whose help is worked out only if it is shown, which spares every other run from compiling that.</summary>
internal sealed class LateHelpOption(string name, Func<string> help) : Option<string>(name)
{
    public void Describe() => Description = help();
}
