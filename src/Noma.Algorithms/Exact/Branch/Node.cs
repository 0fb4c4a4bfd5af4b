namespace Noma.Algorithms.Exact.Branch;

/// <summary>A range for the number of subcarriers whose top user is heavier than a weight.</summary>
internal readonly record struct CountRange(double Weight, int Least, int Most);

/// <summary>A way to cut a node in two, by whether top users are heavier than a weight.</summary>
internal abstract record Split(double Weight)
{
    /// <summary>One subcarrier's top user is heavier, or it is not.</summary>
    public sealed record OnSubcarrier(double Weight, int Subcarrier) : Split(Weight);

    /// <summary>More than this many subcarriers have a heavier top user, or at most this many do.</summary>
    public sealed record OnCount(double Weight, int Count) : Split(Weight);
}

/// <summary>A part of the search: its parent's part, on one side of a split. The whole search is null.</summary>
internal sealed class Node(Node? parent, Split split, bool heavier)
{
    public Node? Parent { get; } = parent;

    public Split Split { get; } = split;

    public bool Heavier { get; } = heavier;

    /// <summary>The ranges that the splits on counts have set down to here, by rising weight.</summary>
    public CountRange[] Counts { get; } = split is Split.OnCount count ? Narrow(parent?.Counts ?? [], count, heavier) : parent?.Counts ?? [];

    private static CountRange[] Narrow(CountRange[] counts, Split.OnCount split, bool heavier)
    {
        var range = counts.FirstOrDefault(known => known.Weight == split.Weight, new(split.Weight, 0, int.MaxValue));
        range = heavier ? range with { Least = Math.Max(range.Least, split.Count + 1) } : range with { Most = Math.Min(range.Most, split.Count) };
        return [.. counts.Where(known => known.Weight < split.Weight), range, .. counts.Where(known => known.Weight > split.Weight)];
    }
}
