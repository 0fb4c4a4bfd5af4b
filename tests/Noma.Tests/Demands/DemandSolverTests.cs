using Noma.Algorithms;
using Noma.Algorithms.Demands;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;

namespace Noma.Tests.Demands;

public sealed class DemandSolverTests
{
    // η is 1 W for the near user and 10 W for the far one.
    private static readonly Instance Pair = Cell(new double[,] { { 1 }, { 0.1 } }, totalPowerW: 20);

    [Theory]
    [MemberData(nameof(DemandCases.Names), MemberType = typeof(DemandCases))]
    public void A_reference_case_is_within_its_interval(string name)
    {
        var (_, _, problem, reached, bound) = DemandCases.Named(name);
        if (reached is null)
        {
            Assert.Equal(SolutionStatus.Infeasible, problem.Solve().Status);
            return;
        }

        var solution = problem.Optimal();
        NoBetter(problem, reached.Value, solution.ObjectiveValue, 1e-9);
        NoBetter(problem, solution.ObjectiveValue, bound!.Value, 1e-9);
    }

    // The far user's bit needs (P + 10) / (near + 10) = 2, which leaves 5 W to the near one.
    [Fact]
    public void The_far_user_gets_just_its_minimum()
    {
        var solution = Pair.With(new() { MinRateBps = 1 }).Optimal();

        Near.Equal(1 + Math.Log2(6), solution.ObjectiveValue);
        Near.Equal(5, solution.Allocation[0, 0]);
        Near.Equal(15, solution.Allocation[1, 0]);
    }

    // 2 bits take 3 W from the near user, and 1 bit then takes 3 + 10 W from the far one.
    [Fact]
    public void The_least_power_of_a_pair_is_its_closed_form() =>
        Near.Equal(16, Pair.With(new() { Objective = Objective.MinPower, MinRateBps = new[] { 2.0, 1 } }).Optimal().ObjectiveValue, 1e-12);

    // With x = 2^t, the pair needs (x − 1) + (x − 1 + 10)(x − 1) = 20 W.
    [Fact]
    public void The_fairest_rate_of_a_pair_is_its_closed_form() =>
        Near.Equal(Math.Log2(1 + ((Math.Sqrt(201) - 11) / 2)), Pair.With(new() { Objective = Objective.MaxMinRate }).Optimal().ObjectiveValue);

    // ln(1 + P) / (P + 1) is largest at P = e − 1.
    [Fact]
    public void The_best_efficiency_of_one_link_is_its_closed_form() => Near.Equal(
        1 / (Math.E * Math.Log(2)),
        Pair.With(new() { Objective = Objective.EnergyEfficiency, CircuitPowerW = 1 }).Optimal().ObjectiveValue);

    [Fact]
    public void Too_little_power_names_the_budget_that_does()
    {
        var problem = Pair.With(new() { MinRateBps = 2 });

        var infeasible = Assert.IsType<Outcome.Infeasible>(problem.Solve());

        Near.Equal(42, infeasible.LeastPowerW!.Value);
        Assert.Equal("the minimum rates need 42 W, more than the budget of 20 W", infeasible.Reason);
        Near.Equal(4, problem.WithBudget(infeasible.LeastPowerW.Value).Solve().Solved().ObjectiveValue);
    }

    [Theory]
    [InlineData(1 - 1e-9, SolutionStatus.Infeasible)]
    [InlineData(1, SolutionStatus.Optimal)]
    [InlineData(1 + 1e-9, SolutionStatus.Optimal)]
    public void A_budget_at_the_edge_falls_on_the_right_side(double factor, SolutionStatus expected) =>
        Assert.Equal(expected, Pair.With(new() { MinRateBps = 2 }).WithBudget(42 * factor).Solve().Status);

    [Fact]
    public void Each_kind_of_infeasibility_has_its_reason()
    {
        Assert.Equal(
            "3 users have a minimum rate, but there is room for only 2: 1 subcarrier with at most 2 users on each",
            Reason(Cell(new double[,] { { 1 }, { 2 }, { 3 } }, 20)));
        Assert.Equal(
            "user 1 has a minimum rate, but no channel on any subcarrier that may have power",
            Reason(Cell(new double[,] { { 1, 1 }, { 0, 1 } }, 20, capsW: [20, 0])));
        Assert.Equal(
            "users 0 and 2 have minimum rates, but channels only on subcarrier 1, where there is room for only 1",
            Reason(Cell(new double[,] { { 0, 1, 0 }, { 1, 1, 1 }, { 0, 2, 0 } }, 20, maxUsers: 1)));
        Assert.Equal(
            "the minimum rates cannot be met within the subcarriers' caps, whatever the budget",
            Reason(Cell(new double[,] { { 1, 1 }, { 1, 1 } }, 20, capsW: [0.5, 0.5])));

        static string Reason(Instance instance)
        {
            var infeasible = Assert.IsType<Outcome.Infeasible>(instance.With(new() { MinRateBps = 1 }).Solve());
            Assert.Null(infeasible.LeastPowerW);
            return infeasible.Reason;
        }
    }

