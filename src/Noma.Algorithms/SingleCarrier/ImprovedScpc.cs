using Noma.Algorithms.Costs;
using Noma.Domain;

namespace Noma.Algorithms.SingleCarrier;

/// <summary>i-SCPC (Algorithm 3, Theorem 4): SCPC is run once at the largest budget, and any smaller budget cuts the top off that answer.</summary>
public sealed record ImprovedScpc
{
    private readonly Subcarrier subcarrier;

    // The value of all the layers beneath each layer, so that a cut takes one logarithm.
    private readonly ValueArray<double> valueBeneath;

    internal ImprovedScpc(Subcarrier subcarrier, Selection precomputed, double maxBudgetW, Tally tally)
    {
        (this.subcarrier, Precomputed, MaxBudgetW) = (subcarrier, precomputed, maxBudgetW);
        var beneath = new double[precomputed.Layers.Count];
        for (var index = beneath.Length - 1; index > 0; index--)
        {
            var layer = precomputed.Layers[index];
            beneath[index - 1] = beneath[index] + subcarrier.LayerValue(layer.Position, layer.BottomW, layer.TopW);
            tally.Add(Subcarrier.LayerOperations + 1);
        }

        valueBeneath = ValueArray.Own(beneath);
    }

    /// <summary>The largest budget in watts that <see cref="Solve(double)"/> takes.</summary>
    public double MaxBudgetW { get; }

    /// <summary>The paper's global variable: the answer at the largest budget.</summary>
    public Selection Precomputed { get; }

    /// <summary>Runs <see cref="Scpc.Solve"/> for a set of users at the largest budget that will be asked for. It costs O(M²).</summary>
    /// <exception cref="ArgumentOutOfRangeException">The budget is negative or not a number.</exception>
    public static ImprovedScpc Precompute(Subcarrier subcarrier, IEnumerable<int> users, double maxBudgetW, CancellationToken cancellation = default) =>
        new(subcarrier, Scpc.Solve(subcarrier, users, maxBudgetW, cancellation), maxBudgetW, new Tally(cancellation));

    /// <summary>The best powers for a budget in watts. It costs O(M).</summary>
    /// <exception cref="ArgumentOutOfRangeException">The budget is not from 0 to <see cref="MaxBudgetW"/>.</exception>
    public Selection Solve(double budgetW)
    {
        Subcarrier.ThrowIfNotABudget(budgetW, MaxBudgetW);
        return Solve(budgetW, new Tally());
    }

    internal Selection Solve(double budgetW, Tally tally)
    {
        var kept = Precomputed.Layers.Skip(FirstKept(budgetW, tally));
        return Selection.Of(subcarrier, [.. kept.Select((layer, index) => (layer.Position, index == 0 ? budgetW : layer.TopW))], tally);
    }

    /// <summary>F^n(𝓤'_n, budget): the value of <see cref="Solve(double)"/> alone.</summary>
    internal double Value(double budgetW, Tally tally)
    {
        var top = FirstKept(budgetW, tally);
        if (top == valueBeneath.Count)
        {
            return 0;
        }

        tally.Add(Subcarrier.LayerOperations + 1);
        var layer = Precomputed.Layers[top];
        return valueBeneath[top] + subcarrier.LayerValue(layer.Position, layer.BottomW, budgetW);
    }

    // Taking min(x, budget) empties every layer that starts at or above the budget, and shortens the next.
    private int FirstKept(double budgetW, Tally tally)
    {
        var layers = Precomputed.Layers.AsSpan();
        var index = 0;
        while (index < layers.Length && layers[index].BottomW >= budgetW)
        {
            index++;
        }

        tally.Add(Math.Min(index + 1, layers.Length));
        return index;
    }
}
