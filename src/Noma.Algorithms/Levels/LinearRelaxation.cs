using Noma.Domain;

namespace Noma.Algorithms.Levels;

/// <summary>The linear relaxation of a multiple-choice knapsack with real weights, whose classes are Pareto fronts.</summary>
/// <param name="Price">The budget's multiplier, in value per watt; 0 if every class can have its last item.</param>
/// <param name="Items">The best item of each class at that price. Together they fit.</param>
/// <param name="Rounded">Those items, with the watts that they leave handed out greedily.</param>
internal sealed record LinearRelaxation(double Price, int[] Items, int[] Rounded)
{
    /// <summary>Takes the edges of the classes' upper hulls by falling slope. The first that does not fit sets the price.</summary>
    public static LinearRelaxation Of(Step[][] classes, double budgetW)
    {
        var edges = classes
            .SelectMany((items, index) => UpperHull(items).Select(edge => (Class: index, edge.From, edge.To, edge.Slope)))
            .OrderByDescending(edge => edge.Slope);
        var (chosen, roomW) = (new int[classes.Length], default(CompensatedSum).Add(budgetW));
        (double Price, int[] Items)? split = null;
        foreach (var (index, from, to, slope) in edges)
        {
            if (chosen[index] == from && !TryMove(index, to))
            {
                split ??= (slope, [.. chosen]);
            }
        }

        for (var index = 0; index < classes.Length; index++)
        {
            var items = classes[index];
            TryMove(index, Front.LastWithin(items, items[chosen[index]].PowerW + roomW.Value));
        }

        return new(split?.Price ?? 0, split?.Items ?? chosen, chosen);

        bool TryMove(int index, int to)
        {
            var leftW = roomW.Add(classes[index][chosen[index]].PowerW).Add(-classes[index][to].PowerW);
            if (leftW.Value >= 0)
            {
                (chosen[index], roomW) = (to, leftW);
            }

            return leftW.Value >= 0;
        }
    }

    public static double Slope(Step from, Step to) => (to.Value - from.Value) / (to.PowerW - from.PowerW);

    private static List<(int From, int To, double Slope)> UpperHull(Step[] items)
    {
        List<(int From, int To, double Slope)> edges = [];
        for (var to = 1; to < items.Length; to++)
        {
            var from = to - 1;
            while (edges.Count > 0 && edges[^1].Slope <= Slope(items[from], items[to]))
            {
                from = edges[^1].From;
                edges.RemoveAt(edges.Count - 1);
            }

            edges.Add((from, to, Slope(items[from], items[to])));
        }

        return edges;
    }
}
