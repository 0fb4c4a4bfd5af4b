namespace Noma.Domain;

/// <summary>The keys of noma-instance/1, and the one that an unknown key was meant to be.</summary>
internal static class InstanceKeys
{
    public static readonly Parameter[] Parameters = [.. InstanceParameters.All, .. ProblemParameters.All];

    public static readonly string[] All =
        ["format", "name", .. Array.ConvertAll(Parameters, parameter => parameter.Key), "gains", "channels", "userNames", "metadata"];

    // The first word that an unknown key contains decides.
    private static readonly (string Word, string Key)[] Hints =
    [
        ("MINRATE", "minRateBps"), ("MIN_RATE", "minRateBps"), ("QOS", "minRateBps"), ("MAXSUB", "maxSubcarriersPerUser"),
        ("RESIDUAL", "sicResidual"), ("GAP", "snrGap"), ("MCS", "mcsBitsPerHz"), ("CQI", "mcsBitsPerHz"), ("UPLINK", "direction"),
        ("CIRCUIT", "circuitPowerW"), ("AMPLIFIER", "amplifierEfficiency"),
        ("USERCAP", "userPowerCapW"), ("USER_CAP", "userPowerCapW"), ("USERPOWER", "userPowerCapW"), ("OUTAGE", "outage"),
        ("KNOWLEDGE", "channelKnowledge"), ("CSI", "channelKnowledge"), ("VARIANCE", "gainErrorVariance"),
        ("NOISE", "noiseW"), ("CAP", "subcarrierPowerCapW"), ("BANDW", "subcarrierBandwidthHz"), ("WEIGHT", "weights"),
        ("GAIN", "gains"), ("CHANNEL", "gains"), ("POWER", "totalPowerW"), ("BUDGET", "totalPowerW"),
        ("MAX", "maxUsersPerSubcarrier"), ("NAMES", "userNames"), ("META", "metadata"),
    ];

    /// <summary>The value of one of <see cref="Parameters"/>, or null if the problem leaves it out.</summary>
    public static Value? ValueOf(Parameter parameter, Problem problem) => parameter switch
    {
        Parameter<InstanceDraft> ofCell => ofCell.Get(problem.Instance.ToDraft()),
        Parameter<ProblemDraft> ofProblem => ofProblem.Get(problem.ToDraft()),
        _ => throw parameter.NotOf(InstanceJson.Format),
    };

    /// <summary>The key in its proper letter case, or null if there is no such key.</summary>
    public static string? Find(string key) => Array.Find(All, known => known.Equals(key, StringComparison.OrdinalIgnoreCase));

    public static string? Suggest(string key) => Wording.Nearest(key, All) ?? key.ToUpperInvariant() switch
    {
        "P" or "PMAX" or "P_MAX" => "totalPowerW",
        "M" => "maxUsersPerSubcarrier",
        "W" => "weights",
        "G" or "H" => "gains",
        var upper => Array.Find(Hints, hint => upper.Contains(hint.Word, StringComparison.Ordinal)).Key,
    };

    public static InputError Unknown(string key, string? suggestion) => new(
        Wording.Quote(key),
        $"this is not a key of {InstanceJson.Format}",
        suggestion is null
            ? $"Put your own data under \"metadata\"; the keys are {string.Join(", ", All)}"
            : $"Write \"{suggestion}\" if you meant that");
}
