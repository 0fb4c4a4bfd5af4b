using Noma.Algorithms.Costs;

namespace Noma.Algorithms.UserCaps;

/// <summary>The user at a position, between two bins.</summary>
internal readonly record struct PricedLayer(int Position, int Bottom, int Top);

/// <summary>
/// The first stage of TSDP with a price on each user's watts. Users are stacked from the strongest up, and row m holds
/// the best net value of at most m of them that end on each bin. A layer's net value is a difference of two terms, so
/// the best bin beneath is the maximum of a sliding window, and a row costs O(J).
/// </summary>
internal sealed class PricedStack
{
    private const int NetOperations = 14;
    private const int CellOperations = 7;

    private readonly DepthGrid depths;
    private readonly double[][] rows;

    // By position, row and bin: one more than the bin beneath, or 0 where that user is left out.
    private readonly int[] bottoms;

    /// <param name="depths">The subcarrier and its bins.</param>
    /// <param name="prices">What a watt costs each user.</param>
    /// <param name="reachesW">The thickest layer of each user; 0 bars it.</param>
    /// <param name="tally">Counts the cells.</param>
    public PricedStack(DepthGrid depths, double[] prices, double[] reachesW, Tally tally)
    {
        var (subcarrier, bins) = (depths.Subcarrier, depths.Bins);
        this.depths = depths;
        double[] nobody = [0, .. Enumerable.Repeat(double.NegativeInfinity, bins - 1)];
        rows = [.. Enumerable.Range(0, subcarrier.MaxUsers + 1).Select(_ => (double[])nobody.Clone())];
        bottoms = new int[subcarrier.Positions * subcarrier.MaxUsers * bins];
        var user = new Candidate(new double[bins], new double[bins], new int[bins]);
        var window = new (int Bin, double Value)[bins];
        for (var position = subcarrier.Positions - 1; position >= 0; position--)
        {
            tally.ThrowIfCancelled();
            if (reachesW[subcarrier.DecodingOrder[position]] is > 0 and var reachW)
            {
                depths.Net(position, prices[subcarrier.DecodingOrder[position]], user.AsTop, user.AsBottom);
                FindLowest(reachW, user.Lowest);
                for (var m = subcarrier.MaxUsers; m > 0; m--)
                {
                    Add(user, rows[m - 1], rows[m], BottomsOf(position, m), window);
                }

                tally.Add((long)bins * (NetOperations + (CellOperations * subcarrier.MaxUsers)));
            }
        }
    }

    /// <summary>The best net value that ends on each bin, or −∞ if the caps cannot reach it.</summary>
    public double[] Values => rows[^1];

    /// <summary>The work of one subcarrier, with the memory of its depth grid.</summary>
    public static Cost Forecast(double users, double maxUsers, double bins) => new(
        users * bins * (NetOperations + (CellOperations * maxUsers)),
        ((users + maxUsers + 8) * ((bins * sizeof(double)) + 64)) + (users * maxUsers * bins * sizeof(int)));

    /// <summary>The layers behind one of <see cref="Values"/>, from the top down.</summary>
    public IEnumerable<PricedLayer> Layers(int top)
    {
        for (int position = 0, m = rows.Length - 1; m > 0 && position < depths.Subcarrier.Positions; position++)
        {
            if (BottomsOf(position, m)[top] - 1 is >= 0 and var bottom)
            {
                yield return new(position, bottom, top);
                (m, top) = (m - 1, bottom);
            }
        }
    }

    // The window holds the bins within reach that no higher one beats, so its first is the best.
    private static void Add(Candidate user, double[] beneath, double[] row, Span<int> bottoms, (int Bin, double Value)[] window)
    {
        var (first, end) = (0, 0);
        for (var bin = 0; bin < row.Length; bin++)
        {
            var start = beneath[bin] - user.AsBottom[bin];
            while (end > first && window[end - 1].Value <= start)
            {
                end--;
            }

            window[end++] = (bin, start);
            while (window[first].Bin < user.Lowest[bin])
            {
                first++;
            }

            if (window[first].Value + user.AsTop[bin] is var value && value > row[bin])
            {
                (row[bin], bottoms[bin]) = (value, window[first].Bin + 1);
            }
        }
    }

    private void FindLowest(double reachW, int[] lowest)
    {
        for (int bin = 0, bottom = 0; bin < lowest.Length; bin++)
        {
            while (depths.LowW(bin) - depths.HighW(bottom) > reachW)
            {
                bottom++;
            }

            lowest[bin] = bottom;
        }
    }

    private Span<int> BottomsOf(int position, int m) =>
        bottoms.AsSpan(((position * (rows.Length - 1)) + m - 1) * depths.Bins, depths.Bins);

    /// <summary>By bin: what it adds as a user's top, what it takes as its bottom, and the lowest bottom within reach.</summary>
    private readonly record struct Candidate(double[] AsTop, double[] AsBottom, int[] Lowest);
}
