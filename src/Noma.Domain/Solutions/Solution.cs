namespace Noma.Domain;

/// <summary>What is proven about a solution.</summary>
public enum SolutionStatus
{
    /// <summary>Its value is within a relative 1e-9 of its bound.</summary>
    Optimal,

    /// <summary>It has a bound, and its value is further from it.</summary>
    Bounded,

    /// <summary>It meets the constraints, and has no bound.</summary>
    Feasible,

    /// <summary>Of an <see cref="Outcome"/> only: no allocation meets the constraints.</summary>
    Infeasible,

    /// <summary>Of an <see cref="Outcome"/> only: no allocation was found, and none is ruled out.</summary>
    Unknown,
}

/// <summary>An allocation, its value by the rate formula, and what is proven about it.</summary>
public sealed record Solution
{
    /// <summary>The largest relative gap of an optimal solution.</summary>
    public const double OptimalGap = 1e-9;

    private Solution(Problem problem, Algorithm algorithm, Allocation allocation, double? bound, string boundName)
    {
        (Name, Algorithm, Allocation, Objective) = (problem.Instance.Name, algorithm, allocation, problem.Objective);
        (Modelled, UserRatesBps) = (IfModelled(problem), problem.UserRatesBps(allocation));
        WeightedSumRate = Rates.Weigh(problem.Instance, UserRatesBps);
        ObjectiveValue = Objective == Objective.WeightedSumRate ? WeightedSumRate : problem.Value(allocation, UserRatesBps);
        ObjectiveBound = bound is { } proven ? NoWorseThanValue(proven, boundName) : null;
    }

    /// <summary>The instance's name, or null.</summary>
    public string? Name { get; }

    /// <summary>The algorithm and its settings, with the step that was used filled in.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>What is proven.</summary>
    public SolutionStatus Status => Gap switch
    {
        null => SolutionStatus.Feasible,
        <= OptimalGap => SolutionStatus.Optimal,
        _ => SolutionStatus.Bounded,
    };

    /// <summary>What was optimised.</summary>
    public Objective Objective { get; }

    /// <summary>The objective's value, in its own unit.</summary>
    public double ObjectiveValue { get; }

    /// <summary>
    /// No allocation does better: a lower bound for the least power, and else an upper one. Null if nothing is proven.
    /// </summary>
    public double? ObjectiveBound { get; }

    /// <summary>The sum of each user's weight times its rate in bit/s.</summary>
    public double WeightedSumRate { get; }

    /// <summary>No allocation (on the grid, if there is one) has a larger weighted sum-rate; null if that is not proven.</summary>
    public double? UpperBound => Objective == Objective.WeightedSumRate ? ObjectiveBound : null;

    /// <summary>1 − value / bound, or 1 − bound / value for the least power; null with no bound.</summary>
    public double? Gap => ObjectiveBound is { } bound ? Problem.Loss(Objective, ObjectiveValue, bound) : null;

    /// <summary>The grid's step in watts, or null for continuous power.</summary>
    public double? StepW => AlgorithmParameters.StepOf(Algorithm);

    /// <summary>
    /// From the exact solver: the largest price, in weighted bit/s per watt, that gives the lowest price bound; 0 if the budget
    /// cannot all be used. It is what one more watt buys only where that bound is tight and power is continuous.
    /// </summary>
    public double? PowerPrice { get; init; }

    /// <summary>The operations that the run tallied, or null if the algorithm does not count them.</summary>
    public long? Operations { get; init; }

    /// <summary>Each user's rate in bit/s, as <see cref="Problem.UserRatesBps"/> gives it.</summary>
    public ValueArray<double> UserRatesBps { get; }

    /// <summary>Who gets how much power on which subcarrier.</summary>
    public Allocation Allocation { get; }

    /// <summary>The problem, unless its instance alone gives the rates and it names no model.</summary>
    private Problem? Modelled { get; init; }

    /// <summary>Values a feasible allocation by the rate formula.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="algorithm">What made the allocation.</param>
    /// <param name="allocation">The powers, which must meet C1 to C4.</param>
    /// <param name="upperBound">A finite bound that the caller has proven, or null.</param>
    /// <exception cref="ArgumentException">The allocation is not feasible, or does better than the bound.</exception>
    public static Solution Create(Instance instance, Algorithm algorithm, Allocation allocation, double? upperBound = null) =>
        Checked(Problem.Of(instance), algorithm, allocation, upperBound, nameof(upperBound));

    /// <summary>Values an allocation that meets every constraint of a problem, by the problem's objective.</summary>
    /// <param name="problem">The instance, and what is asked of it.</param>
    /// <param name="algorithm">What made the allocation.</param>
    /// <param name="allocation">The powers.</param>
    /// <param name="objectiveBound">A finite bound that the caller has proven, or null.</param>
    /// <exception cref="ArgumentException">The allocation is not feasible, or does better than the bound.</exception>
    public static Solution OfProblem(Problem problem, Algorithm algorithm, Allocation allocation, double? objectiveBound = null) =>
        Checked(problem, algorithm, allocation, objectiveBound, nameof(objectiveBound));

    /// <summary>
    /// As <see cref="Create"/>, for an allocation that is feasible by construction and a caller that counts
    /// microseconds.
    /// </summary>
    internal static Solution OfFeasible(Instance instance, Algorithm algorithm, Allocation allocation, double upperBound) =>
        new(Problem.Of(instance), algorithm, allocation, upperBound, nameof(upperBound));

    /// <summary>This solution of <see cref="Problem.Reduced"/>, as one of the problem itself.</summary>
    internal Solution For(Problem problem) => this with { Modelled = IfModelled(problem) };

    /// <summary>What gives the rates and the decoding order, for whoever has only the instance.</summary>
    internal Problem RatedBy(Instance instance) => Modelled ?? Problem.Of(instance);

    internal static Solution Checked(Problem problem, Algorithm algorithm, Allocation allocation, double? bound, string boundName)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bound ?? 0, double.MaxValue, boundName);
        return Constraints.CheckProblem(problem, allocation) is [var violation, ..]
            ? throw new ArgumentException($"The allocation breaks {violation.Constraint}: {violation.Message}.", nameof(allocation))
            : new(problem, algorithm, allocation, bound, boundName);
    }

    private static Problem? IfModelled(Problem problem) =>
        problem is { Model: RateModel.KnownGains, NamesModel: false } ? null : problem;

    // A bound and a value come by different sums, so a tight bound can round to just past the value. More is a fault.
    private double NoWorseThanValue(double bound, string boundName)
    {
        var (smaller, larger) = Objective == Objective.MinPower ? (bound, ObjectiveValue) : (ObjectiveValue, bound);
        return larger >= smaller ? bound
            : larger >= smaller * (1 - OptimalGap) ? ObjectiveValue
            : throw new ArgumentOutOfRangeException(boundName, bound, $"The allocation itself reaches {Numerics.Text(ObjectiveValue)}.");
    }
}
