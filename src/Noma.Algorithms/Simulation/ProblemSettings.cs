using LanguageExt;
using Noma.Domain;
using static Noma.Domain.ProblemParameters;

namespace Noma.Algorithms.Simulation;

/// <summary>What is asked of every drop of a series, in terms that do not depend on the drop.</summary>
internal sealed record ProblemSettings
{
    public static readonly Parameter<ProblemSettings> MinRatePerHertz =
        new Parameter<ProblemSettings>(
            "minRateBpsPerHz", Notation.Number with { Unit = "bit/s/Hz" }, MinRate.Title, MinRate.Symbol)
        .Within(NumberRule.Magnitude("a rate in bit/s/Hz", allowsZero: true))
        .Option(MinRate.Usage.Option, MinRate.Usage.ValueName, MinRate.Usage.Help)
        .In<ProblemSettings>(posed => posed.MinRateBpsPerHz, (posed, rate) => posed with { MinRateBpsPerHz = rate });

    public static readonly Parameter<ProblemSettings> ErrorShare =
        new Parameter<ProblemSettings>("errorShare", Notation.Fraction, "Error share", "e")
        .Option("--error-share", "FRACTION", "Draw estimates, whose error has this share of the user's mean gain, such as 10%.")
        .Within(new Condition(share => share is >= 0 and <= 1, "is not a share from 0 to 1", "Give one such as 0.1"))
        .In<ProblemSettings>(posed => posed.GainErrorShare, (posed, share) => posed with { GainErrorShare = share });

    /// <summary>The keys of a problem, and the two that stand for one of them.</summary>
    public static readonly Parameter[] Parameters = [.. All, MinRatePerHertz, ErrorShare];

    public ProblemDraft Asked { get; init; } = new();

    /// <summary>In place of a minimum rate: one for each hertz of a subcarrier.</summary>
    public double? MinRateBpsPerHz { get; init; }

    /// <summary>In place of an error variance: its share of the mean gain, which only the channel model knows.</summary>
    public double? GainErrorShare { get; init; }

    /// <summary>Whether a drop's own MCS levels go, even if these settings have none.</summary>
    public bool ReplacesLevels { get; init; }

    /// <summary>Whether no budget is given, so that an uplink has the sum of its caps.</summary>
    public bool LeavesBudgetOut { get; init; }

    /// <summary>
    /// Leaves out of each combination the keys that only other combinations can use, as a circuit power beside the
    /// objective min-power. A key that none can use stays, so that it is refused.
    /// </summary>
    public static List<ProblemSettings> Fitted(IReadOnlyList<ProblemSettings> combinations)
    {
        var fitted = combinations.Select(posed => posed with
        {
            Asked = posed.WithoutIdleKeys(posed.Asked),
            GainErrorShare = posed.Asked.ChannelKnowledge is null or ChannelKnowledge.Estimate ? posed.GainErrorShare : null,
        }).Distinct().ToList();
        var losesAKey = Parameters.Any(key =>
            combinations[0].Get(key) is not null && fitted.TrueForAll(posed => posed.Get(key) is null)
            && !ReferenceEquals(key, MinRate) && !ReferenceEquals(key, MinRatePerHertz));
        return losesAKey ? [.. combinations] : fitted;
    }

    public Value? Get(Parameter parameter) => parameter switch
    {
        Parameter<ProblemSettings> own => own.Get(this),
        Parameter<ProblemDraft> key => key.Get(Asked),
        _ => throw parameter.NotOf(nameof(ProblemSettings)),
    };

    public ProblemSettings With(Parameter parameter, Value value) => parameter switch
    {
        _ when value is Value.PerHertz rate => this with { MinRateBpsPerHz = rate.Number },
        Parameter<ProblemSettings> own => own.Set(this, value),
        Parameter<ProblemDraft> key => this with { Asked = key.Set(Asked, value) },
        _ => throw parameter.NotOf(nameof(ProblemSettings)),
    };

    /// <summary>The budget of an uplink that is given none; otherwise null.</summary>
    public double? BudgetOfCapsW(int userCount) => LeavesBudgetOut && userCount > 0 ? Asked.UplinkBudgetW(userCount) : null;

    /// <summary>A drop's own keys, with these in their place.</summary>
    public ProblemDraft Over(ProblemDraft own) => GivenIn(Asked).Aggregate(
        WithoutIdleKeys(ReplacesLevels ? own with { McsBitsPerHz = null, McsSinr = null } : own),
        (draft, key) => key.Set(draft, key.Get(Asked)!));

    /// <summary>The errors that need no drop.</summary>
    public List<InputError> Check() =>
    [
        .. ParameterChecks.Check([MinRatePerHertz, ErrorShare], this),
        .. All.Check(Asked),
        .. CheckNotBoth(MinRatePerHertz, MinRate),
        .. CheckNotBoth(ErrorShare, ErrorVariance),
    ];

    /// <summary>The problem of an instance, with these keys in place of its own.</summary>
    public Validation<InputError, Problem> Pose(Instance instance, ProblemDraft own)
    {
        var asked = Over(own);
        if (MinRateBpsPerHz is not { } perHertz)
        {
            return Problem.Create(instance, asked);
        }

        return instance.SubcarrierBandwidthHz.Each?.Distinct().Count() > 1
            ? new InputError(MinRate.Key, "it is per hertz of a subcarrier, and their bandwidths differ", "Give rates in bit/s")
            : Problem.Create(instance, asked with { MinRateBps = perHertz * instance.SubcarrierBandwidthHz[0] });
    }

    /// <summary>Without the keys for which the objective, knowledge or scheme that these settings name has no use.</summary>
    private ProblemDraft WithoutIdleKeys(ProblemDraft draft)
    {
        var drawsPower = Asked.Objective is null or Objective.EnergyEfficiency;
        return draft with
        {
            CircuitPowerW = drawsPower ? draft.CircuitPowerW : null,
            AmplifierEfficiency = drawsPower ? draft.AmplifierEfficiency : null,
            GainErrorVariance = Asked.ChannelKnowledge is null or ChannelKnowledge.Estimate ? draft.GainErrorVariance : null,
            Outage = Asked.ChannelKnowledge == ChannelKnowledge.Perfect ? null : draft.Outage,
            SicResidual = Asked.Scheme == Scheme.Oma ? null : draft.SicResidual,
        };
    }

    private InputError[] CheckNotBoth(Parameter one, Parameter other) => Get(one) is null || Get(other) is null
        ? []
        : [new(one.Key, $"it stands for {other.Key}, which is given too", "Keep one")];
}
