using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Globalization;
using Noma.Shell.Host;
using Noma.Shell.Options;
using Noma.Shell.Output;

namespace Noma.Shell.Commands;

/// <summary>Parses the arguments, and then runs a command or prints help.</summary>
internal static class CommandLine
{
    public static int Run(CommandEntry[] entries, string[] args, Streams streams)
    {
        // A plain Command, since RootCommand takes its name from the process, which under a test or `dotnet` is not noma.
        var root = new Command("noma", "Subcarrier and power allocation for downlink multi-carrier NOMA.") { new HelpOption() };
        var named = args.Length == 0 ? null : Array.Find(entries, entry => entry.Name == args[0]);
        if (named is null)
        {
            root.Add(new VersionOption());
        }

        foreach (var entry in named is null ? entries : [named])
        {
            root.Add(entry.Create(streams));
        }

        // Bundling would split -174dBm/Hz into letters, and a response file would swallow a path that starts with @.
        var parsed = root.Parse(
            args, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (args.Length == 0)
        {
            streams.TellVerbatim(Describe(root.Parse(["--help"])));
            return ExitStatus.Failed;
        }

        if (parsed.Action is ParseErrorAction or null || parsed.Action == parsed.CommandResult.Command.Action)
        {
            UsageErrors.ThrowIfAny(parsed, args);
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }

        Destination.WriteText(null, streams, Describe(parsed));
        return ExitStatus.Done;
    }

    /// <summary>The text of <c>--help</c> or <c>--version</c>.</summary>
    private static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        command.Options.OfType<LateHelpOption>().ToList().ForEach(option => option.Describe());
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        parsed.Invoke(new InvocationConfiguration { Output = text, Error = text, EnableDefaultExceptionHandler = false });
        if (parsed.Action is not HelpAction)
        {
            return text.ToString();
        }

        var examples = command is NomaCommand own
            ? own.Examples
            : command.Subcommands.OfType<NomaCommand>().SelectMany(each => each.Examples.Take(1));
        var help = text.ToString().ReplaceLineEndings("\n").TrimEnd();
        return $"{help}\n\nExamples:\n{string.Concat(examples.Select(example => $"  {example}\n"))}";
    }
}
