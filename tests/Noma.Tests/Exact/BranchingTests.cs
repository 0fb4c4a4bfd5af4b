using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

/// <summary>
/// A search that runs to its end has the optimum in hand, and that hides a bound which forgets part of the tree.
/// So these searches also stop early, on instances that branch and are small enough for brute force.
/// </summary>
public sealed class BranchingTests
{
    private static readonly (Instance Instance, double StepW, double Optimum)[] Known =
    [
        .. from hard in Enumerable.Range(0, 120).Select(round => HardInstances.Number((7 * round) + 6))
           where hard.Instance is { UserCount: <= 6, SubcarrierCount: <= 14 }
           select (hard.Instance, hard.StepW!.Value, BruteForce.GridOptimum(hard.Instance, hard.StepW!.Value)),
    ];

    [Fact]
    public void A_whole_search_equals_brute_force() => Assert.All(Known, known => Exactly.Reaches(known.Optimum, Exactly.Optimal(known.Instance, known.StepW)));

    [Theory]
    [InlineData(3e-3)]
    [InlineData(3e-4)]
    [InlineData(3e-5)]
    public void A_search_that_stops_at_a_gap_is_within_it_under_a_true_bound(double gap) =>
        Assert.All(StopShort(new() { Gap = gap }), solution => Assert.InRange(solution.Gap!.Value, 0, gap));

    [Theory]
    [InlineData(3000)]
    [InlineData(10_000)]
    public void A_search_that_runs_out_of_work_has_a_true_bound(long workLimit) =>
        Assert.Contains(StopShort(new() { WorkLimit = workLimit }), solution => solution.Status == SolutionStatus.Bounded);

    private static Solution[] StopShort(Algorithm.Exact settings)
    {
        var runs = Known.Select(known => (known.Optimum, Solution: Exactly.Feasible(known.Instance, settings with { StepW = known.StepW }))).ToArray();

        Assert.All(runs, run => Near.AtMost(run.Optimum, run.Solution.UpperBound!.Value, 1e-13));
        Assert.Contains(runs, run => run.Solution.WeightedSumRate < run.Optimum * (1 - 1e-9));
        return [.. runs.Select(run => run.Solution)];
    }
}