    [Fact]
    public void With_too_little_room_for_all_the_fairest_rate_is_0() =>
        Assert.Equal(0, Cell(new double[,] { { 1 }, { 2 }, { 3 } }, 20).With(new() { Objective = Objective.MaxMinRate }).Optimal().ObjectiveValue);

    [Theory]
    [InlineData("spread-10-power", SolutionStatus.Bounded)]
    [InlineData("spread-10-efficiency", SolutionStatus.Bounded)]
    [InlineData("some-guaranteed-30-rate", SolutionStatus.Optimal)]
    [InlineData("small-fairest-weighted", SolutionStatus.Optimal)]
    public void With_no_work_for_branching_the_bound_is_still_true(string name, SolutionStatus status)
    {
        var (_, _, problem, reached, _) = DemandCases.Named(name);

        var solution = problem.Solve(new Algorithm.Exact { WorkLimit = 0 }).Solved();

        Assert.Equal(status, solution.Status);
        NoBetter(problem, reached!.Value, solution.ObjectiveBound!.Value, 0);
    }

    [Fact]
    public void A_wider_gap_saves_work_and_is_kept()
    {
        var problem = DemandCases.Named("spread-10-power").Problem;

        var (wide, tight) = (DemandSolver.Inspect(problem, new() { Gap = 0.02 }).OrThrow(), DemandSolver.Inspect(problem, new()).OrThrow());

        Assert.InRange(wide.Outcome.Solved().Gap!.Value, 1e-9, 0.02);
        Assert.True(wide.Work < tight.Work);
        Assert.InRange(tight.Outcome.Solved().ObjectiveValue, tight.PriceBound!.Value, problem.Value(tight.Start!));
        Assert.True(tight.Splits > 0);
    }

    // Sharing time, two users would do with less. Without it, one has the best subcarrier and the other water-fills the rest.
    [Fact]
    public void A_proof_that_needs_a_split_is_unknown_without_work()
    {
        var cell = Cell(new double[,] { { 4, 1, 2 }, { 4, 2, 1 } }, totalPowerW: 25, maxUsers: 1);
        var problem = cell.With(new() { MinRateBps = 6, Objective = Objective.MinPower });

        var unknown = Assert.IsType<Outcome.Unknown>(problem.Solve(new Algorithm.Exact { WorkLimit = 0 }));

        Assert.InRange(unknown.ObjectiveBound!.Value, 22, 25);
        Near.Equal((63 / 4.0) + (2 * Math.Sqrt(32)) - 1.5, Assert.IsType<Outcome.Infeasible>(problem.Solve()).LeastPowerW!.Value);
    }

    [Fact]
    public void Equal_subcarriers_are_not_tried_in_every_order()
    {
        var flat = ChannelModel.Draw(new() { Users = 6, Subcarriers = 16, FadingDepth = 0 }, seed: 1, 0).OrThrow();

        var stages = DemandSolver.Inspect(flat.With(new() { MinRateBps = 1e6, Objective = Objective.MinPower }), new()).OrThrow();

        Assert.Equal(SolutionStatus.Optimal, stages.Outcome.Status);
    }

    [Fact]
    public void A_size_past_the_limits_is_refused_unless_the_plain_optimum_does()
    {
        var crowd = Instance.Create(Matrix.FromRowMajor(2001, 1, [.. Enumerable.Range(1, 2001).Select(gain => (double)gain)]), 1, 1, 1, 2).OrThrow();

        var error = Assert.Single(Solver.SolveProblem(crowd.With(new() { MinRateBps = 1 }), new Algorithm.Exact()).Errors());

        const string Cause = "2001 minimum rates, limits on subcarriers and caps together are past the limit of 2000";
        Assert.Contains(Cause, error.Cause, StringComparison.Ordinal);
        Near.Equal(Math.Log2(2002), crowd.With(new() { MaxSubcarriersPerUser = 1 }).Optimal().ObjectiveValue);
    }

    [Fact]
    public void A_call_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        Solver.SolveProblem(DemandCases.Named("spread-10-power").Problem, new Algorithm.Exact(), new(canceled: true)));
}
