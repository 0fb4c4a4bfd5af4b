using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;
using static Noma.Tests.Demands.Receivers.TinyProblems;

namespace Noma.Tests.Demands.Receivers;

/// <summary>The exact solver and near-far against the searches of <see cref="RawPowers"/>.</summary>
public sealed class ReceiverSearchTests
{
    private static readonly Algorithm.Exact Quick = new() { Gap = 1e-6, WorkLimit = 1_000_000 };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_levels_the_optimum_is_that_of_brute_force(bool isExtreme)
    {
        var (solved, infeasible) = (0, 0);
        Seeded.ForAll(Seeds, seed =>
        {
            var random = new Random(seed);
            var problem = Draw(random, random.Pick((2, 2), (2, 3), (3, 1), (3, 2), (4, 1)), hasLevels: true, isExtreme);
            Showing(problem, () =>
            {
                var (best, outcome) = (new RawPowers(problem).BestOverLevels(), problem.Solve());

                AssertHonest(problem, outcome, best);
                AssertHonest(problem, problem.Solve(new Algorithm.Exact { WorkLimit = 0 }), best);
                var expected = best is null ? SolutionStatus.Infeasible : SolutionStatus.Optimal;
                Assert.True(outcome.Status == expected, $"{best}: {Told(outcome)}");
                if (best is { } optimum)
                {
                    Near.Equal(optimum, outcome.Solved().ObjectiveValue, 1e-8);
                }

                (solved, infeasible) = (solved + (best > 0 ? 1 : 0), infeasible + (best is null ? 1 : 0));
            });
        }, count: 300);

        Assert.True(solved > infeasible / 2 && infeasible > solved / 10, $"{solved} solved, {infeasible} infeasible");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_local_search_over_raw_powers_never_passes_the_bound(bool isExtreme)
    {
        var (feasible, close) = (0, 0);
        Seeded.ForAll(Seeds, seed =>
        {
            var random = new Random(seed);
            var problem = Draw(random, random.Pick((2, 1), (2, 2), (3, 1), (3, 2)), hasLevels: false, isExtreme);
            Showing(problem, () =>
            {
                var (found, outcome) = (new RawPowers(problem).Climb(random, starts: 40), problem.Solve(Quick));

                AssertHonest(problem, outcome, found);
                if (found is { } value)
                {
                    var bound = outcome.Solved().ObjectiveBound!.Value;
                    (feasible, close) = (feasible + 1, close + (Math.Abs(bound - value) <= 1e-3 * value ? 1 : 0));
                }
            });
        }, count: 100);

        // A bound that is far above what the search finds would pass unseen.
        Assert.True(close > 0.8 * feasible, $"{close} of {feasible} came close");
    }

    [Fact]
    public void With_no_work_the_bound_is_true_and_the_answer_at_least_that_of_near_far() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var problem = Draw(random, random.Pick((3, 2), (4, 2), (5, 3)), hasLevels: random.Next(2) == 0, isExtreme: random.Next(4) == 0);
        Showing(problem, () =>
        {
            var (hasty, rival) = (problem.Solve(new Algorithm.Exact { WorkLimit = 0 }), problem.Solve(new Algorithm.NearFar()));

            AssertHonest(problem, hasty, (problem.Solve(Quick with { Gap = 1e-3 }) as Outcome.Solved)?.Solution.ObjectiveValue);
            Assert.NotEqual(SolutionStatus.Infeasible, rival.Status);
            if (rival is Outcome.Solved { Solution: var baseline })
            {
                AssertFeasible(problem, baseline);
                NoBetter(problem, baseline.ObjectiveValue, hasty.Solved().ObjectiveValue, 1e-9);
            }
        });
    }, count: 60);

    [Fact]
    public void One_carrier_with_up_to_six_users_closes() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var drawn = Draw(random, (random.Next(3, 7), 1), hasLevels: random.Next(3) == 0);
        var problem = Instance.Create(drawn.Instance.ToDraft() with { MaxUsersPerSubcarrier = drawn.Instance.UserCount })
            .OrThrow().With(drawn.ToDraft());
        Showing(problem, () =>
        {
            var outcome = problem.Solve(new Algorithm.Exact { Gap = 5e-7 });

            AssertHonest(problem, outcome, reached: null);
            Assert.True(outcome is Outcome.Infeasible or Outcome.Solved { Solution.Gap: <= 1e-6 }, Told(outcome));
        });
    }, count: 40);

    [Fact]
    public void Max_min_goes_on_where_a_minimum_takes_a_whole_cap()
    {
        var problem = ProblemJson.Read("""
            {"format": "noma-instance/1", "totalPowerW": 1, "maxUsersPerSubcarrier": 4, "subcarrierBandwidthHz": 2, "noiseW": 1,
             "weights": [0.9999991318109837, 0.9999850405898955, 0.9999998448930091, 0.999997306527296],
             "gains": [[1.201587590207756e-6], [1.9016490277687682e-5], [2.8915429205409843e-7], [1.0211287508298815e-6]],
             "scheme": "oma", "direction": "uplink", "snrGap": 6, "objective": "max-min-rate",
             "userPowerCapW": [0.7546621834648132, 0.5, 0.2, 0.5],
             "minRateBps": [0, 3.1239874696461263e-6, 2.7810763677107018e-8, 1.2809742661784518e-7]}
            """).OrThrow();

        var outcome = problem.Solve();

        // The third user has a quarter of the band at its cap.
        var weakestBps = 0.5 * Math.Log2(1 + (4 * 0.2 * 2.8915429205409843e-7 / 6));
        Assert.Equal(SolutionStatus.Optimal, outcome.Status);
        Near.Equal(weakestBps / 0.9999998448930091, outcome.Solved().ObjectiveValue, 1e-8);
    }

    private static string Told(Outcome outcome) =>
        $"{outcome.Status} at {(outcome as Outcome.Solved)?.Solution.ObjectiveValue}, with a bound of {outcome.Bound}";

    /// <summary>Asserts that an outcome says nothing false, given a value that some allocation reaches.</summary>
    private static void AssertHonest(Problem problem, Outcome outcome, double? reached)
    {
        var solution = (outcome as Outcome.Solved)?.Solution;
        if (solution is not null)
        {
            AssertFeasible(problem, solution);
        }

        if (reached is { } value)
        {
            Assert.NotEqual(SolutionStatus.Infeasible, outcome.Status);
            NoBetter(problem, value, outcome.Bound!.Value, 1e-11);
            var optimum = outcome.Status == SolutionStatus.Optimal ? solution!.ObjectiveValue : value;
            NoBetter(problem, value, optimum, 2 * Solution.OptimalGap);
        }
    }

    private static void AssertFeasible(Problem problem, Solution solution)
    {
        var value = new RawPowers(problem).ValueOf(solution.Allocation);
        Assert.True(value is not null, "The allocation breaks a constraint.");
        Near.Equal(value.Value, solution.ObjectiveValue);
    }
}
