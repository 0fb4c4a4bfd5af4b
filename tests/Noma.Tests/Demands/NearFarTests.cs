using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;

namespace Noma.Tests.Demands;

public sealed class NearFarTests
{
    private static readonly Algorithm NearFar = new Algorithm.NearFar();

    // By mean gain the users go 2, 0, 3, 1. Both pairs like subcarrier 1 best, and the one with the weakest user gets it.
    private static readonly Instance Four = Cell(new double[,] { { 20, 40 }, { 1, 2 }, { 50, 90 }, { 4, 8 } }, totalPowerW: 10);

    [Fact]
    public void The_strongest_is_paired_with_the_weakest_at_the_best_powers()
    {
        var problem = Four.With(new() { MinRateBps = 0.5, MaxSubcarriersPerUser = 1 });
        (int, int)[] links = [(0, 0), (3, 0), (1, 1), (2, 1)];

        var solution = problem.Solve(NearFar).Solved();

        Assert.Equal(links, solution.Allocation.Links.Select(link => (link.User, link.Subcarrier)));
        Near.Equal(Assignments.Best(problem, links)!.Value, solution.ObjectiveValue, 1e-8);
        Assert.Equal((SolutionStatus.Feasible, NearFar), (solution.Status, solution.Algorithm));
    }

    [Fact]
    public void Subcarriers_that_are_left_go_round_again_while_the_users_limit_allows()
    {
        var cell = Cell(new double[,] { { 4, 3, 2 }, { 1, 1, 1 } }, totalPowerW: 30);

        Assert.Equal([0, 1, 2], Solver.Solve(cell, NearFar).OrThrow().Allocation.Links.Select(link => link.Subcarrier));
        Assert.Equal([0, 1], cell.With(new() { MaxSubcarriersPerUser = 2 }).Solve(NearFar).Solved().Allocation.Links.Select(link => link.Subcarrier));
    }

    // The far pair's links need (3/90 + 1/2) · 3 + 3/90 W, and the other's (3/20 + 1/4) · 3 + 3/20 W.
    [Fact]
    public void An_assignment_that_cannot_meet_the_minimums_proves_nothing()
    {
        var unknown = Assert.IsType<Outcome.Unknown>(Four.With(new() { MinRateBps = 2 }).WithBudget(2.9).Solve(NearFar));

        Assert.Equal("on the assignment of near-far, the minimum rates need about 2.983 W, more than the budget", unknown.Reason);
        Assert.Null(unknown.ObjectiveBound);
    }

    [Fact]
    public void It_never_beats_the_optimum() => Seeded.ForAll(ProblemGenerators.Problems(5, 4), problem =>
    {
        var outcome = problem.Solve(NearFar);

        Assert.NotEqual(SolutionStatus.Infeasible, outcome.Status);
        if (outcome is Outcome.Solved solved)
        {
            NoBetter(problem, solved.Solution.ObjectiveValue, problem.Solve().Solved().ObjectiveBound!.Value, 1e-9);
        }
    });
}
