using Noma.Algorithms.Exact;
using Noma.Algorithms.Exact.Branch;
using Noma.Algorithms.Vectors;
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

    [Fact]
    public void A_node_keeps_nothing_of_the_node_before_it()
    {
        const double Price = 0.2;
        var instance = Instance.Create(new[,] { { 1 }, { 0.1 } }, 20, 1, 1, 1, [1, 2]).OrThrow();

        var surpluses = ExactSolver.CheckAndRun(instance, new(), Lanes1.Count, Visit, default).OrThrow();

        Assert.Equal([Surplus(weight: 1, eta: 1), Surplus(weight: 2, eta: 10), Surplus(weight: 1, eta: 1)], surpluses, (expected, actual) => Math.Abs(expected - actual) < 1e-12);

        static double[] Visit(ExactRun run)
        {
            using var scratch = Scratch.Rent();
            var relaxation = new Relaxation<Lanes1>(run.Pieces, new Work(long.MaxValue, default), scratch);
            return [Enter(heavier: false), Enter(heavier: true), Enter(heavier: false)];

            double Enter(bool heavier)
            {
                relaxation.Enter(new(null, new Split.OnSubcarrier(Weight: 1.5, Subcarrier: 0), heavier));
                return relaxation.Choose(Price, new(1, scratch));
            }
        }

        static double Surplus(double weight, double eta)
        {
            var powerW = (weight / (Price * Math.Log(2))) - eta;
            return (weight * Math.Log2(1 + (powerW / eta))) - (Price * powerW);
        }
    }

    private static Solution[] StopShort(Algorithm.Exact settings)
    {
        var runs = Known.Select(known => (known.Optimum, Solution: Exactly.Feasible(known.Instance, settings with { StepW = known.StepW }))).ToArray();

        Assert.All(runs, run => Near.AtMost(run.Optimum, run.Solution.UpperBound!.Value, 1e-13));
        Assert.Contains(runs, run => run.Solution.WeightedSumRate < run.Optimum * (1 - 1e-9));
        return [.. runs.Select(run => run.Solution)];
    }
}
