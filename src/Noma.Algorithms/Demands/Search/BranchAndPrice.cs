using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Search;

/// <summary>The search. A node is closed only by its own bound, so stopping anywhere leaves a true one.</summary>
internal sealed class BranchAndPrice
{
    // The shares of the work that go to rounding and diving, and that are kept back to prove a level at the end.
    private const double ForHeuristics = 0.3;
    private const double ForTheLevel = 0.25;

    // At any limit, the root may be cut and dived from for some hundredths of a second.
    private const long LeastWork = 3_000_000;
    private const long FirstDiveWork = 30_000_000;

    // The bound of all allocations is always worked out, as it is by the solver of the plain problem.
    private static readonly long RootWork = new Algorithm.Exact().WorkLimit;

    private readonly Incumbent first;
    private readonly Effort effort;
    private readonly Effort rootEffort;
    private readonly Effort leastEffort;
    private readonly Pseudocosts pseudocosts;
    private readonly bool isRecorded;
    private long heuristicWork;
    private bool hasDived;

    public BranchAndPrice(Incumbent first, Work work, long workLimit, bool isRecorded)
    {
        var share = first.Goal.HasLevel ? 1 - ForTheLevel : 1;
        (this.first, this.isRecorded, pseudocosts) = (first, isRecorded, new(first.Goal.Cell));
        effort = new(PricingStep.For(first.Goal.Cell, work), work, (long)(share * workLimit), first.Gap, Looseness: 0.3);
        leastEffort = effort with { Until = Math.Max(effort.Until, work.Spent + LeastWork) };

        // The root's bound may be the only one, so it is worked out closely. Max-min proves its own at the end.
        var until = Math.Max(effort.Until, work.Spent + (long)(share * RootWork / (first.Goal.Cell.IsConvex ? 1 : 4)));
        rootEffort = effort with { Until = until, Looseness = first.Goal.Stretches ? 0.1 : 0 };
    }

    /// <summary>Goes on until no node is open or the work is spent, or else only until there is an allocation.</summary>
    public SearchResult Run(Node root, bool stopsAtFirst)
    {
        (root, var incumbent) = Aiming.From(root, first, rootEffort);
        var tree = new Frontier(root, keepsClosed: isRecorded);
        while (!(tree.Splits == 0 ? rootEffort : effort).IsSpent && !(stopsAtFirst && incumbent.Best is not null)
            && tree.Pop(incumbent.Goal.Level) is { } node)
        {
            var step = Visit(node, incumbent);
            tree.Replace(step.Visited, step.Successors, step.Incumbent.Goal.Level);
            incumbent = step.Incumbent;
        }

        var keptBack = (long)(ForTheLevel / (1 - ForTheLevel) * rootEffort.Until);
        var rest = rootEffort with { Until = effort.Work.Spent + keptBack };
        var open = LevelProof.Of(tree.Root, [.. tree.Open], incumbent.Goal, rest, isRecorded);
        return new(incumbent, [.. tree.Closed, .. open], tree.Root.Bound, tree.Splits);
    }

    /// <summary>Relax → round → cut → dive → split. It ends at the first stage that outdates the relaxation.</summary>
    private Step Visit(Node node, Incumbent before)
    {
        var allowed = node.IsRoot ? rootEffort : effort;
        var relaxation = ColumnGeneration.Solve(before.Goal, node.Last, node.Start, before.Best, allowed);
        var visited = node.After(relaxation, isRecorded);
        pseudocosts.Learn(node, visited.Estimate);
        if (relaxation.Ending == Ending.OutOfReach)
        {
            return new(before, visited, []);
        }

        var (branches, forMore) = (Branching.Candidates(relaxation), node.IsRoot ? leastEffort : effort);
        var isDue = node.IsRoot || heuristicWork < ForHeuristics * effort.Work.Spent;
        var after = Improved(before, when: isDue || branches is [], () => Rounding.Of(before.Goal, relaxation, effort.Work));
        if (node.IsRoot && !forMore.IsSpent && CoverCuts.For(relaxation) is [_, ..] users)
        {
            return new(after, visited, [visited with { Last = users.Aggregate(node.Last, Decision.Cut) }]);
        }

        // Without best powers of its own, the first dive is what gives a good allocation, so it always has some work.
        var isFirstDive = node.IsRoot && !hasDived && !after.Goal.Cell.IsConvex && visited.Bound > after.Goal.Level;
        var forDive = forMore with { Until = Math.Max(forMore.Until, isFirstDive ? effort.Work.Spent + FirstDiveWork : 0) };
        hasDived |= isFirstDive;
        after = Improved(
            after, when: isFirstDive || (isDue && !IsOutdated()), () => Diving.From(relaxation, node.Last, after.Goal, forDive));
        var branch = pseudocosts.Choose(branches) ?? Branching.LastResort(relaxation);
        if (IsOutdated())
        {
            return new(after, visited, [visited]);
        }

        return new(after, visited, branch is null ? [] : visited.Split(Branching.WithTwins(branch, relaxation)));

        bool IsOutdated() => visited.Bound <= after.Goal.Level
            || relaxation.Ending == Ending.OutOfWork
            || (after.Best != before.Best && (branches is [] || HasLeapt()));

        // A mix that has given so good an allocation needs no split, but better prices.
        bool HasLeapt() => after.HasLeaptFrom(before, visited.Estimate)
            && ((node.IsRoot && after.Goal.HasLevel) || branches[0].Split.On is SplitOn.Rate or SplitOn.Order);
    }

    private Incumbent Improved(Incumbent incumbent, bool when, Func<Candidate?> heuristic)
    {
        var started = effort.Work.Spent;
        var found = when ? heuristic() : null;
        heuristicWork += effort.Work.Spent - started;
        return incumbent.With(found);
    }

    /// <summary>What a visit led to.</summary>
    /// <param name="Incumbent">The best allocation now.</param>
    /// <param name="Visited">The node with its new bound.</param>
    /// <param name="Successors">The open nodes that take its place: its two children, itself, or none.</param>
    private sealed record Step(Incumbent Incumbent, Node Visited, Node[] Successors);
}
