using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Joint;

/// <summary>The cases hold more than 127 users, caps below the budget, budgets and caps off the grid, and fewer levels than subcarriers.</summary>
public sealed class ReferenceCaseTests
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Opt_gives_the_optimum_on_the_grid(string name) => Assert.All(Cases.Named(name).Grids, grid =>
    {
        var solution = Solve(name, new Algorithm.Opt { StepW = grid.StepW });

        Near.Equal(grid.Optimum, solution.WeightedSumRate);
        Near.Equal(grid.Optimum, solution.UpperBound!.Value);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
    });

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Tsdp_gives_the_optimum_with_each_user_on_the_grid(string name) => Assert.All(Cases.Named(name).Grids, grid =>
    {
        var solution = Solve(name, new Algorithm.Tsdp { StepW = grid.StepW });

        Near.Equal(grid.PerUserGridOptimum, solution.WeightedSumRate);
        Assert.Equal(SolutionStatus.Feasible, solution.Status);
    });

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Eps_keeps_its_guarantee_and_its_bound(string name) => Assert.All(Cases.Named(name).Grids, grid => Assert.All([0.9, 0.1, 0.03], epsilon =>
    {
        var solution = Solve(name, new Algorithm.Eps { StepW = grid.StepW, Epsilon = epsilon });

        Near.AtMost((1 - epsilon) * grid.Optimum, solution.WeightedSumRate);
        Near.AtMost(solution.WeightedSumRate, grid.Optimum);
        Near.AtMost(grid.Optimum, solution.UpperBound!.Value);
        Assert.Equal(grid.Optimum > 0 ? SolutionStatus.Bounded : SolutionStatus.Optimal, solution.Status);
    }));

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void The_heuristics_rank_below_the_optimum(string name)
    {
        var (grad, equal, ftpc) = (Solve(name, new Algorithm.Grad()), Solve(name, new Algorithm.Equal()), Solve(name, new Algorithm.Ftpc()));

        Near.AtMost(grad.WeightedSumRate, Cases.Named(name).Optimum);
        Near.AtMost(equal.WeightedSumRate, Cases.Named(name).Optimum);
        Near.AtMost(ftpc.WeightedSumRate, equal.WeightedSumRate);
        Assert.All([grad, equal, ftpc], solution => Assert.Equal(SolutionStatus.Feasible, solution.Status));
    }

    private static Solution Solve(string name, Algorithm algorithm) => GuaranteeTests.Solve(Cases.Named(name).Instance, algorithm);
}
