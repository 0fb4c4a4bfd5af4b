namespace Noma.Domain;

/// <summary>One key of noma-solution/1 or of noma-audit/1.</summary>
/// <param name="Key">The name in JSON, MAT and NPZ.</param>
/// <param name="Value">
/// Null, a string, a bool, a double, a long, a <see cref="ValueArray{T}"/> of doubles or strings, an <see cref="Allocation"/>,
/// an <see cref="OrderTable"/>, an <see cref="AntennaArray"/>, a <see cref="NoNumbers"/>, or a list of fields.
/// </param>
internal sealed record SolutionField(string Key, object? Value)
{
    public static SolutionField Of(Parameter parameter, Value? value) => new(parameter.Key, value switch
    {
        Domain.Value.Whole whole => whole.Count,
        Domain.Value.Word word => word.Text,
        Domain.Value.List list => list.Each,
        Domain.Value.Links links => links.Each,
        _ => value?.AsNumber(),
    });
}

/// <summary>Null in place of an array, with the axes that it would have.</summary>
internal sealed record NoNumbers(params int[] Shape)
{
    public bool IsComplex { get; init; }
}

/// <summary>What noma-solution/1 holds, in order, for every form that it is written in.</summary>
internal static class SolutionFields
{
    public const string BeamsKey = "beams";

    /// <summary>The weighted sum-rate goes without saying; any other objective is named.</summary>
    public static List<SolutionField> Of(Instance instance, Solution solution)
    {
        var outcome = new Outcome.Solved(solution);
        var fields =
            Stated(instance, solution.Objective, outcome, omitsProblemKeys: solution.Objective == Objective.WeightedSumRate);
        return WithModelFields(fields, solution.RatedBy(instance), outcome);
    }

    public static List<SolutionField> Of(Problem problem, Outcome outcome)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(outcome);
        return WithModelFields(
            Stated(problem.Instance, problem.Objective, outcome, OmitsProblemKeys(problem, outcome)), problem, outcome);
    }

    /// <summary>With the keys that do not apply too, so that the outcomes of a batch have the same ones.</summary>
    public static List<SolutionField> Every(Problem problem, Outcome outcome) =>
        WithModelFields(Every(problem.Instance, problem.Objective, outcome), problem, outcome);

    /// <summary>Whether an outcome needs none of the keys of problems.</summary>
    public static bool OmitsProblemKeys(Problem problem, Outcome outcome) => problem.IsPlain && outcome is Outcome.Solved;

    private static bool IsOfProblems(string key) =>
        key is "objective" or "objectiveValue" or "objectiveBound" or "reason" or "leastPowerW";

    /// <summary>Every setting of an algorithm but its step.</summary>
    public static List<SolutionField> Settings(Algorithm algorithm) =>
        [.. AlgorithmParameters.Settings.Where(key => key.IsOf(algorithm)).Select(key => SolutionField.Of(key, key.Get(algorithm)))];

    public static string Word(SolutionStatus status) => status switch
    {
        SolutionStatus.Optimal => "optimal",
        SolutionStatus.Bounded => "bounded",
        SolutionStatus.Infeasible => "infeasible",
        SolutionStatus.Unknown => "unknown",
        _ => "feasible",
    };

    /// <summary>Adds what an allocation has beside its powers, if the problem or the allocation calls for it.</summary>
    private static List<SolutionField> WithModelFields(List<SolutionField> fields, Problem problem, Outcome outcome)
    {
        var (instance, allocation) = (problem.Instance, (outcome as Outcome.Solved)?.Solution.Allocation);
        if (allocation is not null && OrderTable.Of(problem, allocation) is { } order)
        {
            fields.Add(new(OrderTable.Key, order));
        }
        else if (OrderTable.IsDueFor(problem))
        {
            fields.Add(new(OrderTable.Key, new NoNumbers(instance.SubcarrierCount, OrderTable.WidthOf(instance))));
        }

        if (problem.Channels is { } channels)
        {
            var none = new NoNumbers(instance.UserCount, instance.SubcarrierCount, channels.AntennaCount) { IsComplex = true };
            fields.Add(new(BeamsKey, (object?)allocation?.Beams ?? none));
        }

        return fields;
    }

    private static List<SolutionField> Stated(Instance instance, Objective objective, Outcome outcome, bool omitsProblemKeys) =>
        Every(instance, objective, outcome).FindAll(field => field.Key switch
        {
            "reason" or "operations" => field.Value is not null,
            "leastPowerW" => outcome is Outcome.Infeasible,
            var key => !omitsProblemKeys || !IsOfProblems(key),
        });

    private static List<SolutionField> Every(Instance instance, Objective objective, Outcome outcome)
    {
        var solution = (outcome as Outcome.Solved)?.Solution;
        ThrowIfMismatched(instance, objective, solution);
        List<SolutionField> fields =
        [
            new("format", SolutionJson.Format),
            new("name", solution is null ? instance.Name : solution.Name),
            new("algorithm", outcome.Algorithm.Name),
            new("stepW", AlgorithmParameters.StepOf(outcome.Algorithm)),
            new("settings", Settings(outcome.Algorithm)),
            new("status", Word(outcome.Status)),
            new("reason", outcome.WhyUnsolved),
            new("leastPowerW", (outcome as Outcome.Infeasible)?.LeastPowerW),
            new("objective", ProblemParameters.Word(objective)),
            new("objectiveValue", solution?.ObjectiveValue),
            new("objectiveBound", outcome.Bound),
            new("weightedSumRate", solution?.WeightedSumRate),
            new("upperBound", objective == Objective.WeightedSumRate ? outcome.Bound : null),
            new("powerPrice", solution?.PowerPrice),
        ];
        if (solution is not { Operations: null })
        {
            fields.Add(new("operations", solution?.Operations));
        }

        if (instance.UserNames is { } names)
        {
            fields.Add(new("userNames", names));
        }

        fields.Add(new("userRatesBps", (object?)solution?.UserRatesBps ?? new NoNumbers(instance.UserCount)));
        fields.Add(new("powerW", (object?)solution?.Allocation ?? new NoNumbers(instance.UserCount, instance.SubcarrierCount)));
        return fields;
    }

    private static void ThrowIfMismatched(Instance instance, Objective objective, Solution? solution)
    {
        if (solution is null)
        {
            return;
        }

        Allocation.ThrowIfMismatched(instance, solution.Allocation);
        if (solution.Objective != objective)
        {
            throw new ArgumentException($"The solution is valued by {solution.Objective}, not by {objective}.", nameof(solution));
        }
    }
}
