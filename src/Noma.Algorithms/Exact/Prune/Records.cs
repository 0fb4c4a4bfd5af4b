using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>
/// A subcarrier's records are the users whom no heavier user beats at depth 0. They are found for a tile of
/// subcarriers at a time, as a bit for each user, and then listed block by block.
/// </summary>
internal sealed class Records<T>(Instance instance, int subcarriers, Work work, Scratch scratch)
    where T : struct, ILanes<T>
{
    private readonly Marks<T> marks = new(instance, subcarriers, scratch);
    private readonly RecordLists lists = RecordLists.For(instance.UserCount, T.Count, scratch);
    private int wordCount;

    /// <summary>The records of a block, in place of the last one's. Blocks must be asked for in order.</summary>
    public RecordLists Of(int block)
    {
        var first = block * T.Count;
        var inTile = first % marks.Width;
        if (inTile == 0)
        {
            work.Spend(0);
            wordCount = marks.Mark(first);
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

        lists.Weigh<T>(marks.PerNoise);
        return lists;
    }

    /// <summary>From a cell on, writes each record's rank among the contenders. Returns the next cell.</summary>
    private nint ListRanks(int inTile, nint cell)
    {
        ref var ranks = ref lists.User.First;
        ref var words = ref marks.Words.First;
        var (firstRank, width, end) = (0L, (nint)marks.Width, (nint)wordCount);
        for (nint word = inTile; word < end; word += width, firstRank += Marks<T>.UsersInAWord)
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
        ref var users = ref marks.Contenders.First;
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
