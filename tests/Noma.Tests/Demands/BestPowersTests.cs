using FsCheck.Fluent;
using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Demands;

public sealed class BestPowersTests
{
    [Fact]
    public void From_no_guess_it_reaches_the_optimum_of_the_ellipsoid_method()
    {
        var (feasible, reached) = (0, 0);
        Seeded.ForAll(ProblemGenerators.Problems(3, 3), problem =>
        {
            if (Assignments.All(problem).LastOrDefault() is not { } assignment || Assignments.Best(problem, assignment) is not ({ } best and > 0))
            {
                return;
            }

            var cell = Cell.Of(problem, assignment);
            var goal = Goal.Of(cell, problem.Objective, problem.Objective == Objective.MaxMinRate ? best / 7 : 0);

            var found = BestPowers.Of(goal, [.. cell.Links.Select((_, link) => new LinkRate(link, 0))], new Work(0, default));

            feasible++;
            if (found?.Multipliers is not null)
            {
                var allocation = found.ToAllocation(cell);
                Assert.Empty(Constraints.CheckProblem(problem, allocation));
                Asking.NoBetter(problem, best, problem.Value(allocation), 1e-9);
                reached++;
            }
        }, count: 400);

        // The others have minimums that take the whole budget, where the search has to finish the work.
        Assert.InRange(reached, Math.Max(150, 0.9 * feasible), feasible);
    }

    [Fact]
    public void The_linear_assignment_is_the_cheapest_of_all() => Seeded.ForAll(Gen.Choose(0, int.MaxValue - 1), seed =>
    {
        var random = new Random(seed);
        var columns = random.Next(1, 7);
        double[] choices = [0, 1, 2, 3.5, 9, double.PositiveInfinity];
        double[][] costs = [.. Enumerable.Range(0, random.Next(columns + 1)).Select(_ => random.GetItems(choices, columns))];

        var rowOf = LinearAssignment.Solve(costs, columns, new Work(0, default));

        Assert.Equal(Least(0, taken: 0), rowOf?.Select((row, column) => row < 0 ? 0 : costs[row][column]).Sum() ?? double.PositiveInfinity);
        Assert.True(rowOf is null || rowOf.Where(row => row >= 0).Order().SequenceEqual(Enumerable.Range(0, costs.Length)));

        double Least(int row, int taken) => row == costs.Length ? 0 : Enumerable.Range(0, columns)
            .Where(column => ((taken >> column) & 1) == 0)
            .Min(column => costs[row][column] + Least(row + 1, taken | (1 << column)));
    }, count: 500);
}
