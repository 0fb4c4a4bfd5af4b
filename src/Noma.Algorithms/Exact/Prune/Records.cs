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
    private readonly double perNoise;
    private readonly Buffer<int> heaviestFirst;
    private readonly Buffer<double> best;
    private readonly Buffer<double> quotients;

    // For each 64 ranks, a word for each subcarrier of the tile.
    private readonly Buffer<ulong> marks;
    private readonly RecordLists lists;

    public Records(Instance instance, int subcarriers, Work work, Scratch scratch)
    {
        (this.instance, this.work) = (instance, work);
        perNoise = instance.NoiseW.Each is null ? 1 / instance.NoiseW[0, 0] : 1;
        heaviestFirst = Ranking.HeaviestFirst(instance.Weights.AsSpan(), scratch);
        best = scratch.Take<double>(Math.Min(subcarriers, WidestTile));
        quotients = scratch.Take<double>(2 * Width);
        marks = scratch.Take<ulong>((heaviestFirst.Length + UsersInAWord - 1) / UsersInAWord * Width);
        lists = RecordLists.For(heaviestFirst.Length, T.Count, scratch);
    }

    private int Width => best.Length;

    /// <summary>The records of a block, in place of the last one's. Blocks must be asked for in order.</summary>
    public RecordLists Of(int block)
    {
        var first = block * T.Count;
        var inTile = first % Width;
        if (inTile == 0)
        {
            work.Spend(0);
            Mark(first);
        }

        var gains = instance.Gains.Reader;
        nint length = 0;
        for (var lane = 0; lane < T.Count; lane++)
        {
            var stop = length;
            lists.Stop((int)stop);
            length = ListRanks(inTile + lane, stop + 1);
            LookUp(gains, first + lane, stop + 1, length);
        }

        lists.EndAt<T>((int)length);
        if (instance.NoiseW.Each is { } noise)
        {
            DivideByNoise(noise, first);
        }

        lists.Weigh<T>(perNoise);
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

        return new(instance.Weights.AsSpan()[user] * perNoise, in values, in gains.At(upcoming, firstSubcarrier));
    }

    /// <summary>Writes the ranks of a subcarrier's records from a cell on, and returns the next cell.</summary>
    private nint ListRanks(int inTile, nint cell)
    {
        ref var ranks = ref lists.User.First;
        ref var words = ref marks.First;
        var (firstRank, width, end) = (0L, (nint)Width, (nint)marks.Length);
        for (nint word = inTile; word < end; word += width, firstRank += UsersInAWord)
        {
            var bits = Unsafe.Add(ref words, word);
            ref var next = ref Unsafe.Add(ref ranks, cell);
            cell += (nint)ulong.PopCount(bits);

            // Writing some ranks too many, which the next word overwrites, is cheaper than a mispredicted end.
            do
            {
                for (var place = 0; place < RecordLists.Overrun; place++, bits &= bits - 1)
                {
                    Unsafe.Add(ref next, place) = firstRank + (long)ulong.TrailingZeroCount(bits);
                }

                next = ref Unsafe.Add(ref next, RecordLists.Overrun);
            }
            while (bits != 0);
        }

        return cell;
    }

    /// <summary>Turns ranks into users, with their bare gains and weights.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LookUp(CellReader gains, nint subcarrier, nint cell, nint end)
    {
        ref var weights = ref MemoryMarshal.GetReference(instance.Weights.AsSpan());
        ref var users = ref heaviestFirst.First;
        ref var listedUser = ref lists.User.First;
        ref var listedGain = ref lists.Snr.First;
        ref var listedWeight = ref lists.Worth.First;
        for (; cell < end; cell++)
        {
            nint user = Unsafe.Add(ref users, (nint)Unsafe.Add(ref listedUser, cell));
            Unsafe.Add(ref listedUser, cell) = user;
            Unsafe.Add(ref listedWeight, cell) = Unsafe.Add(ref weights, user);
            Unsafe.Add(ref listedGain, cell) = gains.At(user, subcarrier);
        }
    }

    private void DivideByNoise(Matrix noise, int firstSubcarrier)
    {
        for (int cell = 1, subcarrier = firstSubcarrier; cell < lists.Length; cell++)
        {
            if (lists.User[cell] is var user and not Survivors.Nobody)
            {
                lists.Snr[cell] /= noise[(int)user, subcarrier];
            }
            else
            {
                subcarrier++;
            }
        }
    }
}
