using static Noma.Domain.NumberRule;

namespace Noma.Domain;

/// <summary>The keys of noma-instance/1 that say what is asked of an instance.</summary>
internal static class ProblemParameters
{
    private static readonly Notation Objectives = Notation.OneOf(
        new("weighted-sum-rate", Objective.WeightedSumRate),
        new("min-power", Objective.MinPower),
        new("max-min-rate", Objective.MaxMinRate),
        new("energy-efficiency", Objective.EnergyEfficiency));

    private static readonly Notation Knowledges = Notation.OneOf(
        new("perfect", ChannelKnowledge.Perfect),
        new("estimate", ChannelKnowledge.Estimate),
        new("statistics", ChannelKnowledge.Statistics));

    private static readonly Notation Schemes = Notation.OneOf(
        new("noma", Scheme.Noma),
        new("noma-best-order", Scheme.NomaBestOrder),
        new("oma", Scheme.Oma),
        new("sdma", Scheme.Sdma),
        new("hybrid", Scheme.Hybrid),
        new("dpc", Scheme.Dpc));

    private static readonly Notation Directions =
        Notation.OneOf(new("downlink", Direction.Downlink), new("uplink", Direction.Uplink));

    public static readonly Parameter<ProblemDraft> MinRate =
        new Parameter<ProblemDraft>("minRateBps", Notation.BitRate, "Minimum rate", "Rmin")
        .Option("--min-rate", "RATE|LIST|FILE", "The least rate of a user, such as 500kbps, or 1bps/Hz of one subcarrier.")
        .Within(Magnitude("a rate in bit/s", allowsZero: true))
        .In<ProblemDraft>(asked => asked.MinRateBps, (asked, rate) => asked with { MinRateBps = rate });

    public static readonly Parameter<ProblemDraft> MaxSubcarriers =
        new Parameter<ProblemDraft>("maxSubcarriersPerUser", Notation.Count(), "Most subcarriers of a user", "S")
        .Option("--max-subcarriers-per-user", "COUNT", "The most subcarriers on which a user has power. 1 is user pairing.")
        .Within(Condition.AtLeastOne("Give 1 for pairing, or more"))
        .In<ProblemDraft>(asked => asked.MaxSubcarriersPerUser, (asked, most) => asked with { MaxSubcarriersPerUser = most });

    public static readonly Parameter<ProblemDraft> UserCap =
        new Parameter<ProblemDraft>("userPowerCapW", Notation.Watts, "User's cap", "user cap")
        .Option("--user-cap", "POWER|LIST|FILE", "The most power of a user, summed over the subcarriers.")
        .Within(Magnitude("a cap in watts", allowsZero: true) with { Largest = double.MaxValue })
        .In<ProblemDraft>(asked => asked.UserPowerCapW, (asked, cap) => asked with { UserPowerCapW = cap });

    public static readonly Parameter<ProblemDraft> Goal =
        new Parameter<ProblemDraft>("objective", Objectives, "Objective", "")
        .Option("--objective", "NAME", "weighted-sum-rate (the default), min-power, max-min-rate or energy-efficiency.")
        .Within(Objectives.Named("is not an objective", "Give one of the four"))
        .In<ProblemDraft, Objective>(asked => asked.Objective, (asked, goal) => asked with { Objective = goal });

    public static readonly Parameter<ProblemDraft> CircuitPower =
        new Parameter<ProblemDraft>("circuitPowerW", Notation.Watts, "Circuit power", "Pc")
        .Option("--circuit-power", "POWER", "For energy-efficiency, which needs it: the power drawn whatever is sent.")
        .Within(Magnitude("a power in watts"))
        .In<ProblemDraft>(asked => asked.CircuitPowerW, (asked, watts) => asked with { CircuitPowerW = watts });

    public static readonly Parameter<ProblemDraft> AmplifierEfficiency =
        new Parameter<ProblemDraft>("amplifierEfficiency", Notation.Fraction, "Amplifier efficiency", "ρ")
        .Option("--amplifier-efficiency", "FRACTION", "For energy-efficiency: the share of its power that is sent. Default: 1.")
        .Within(new Condition(
            share => share >= Limits.MinMagnitude && share <= 1,
            "is not a fraction from 1e-30 to 1",
            "Give an efficiency such as 0.38"))
        .In<ProblemDraft>(asked => asked.AmplifierEfficiency, (asked, share) => asked with { AmplifierEfficiency = share });

    public static readonly Parameter<ProblemDraft> Knowledge =
        new Parameter<ProblemDraft>("channelKnowledge", Knowledges, "Channel knowledge", "")
        .Option("--knowledge", "KIND", "What the gains are: perfect (the default), estimate, or statistics for Rayleigh means.")
        .Within(Knowledges.Named("is not a kind of knowledge", "Give one of the three"))
        .In<ProblemDraft, ChannelKnowledge>(asked => asked.ChannelKnowledge, (asked, kind) => asked with { ChannelKnowledge = kind });

    public static readonly Parameter<ProblemDraft> ErrorVariance =
        new Parameter<ProblemDraft>("gainErrorVariance", Notation.Number, "Error variance", "σ²")
        .Option("--error-variance", "NUMBER|LIST|FILE", "For an estimate: the variance of h around it, as a linear power gain.")
        .Within(new NumberRule("a variance as a linear power gain", AllowsZero: true, double.Epsilon, double.MaxValue))
        .In<ProblemDraft>(
            asked => asked.GainErrorVariance, (asked, variance) => asked with { GainErrorVariance = variance }, Extent.PerUserOrLink);

