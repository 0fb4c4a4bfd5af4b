using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Search;

/// <summary>The allocations that keep to some decisions.</summary>
/// <param name="Last">Null for all allocations.</param>
/// <param name="Bound">Proven: none of them scores more.</param>
/// <param name="Estimate">What their relaxation is thought to score. It orders the search.</param>
/// <param name="Start">Where column generation begins.</param>
/// <param name="Branch">The branch that made it, until its own relaxation is solved.</param>
/// <param name="Proof">The prices of its bound, if the search is recorded.</param>
internal sealed record Node(
    Decision? Last, double Bound, double Estimate, WarmStart Start, Branch? Branch = null, AssignmentNode.Leaf? Proof = null)
{
    /// <summary>Whether it holds all allocations.</summary>
    public bool IsRoot { get; init; }

    /// <summary>The node with all that a relaxation of it has shown.</summary>
    public Node After(Relaxation relaxation, bool isRecorded)
    {
        var estimate = relaxation switch
        {
            { Ending: Ending.OutOfReach } => relaxation.Goal.Level,
            { Ending: Ending.Passes, Solution.Value: var value } => relaxation.ScoreAt(value),
            { Solution: null } => Estimate,
            _ => Math.Min(Estimate, relaxation.ScoreAt(relaxation.Dual.Value)),
        };
        var isBetter = relaxation.Bound < (Proof is null ? double.PositiveInfinity : Bound);
        var proof = isRecorded && isBetter ? Recording.PricesOf(relaxation) : Proof;
        var bound = Math.Min(Bound, relaxation.Bound);
        estimate = relaxation.Goal.Cell.IsConvex ? estimate : Math.Min(estimate, bound);
        return this with { Bound = bound, Estimate = estimate, Start = relaxation.Start, Branch = null, Proof = proof };
    }

    /// <summary>Its two children.</summary>
    public Node[] Split(Branch branch) =>
    [
        this with { Last = new(Last, branch.Split, IsMore: true), Branch = branch, IsRoot = false },
        this with { Last = new(Last, branch.Split, IsMore: false), Branch = branch, IsRoot = false },
    ];
}
