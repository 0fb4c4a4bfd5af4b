using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>
/// A subcarrier's records are the users whom no heavier user beats at depth 0. They are found for a tile of
/// subcarriers at a time, as a bit for each user, and then listed block by block.
/// </summary>
internal sealed class Records<T>
    where T : struct, ILanes<T>
{
    // A tile's gains are read twice, and should still be in the cache the second time.
    private const int WidestTile = 512;
    private const int GainsAhead = 512;
    private const int UsersInAWord = 64;

    private readonly Instance instance;
    private readonly Work work;
    private readonly double perWeight;
    private readonly Buffer<int> heaviestFirst;
    private readonly Buffer<double> best;
    private readonly Buffer<double> quotients;

    // For each 64 ranks, a word for each subcarrier of the tile.
    private readonly Buffer<ulong> marks;
    private readonly RecordLists lists;

    public Records(Instance instance, int subcarriers, Work work, Scratch scratch)
    {
        (this.instance, this.work) = (instance, work);
        perWeight = instance.NoiseW.Each is null ? 1 / instance.NoiseW[0, 0] : 1;
        heaviestFirst = Ranking.HeaviestFirst(instance.Weights.AsSpan(), scratch);
        best = scratch.Take<double>(Math.Min(subcarriers, WidestTile));
        quotients = scratch.Take<double>(2 * Width);
        marks = scratch.Take<ulong>((heaviestFirst.Length + UsersInAWord - 1) / UsersInAWord * Width);
        lists = new(T.Count, heaviestFirst.Length, scratch);
    }

    private int Width => best.Length;

    /// <summary>The records of a block, in place of the last one's. Blocks must be asked for in order.</summary>
    public RecordLists Of(int block, double unitW)
    {
        var first = block * T.Count;
        var inTile = first % Width;
        if (inTile == 0)
        {
            work.Spend(0);
            Mark(first);
        }

        lists.Clear<T>(Count(inTile));
        for (var lane = 0; lane < T.Count; lane++)
        {
            List(first + lane, inTile + lane, lane);
            if (instance.NoiseW.Each is { } noise)
            {
                DivideByNoise(noise, first + lane, lane);
            }
        }

        lists.Weigh<T>(perWeight, unitW);
        return lists;
    }

    private void Mark(int firstSubcarrier)
    {
        var maxima = best.Span[..Math.Min(Width, instance.SubcarrierCount - firstSubcarrier)];
        var gains = instance.Gains.Reader;
        var (ranks, ranksAhead) = (heaviestFirst.Length, 2 + (GainsAhead / maxima.Length));
        maxima.Clear();
        marks.Span.Clear();
        for (var rank = 0; rank < ranks; rank += 2)
        {
            // An odd last user is taken twice, and sets no record the second time.
            var first = Row(gains, firstSubcarrier, maxima.Length, rank, ranksAhead);
            var second = Row(gains, firstSubcarrier, maxima.Length, Math.Min(rank + 1, ranks - 1), ranksAhead);
            var words = marks.Span[(rank / UsersInAWord * Width)..];
            RecordKernel.Raise<T>(first, second, maxima, words, 1UL << (rank % UsersInAWord));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UserRow Row(CellReader gains, int firstSubcarrier, int length, int rank, int ranksAhead)
    {
        var (user, upcoming) = (heaviestFirst[rank], heaviestFirst[Math.Min(rank + ranksAhead, heaviestFirst.Length - 1)]);
        ref readonly var values = ref gains.At(user, firstSubcarrier);
        if (instance.NoiseW.Each is { } noise)
        {
            var overNoise = quotients.Span.Slice(rank % 2 * Width, length);
            var own = MemoryMarshal.CreateReadOnlySpan(in values, length);
            RecordKernel.Divide<T>(own, noise.Row(user)[firstSubcarrier..], overNoise);
            values = ref overNoise[0];
        }

        return new(instance.Weights.AsSpan()[user] * perWeight, in values, in gains.At(upcoming, firstSubcarrier));
    }

    /// <summary>Counts each lane's records, and returns the largest count.</summary>
    private int Count(int inTile)
    {
        var words = marks.Span;
        var (width, longest) = (Width, 0);
        for (var lane = 0; lane < T.Count; lane++)
        {
            var count = 0;
            for (var word = inTile + lane; word < words.Length; word += width)
            {
                count += BitOperations.PopCount(words[word]);
            }

            (lists.Count[lane], longest) = (count, Math.Max(longest, count));
        }

        return longest;
    }

    /// <summary>Fills a lane from its last row, since the heaviest record is met first. Worths get the bare gains.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void List(int subcarrier, int inTile, int lane)
    {
        var gains = instance.Gains.Reader;
        ref var weights = ref MemoryMarshal.GetReference(instance.Weights.AsSpan());
        ref var listedUser = ref lists.User[lane];
        ref var listedWeight = ref lists.Weight[lane];
        ref var listedGain = ref lists.Worth[lane];
        nint cell = lists.Count[lane] * T.Count;
        for (int word = inTile, firstRank = 0; cell > 0; word += Width, firstRank += UsersInAWord)
        {
            ref var users = ref heaviestFirst[firstRank];
            for (var bits = marks[word]; bits != 0; bits &= bits - 1)
            {
                nint user = Unsafe.Add(ref users, (nint)ulong.TrailingZeroCount(bits));
                cell -= T.Count;
                Unsafe.Add(ref listedUser, cell) = user;
                Unsafe.Add(ref listedWeight, cell) = Unsafe.Add(ref weights, user);
                Unsafe.Add(ref listedGain, cell) = gains.At(user, subcarrier);
            }
        }
    }

    private void DivideByNoise(Matrix noise, int subcarrier, int lane)
    {
        for (var cell = lane; cell < lists.Count[lane] * T.Count; cell += T.Count)
        {
            lists.Worth[cell] /= noise[(int)lists.User[cell], subcarrier];
        }
    }
}
