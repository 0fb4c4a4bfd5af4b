using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>
/// The test at depth 0 on a tile of subcarriers: for each of them, a bit for each user whom no heavier user beats.
/// </summary>
internal sealed class Marks<T>
    where T : struct, ILanes<T>
{
    public const int UsersInAWord = 64;

    // A tile's gains are read twice, and should still be in the cache the second time.
    private const int WidestTile = 512;
    private const int GainsAhead = 512;
    private const int UsersBetweenFloors = 8;

    private readonly Instance instance;
    private readonly Buffer<int> heaviestFirst;
    private readonly Buffer<double> best;
    private readonly Buffer<double> quotients;

    public Marks(Instance instance, int subcarriers, Scratch scratch)
    {
        this.instance = instance;
        PerNoise = instance.NoiseW.Each is null ? 1 / instance.NoiseW[0, 0] : 1;
        heaviestFirst = Ranking.HeaviestFirst(instance.Weights.AsSpan(), scratch);
        best = scratch.Take<double>(Math.Min(subcarriers, WidestTile));
        quotients = scratch.Take<double>(2 * Width);
        Contenders = scratch.Take<int>(heaviestFirst.Length);
        Words = scratch.Take<ulong>(WordsFor(heaviestFirst.Length));
    }

    /// <summary>The number of subcarriers in a tile.</summary>
    public int Width => best.Length;

    /// <summary>1 / noise, or 1 where each gain is divided by a noise of its own.</summary>
    public double PerNoise { get; }

    /// <summary>The users who may have a bit, the heaviest first. A bit's place is the user's place here.</summary>
    public Buffer<int> Contenders { get; }

    /// <summary>For each 64 contenders, a word for each subcarrier.</summary>
    public Buffer<ulong> Words { get; }

    /// <summary>Marks a tile in place of the last, and returns the number of words that it takes.</summary>
    public int Mark(int firstSubcarrier)
    {
        var maxima = best.Span[..Math.Min(Width, instance.SubcarrierCount - firstSubcarrier)];
        var gains = instance.Gains.Reader;
        var (ahead, rank, count) = (2 + (GainsAhead / maxima.Length), 0, 0);
        maxima.Clear();
        for (var place = 0; ; place += 2)
        {
            if (count < place + 2 + ahead && rank < heaviestFirst.Length)
            {
                (rank, count) = Admit(rank, count, place + ahead + UsersBetweenFloors, RecordKernel.Floor<T>(maxima));
            }

            if (place >= count)
            {
                return WordsFor(count);
            }

            var words = Words.Span.Slice(place / UsersInAWord * Width, Width);
            if (place % UsersInAWord == 0)
            {
                words.Clear();
            }

            // An odd last user is taken twice, and sets no record the second time.
            var users = Contenders.Span[..count];
            var first = Row(gains, firstSubcarrier, maxima.Length, users, place, ahead);
            var second = Row(gains, firstSubcarrier, maxima.Length, users, Math.Min(place + 1, count - 1), ahead);
            RecordKernel.Raise<T>(first, second, maxima, words, 1UL << (place % UsersInAWord));
        }
    }

    private int WordsFor(int users) => (users + UsersInAWord - 1) / UsersInAWord * Width;

    /// <summary>Appends users who may set a record, until there are enough. The others' rows are never read.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Rank, int Count) Admit(int rank, int count, int enough, double floor)
    {
        var (gains, leastNoise) = (instance.Gains, instance.NoiseW.Each?.Magnitudes.Low ?? 1);
        var users = heaviestFirst.Span;
        var weights = instance.Weights.AsSpan();
        var contenders = Contenders.Span;
        for (; count < enough && rank < users.Length; rank++)
        {
            // Rounded in the same steps as each gain, the highest stays the highest. NaN is below nothing.
            var user = contenders[count] = users[rank];
            var mostWorth = weights[user] * PerNoise * (gains.HighOf(user) / leastNoise);
            count += mostWorth < floor ? 0 : 1;
        }

        return (rank, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UserRow Row(CellReader gains, int firstSubcarrier, int length, ReadOnlySpan<int> users, int place, int ahead)
    {
        var (user, upcoming) = (users[place], users[Math.Min(place + ahead, users.Length - 1)]);
        ref readonly var values = ref gains.At(user, firstSubcarrier);
        if (instance.NoiseW.Each is { } noise)
        {
            var overNoise = quotients.Span.Slice(place % 2 * Width, length);
            var own = MemoryMarshal.CreateReadOnlySpan(in values, length);
            RecordKernel.Divide<T>(own, noise.Row(user)[firstSubcarrier..], overNoise);
            values = ref overNoise[0];
        }

        return new(instance.Weights.AsSpan()[user] * PerNoise, in values, in gains.At(upcoming, firstSubcarrier));
    }
}
