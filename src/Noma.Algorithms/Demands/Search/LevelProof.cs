using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Search;

/// <summary>
/// A function that depends on the level gives a close bound only at a level that is out of reach. So for the nodes that a
/// search leaves open, the level rises until it is.
/// </summary>
internal static class LevelProof
{
    // How far the first level lies above a node's estimate, as a share of the gap. It doubles with each failure.
    private const double FirstMargin = 0.04;

    /// <summary>The root goes first, so that its bound stands for the nodes that the work does not reach.</summary>
    public static Node[] Of(Node root, Node[] open, Goal reached, Effort effort, bool isRecorded)
    {
        if (!reached.HasLevel || Array.TrueForAll(open, node => node.Bound <= reached.Level))
        {
            return open;
        }

        var (proven, level) = (Closed(root, reached.Level), reached.Level);
        var nodes = open.GroupBy(node => (object?)node.Branch ?? node, ReferenceEqualityComparer.Instance).Select(AsOne);
        return [.. nodes.OrderByDescending(node => node.Estimate).Select(node =>
        {
            node = proven.Bound < node.Bound ? node with { Bound = proven.Bound, Proof = proven.Proof } : node;
            node = node.IsRoot ? node : Closed(node, level);
            level = Math.Max(level, node.Bound);
            return node;
        })];

        // The node at the least level found that it cannot pass, from a level up.
        Node Closed(Node node, double level)
        {
            for (var (margin, estimate) = (FirstMargin, node.Estimate); node.Bound > level; margin *= 2)
            {
                var lead = Math.Max(estimate - reached.Level, 1e-9 * (level > 0 ? level : node.Bound));
                level = double.MaxNumber(level, estimate + (margin * lead));
                if (level < node.Bound)
                {
                    var relaxation = ColumnGeneration.Solve(reached.At(level), node.Last, node.Start, null, effort);
                    node = node.After(relaxation, isRecorded);
                    estimate = double.MaxNumber(level, relaxation.ScoreAt(relaxation.Dual.Value));
                }
            }

            return node;
        }
    }

    // Two children that were never visited are their parent.
    private static Node AsOne(IEnumerable<Node> siblings) => siblings.ToArray() switch
    {
        [var first, _] => first with { Last = first.Last!.Earlier, Branch = null },
        var alone => alone[0],
    };
}