    public static readonly Parameter<ProblemDraft> Outage =
        new Parameter<ProblemDraft>("outage", Notation.Fraction, "Outage", "outage")
        .Option(
            "--outage", "CHANCE|LIST|FILE",
            "The chance that a link cannot carry its rate, such as 1%. Without it, statistics gives expected rates.")
        .Within(new Condition(
            chance => chance is >= GainQuantile.LeastOutage and <= GainQuantile.MostOutage,
            "is not a chance from 1e-15 to 0.999",
            "Give one such as 0.01, which is 1%"))
        .In<ProblemDraft>(asked => asked.Outage, (asked, chance) => asked with { Outage = chance });

    public static readonly Parameter<ProblemDraft> Access =
        new Parameter<ProblemDraft>("scheme", Schemes, "Scheme", "")
        .Option("--scheme", "NAME", "noma (the default), noma-best-order or oma; with antennas also sdma, hybrid or dpc.")
        .Within(Schemes.Named("is not a scheme", "Give one of the six"))
        .In<ProblemDraft, Scheme>(asked => asked.Scheme, (asked, scheme) => asked with { Scheme = scheme });

    public static readonly Parameter<ProblemDraft> LinkDirection =
        new Parameter<ProblemDraft>("direction", Directions, "Direction", "")
        .Option("--direction", "NAME", "downlink (the default) or uplink, which needs --user-cap; --power is then optional.")
        .Within(Directions.Named("is not a direction", "Give downlink or uplink"))
        .In<ProblemDraft, Direction>(asked => asked.Direction, (asked, direction) => asked with { Direction = direction });

    public static readonly Parameter<ProblemDraft> Residual =
        new Parameter<ProblemDraft>("sicResidual", Notation.Ratio, "SIC residual", "residual")
        .Option("--sic-residual", "SHARE", "The share of a cancelled signal's power that remains, such as 1% or -20dB. Default: 0.")
        .Within(new Condition(share => share is >= 0 and <= 1, "is not a share from 0 to 1", "Give one such as 0.01: 1%, or -20dB"))
        .In<ProblemDraft>(asked => asked.SicResidual, (asked, share) => asked with { SicResidual = share });

    public static readonly Parameter<ProblemDraft> SnrGap =
        new Parameter<ProblemDraft>("snrGap", Notation.Ratio, "SNR gap", "Γ")
        .Option(
            "--snr-gap", "RATIO", "A rate is log2(1 + SINR / gap), with a gap such as 3dB. A bare number is linear. Default: 1.")
        .Within(new Condition(
            gap => gap >= 1 && gap <= Limits.MaxMagnitude,
            "is not a linear gap from 1 to 1e30",
            "Give one such as 2, which is 3dB"))
        .In<ProblemDraft>(asked => asked.SnrGap, (asked, gap) => asked with { SnrGap = gap });

    public static readonly Parameter<ProblemDraft> McsBits =
        new Parameter<ProblemDraft>("mcsBitsPerHz", new("bit/s/Hz", McsLevels.Read), "MCS levels", "MCS")
        .Option(
            "--mcs", "NAME|LIST|FILE",
            "MCS levels: cqi-64qam, cqi-256qam, a rising list in bit/s/Hz, or a file of those and perhaps their SINRs.")
        .Within(Magnitude("a level in bit/s/Hz") with { Largest = 100 })
        .In<ProblemDraft>(asked => asked.McsBitsPerHz, (asked, bits) => asked with { McsBitsPerHz = bits }, Extent.Levels);

    /// <summary>It has no option of its own: the file of <see cref="McsBits"/> gives it.</summary>
    public static readonly Parameter<ProblemDraft> McsSinr =
        new Parameter<ProblemDraft>("mcsSinr", Notation.Number, "SINRs of the MCS levels", "MCS SINR")
        .Option(McsBits.Usage.Option, McsBits.Usage.ValueName, McsBits.Usage.Help)
        .Within(Magnitude("a linear SINR"))
        .In<ProblemDraft>(asked => asked.McsSinr, (asked, sinr) => asked with { McsSinr = sinr }, Extent.Levels);

    /// <summary>It takes the place of the gains. Like them it is data and no setting, so it is not in <see cref="All"/>.</summary>
    public static readonly Parameter<ProblemDraft> Channels =
        new Parameter<ProblemDraft>("channels", Notation.Number, "Channels", "h")
        .Option("--axes", "NAMES", "")
        .In<ProblemDraft>(asked => asked.Channels, (asked, channels) => asked with { Channels = channels });

    /// <summary>The keys that change the rates of an allocation at known gains.</summary>
    public static readonly Parameter<ProblemDraft>[] ModelKeys = [Access, LinkDirection, Residual, SnrGap, McsBits, McsSinr];

    /// <summary>In the order of noma-instance/1 and of the help.</summary>
    public static readonly Parameter<ProblemDraft>[] All =
        [MinRate, MaxSubcarriers, UserCap, Goal, CircuitPower, AmplifierEfficiency, Knowledge, ErrorVariance, Outage, .. ModelKeys];

    /// <summary>Those that a draft does not leave out.</summary>
    public static Parameter<ProblemDraft>[] GivenIn(ProblemDraft asked) =>
        Array.FindAll([.. All, Channels], parameter => parameter.Get(asked) is not null);

    /// <summary>The keys that only take allocations away, so that a bound without them holds with them.</summary>
    public static Parameter[] Restrictions => [MinRate, MaxSubcarriers, UserCap];

    public static string Word(Objective objective) => Objectives.WordOf(objective).Text;

    public static string Word(Scheme scheme) => Schemes.WordOf(scheme).Text;
}
