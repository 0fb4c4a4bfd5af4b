using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>
/// The records of one block, in one run of cells: lane after lane, each the heaviest first, and so by rising SNR and
/// worth. A <em>stop</em>, whose worth is NaN, comes before each list, and a vector of them after the last.
/// </summary>
internal sealed class RecordLists(int cells, Scratch scratch)
{
    /// <summary>The most cells that listing writes past a list.</summary>
    public const int Overrun = 4;

    /// <summary>The number of cells up to the last record.</summary>
    public int Length { get; private set; }

    /// <summary>The user, in 64 bits because kernels move it in lanes; <see cref="Survivors.Nobody"/> in a stop.</summary>
    public Buffer<long> User { get; } = scratch.Take<long>(cells);

    /// <summary>1 / η, the SNR that one watt gives.</summary>
    public Buffer<double> Snr { get; } = scratch.Take<double>(cells);

    /// <summary>w / η, what the first watt is worth.</summary>
    public Buffer<double> Worth { get; } = scratch.Take<double>(cells);

    /// <summary>Room for the longest lists, their stops, and what a kernel reads past them.</summary>
    public static RecordLists For(int users, int lanes, Scratch scratch) =>
        new(((users + 3) * lanes) + Overrun, scratch);

    public void Stop(int cell) => (User[cell], Snr[cell], Worth[cell]) = (Survivors.Nobody, double.NaN, double.NaN);

    /// <summary>Ends the lists after a number of cells.</summary>
    public void EndAt<T>(int length)
        where T : struct, ILanes<T>
    {
        Length = length;
        T.All(double.NaN).Store(ref Snr.First, length);
        T.All(double.NaN).Store(ref Worth.First, length);
    }

    /// <summary>
    /// Turns gains in <see cref="Snr"/> and weights in <see cref="Worth"/> into what those hold, rounded as when the
    /// records were found.
    /// </summary>
    public void Weigh<T>(double perNoise)
        where T : struct, ILanes<T>
    {
        ref var snrs = ref Snr.First;
        ref var worths = ref Worth.First;
        for (nint cell = 0, end = Length; cell < end; cell += T.Count)
        {
            var gain = T.Load(in snrs, cell);
            (gain * T.All(perNoise)).Store(ref snrs, cell);
            (T.Load(in worths, cell) * T.All(perNoise) * gain).Store(ref worths, cell);
        }
    }
}
