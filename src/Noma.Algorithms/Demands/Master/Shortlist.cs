using System.Runtime.InteropServices;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// Chooses the simplex's entering column by partial pricing: the best of a shortlist, which the next few groups renew
/// once its gains have halved.
/// </summary>
/// <param name="groups">The columns of each group.</param>
/// <param name="loose">The columns of no group.</param>
/// <param name="keys">Each group's key column, as the simplex keeps them.</param>
/// <param name="prices">As the simplex keeps them.</param>
/// <param name="work">Where the work is counted.</param>
internal sealed class Shortlist(List<Column>[] groups, List<Column> loose, Column[] keys, double[] prices, Work work)
{
    // A column is listed if it gains this share of the best gain so far.
    private const double ListedShare = 0.3;

    private readonly List<Column> listed = [];
    private double listedGain;
    private int nextGroup;

    /// <summary>A column's reduced gain.</summary>
    public double Advantage(Column column) =>
        column.Surplus(prices) - (column.Group == Column.NoGroup ? 0 : keys[column.Group].Surplus(prices));

    /// <summary>Must be called when columns have been removed.</summary>
    public void Clear() => listed.Clear();

    /// <summary>A column that gains more than a tolerance, or null if there is none at all.</summary>
    public (Column? Column, double Gain) Entering(double tolerance)
    {
        var (best, bestGain, kept) = (default(Column), tolerance, 0);
        var columns = CollectionsMarshal.AsSpan(listed);
        foreach (var column in columns)
        {
            if (!column.IsBasic && Advantage(column) is var gain && gain > tolerance)
            {
                columns[kept++] = column;
                (best, bestGain) = gain > bestGain ? (column, gain) : (best, bestGain);
            }
        }

        work.Spend(columns.Length / 2);
        CollectionsMarshal.SetCount(listed, kept);
        return best is not null && bestGain > listedGain / 2 ? (best, bestGain) : Renew(best, bestGain, tolerance);
    }

    private (Column? Column, double Gain) Renew(Column? best, double bestGain, double tolerance)
    {
        listed.Clear();
        var (looked, enough) = (0, 16 + (12 * prices.Length));
        for (var count = 0; count <= groups.Length && (best is null || looked < enough); count++)
        {
            var isLoose = nextGroup == groups.Length;
            var (columns, toBeat) = isLoose ? (loose, 0) : (groups[nextGroup], keys[nextGroup].Surplus(prices));
            foreach (var column in CollectionsMarshal.AsSpan(columns))
            {
                var gain = column.Surplus(prices) - toBeat;
                if (gain > tolerance && gain > ListedShare * bestGain && !column.IsBasic)
                {
                    listed.Add(column);
                    (best, bestGain) = gain > bestGain ? (column, gain) : (best, bestGain);
                }
            }

            (looked, nextGroup) = (looked + columns.Count, isLoose ? 0 : nextGroup + 1);
        }

        work.Spend(looked / 3);
        listedGain = bestGain;
        return (best, bestGain);
    }
}
