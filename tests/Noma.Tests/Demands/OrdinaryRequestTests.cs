using System.Text.Json;
using Noma.Algorithms;
using Noma.Algorithms.Certificates;
using Noma.Algorithms.Demands;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;

namespace Noma.Tests.Demands;

/// <summary>The quick part of the benchmark's map, and problems that are hard for column generation alone.</summary>
public sealed class OrdinaryRequestTests
{
    private static readonly Algorithm.Exact Brief = new() { WorkLimit = 8_000_000 };

    private static IEnumerable<OrdinaryRequest> Small => OrdinaryRequests.All().Take(416).Where(each => each.Users * each.Subcarriers <= 1000);

    public static IEnumerable<object[]> Stalls =>
        from line in File.ReadLines(Repository.PathOf("tests", "cases", "stalls", "expected.jsonl"))
        let expected = JsonElement.Parse(line)
        select new object[] { expected.GetProperty("name").GetString()!, expected.GetProperty("reached").GetDouble() };

    [Fact]
    public void Small_requests_meet_the_maps_targets_with_a_twentieth_of_the_work()
    {
        var outcomes = Small.Select(request => request.At(40, 1e5).Solve(Brief)).Where(outcome => outcome is not Outcome.Infeasible).ToList();

        var gaps = outcomes.ConvertAll(outcome => outcome.Solved().Gap!.Value);

        Assert.InRange(gaps.Count, 200, 416);
        Assert.InRange(gaps.Count(gap => gap <= 1e-4), 0.92 * gaps.Count, gaps.Count);
        Assert.InRange(gaps.Count(gap => gap <= 1e-2), 0.97 * gaps.Count, gaps.Count);
        Assert.InRange(gaps.Max(), 0, 0.1);
    }

    [Theory]
    [InlineData(40, 1e5)]
    [InlineData(10, 1e6)]
    public void With_no_work_it_beats_near_far_and_a_greedy_at_the_best_powers_for_its_own_assignment(double totalPowerW, double minRateBps)
    {
        var compared = 0;
        foreach (var problem in Small.Take(128).Select(request => request.At(totalPowerW, minRateBps)))
        {
            var outcome = problem.Solve(new Algorithm.Exact { WorkLimit = 0 });
            var own = (outcome as Outcome.Solved)?.Solution.Allocation.Links.Select(link => (link.User, link.Subcarrier)) ?? [];
            Outcome[] rivals = [problem.Solve(new Algorithm.NearFar()), On(Greedy(problem)), On(own)];

            foreach (var rival in rivals.OfType<Outcome.Solved>())
            {
                NoBetter(problem, rival.Solution.ObjectiveValue, outcome.Solved().ObjectiveValue, 1e-9);
                compared++;
            }

            Outcome On(IEnumerable<(int, int)> assignment) => DemandSolver.OnAssignment(problem, assignment, new(), default).OrThrow();
        }

        Assert.InRange(compared, 150, 3 * 128);
    }

    [Theory]
    [MemberData(nameof(Stalls))]
    public void A_hard_case_reaches_what_is_known(string name, double reached)
    {
        var solution = ProblemJson.Read(File.ReadAllBytes(Repository.PathOf("tests", "cases", "stalls", $"{name}.json"))).OrThrow().Solve().Solved();

        Near.AtMost(reached, solution.ObjectiveValue);
        Assert.InRange(solution.Gap!.Value, 0, name == "max-min-16x16" ? 1e-2 : Solution.OptimalGap);
    }

    // With equal weights every user but the strongest gets just its minimum, from the weakest up.
    [Theory]
    [InlineData(5)]
    [InlineData(64)]
    [InlineData(256)]
    public void One_carrier_gives_the_textbooks_closed_form(int users)
    {
        var instance = OneCarrier(users, WeightMode.Equal);
        var etas = Enumerable.Range(0, users).Select(user => instance.NoiseToGain(user, 0)).OrderDescending().ToArray();
        var leftW = etas[..^1].Aggregate(40.0, (powerW, eta) => ((powerW + eta) / Math.Pow(2, 1e-3)) - eta);

        var solution = instance.With(new() { MinRateBps = 1e3 }).Optimal();

        Near.Equal((1e3 * (users - 1)) + (1e6 * Math.Log2(1 + (leftW / etas[^1]))), solution.ObjectiveValue);
    }

