using static Noma.Domain.ProblemParameters;

namespace Noma.Domain;

/// <summary>The rules that join the keys of a rate model to one another, and to the rest of a problem.</summary>
internal static class ModelRules
{
    public static IEnumerable<InputError> Check(InstanceDraft cell, ProblemDraft asked) =>
        [.. CheckScheme(asked), .. CheckUplink(cell, asked), .. CheckLevels(asked), .. CheckExpectedRates(asked)];

    private static IEnumerable<InputError> CheckScheme(ProblemDraft asked)
    {
        if (asked is { Scheme: Scheme.Sdma or Scheme.Hybrid or Scheme.Dpc, Channels: null })
        {
            yield return new(
                Access.Key, $"{Word(asked.Scheme.Value)} needs antennas", "Give channels, or choose noma, noma-best-order or oma");
        }

        if (asked is { Scheme: Scheme.NomaBestOrder, SicResidual: > 0, Direction: not Direction.Uplink })
        {
            yield return new(
                Access.Key,
                $"noma-best-order with a {Residual.Key} is not modelled in the downlink",
                "Choose noma, or leave the residual out");
        }
    }

    private static IEnumerable<InputError> CheckUplink(InstanceDraft cell, ProblemDraft asked)
    {
        if (asked.Direction != Direction.Uplink)
        {
            yield break;
        }

        if (asked.UserPowerCapW is null)
        {
            yield return new(
                UserCap.Key, "it is missing, and the uplink needs it", "Give each handset's most power, such as 0.2 W");
        }

        if (asked.ChannelKnowledge is ChannelKnowledge.Estimate or ChannelKnowledge.Statistics)
        {
            yield return new(
                LinkDirection.Key,
                $"the uplink is not modelled with an uncertain {Knowledge.Key}",
                "Give known channels, or choose the downlink");
        }

        if (cell.NoiseW?.Each is { } noise
            && Enumerable.Range(0, noise.Rows).Any(user => !noise.Row(user).SequenceEqual(noise.Row(0))))
        {
            yield return new(
                InstanceParameters.Noise.Key,
                "it differs between users, but the uplink has one receiver",
                "Give all users the same noise on a subcarrier");
        }
    }

    private static IEnumerable<InputError> CheckLevels(ProblemDraft asked)
    {
        if (asked.McsBitsPerHz is { Count: 0 or > McsLevels.MostLevels } many)
        {
            yield return new(McsBits.Key, $"it has {many.Count} levels", $"Give from 1 to {McsLevels.MostLevels}");
        }

        if (asked is { McsSinr: not null, McsBitsPerHz: null })
        {
            yield return new(McsBits.Key, $"it is missing, and {McsSinr.Key} needs it", "Give each level's rate in bit/s/Hz");
        }

        InputError[] lists =
        [
            .. asked.McsSinr is { } sinr
                ? ParameterChecks.CheckLength(McsSinr.Key, sinr.Count, asked.McsBitsPerHz?.Count, "level")
                : [],
            .. CheckRising(McsBits.Key, asked.McsBitsPerHz ?? default),
            .. CheckRising(McsSinr.Key, asked.McsSinr ?? default),
        ];
        foreach (var error in lists)
        {
            yield return error;
        }
    }

    private static IEnumerable<InputError> CheckRising(string key, ValueArray<double> levels) => Enumerable.Range(0, levels.Count)
        .Where(level => level > 0 && levels[level] > 0 && levels[level] <= levels[level - 1])
        .Take(1)
        .Select(level => new InputError(
            $"{key}[{level}]",
            $"{Numerics.Text(levels[level])} is not above the {Numerics.Text(levels[level - 1])} before it",
            "List the levels in rising order, each once"));

    private static IEnumerable<InputError> CheckExpectedRates(ProblemDraft asked) =>
        asked is not { ChannelKnowledge: ChannelKnowledge.Statistics, Outage: null } ? [] :
        from key in GivenIn(asked.WithoutDefaults()).Intersect(ModelKeys).Except([LinkDirection, McsSinr])
        select new InputError(
            key.Key, $"it is not modelled with the expected rates of {Knowledge.Key} statistics",
            "Give an outage, or leave it out");
}
