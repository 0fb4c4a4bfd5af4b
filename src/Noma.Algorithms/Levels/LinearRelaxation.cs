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
        var (hulls, edges) = (Array.ConvertAll(classes, UpperHull), new PriorityQueue<(int Class, int To), double>());
        var (chosen, roomW) = (new int[classes.Length], default(CompensatedSum).Add(budgetW));
        for (var index = 0; index < classes.Length; index++)
        {
            Offer(index, 1);
        }

        (double Price, int[] Items)? split = null;
        while (edges.TryDequeue(out var edge, out var negatedSlope))
        {
            if (TryMove(edge.Class, hulls[edge.Class][edge.To]))
            {
                Offer(edge.Class, edge.To + 1);
            }
            else
            {
                split ??= (-negatedSlope, [.. chosen]);
            }
        }

        for (var index = 0; index < classes.Length; index++)
        {
            var items = classes[index];
            TryMove(index, Front.LastWithin(items, items[chosen[index]].PowerW + roomW.Value));
        }

        return new(split?.Price ?? 0, split?.Items ?? chosen, chosen);

        void Offer(int index, int to)
        {
            if (to < hulls[index].Length)
            {
                edges.Enqueue((index, to), -Slope(classes[index][chosen[index]], classes[index][hulls[index][to]]));
            }
        }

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

    private static double Slope(Step from, Step to) => (to.Value - from.Value) / (to.PowerW - from.PowerW);

    private static int[] UpperHull(Step[] items)
    {
        List<int> hull = [];
        for (var next = 0; next < items.Length; next++)
        {
            while (hull.Count > 1 && Slope(items[hull[^2]], items[hull[^1]]) <= Slope(items[hull[^1]], items[next]))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(next);
        }

        return [.. hull];
    }
}
