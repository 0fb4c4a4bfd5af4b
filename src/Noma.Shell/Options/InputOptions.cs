using System.CommandLine;
using Noma.Domain;
using Noma.Formats;
using Noma.Formats.Instances;
using Noma.Shell.Host;
using Noma.Shell.Input;
using static Noma.Domain.InstanceParameters;

namespace Noma.Shell.Options;

/// <summary>The INPUT argument, and the options that complete a matrix or override the keys of an instance.</summary>
internal sealed class InputOptions
{
    private static readonly string[] ValueNames = ["power", "amplitude", "db", "loss-db", "snr", "snr-db"];

    /// <summary>The parameters whose option may name a file.</summary>
    private static readonly Parameter[] Lists =
    [
        Weights,
        Noise,
        .. Array.FindAll(ProblemParameters.All, parameter => parameter.Extent is Extent.PerUser or Extent.PerUserOrLink),
    ];

    private readonly Option<string> values = OptionValues.Text(
        "--values",
        "KIND",
        "What a matrix holds: power, amplitude, db, loss-db, snr or snr-db. Required for real numbers; complex ones "
            + "are amplitudes.");

    private readonly OptionTable<Parameter> table = new([Budget, Cap, Noise, Bandwidth, MaxUsers, Weights, .. ProblemParameters.All]);
    private readonly MatrixOptions matrix = new(new(MatrixRole.Gains));
    private readonly MatrixOptions[] listMatrices = Array.ConvertAll(Lists, MatrixOptions.ForList);
    private readonly MatrixOptions levelsMatrix = new(McsFile.Unset);

    public Argument<string> Input { get; } = new("INPUT")
    {
        Description = "An instance, JSON Lines of instances, or a channel matrix (text, MAT, NumPy, HDF5 or Excel); "
            + "- for standard input. A path with * or ? is a batch of files.",
    };

    /// <summary>Adds INPUT and the options. Add any further argument afterwards.</summary>
    public void AddTo(Command command)
    {
        command.Add(Input);
        command.Add(values);
        table.AddTo(command);
        matrix.AddTo(command);
        Array.ForEach(listMatrices, options => options.AddTo(command));
        levelsMatrix.AddTo(command);
    }

    /// <summary>The paths that <see cref="Open"/> may read, which a result must not replace.</summary>
    public string?[] Paths(ParseResult parsed) =>
    [
        .. FilePatterns.Expand(parsed.GetRequiredValue(Input)),
        .. Array.ConvertAll(Lists, list => table.Text(parsed, list)),
        table.Text(parsed, ProblemParameters.McsBits),
    ];

    /// <summary>The keys of a problem that options give, and whose errors therefore name those options.</summary>
    public Parameter[] Asked(ParseResult parsed) =>
        Array.FindAll(ProblemParameters.All, parameter => table.Text(parsed, parameter) is not null);

    /// <inheritdoc cref="Sources.Problems"/>
    public Source<Problem> Open(ParseResult parsed, Streams streams)
    {
        var (path, choices) = (parsed.GetRequiredValue(Input), Read(parsed));
        var standardInputReader = path == "-" ? Input.Name : null;
        for (var index = 0; index < Lists.Length; index++)
        {
            var (list, text) = (Lists[index], table.Text(parsed, Lists[index]));
            if (text == "-")
            {
                standardInputReader = standardInputReader is null
                    ? list.Usage.Option
                    : throw Refusal.Of(
                        list.Usage.Option, $"{standardInputReader} already reads standard input", "Give a list or a file");
            }

            var choice = listMatrices[index].Read(parsed);
            choices = text is null && listMatrices[index].IsUnset(choice) ? choices : WithList(choices, list, text, choice, streams);
        }

        var levels = Levels(parsed, standardInputReader, streams);
        return Sources.Problems(path, choices with { Asked = [.. choices.Asked, .. levels] }, streams);
    }

    private Override[] Levels(ParseResult parsed, string? standardInputReader, Streams streams)
    {
        var (option, choice) = (ProblemParameters.McsBits.Usage.Option, levelsMatrix.Read(parsed));
        return table.Text(parsed, ProblemParameters.McsBits) switch
        {
            null when choice.FirstGiven is { } unused =>
                throw Sources.ForAFile(unused, option),
            null => [],
            "-" when standardInputReader is not null =>
                throw Refusal.Of(option, $"{standardInputReader} already reads standard input", "Give a list or a file"),
            var text => Sources.Levels(text, choice, streams),
        };
    }

