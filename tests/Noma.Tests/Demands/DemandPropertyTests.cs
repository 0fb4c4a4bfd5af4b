using FsCheck.Fluent;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;
using static Noma.Testing.ProblemGenerators;
using static Noma.Tests.Demands.Asking;

namespace Noma.Tests.Demands;

public sealed class DemandPropertyTests
{
    [Fact]
    public void No_assignment_beats_the_bound_or_refutes_infeasible()
    {
        var (solved, agreed, infeasible) = (0, 0, 0);
        Seeded.ForAll(Problems(3, 3), problem =>
        {
            var (outcome, found) = (problem.Solve(), Assignments.Optimum(problem));
            if (outcome is not Outcome.Solved { Solution: var solution })
            {
                Assert.Equal((SolutionStatus.Infeasible, null), (outcome.Status, found));
                infeasible++;
            }
            else if (found is { } value)
            {
                NoBetter(problem, value, solution.ObjectiveBound!.Value, solution.ObjectiveValue == 0 ? 1 : 1e-13);
                solved++;
                agreed += solution.Status == SolutionStatus.Optimal && Math.Abs(value - solution.ObjectiveValue) <= 1e-7 * value ? 1 : 0;
            }
        }, count: 400);

        // So the other method is not too weak to find a fault, and the solver does not hide behind bounded.
        Assert.InRange(agreed, 0.95 * solved, solved);
        Assert.InRange(infeasible, 0.1 * solved, solved);
    }

    [Fact]
    public void Numbers_from_the_whole_valid_range_give_true_answers()
    {
        var compared = 0;
        Seeded.ForAll(On(Generators.ExtremeInstances(3, 2)), problem =>
        {
            var (outcome, found) = (problem.Solve(), Assignments.Optimum(problem));

            Assert.False(outcome is Outcome.Infeasible && found is not null);
            if (outcome is Outcome.Solved { Solution: { ObjectiveValue: > 0, ObjectiveBound: { } bound } } && found is { } value)
            {
                NoBetter(problem, value, bound, 1e-12);
                compared++;
            }
        });

        Assert.InRange(compared, 60, int.MaxValue);
    }

    [Fact]
    public void A_higher_minimum_never_helps()
    {
        var compared = 0;
        Seeded.ForAll(Problems(6, 4).Where(problem => problem.MinRateBps is not null), problem =>
        {
            var lower = problem.With(asked => asked with { MinRateBps = asked.MinRateBps!.Each!.Value.Select(rate => 0.8 * rate).ToArray() });

            if (problem.Solve() is Outcome.Solved higher)
            {
                NoBetter(problem, higher.Solution.ObjectiveValue, lower.Solve().Solved().ObjectiveBound!.Value, 1e-12);
                compared++;
            }
        });

        Assert.InRange(compared, 100, int.MaxValue);
    }

    [Fact]
    public void The_least_power_at_the_rates_of_an_optimum_is_no_more_than_its_watts() => Seeded.ForAll(Generators.Instances(6, 4), instance =>
    {
        var optimum = ExactSolver.Solve(instance);
        var rates = optimum.UserRatesBps.Select(rate => rate < Limits.MinMagnitude ? 0 : rate).ToArray();

        var least = instance.With(new() { Objective = Objective.MinPower, MinRateBps = rates }).Solve().Solved();

        Near.AtMost(least.ObjectiveValue, optimum.Allocation.Links.Sum(link => link.PowerW));
    });

    [Fact]
    public void A_limit_of_all_subcarriers_changes_nothing() => Seeded.ForAll(Problems(6, 4), problem =>
    {
        var free = problem.With(asked => asked with { MaxSubcarriersPerUser = null });

        Assert.Equal(free.Solve(), free.With(asked => asked with { MaxSubcarriersPerUser = problem.Instance.SubcarrierCount }).Solve());
    }, count: 100);

    [Fact]
    public void The_least_power_that_is_named_suffices_and_less_does_not()
    {
        var named = 0;
        Seeded.ForAll(Problems(5, 3), problem =>
        {
            if (problem.Solve() is Outcome.Infeasible { LeastPowerW: { } leastW })
            {
                Assert.IsType<Outcome.Solved>(problem.WithBudget(leastW).Solve());
                Assert.IsType<Outcome.Infeasible>(problem.WithBudget(leastW * (1 - 1e-6)).Solve());
                named++;
            }
        }, count: 400);

        Assert.InRange(named, 15, int.MaxValue);
    }

    // The two share no code, and M reaches 4 here, so this tests long chains.
    [Fact]
    public void With_nothing_asked_it_agrees_with_the_plain_solver() => Seeded.ForAll(Generators.Instances(12, 5), instance =>
    {
        var everyLink = from user in Enumerable.Range(0, instance.UserCount)
                        from subcarrier in Enumerable.Range(0, instance.SubcarrierCount)
                        select (user, subcarrier);

        var solution = Algorithms.Demands.DemandSolver.OnAssignment(Problem.Of(instance), everyLink, new(), default).OrThrow().Solved();

        var plain = ExactSolver.Solve(instance);
        Near.AtMost(plain.WeightedSumRate, solution.UpperBound!.Value, 0);
        Near.Equal(plain.WeightedSumRate, solution.WeightedSumRate, 1e-8);
    });
}
