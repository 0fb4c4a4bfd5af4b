using System.CommandLine;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;

namespace Noma.Shell.Options;

/// <summary>The options of the channel model and its seed, for <c>generate</c> and <c>sweep</c>.</summary>
internal sealed class ChannelOptions
{
    public const long DefaultSeed = 1;

    private readonly Option<string> seed = SeedOption();
    private readonly OptionTable<Parameter<ChannelSettings>> table = new(ChannelParameters.All);

    public static IEnumerable<string> Names => ChannelParameters.All.Select(parameter => parameter.Usage.Option).Append("--seed");

    public static Option<string> SeedOption() =>
        OptionValues.Text("--seed", "SEED", $"Names the series of drops. Default: {DefaultSeed}.");

    public static long Seed(ParseResult parsed, Option<string> option) => parsed.Whole(option, long.MinValue, long.MaxValue) ?? DefaultSeed;

    public void AddTo(Command command)
    {
        table.AddTo(command);
        command.Add(seed);
    }

    public long Seed(ParseResult parsed) => Seed(parsed, seed);

    /// <summary>Valid settings, from one value of each option.</summary>
    /// <exception cref="InputException">Some are not valid; it names their options.</exception>
    public ChannelSettings Read(ParseResult parsed) => Read(parsed, takesLists: false)[0];

    /// <summary>Valid settings for every combination of the options' lists and ranges.</summary>
    /// <exception cref="InputException">Some are not valid; it names their options.</exception>
    public ValueArray<ChannelSettings> ReadAll(ParseResult parsed) => Read(parsed, takesLists: true);

    /// <summary>Every combination of the budgets and the M that are given, for drops that come from an input.</summary>
    /// <exception cref="InputException">Some are not valid; it names their options.</exception>
    public List<CellChange> ReadChanges(ParseResult parsed) => table.Read(
        parsed,
        new CellChange(),
        takesLists: true,
        (change, parameter, text) => parameter.Read(text) switch
        {
            var value when parameter.CheckValue(value) is [var error] => throw new InputException(error),
            Value.Whole most => change with { MaxUsers = most.AsInt() },
            var watts => change with { TotalPowerW = watts.AsNumber() },
        },
        except: Array.FindAll(ChannelParameters.All, parameter => parameter.Key is not ("maxUsers" or "totalPowerW")));

    private ValueArray<ChannelSettings> Read(ParseResult parsed, bool takesLists)
    {
        var channels = table.Read(parsed, new ChannelSettings(), takesLists, ChannelParameters.With);
        var errors = channels.SelectMany(ChannelRules.Check).DistinctBy(error => error.Place).Select(table.AtOption);
        return Validated.Unless(errors, channels.ToValueArray).OrThrow();
    }
}
