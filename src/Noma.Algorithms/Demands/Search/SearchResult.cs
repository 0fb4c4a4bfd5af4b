namespace Noma.Algorithms.Demands.Search;

/// <summary>How a search ended.</summary>
/// <param name="Incumbent">The best allocation, if any was found.</param>
/// <param name="Leaves">Nodes that hold every allocation; of the closed ones only the highest, unless recorded.</param>
/// <param name="RootBound">The bound before any split.</param>
/// <param name="Splits">How many nodes were split.</param>
internal sealed record SearchResult(Incumbent Incumbent, Node[] Leaves, double RootBound, int Splits)
{
    /// <summary>No allocation scores more.</summary>
    public double Bound { get; } = Leaves.Max(leaf => leaf.Bound);

    /// <summary>Whether the level cannot be passed. With no allocation, that proves that there is none.</summary>
    public bool IsClosed => Bound <= Incumbent.Goal.Level;
}
