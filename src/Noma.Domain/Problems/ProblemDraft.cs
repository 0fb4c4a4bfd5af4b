namespace Noma.Domain;

/// <summary>What a <see cref="Problem"/> asks of its instance, before validation. Null leaves a key out.</summary>
public sealed record ProblemDraft
{
    /// <inheritdoc cref="Problem.MinRateBps"/>
    public PerUser? MinRateBps { get; init; }

    /// <inheritdoc cref="Problem.MaxSubcarriersPerUser"/>
    public int? MaxSubcarriersPerUser { get; init; }

    /// <inheritdoc cref="Problem.UserPowerCapW"/>
    public PerUser? UserPowerCapW { get; init; }

    /// <summary>What is optimised; the weighted sum-rate if left out.</summary>
    public Objective? Objective { get; init; }

    /// <inheritdoc cref="Problem.CircuitPowerW"/>
    public double? CircuitPowerW { get; init; }

    /// <summary>For energy efficiency: the share of the amplifier's power that is transmitted; 1 if left out.</summary>
    public double? AmplifierEfficiency { get; init; }

    /// <summary>What the gains are; the true ones if left out.</summary>
    public ChannelKnowledge? ChannelKnowledge { get; init; }

    /// <inheritdoc cref="Problem.GainErrorVariance"/>
    public PerLink? GainErrorVariance { get; init; }

    /// <inheritdoc cref="Problem.Outage"/>
    public PerUser? Outage { get; init; }

    /// <summary>How the users of a subcarrier share it; SIC in the order of the gains if left out.</summary>
    public Scheme? Scheme { get; init; }

    /// <summary>Who transmits; the base station if left out. The uplink needs <see cref="UserPowerCapW"/>.</summary>
    public Direction? Direction { get; init; }

    /// <summary>The share of a cancelled signal's power that remains, from 0 to 1; 0 if left out.</summary>
    public double? SicResidual { get; init; }

    /// <summary>The linear factor, at least 1, by which a link needs more SINR than Shannon's formula; 1 if left out.</summary>
    public double? SnrGap { get; init; }

    /// <inheritdoc cref="Problem.McsBitsPerHz"/>
    public ValueArray<double>? McsBitsPerHz { get; init; }

    /// <inheritdoc cref="Problem.McsSinr"/>
    public ValueArray<double>? McsSinr { get; init; }

    /// <summary>
    /// The channels of several transmit antennas; one antenna if left out. Create the instance with their
    /// <see cref="AntennaArray.SquaredNorms"/> as its gains.
    /// </summary>
    public AntennaArray? Channels { get; init; }

    /// <summary>Whether it has a key of a rate model, even one at its default.</summary>
    internal bool NamesModel => Channels is not null || Array.Exists(ProblemParameters.ModelKeys, key => key.Get(this) is not null);

    /// <summary>The same draft without the keys that only say what leaving them out says.</summary>
    internal ProblemDraft WithoutDefaults() => this with
    {
        Objective = Objective == Domain.Objective.WeightedSumRate ? null : Objective,
        Scheme = Scheme == Domain.Scheme.Noma ? null : Scheme,
        Direction = Direction == Domain.Direction.Downlink ? null : Direction,
        SicResidual = SicResidual == 0 ? null : SicResidual,
        SnrGap = SnrGap == 1 ? null : SnrGap,
    };

    /// <summary>
    /// The budget of an uplink that states none: the sum of the caps. Null in the downlink, or if the caps are not valid.
    /// </summary>
    internal double? UplinkBudgetW(int userCount)
    {
        if (Direction != Domain.Direction.Uplink || UserPowerCapW is not { } caps || (caps.Each?.Count ?? userCount) != userCount
            || ProblemParameters.UserCap.CheckValue(Value.Of(caps)) is not [])
        {
            return null;
        }

        // A budget must be above 0, and where every cap is 0 any will do.
        var sumW = caps.Each?.Aggregate(default(CompensatedSum), (sum, cap) => sum.Add(cap)).Value ?? (userCount * caps[0]);
        return sumW == 0 ? 1 : sumW;
    }
}
