using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;

namespace Noma.Algorithms.SingleCarrier;

/// <summary>F^n: the best weighted sum-rate of one subcarrier as a function of its total. It also knows the users and powers behind each value.</summary>
public abstract record SubcarrierCurve : ValueCurve
{
    private protected SubcarrierCurve(Subcarrier subcarrier, double maxBudgetW, long operations) =>
        (Subcarrier, MaxBudgetW, Operations) = (subcarrier, maxBudgetW, operations);

    /// <summary>The subcarrier.</summary>
    public Subcarrier Subcarrier { get; }

    /// <summary>The largest total in watts that the curve takes.</summary>
    public double MaxBudgetW { get; }

    /// <summary>The operations of the precomputation.</summary>
    public long Operations { get; }

    /// <summary>The best users and powers for a total in watts.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The total is not from 0 to <see cref="MaxBudgetW"/>.</exception>
    public Selection Solve(double budgetW, CancellationToken cancellation = default)
    {
        Subcarrier.ThrowIfNotABudget(budgetW, MaxBudgetW);
        return Solve(budgetW, new Tally(cancellation));
    }

    internal abstract Selection Solve(double budgetW, Tally tally);
}