    [Theory]
    [InlineData(Objective.WeightedSumRate)]
    [InlineData(Objective.MinPower)]
    [InlineData(Objective.MaxMinRate)]
    [InlineData(Objective.EnergyEfficiency)]
    public void One_carrier_is_certified_under_every_objective(Objective objective)
    {
        double? circuitW = objective == Objective.EnergyEfficiency ? 1 : null;

        AssertCertified(OneCarrier(100, WeightMode.Uniform).With(new() { MinRateBps = 1e4, Objective = objective, CircuitPowerW = circuitW }));
    }

    // Its 256 minimums come to 142 bit/s/Hz, which no valid budget carries.
    [Fact]
    public void A_hopeless_carrier_is_proven_so_with_little_work()
    {
        var problem = new OrdinaryRequest(256, 1, 256, Objective.WeightedSumRate, false, false, true, 0).At(40, 1e5);

        var stages = DemandSolver.Inspect(problem, new()).OrThrow();

        Assert.Equal((SolutionStatus.Infeasible, 0), (stages.Outcome.Status, stages.Splits));
        Assert.InRange(stages.Work, 0, new Algorithm.Exact().WorkLimit / 5);
    }

    // Three subcarriers for two users at 6 bits each: one takes 63 W, and the other 7 W on each of two.
    [Fact]
    public void A_cover_cut_closes_what_time_sharing_leaves_open()
    {
        var problem = Cell(new double[,] { { 1, 1, 1 }, { 1, 1, 1 } }, 100, maxUsers: 1)
            .With(new() { MinRateBps = 6, Objective = Objective.MinPower });

        var stages = DemandSolver.Inspect(problem, new()).OrThrow();

        Assert.Equal(0, stages.Splits);
        Near.Equal(77, stages.PriceBound!.Value);
        Assert.NotEmpty(Assert.IsType<AssignmentNode.Leaf>(Assert.Single(AssertCertified(problem).Nodes)).Covers);
    }

    [Fact]
    public void Trees_with_cuts_and_splits_are_certified_also_after_they_are_stored()
    {
        var trees = (
            from drop in Enumerable.Range(0, 24)
            let request = new OrdinaryRequest(6, 4 + (4 * (drop % 2)), 2 - (drop % 2), Objective.MaxMinRate, false, drop % 4 < 2, true, drop)
            select AssertCertified(request.At(40, 1e5))).ToList();

        Assert.InRange(trees.Count(tree => tree.Nodes is [_, _, .., AssignmentNode.Leaf { Covers.Count: > 0 }]), 4, trees.Count);
    }

    [Fact]
    public void A_leaf_with_every_kind_of_price_is_stored_and_read()
    {
        var problem = Cell(new double[,] { { 1, 1, 1 }, { 1, 1, 1 } }, 100, maxUsers: 1, capsW: [70, 70, 70])
            .With(new() { MinRateBps = 6, MaxSubcarriersPerUser = 2, Objective = Objective.MinPower });

        var leaf = AssertCertified(problem).Nodes.OfType<AssignmentNode.Leaf>().First();

        Assert.Equal((3, 2, 2, 2), (leaf.Caps.Count, leaf.Rates.Count, leaf.Fees.Count, leaf.Covers.Count));
    }

    // Held on a subcarrier, the weak user cannot carry a level just above the optimum, which is the whole of its cap.
    [Fact]
    public void A_level_that_a_cap_sets_is_certified()
    {
        double[,] gains = { { 6e4, 6e4, 6e4 }, { 9e3, 9e3, 9e3 }, { 6.3, 6.3, 6.3 }, { 1500, 1500, 1500 } };
        var problem = Cell(gains, 40, maxUsers: 4, capsW: [20, 20, 20])
            .With(new() { MinRateBps = 0.375, MaxSubcarriersPerUser = 1, Objective = Objective.MaxMinRate });

        AssertCertified(problem);
        Near.Equal(Math.Log2(1 + (20 * 6.3)), problem.Optimal().ObjectiveValue);
    }

