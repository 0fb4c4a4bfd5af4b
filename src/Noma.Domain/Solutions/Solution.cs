namespace Noma.Domain;

/// <summary>What is proven about a solution.</summary>
public enum SolutionStatus
{
    /// <summary>Its value is within a relative 1e-9 of its upper bound.</summary>
    Optimal,

    /// <summary>It has an upper bound, and its value is further from it.</summary>
    Bounded,

    /// <summary>It meets the constraints, and has no bound.</summary>
    Feasible,
}

/// <summary>An allocation, its value by the rate formula, and what is proven about it.</summary>
public sealed record Solution
{
    /// <summary>The largest relative gap of an optimal solution.</summary>
    public const double OptimalGap = 1e-9;

    private Solution(Instance instance, Algorithm algorithm, Allocation allocation, double? upperBound)
    {
        (Name, Algorithm, Allocation) = (instance.Name, algorithm, allocation);
        UserRatesBps = Rates.UserRatesBps(instance, allocation);
        WeightedSumRate = Rates.Weigh(instance, UserRatesBps);
        UpperBound = upperBound;
        if (upperBound is { } bound && !(bound >= WeightedSumRate))
        {
            // A bound and a value come by different sums, so a tight bound can round to just below the value. More than that is a fault.
            UpperBound = bound >= WeightedSumRate * (1 - OptimalGap)
                ? WeightedSumRate
                : throw new ArgumentOutOfRangeException(nameof(upperBound), bound, $"The allocation itself reaches {Numerics.Text(WeightedSumRate)}.");
        }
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

    /// <summary>The objective, in weighted bit/s.</summary>
    public double WeightedSumRate { get; }

    /// <summary>No allocation (on the grid, if there is one) does better; null if nothing is proven.</summary>
    public double? UpperBound { get; }

    /// <summary>1 − value / bound, or null with no bound.</summary>
    public double? Gap => UpperBound is { } bound ? Rates.RelativeLoss(WeightedSumRate, bound) : null;

    /// <summary>The grid's step in watts, or null for continuous power.</summary>
    public double? StepW => Algorithm switch
    {
        Algorithm.Exact exact => exact.StepW,
        Algorithm.Opt opt => opt.StepW,
        Algorithm.Eps eps => eps.StepW,
        Algorithm.Tsdp tsdp => tsdp.StepW,
        Algorithm.Custom custom => custom.StepW,
        _ => null,
    };

    /// <summary>
    /// From the exact solver: the largest price, in weighted bit/s per watt, that gives the lowest price bound; 0 if the budget
    /// cannot all be used. It is what one more watt buys only where that bound is tight and power is continuous.
    /// </summary>
    public double? PowerPrice { get; init; }

    /// <summary>The operations that the run tallied, or null if the algorithm does not count them.</summary>
    public long? Operations { get; init; }

    /// <summary>Each user's rate in bit/s.</summary>
    public ValueArray<double> UserRatesBps { get; }

    /// <summary>Who gets how much power on which subcarrier.</summary>
    public Allocation Allocation { get; }

    /// <summary>Values a feasible allocation by the rate formula.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="algorithm">What made the allocation.</param>
    /// <param name="allocation">The powers, which must meet C1 to C4.</param>
    /// <param name="upperBound">A finite bound that the caller has proven, or null.</param>
    /// <exception cref="ArgumentException">The allocation is not feasible, or does better than the bound.</exception>
    public static Solution Create(Instance instance, Algorithm algorithm, Allocation allocation, double? upperBound = null)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(upperBound ?? 0, double.MaxValue, nameof(upperBound));
        return Constraints.Check(instance, allocation) is [var violation, ..]
            ? throw new ArgumentException($"The allocation breaks {violation.Constraint}: {violation.Message}.", nameof(allocation))
            : new(instance, algorithm, allocation, upperBound);
    }

    /// <summary>As <see cref="Create"/>, for an allocation that is feasible by construction and a caller that counts microseconds.</summary>
    internal static Solution OfFeasible(Instance instance, Algorithm algorithm, Allocation allocation, double upperBound) => new(instance, algorithm, allocation, upperBound);
}
