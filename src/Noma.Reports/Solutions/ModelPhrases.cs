using Noma.Domain;

namespace Noma.Reports.Solutions;

/// <summary>Names the rate model of a problem, for tables and figures.</summary>
internal static class ModelPhrases
{
    /// <summary>None for a problem that has no key of a model.</summary>
    public static IEnumerable<(string, string)> Facts(ProblemDraft asked) => !asked.NamesModel ? [] :
    [
        ("Model", $"{Link(asked)}, {Sharing(asked)}{Residual(asked, ", with a residual of ")}"),
        ("Link rates", Rates(asked)),
    ];

    /// <summary>As in "uplink, noma, residual 1%, cqi-64qam".</summary>
    public static string Short(ProblemDraft asked) => string.Concat(
        $"{Link(asked)}, {ProblemParameters.Word(asked.Scheme ?? Scheme.Noma)}",
        Residual(asked, ", residual "),
        asked.SnrGap > 1 ? $", gap {Gap(asked)}" : "",
        asked.McsBitsPerHz is { } levels ? $", {McsLevels.NameOf(levels) ?? Wording.Count(levels.Count, "MCS level")}" : "");

    /// <summary>
    /// The level of each of <see cref="Allocation.Links"/>, from 1 as a CQI is, or 0 for none; null without levels.
    /// </summary>
    public static int[]? Levels(Problem problem, Allocation allocation) => problem.Model.Map is { HasLevels: true } map
        ? [.. problem.Model.LinkSinr(problem.Instance, allocation).Select(sinr => map.Level(sinr) + 1)]
        : null;

    private static string Link(ProblemDraft asked) => asked.Direction == Direction.Uplink ? "uplink"
        : asked.Channels is { } channels ? $"downlink from {Wording.Count(channels.AntennaCount, "antenna")}"
        : "downlink";

    private static string Sharing(ProblemDraft asked) => ProblemParameters.Word(asked.Scheme ?? Scheme.Noma) + asked.Scheme switch
    {
        Scheme.NomaBestOrder => ": SIC in any order",
        Scheme.Oma => ": a subcarrier's users split its band equally",
        Scheme.Sdma => ": beams with no SIC",
        Scheme.Hybrid => ": beams with SIC in any order, or with none",
        Scheme.Dpc => ": dirty-paper coding in any order",
        _ => $": SIC from the {(asked.Direction == Direction.Uplink ? "strongest" : "weakest")} user on",
    };

    private static string Residual(ProblemDraft asked, string lead) =>
        asked is { SicResidual: > 0 and var share, Scheme: not Scheme.Oma } ? lead + Phrases.Percent(share) : "";

    private static string Gap(ProblemDraft asked) => $"{Numerics.Short(Units.ToDecibels(asked.SnrGap ?? 1), 3)} dB";

    private static string Rates(ProblemDraft asked)
    {
        var shannon = asked.SnrGap > 1 ? $"Shannon's, with an SNR gap of {Gap(asked)}" : "Shannon's";
        if (asked.McsBitsPerHz is not { } levels)
        {
            return shannon;
        }

        var name = McsLevels.NameOf(levels) is { } table ? $" of {table}" : "";
        return $"{Wording.Count(levels.Count, "MCS level")}{name}, up to {Numerics.Text(levels[^1])} bit/s/Hz; "
            + $"their SINRs are {(asked.McsSinr is null ? shannon : "as given")}";
    }
}
