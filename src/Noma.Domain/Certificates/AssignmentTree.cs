namespace Noma.Domain;

/// <summary>A certificate for a problem with minimum rates, pairing or another objective, which splits on the assignment.</summary>
internal sealed record AssignmentTree(ValueArray<AssignmentNode> Nodes) : Certificate
{
    /// <summary>For the max-min rate: the least rate / weight that the prices are about. Otherwise null.</summary>
    public double? Level { get; init; }

    /// <summary>Whether it sets out to prove that no allocation meets the constraints.</summary>
    public bool ProvesInfeasibility { get; init; }
}

/// <summary>A node of an <see cref="AssignmentTree"/>.</summary>
internal abstract record AssignmentNode : ITreeNode
{
    private AssignmentNode()
    {
    }

    public bool IsLeaf => this is Leaf;

    /// <summary>
    /// A user holds the first of some equal subcarriers in the first part, and is barred from them all in the second.
    /// </summary>
    public sealed record OnLink(int User, ValueArray<int> Subcarriers) : AssignmentNode;

    /// <summary>A user has more than so many links in the first part, and at most so many in the second.</summary>
    public sealed record OnCount(int User, int Count) : AssignmentNode;

    /// <summary>The prices of a watt, of each subcarrier's cap (or of none), and of each user's rate and links.</summary>
    public sealed record Leaf(
        double Power, ValueArray<double> Caps, ValueArray<double> Rates, ValueArray<double> Fees) : AssignmentNode
    {
        /// <summary>The price of each user's cover cut, or none: it has two links, or one with its whole minimum.</summary>
        public ValueArray<double> Covers { get; init; } = [];
    }
}
