using System.CommandLine;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Host;
using Noma.Shell.Options;

namespace Noma.Shell.Sweeps;

/// <summary>
/// <c>sweep --input</c>. A sweep's options take lists where those of <c>solve</c> take one value, so the input is read as
/// <c>solve</c> would read it at the first point of the grid.
/// </summary>
internal sealed class SweepInput
{
    // Reading needs none of these, and the drops' digest must not depend on which value of a list comes first.
    private static readonly Parameter[] AppliedLater =
        [ProblemParameters.Access, ProblemParameters.Residual, ProblemParameters.SnrGap, ProblemParameters.McsBits];

    private readonly Option<string> path = OptionValues.Text(
        "--input", "INPUT", "Sweep your own drops: any INPUT of noma solve, with its options, such as --values and --batch-axis.");

    private readonly InputOptions input = new();
    private readonly Command solve = new("solve");
    private readonly List<Option> ofInputAlone = [];

    /// <summary>Add it last: it adds only the options of an input that the command lacks, and keeps them out of the help.</summary>
    public void AddTo(Command command)
    {
        input.AddTo(solve);
        ofInputAlone.AddRange(solve.Options.Where(option => command.Options.All(own => own.Name != option.Name)));
        command.Add(path);
        foreach (var option in ofInputAlone)
        {
            option.Hidden = true;
            command.Add(option);
        }
    }

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(path) is not null;

    /// <summary>Refuses the options that belong to the other source of drops.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="ofModel">The names of the channel model's options; an input has some of them too.</param>
    public void ThrowIfMixed(ParseResult parsed, IEnumerable<string> ofModel)
    {
        var (names, cause, remedy) = IsGiven(parsed)
            ? (ofModel.Except(solve.Options.Select(option => option.Name)),
                "it belongs to the channel model, and the drops come from --input",
                "Leave one of them out")
            : (ofInputAlone.Select(option => option.Name),
                "it says how to read an input, and there is none", "Give --input, or leave it out");
        ValueArray<InputError> errors =
            [.. names.Where(name => Given(parsed, name) is not null).Select(name => new InputError(name, cause, remedy))];
        if (errors.Count > 0)
        {
            throw new InputException(errors);
        }
    }

    /// <summary>The drops, and how many they are.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="first">The first point of the grid.</param>
    /// <param name="forEachUser">The keys whose option names a file, which is read with the input.</param>
    /// <param name="wanted">How many drops to take from the start, or null for all.</param>
    /// <param name="streams">The run's streams.</param>
    public (OwnDrops Drops, int Count) Read(
        ParseResult parsed, ProblemSettings first, Parameter[] forEachUser, long? wanted, Streams streams)
    {
        string[] words = [.. solve.Options.SelectMany(option => WordsOf(option.Name)), "--", parsed.GetValue(path)!];
        var asSolve = solve.Parse(words, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        using var source = input.Open(asSolve, streams);
        ValueArray<Problem> drops =
            [.. source.Items.Take((int)Math.Min(wanted ?? int.MaxValue, int.MaxValue)).Select(item => item.Read().OrThrow())];
        return drops.Count < wanted
            ? throw Refusal.Of("--drops", $"{source.Name} has only {Wording.Count(drops.Count, "drop")}", "Leave it out to sweep them all")
            : (new(Path.GetFileName(source.Name), drops), drops.Count);

        string[] WordsOf(string name)
        {
            var keys = Array.FindAll(ProblemSettings.Parameters, key => key.Usage.Option == name && !forEachUser.Contains(key));
            var isSwept = name is "--power" or "--max-users" || (keys.Length > 0 && forEachUser.All(key => key.Usage.Option != name));
            var isForLater = Array.Exists(AppliedLater, key => name.StartsWith(key.Usage.Option, StringComparison.Ordinal));
            return isForLater || Given(parsed, name) is not { } values ? []
                : !isSwept ? [name, .. values]
                : keys.Length > 0 && keys.All(key => first.Get(key) is null) ? []
                : [name, ValueList.Expand(name, values[0])[0]];
        }
    }

    private static string[]? Given(ParseResult parsed, string name) =>
        parsed.GetResult(parsed.CommandResult.Command.Options.First(option => option.Name == name)) is { Implicit: false } result
            ? [.. result.Tokens.Select(token => token.Value)]
            : null;
}
