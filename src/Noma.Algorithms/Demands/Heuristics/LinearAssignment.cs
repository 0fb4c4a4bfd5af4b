using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>The Hungarian method, by shortest augmenting paths.</summary>
internal static class LinearAssignment
{
    /// <summary>
    /// For each column its row, or −1, so that every row has one at the least cost in all. Null if that cost is infinite.
    /// </summary>
    public static int[]? Solve(double[][] costs, int columns, Work work)
    {
        var (rowOf, cameFrom, waiting) = (new int[columns], new int[columns], new int[columns]);
        var (prices, distances, looked) = (new double[columns], new double[columns], 0L);
        Array.Fill(rowOf, -1);
        for (var first = 0; first < costs.Length; first++)
        {
            for (var column = 0; column < columns; column++)
            {
                (waiting[column], distances[column]) = (column, double.PositiveInfinity);
            }

            // Dijkstra's method on the reduced costs. The columns that it has reached gather at the end of the waiting ones.
            var (row, last, count, offset) = (first, -1, columns, 0.0);
            while (row >= 0)
            {
                var (line, nearest, least) = (costs[row], -1, double.PositiveInfinity);
                for (var index = 0; index < count; index++)
                {
                    var column = waiting[index];
                    if (offset + line[column] + prices[column] is var distance && distance < distances[column])
                    {
                        (distances[column], cameFrom[column]) = (distance, last);
                    }

                    if (distances[column] < least || (distances[column] == least && rowOf[column] < 0))
                    {
                        (nearest, least) = (index, distances[column]);
                    }
                }

                if (double.IsInfinity(least))
                {
                    return null;
                }

                looked += count;
                count--;
                last = waiting[nearest];
                (waiting[nearest], waiting[count]) = (waiting[count], last);
                row = rowOf[last];
                offset = row < 0 ? least : least - costs[row][last] - prices[last];
            }

            foreach (var column in waiting.AsSpan(count))
            {
                prices[column] += offset - distances[column];
            }

            for (var column = last; column >= 0; column = cameFrom[column])
            {
                rowOf[column] = cameFrom[column] < 0 ? first : rowOf[cameFrom[column]];
            }
        }

        work.Spend(looked / 6);
        return rowOf;
    }
}
