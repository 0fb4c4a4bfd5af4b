using static Noma.Domain.ProblemParameters;

namespace Noma.Domain;

/// <summary>What makes channels invalid, alone or with the other keys of a problem.</summary>
internal static class AntennaRules
{
    // Gains that a caller has summed in another order still fit.
    private const double GainTolerance = 1e-13;

    public static InputError[] Check(InstanceDraft cell, ProblemDraft asked) =>
        asked.Channels is { } channels ? [.. CheckNumbers(cell.Gains, channels), .. CheckSnr(cell), .. CheckCompany(asked)] : [];

    /// <summary>The error of a gain, at the channel whose squared norm it is.</summary>
    public static InputError AtChannels(InputError error) => error.Place.Split('[')[0] != "gains" ? error : error with
    {
        Place = Channels.Key + error.Place["gains".Length..],
        Cause = error.Place.Contains('[', StringComparison.Ordinal) ? $"its gain of {error.Cause}" : error.Cause,
    };

    private static InputError[] CheckNumbers(Matrix? gains, AntennaArray channels)
    {
        var norms = channels.SquaredNorms;
        if (Limits.CheckAntennas(Channels.Key, norms.Rows, norms.Columns, channels.AntennaCount) is { } tooLarge)
        {
            return [tooLarge];
        }

        if (gains is null || ReferenceEquals(gains, norms))
        {
            return [];
        }

        const string Remedy = $"Create the instance with the channels' {nameof(AntennaArray.SquaredNorms)} as its gains";
        if (!ParameterChecks.SameShape(gains, norms))
        {
            return [new(Channels.Key, $"it is {channels.Shape}, but gains is {gains.Rows} × {gains.Columns}", Remedy)];
        }

        return
        [
            .. Enumerable.Range(0, norms.CellCount)
                .Select(link => (Link: link, Gain: gains.AsSpan()[link], Norm: norms.AsSpan()[link]))
                .Where(each => !(Math.Abs(each.Gain - each.Norm) <= GainTolerance * each.Gain))
                .Take(1)
                .Select(each => new InputError(
                    ParameterChecks.Cell(Channels.Key, norms, each.Link),
                    $"its squared norm is {Numerics.Text(each.Norm)}, but the gain is {Numerics.Text(each.Gain)}",
                    Remedy)),
        ];
    }

    /// <summary>An SNR past the limit of every instance has an error already.</summary>
    private static IEnumerable<InputError> CheckSnr(InstanceDraft cell) =>
        cell is not { Gains: { } gains, TotalPowerW: { } budgetW, NoiseW: { } noiseW } || !ParameterChecks.SameShape(gains, noiseW.Each ?? gains)
            ? []
            : Enumerable.Range(0, gains.CellCount)
                .Select(link => (Link: link, Snr: gains.AsSpan()[link] * (budgetW / noiseW[link / gains.Columns, link % gains.Columns])))
                .Where(each => each.Snr > Limits.MaxAntennaSnr && each.Snr <= Limits.MaxSnr)
                .Take(1)
                .Select(each => new InputError(
                    ParameterChecks.Cell(Channels.Key, gains, each.Link),
                    $"its SNR of {Numerics.Short(each.Snr)} is above the limit of {Numerics.Short(Limits.MaxAntennaSnr)} for antennas",
                    "Check the units of channels, noise and power"));

    private static IEnumerable<InputError> CheckCompany(ProblemDraft asked)
    {
        (Parameter Key, bool IsGiven, string What)[] clashes =
        [
            (LinkDirection, asked.Direction == Direction.Uplink, "the uplink is"),
            (Residual, asked.SicResidual > 0, "a residual is"),
            (UserCap, asked is { UserPowerCapW: not null, Direction: not Direction.Uplink }, "users' caps are"),
            (Knowledge, asked.ChannelKnowledge is ChannelKnowledge.Estimate or ChannelKnowledge.Statistics, "uncertain channels are"),
        ];
        return
            from clash in clashes
            where clash.IsGiven
            select new InputError(
                clash.Key.Key, $"{clash.What} not modelled with antennas", $"Leave it out, or give gains in place of {Channels.Key}");
    }
}
