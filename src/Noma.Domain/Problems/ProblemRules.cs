using static Noma.Domain.ProblemParameters;

namespace Noma.Domain;

/// <summary>Everything that makes the draft of a problem invalid. Places are the keys of noma-instance/1.</summary>
internal static class ProblemRules
{
    /// <param name="cell">The instance, which need not be valid, so that the errors of both come at once.</param>
    /// <param name="asked">What is asked of it.</param>
    public static List<InputError> Check(InstanceDraft cell, ProblemDraft asked) =>
    [
        .. All.Check(asked, InstanceRules.ShapeOf(cell)),
        .. CheckObjective(cell, asked),
        .. CheckKnowledge(asked),
        .. ModelRules.Check(cell, asked),
        .. AntennaRules.Check(cell, asked),
    ];

    /// <summary>An error for each key, for a reader whose result cannot hold them.</summary>
    public static InputError[] Refuse(ProblemDraft asked, string reader) => Array.ConvertAll(GivenIn(asked), parameter =>
        new InputError(parameter.Key, "it belongs to a problem, and an instance cannot hold it", $"Read it with {reader}"));

    private static IEnumerable<InputError> CheckKnowledge(ProblemDraft asked)
    {
        var isEstimate = asked.ChannelKnowledge == ChannelKnowledge.Estimate;
        if (isEstimate && asked.GainErrorVariance is null)
        {
            yield return new(ErrorVariance.Key, "it is missing, and an estimate needs it", "Give the variance of h around its estimate");
        }

        if (isEstimate && asked.Outage is null)
        {
            yield return new(Outage.Key, "it is missing, and an estimate needs it", "Give the chance that a link may fail, such as 0.01");
        }

        if (!isEstimate && asked.GainErrorVariance is not null)
        {
            yield return new(ErrorVariance.Key, "only an estimate has one", "Leave it out, or set the channel knowledge to estimate");
        }

        if (asked is { ChannelKnowledge: null or ChannelKnowledge.Perfect, Outage: not null })
        {
            yield return new(
                Outage.Key, "known channels have none", "Leave it out, or set the channel knowledge to estimate or statistics");
        }
    }

    private static IEnumerable<InputError> CheckObjective(InstanceDraft cell, ProblemDraft asked)
    {
        if (asked is { Objective: Objective.MinPower, MinRateBps: null })
        {
            yield return new(MinRate.Key, "it is missing, and without it the least power is none", "Give the users' minimum rates");
        }

        if (asked.Objective == Objective.MaxMinRate && cell.Weights is { Count: > 0 } weights && weights.All(weight => weight == 0))
        {
            yield return new("weights", "all are 0, so max-min-rate has no user to serve", "Give some user a weight above 0");
        }

        if (asked is { Objective: Objective.EnergyEfficiency, CircuitPowerW: null })
        {
            yield return new(CircuitPower.Key, "it is missing, and energy-efficiency needs it", "Give the watts that the circuits draw");
        }

        Parameter<ProblemDraft>[] unused = asked.Objective == Objective.EnergyEfficiency ? [] : [CircuitPower, AmplifierEfficiency];
        foreach (var parameter in unused.Where(parameter => parameter.Get(asked) is not null))
        {
            yield return new(parameter.Key, "only energy-efficiency uses it", "Leave it out, or choose that objective");
        }
    }
}
