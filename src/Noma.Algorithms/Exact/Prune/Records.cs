using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>For each subcarrier of a tile, the users whom no heavier user beats at depth 0: the heaviest first, by rising worth.</summary>
internal sealed class Records(int width, Scratch scratch)
{
    private const int FirstCapacity = 16;
    private readonly Buffer<double> best = scratch.Take<double>(width);
    private readonly Buffer<int> raised = scratch.Take<int>(width);

    /// <summary>The number of records on each subcarrier.</summary>
    public Buffer<int> Count { get; } = scratch.Take<int>(width);

    /// <summary>The largest of <see cref="Count"/>.</summary>
    public int Longest { get; private set; }

    public int Width => Count.Length;

    /// <summary>The i-th record of a subcarrier is at i × width + subcarrier. Its worth is for one watt.</summary>
    public Buffer<(double Worth, int User)> Cells { get; private set; } = scratch.Take<(double, int)>(FirstCapacity * width);

    /// <summary>The users of weight above 0, the heaviest first, and among equals the lowest index first.</summary>
    public static ReadOnlySpan<int> HeaviestFirst(ReadOnlySpan<double> weights, Scratch scratch)
    {
        var keys = scratch.Take<long>(weights.Length).Span;
        var users = scratch.Take<int>(weights.Length).Span;
        var count = 0;
        for (var user = 0; user < weights.Length; user++)
        {
            // Positive doubles sort as their bits do.
            (keys[count], users[count]) = (-BitConverter.DoubleToInt64Bits(weights[user]), user);
            count += weights[user] > 0 ? 1 : 0;
        }

        keys[..count].Sort(users[..count]);
        for (int first = 0, end = 1; end <= count; end++)
        {
            if (end == count || keys[end] != keys[first])
            {
                users[first..end].Sort();
                first = end;
            }
        }

        return users[..count];
    }

    /// <summary>Finds the records of the tile that starts at a subcarrier, in place of the last tile's.</summary>
    public void Find<T>(Instance instance, ReadOnlySpan<int> heaviestFirst, int firstSubcarrier)
        where T : struct, ILanes<T>
    {
        var (width, longest) = (Width, 0);
        var length = Math.Min(width, instance.SubcarrierCount - firstSubcarrier);
        var noise = instance.NoiseW.Each;
        var perWeight = noise is null ? 1 / instance.NoiseW[0, 0] : 1;
        var counts = Count.Span;
        var worths = best.Span;
        counts.Clear();
        worths.Clear();
        foreach (var user in heaviestFirst)
        {
            var gains = instance.Gains.Row(user).Slice(firstSubcarrier, length);
            var found = RecordKernel.Raise<T>(instance.Weights[user] * perWeight, gains, noise is null ? [] : noise.Row(user).Slice(firstSubcarrier, length), worths, raised.Span);
            if (found == 0)
            {
                continue;
            }

            var cells = (Cells = scratch.AtLeast(Cells, (longest + 1) * width)).Span;
            foreach (var subcarrier in raised.Span[..found])
            {
                var count = counts[subcarrier]++;
                cells[(count * width) + subcarrier] = (worths[subcarrier], user);
                longest = Math.Max(longest, count + 1);
            }
        }

        Longest = longest;
    }
}
