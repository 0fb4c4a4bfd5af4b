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

    /// <summary>In the order of noma-instance/1 and of the help.</summary>
    public static readonly Parameter<ProblemDraft>[] All =
        [MinRate, MaxSubcarriers, UserCap, Goal, CircuitPower, AmplifierEfficiency, Knowledge, ErrorVariance, Outage];

    /// <summary>Those that a draft does not leave out.</summary>
    public static Parameter<ProblemDraft>[] GivenIn(ProblemDraft asked) =>
        Array.FindAll(All, parameter => parameter.Get(asked) is not null);

    /// <summary>The keys that only take allocations away, so that a bound without them holds with them.</summary>
    public static Parameter[] Restrictions => [MinRate, MaxSubcarriers, UserCap];

    public static string Word(Objective objective) => Objectives.WordOf(objective).Text;
}
