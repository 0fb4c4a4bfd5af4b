namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>One of several parts of a sweep. Drops are dealt to the parts in turn, so all parts take about as long.</summary>
/// <param name="Index">Which part, from 1.</param>
/// <param name="Count">How many parts there are.</param>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>How many of a sweep's drops fall to this part.</summary>
    public long ShareOf(long drops) => (drops + Count - Index) / Count;

    /// <summary>The drop at a place, from 0, among this part's own.</summary>
    public long DropAt(long place) => (place * Count) + Index - 1;
}
