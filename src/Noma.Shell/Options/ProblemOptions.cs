using System.CommandLine;
using System.Globalization;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Formats;
using Noma.Formats.Instances;
using Noma.Shell.Host;
using Noma.Shell.Input;

namespace Noma.Shell.Options;

/// <summary>What <c>generate</c> and <c>sweep</c> ask of their drops.</summary>
internal sealed class ProblemOptions
{
    private const string NoLevels = "none";

    private readonly OptionTable<Parameter> table = new(
        ProblemSettings.Parameters,
        key => key.Extent == Extent.Levels ? $"{key.Usage.Help} Or {NoLevels}, for Shannon rates." : key.Usage.Help);

    private readonly MatrixOptions levelsMatrix = new(McsFile.Unset);

    public void AddTo(Command command)
    {
        table.AddTo(command);
        levelsMatrix.AddTo(command);
    }

    public string? Text(ParseResult parsed, Parameter parameter) => table.Text(parsed, parameter);

    /// <summary>The options that give each user a number of its own: by a file or, where no sweep takes commas, by a list.</summary>
    public Parameter[] ForEachUser(ParseResult parsed, bool takesLists) => Array.FindAll(table.Given(parsed), parameter =>
        parameter.Extent is not (Extent.One or Extent.Levels) && table.Text(parsed, parameter) is { } text
        && !Refusal.Catch("", () => parameter.Read(text)).IsSuccess
        && (!takesLists || text == "-" || File.Exists(text)));

    /// <summary>Every combination of the values of all options but those <see cref="ForEachUser"/>.</summary>
    /// <exception cref="InputException">Some are not valid; it names their options.</exception>
    public List<ProblemSettings> Read(ParseResult parsed, bool takesLists, Streams streams)
    {
        var combinations = table.Read(
            parsed,
            new ProblemSettings { LeavesBudgetOut = parsed.GetValue<string>(InstanceParameters.Budget.Usage.Option) is null },
            takesLists,
            (posed, parameter, text) => posed.With(parameter, parameter.Read(text)),
            except: [.. ForEachUser(parsed, takesLists), ProblemParameters.McsBits]);
        if (ReadTables(parsed, takesLists, streams) is [_, ..] tables)
        {
            combinations = [.. combinations.SelectMany(_ => tables, WithLevels).Distinct()];
        }

        var errors = combinations.SelectMany(posed => posed.Check()).DistinctBy(error => error.Place).Select(table.AtOption);
        return Validated.Unless(errors, () => ProblemSettings.Fitted(combinations)).OrThrow();
    }

    /// <summary>A library's error, with the option's name in place of a key of the problem or of the channel model.</summary>
    public InputError AtOption(InputError error) =>
        error.Place is "fadingDepth" or "ricianFactor" ? ChannelParameters.All.AtOption(error) : table.AtOption(error);

    /// <summary>Numbers alone are the levels of one table, as they are for every other command.</summary>
    private static string[] TablesIn(string text)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        return File.Exists(text) || AreLevels(text) ? [text]
            : !Array.Exists(items, item => double.TryParse(item, CultureInfo.InvariantCulture, out _)) ? items
            : throw Refusal.Of(
                ProblemParameters.McsBits.Usage.Option,
                $"{Wording.Quote(text)} mixes tables and single levels",
                "Put spaces between the levels of one table, as in \"none,0.5 1 2\"");

        static bool AreLevels(string list) => Refusal.Catch("", () => ProblemParameters.McsBits.Read(list)).IsSuccess;
    }

    private static ProblemDraft Levels(string text, MatrixChoice choice, Streams streams) =>
        text.Equals(NoLevels, StringComparison.OrdinalIgnoreCase) ? new() : Sources.Levels(text, choice, streams).Aggregate(
            new ProblemDraft(), (levels, given) => ((Parameter<ProblemDraft>)given.Parameter).Set(levels, given.Value!));

    private static ProblemSettings WithLevels(ProblemSettings posed, ProblemDraft levels) => posed with
    {
        Asked = posed.Asked with { McsBitsPerHz = levels.McsBitsPerHz, McsSinr = levels.McsSinr },
        ReplacesLevels = true,
    };

    private ProblemDraft[] ReadTables(ParseResult parsed, bool takesLists, Streams streams)
    {
        var texts = table.Text(parsed, ProblemParameters.McsBits) is not { } text ? [] : takesLists ? TablesIn(text) : [text];
        var choice = levelsMatrix.Read(parsed);
        return choice.FirstGiven is { } unused && !Array.Exists(texts, IsFile)
            ? throw Sources.ForAFile(unused, ProblemParameters.McsBits.Usage.Option)
            : Array.ConvertAll(texts, each => Levels(each, IsFile(each) ? choice : McsFile.Unset, streams));

        static bool IsFile(string each) => each == "-" || File.Exists(each);
    }
}
