namespace Noma.Algorithms.Demands.Search;

/// <summary>
/// The leaves of the search's tree. Open ones come out best first, but once they hold much memory the newest come first,
/// so that it stops growing.
/// </summary>
internal sealed class Frontier
{
    // In the units of SizeOf, which makes some 150 MB.
    private const long MostKept = 2_000_000;

    private readonly PriorityQueue<Node, double> byEstimate = new();
    private readonly Stack<Node> newest = [];
    private readonly List<Node> stalled = [];
    private readonly bool keepsClosed;
    private long kept;

    /// <param name="root">The node of all allocations.</param>
    /// <param name="keepsClosed">Whether all closed nodes are kept, or only the one of the highest bound.</param>
    public Frontier(Node root, bool keepsClosed)
    {
        (Root, this.keepsClosed) = (root, keepsClosed);
        Push(root);
    }

    public List<Node> Closed { get; } = [];

    /// <summary>Those that rounding keeps from being closed are among them, though they never come out again.</summary>
    public IEnumerable<Node> Open => byEstimate.UnorderedItems.Select(item => item.Element).Concat(newest).Concat(stalled);

    /// <summary>The node of all allocations, as it was last visited.</summary>
    public Node Root { get; private set; }

    public int Splits { get; private set; }

    /// <summary>The next node that may pass a level. Those before it are closed.</summary>
    public Node? Pop(double level)
    {
        while (newest.Count + byEstimate.Count > 0)
        {
            kept -= newest.Count > 0 ? 0 : SizeOf(byEstimate.Peek());
            var node = newest.Count > 0 ? newest.Pop() : byEstimate.Dequeue();
            if (node.Bound > level)
            {
                return node;
            }

            Close(node);
        }

        return null;
    }

    public void Replace(Node visited, Node[] successors, double level)
    {
        (Root, Splits) = (visited.IsRoot ? visited : Root, Splits + (successors.Length / 2));
        Array.ForEach(successors, Push);
        if (successors is [] && visited.Bound <= level)
        {
            Close(visited);
        }
        else if (successors is [])
        {
            stalled.Add(visited with { Start = visited.Start with { Items = [] } });
        }
    }

    // Two children share what they begin with.
    private static long SizeOf(Node node) => 4 + (node.Start.Prices.Length / 16) + (node.Start.Items.Length / 2);

    private void Push(Node node)
    {
        if (kept > MostKept)
        {
            newest.Push(node);
            return;
        }

        kept += SizeOf(node);
        byEstimate.Enqueue(node, -node.Estimate);
    }

    private void Close(Node node)
    {
        if (keepsClosed || Closed is [])
        {
            Closed.Add(node with { Start = Root.Start });
        }
        else if (node.Bound > Closed[0].Bound)
        {
            Closed[0] = node;
        }
    }
}