    // The first allocation leaves the user with no minimum out, so the level then leaps from nearly 0.
    [Fact]
    public void A_level_that_leaps_is_still_proven()
    {
        double[,] gains = { { 2.7e6, 2e6, 1e6, 2.7e6 }, { 1.3e8, 7e7, 1e8, 1.3e8 }, { 4.8e6, 7e6, 1.6e6, 4.8e6 }, { 7e6, 1.3e6, 3.4e6, 7e6 } };
        var problem = Instance.Create(gains, 40, 1, new[] { 1.0, 1, 4, 8 }, 1).OrThrow()
            .With(new() { MinRateBps = new[] { 37, 0, 46.6, 1.7 }, Objective = Objective.MaxMinRate });

        Near.Equal(Assignments.Optimum(problem)!.Value, problem.Optimal().ObjectiveValue, 1e-7);
    }

    [Fact]
    public void A_max_min_search_that_runs_out_of_work_has_its_bound_certified()
    {
        var problem = new OrdinaryRequest(12, 12, 2, Objective.MaxMinRate, false, false, true, 3).At(40, 1e5);

        var outcome = Certifier.Solve(problem, new Algorithm.Exact { WorkLimit = 2_000_000 }).OrThrow();

        Assert.InRange(outcome.Solved().Gap!.Value, 1e-6, 0.05);
        Assert.Equal(outcome.Solved().ObjectiveBound, Assert.IsType<Proven.Bound>(Checker.Check(problem, outcome.Certificate!)).Value);
    }

    private static Instance OneCarrier(int users, WeightMode weights) => ChannelModel.Draw(
        new() { Users = users, MaxUsers = users, Subcarriers = 1, BandwidthHz = 1e6, TotalPowerW = 40, Weights = weights }, seed: 1, 0).OrThrow();

    private static AssignmentTree AssertCertified(Problem problem)
    {
        var outcome = Certifier.Solve(problem, new Algorithm.Exact()).OrThrow();
        var stored = ClaimsJson.Read(problem.Instance, OutcomeJson.Write(problem, outcome)).OrThrow().Certificate!;

        Assert.Equal((SolutionStatus.Optimal, outcome.Certificate), (outcome.Status, stored));
        Near.Equal(outcome.Solved().ObjectiveValue, Assert.IsType<Proven.Bound>(Checker.Check(problem, stored)).Value);
        return Assert.IsType<AssignmentTree>(stored);
    }

    // OFDMA: the weakest users choose first, and each subcarrier that is left goes to the user whose watts it lowers most.
    private static IEnumerable<(int User, int Subcarrier)> Greedy(Problem problem)
    {
        var instance = problem.Instance;
        var (users, free) = (Enumerable.Range(0, instance.UserCount), Enumerable.Range(0, instance.SubcarrierCount).ToList());
        var taken = users.Select(_ => new List<int>()).ToArray();
        var weakestFirst = new Queue<int>(users.OrderByDescending(user => instance.NoiseToGain(user, Best(user))));
        while (free.Count > 0 && (weakestFirst.Count > 0 || problem.MaxSubcarriersPerUser is null))
        {
            var user = weakestFirst.TryDequeue(out var next)
                ? next
                : users.MaxBy(each => Watts(each, taken[each]) - Watts(each, [.. taken[each], Best(each)]));
            taken[user].Add(Best(user));
            free.Remove(taken[user][^1]);
            yield return (user, taken[user][^1]);
        }

        int Best(int user) => free.MinBy(subcarrier => instance.NoiseToGain(user, subcarrier));

        double Watts(int user, List<int> own) =>
            own.Sum(subcarrier => instance.NoiseToGain(user, subcarrier)) * (Math.Pow(2, problem.MinRateBps![user] / 180e3 / own.Count) - 1);
    }
}
