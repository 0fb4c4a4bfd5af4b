using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Domain;

namespace Noma.Algorithms.SingleCarrier;

/// <summary>
/// i-SCUS (Algorithm 5, Theorem 6): SCUS is run once at the largest budget, and the answer for any smaller one is the best of at most
/// K stored answers, each cut as in i-SCPC. An evaluation costs O(MK).
/// </summary>
public sealed record ImprovedScus : SubcarrierCurve
{
    private const int EntryBytes = 160;
    private const int LayerBytes = 32;

    private ImprovedScus(Subcarrier subcarrier, double maxBudgetW, ImprovedScpc[] collection, long operations)
        : base(subcarrier, maxBudgetW, operations) => Collection = ValueArray.Own(collection);

    /// <summary>The paper's collection: the answers of V[M, 1, i] from the last i to the first, each distinct one once.</summary>
    public ValueArray<ImprovedScpc> Collection { get; }

    internal override double OperationsPerValue => ForecastValue(Collection.Count, Subcarrier.MaxUsers);

    /// <summary>Runs SCUS at the largest budget in watts that will be asked for. It costs O(MK²), and is refused past <see cref="Limits"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The budget is negative or not a number.</exception>
    public static Validation<InputError, ImprovedScus> Precompute(Subcarrier subcarrier, double maxBudgetW, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(subcarrier);
        Subcarrier.ThrowIfNotABudget(maxBudgetW, Limits.MaxMagnitude);
        var cost = ScusTables.Forecast(subcarrier.Positions, subcarrier.MaxUsers) + new Cost(0, ForecastBytes(subcarrier.Positions, subcarrier.MaxUsers));
        return cost.CheckSize().Map(_ => Precompute(subcarrier, maxBudgetW, new Tally(cancellation)));
    }

    internal static double ForecastValue(double entries, double maxUsers) => entries * (maxUsers + Subcarrier.LayerOperations + 2);

    internal static double ForecastBytes(double entries, double maxUsers) => entries * (EntryBytes + (LayerBytes * maxUsers));

    internal static ImprovedScus Precompute(Subcarrier subcarrier, double maxBudgetW, Tally tally)
    {
        List<ImprovedScpc> collection = [];
        if (subcarrier.Positions > 0)
        {
            var tables = new ScusTables(subcarrier, maxBudgetW, tally);
            do
            {
                // Where user i is inactive, V[M, 1, i] repeats the answer of i + 1.
                if (tables.Best.U == tables.I)
                {
                    collection.Add(new(subcarrier, tables.Retrieve(), maxBudgetW, tally));
                }
            }
            while (tables.MoveNext());
        }

        return new(subcarrier, maxBudgetW, [.. collection], tally.Operations);
    }

    internal override double Value(double totalW, Tally tally)
    {
        Subcarrier.ThrowIfNotABudget(totalW, MaxBudgetW);
        return Best(totalW, tally).Value;
    }

    internal override Selection Solve(double budgetW, Tally tally) => Best(budgetW, tally).Entry?.Solve(budgetW, tally) ?? Selection.Of(Subcarrier, [], tally);

    // A tie goes to the earlier entry, whose top user is stronger: it is the best just below this budget, as the left derivative needs.
    private (ImprovedScpc? Entry, double Value) Best(double budgetW, Tally tally)
    {
        (ImprovedScpc? Entry, double Value) best = (null, 0);
        foreach (var entry in Collection.AsSpan())
        {
            var value = entry.Value(budgetW, tally);
            best = value > best.Value ? (entry, value) : best;
        }

        tally.Add(Collection.Count);
        return best;
    }
}
