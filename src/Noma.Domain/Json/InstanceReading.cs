using LanguageExt;

namespace Noma.Domain;

/// <summary>What could be read of an instance, before validation, so that a caller can still fill in or override fields.</summary>
/// <param name="Draft">The fields that were read, or null if the text as a whole is not an instance.</param>
/// <param name="Errors">What was wrong with the text.</param>
internal sealed record InstanceReading(InstanceDraft? Draft, ValueArray<InputError> Errors)
{
    /// <summary>What is asked of the instance, or null if nothing is.</summary>
    public ProblemDraft? Asked { get; init; }

    /// <summary>The keys that are present but could not be read, and so are not missing.</summary>
    public ValueArray<string> UnreadKeys { get; init; }

    /// <summary>The same reading with one value of the instance or of the problem set.</summary>
    public InstanceReading With(Parameter parameter, Value value) => parameter switch
    {
        Parameter<InstanceDraft> ofCell => this with { Draft = ofCell.Set(Draft!, value) },
        Parameter<ProblemDraft> ofProblem => this with { Asked = ofProblem.Set(Asked ?? new(), value) },
        _ => throw parameter.NotOf(InstanceJson.Format),
    };

    /// <summary>The same reading with channels, and their squared norms as its gains.</summary>
    public InstanceReading WithChannels(AntennaArray channels) =>
        this with { Draft = Draft! with { Gains = channels.SquaredNorms }, Asked = (Asked ?? new()) with { Channels = channels } };

    /// <summary>The instance, or the errors of the text and of its fields. Whatever is asked of it is an error.</summary>
    public Validation<InputError, Instance> Validate() => Errors.Count == 0 && Asked is null
        ? Instance.Create(Draft!)
        : AllErrors(Asked is null ? [] : ProblemRules.Refuse(Asked, $"{nameof(ProblemJson)}.{nameof(ProblemJson.Read)}"));

    /// <summary>The problem, or the errors of the text and of its fields.</summary>
    public Validation<InputError, Problem> ValidateProblem()
    {
        if (Asked?.Direction == Direction.Uplink && Draft is { TotalPowerW: null }
            && !UnreadKeys.Contains(InstanceParameters.Budget.Key))
        {
            // Without valid caps there is no sum, and their error is the only one.
            return (Asked.UplinkBudgetW(Draft.Gains?.Rows ?? 0) is { } budgetW
                ? this with { Draft = Draft with { TotalPowerW = budgetW } }
                : this with { UnreadKeys = [.. UnreadKeys, InstanceParameters.Budget.Key] }).ValidateProblem();
        }

        if (Errors.Count == 0 && Instance.Create(Draft!) is { IsSuccess: true } valid)
        {
            return Asked is null ? Problem.Of(valid.OrThrow()) : Problem.Create(valid.OrThrow(), Asked);
        }

        return AllErrors(Asked is null ? [] : ProblemRules.Check(Draft!, Asked));
    }

    private Seq<InputError> AllErrors(IEnumerable<InputError> ofAsked)
    {
        var invalid = Draft is null ? [] : InstanceRules.Check(Draft);
        invalid = Asked?.Channels is null ? invalid : invalid.ConvertAll(AntennaRules.AtChannels);
        return Errors.Concat(invalid.Concat(ofAsked).Where(IsNews)).ToSeq().Strict();
    }

    private bool IsNews(InputError error) => !UnreadKeys.Contains(error.Place) && Errors.All(known => known.Place != error.Place);
}