    /// <summary>A list in a variable or a column of INPUT is left as its choice, and is read with the gains.</summary>
    private static InstanceChoices WithList(
        InstanceChoices choices, Parameter list, string? text, MatrixChoice choice, Streams streams)
    {
        var isOneLevel = ReferenceEquals(list, Noise) && choices.Noise is not null;
        var isTyped = text is not null && (isOneLevel || Sources.IsTyped(list, text));
        if ((isTyped || (text is null && !choice.NamesAPart)) && UnusedOption(list, choice) is { } unused)
        {
            throw Sources.ForAFile(unused, list.Usage.Option);
        }

        var numbers = text is null || isOneLevel ? null : Sources.NumbersOf(list, text, choice, streams);
        var inInput = text is null && choice.NamesAPart ? choice : null;
        return ReferenceEquals(list, Weights) ? choices with { GivenWeights = numbers, WeightsMatrix = choice }
            : numbers is null && inInput is null ? choices
            : choices with { Asked = [.. choices.Asked, new(list, Numbers: numbers, InInput: inInput)] };
    }

    /// <summary>Scripts may give the older options of the weights beside a typed list, where they do nothing.</summary>
    private static string? UnusedOption(Parameter list, MatrixChoice choice) => ReferenceEquals(list, Weights)
        ? (choice with { Variable = null, Slice = null, Transpose = false, BatchAxis = null }).FirstGiven
        : choice.FirstGiven;

    private static InstanceChoices Set(InstanceChoices choices, Parameter parameter, string text)
    {
        var option = parameter.Usage.Option;
        return option switch
        {
            "--power" => choices with { TotalPowerW = AboveZero(option, parameter.Read(text).AsNumber()) },
            "--cap" => choices with { SubcarrierPowerCapW = parameter.Read(text).AsNumber() },
            "--bandwidth" => choices with { BandwidthHz = AboveZero(option, parameter.Read(text).AsNumber()) },
            "--max-users" => choices with { MaxUsersPerSubcarrier = parameter.Read(text).AsInt() },
            "--noise" => choices with { Noise = NoiseOf(option, text) },
            _ when Lists.Contains(parameter) || parameter.Extent == Extent.Levels => choices,
            _ => choices with { Asked = [.. choices.Asked, new(parameter, InRange(parameter, parameter.Read(text)))] },
        };
    }

    /// <summary>Null for a list or a file.</summary>
    private static NoiseLevel? NoiseOf(string option, string text)
    {
        var parsed = Units.Noise(option, text);
        var hasComma = text.Contains(',', StringComparison.Ordinal);
        var isList = hasComma || text.Contains(';', StringComparison.Ordinal) || TypedList.Count(Noise, text) > 1;
        var isPath = !Sources.IsTyped(Noise, text) || (Path.HasExtension(text) && char.IsLetter(text[0]));
        if (!parsed.IsSuccess && (isList || isPath))
        {
            return null;
        }

        var level = parsed.OrThrow();
        return level with { Value = AboveZero(option, level.Value), MayBeTwo = hasComma };
    }

    private static Value InRange(Parameter parameter, Value value) =>
        parameter.CheckValue(value) is [var error] ? throw new InputException(error) : value;

    private static double AboveZero(string option, double value) =>
        value > 0 ? value : throw Refusal.Of(option, "0 is not allowed", "Give a value above 0");

    /// <summary>All but the lists, which may need a file.</summary>
    /// <exception cref="InputException">It lists every option with a bad value.</exception>
    private InstanceChoices Read(ParseResult parsed)
    {
        var kind = Refusal.Catch("", () => parsed.Choice(values, ValueNames) ?? "");
        var choices = Refusal.Catch("", () => table.Read(parsed, new InstanceChoices(), takesLists: false, Set)[0]);
        if (!kind.IsSuccess || !choices.IsSuccess)
        {
            throw new InputException([.. kind.Errors(), .. choices.Errors()]);
        }

        var place = Array.IndexOf(ValueNames, kind.OrThrow());
        return choices.OrThrow() with { Values = place < 0 ? null : (ValueKind)place, Matrix = matrix.Read(parsed) };
    }
}
