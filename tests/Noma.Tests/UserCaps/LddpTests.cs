using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Exact;
using Noma.Algorithms.UserCaps;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Channels;

namespace Noma.Tests.UserCaps;

public sealed class LddpTests
{
    private static readonly Algorithm.Lddp Defaults = new();

    [Theory]
    [MemberData(nameof(ChannelCases.Names), "user-limits", MemberType = typeof(ChannelCases))]
    public void It_is_near_the_reference_optimum_and_its_bound_is_true_and_close(string name)
    {
        var reference = ChannelCases.Named(name);
        var solution = reference.Problem.SolvedBy(Defaults with { StepW = reference.StepW });

        Assert.InRange(solution.ObjectiveValue / reference.PerUserGridOptimum!.Value, 0.995, 1 + 1e-7);
        Assert.InRange(solution.UpperBound!.Value / reference.Reached, 1, 1.02);
        Assert.Equal(0.01, reference.Problem.SolvedBy(Defaults).StepW);
    }

    // With the heavier twin decoded last, both spend their caps: 3·log2(1 + 2) + log2(1 + 10 / 3).
    [Fact]
    public void Its_bound_holds_in_either_order_of_users_who_tie()
    {
        var twins = Instance.Create(new[,] { { 1.0 }, { 1 } }, 20, 1, 1, 2, weights: [3, 1]).OrThrow();

        var bound = twins.Asking(new() { UserPowerCapW = new[] { 2.0, 10 } }).SolvedBy(Defaults).UpperBound!.Value;

        Assert.InRange(bound / ((3 * Math.Log2(3)) + Math.Log2(13.0 / 3)), 1, 1.01);
    }

    [Fact]
    public void It_keeps_the_grid_and_is_near_brute_force() => Seeded.ForAll(
        Capped(Generators.Instances(maxUsers: 3, maxSubcarriers: 2)),
        problem =>
        {
            var grid = PowerGrid.Create(problem.Instance, problem.Instance.TotalPowerW / 8).OrThrow();
            var solution = problem.SolvedBy(Defaults with { StepW = grid.StepW });
            var optimum = OnGrid(problem, grid).Max(problem.Value);

            Assert.Empty(Constraints.CheckProblem(problem, solution.Allocation, grid));
            Assert.All(solution.Allocation.Links, link => Assert.True(grid.Contains(link.PowerW)));
            Near.AtMost(solution.ObjectiveValue, optimum);
            Near.AtMost(0.95 * optimum, solution.ObjectiveValue);
        });

    [Fact]
    public void No_allocation_with_continuous_power_passes_the_bound() => Seeded.ForAll(
        Capped(Gen.OneOf(Generators.Instances(4, 3), Generators.ExtremeInstances(3, 3))),
        problem => Near.AtMost(Climb(problem), problem.SolvedBy(Defaults).UpperBound!.Value, 1e-12));

    // Caps equal to what the optimum gives each user are as tight as can be, and leave the optimum known.
    [Fact]
    public void The_priced_bound_alone_holds_at_the_caps_of_the_exact_optimum() => Seeded.ForAll(
        Gen.OneOf(Generators.Instances(6, 4), Generators.ExtremeInstances(4, 3)).Zip(Gen.Elements(0, 0.9, 1)),
        drawn =>
        {
            var (instance, aim) = drawn;
            var best = ExactSolver.Solve(instance);
            var usedW = Enumerable.Range(0, instance.UserCount)
                .Select(user => best.Allocation.Links.Where(link => link.User == user).Sum(link => link.PowerW))
                .Select(powerW => powerW == 0 ? 0 : Math.Max(powerW, Limits.MinMagnitude));
            var cell = CappedCell.Of(instance.Asking(new() { UserPowerCapW = usedW.ToArray() }));

            var bound = ContinuousBound.Of(cell, aim * best.WeightedSumRate, best.PowerPrice!.Value, iterations: 60, new Tally());

            Near.AtMost(best.WeightedSumRate, bound, 1e-12);
        });

    [Fact]
    public void With_no_caps_it_is_TSDP_with_the_exact_bound() => Seeded.ForAll(
        Generators.InstancesWithStep(maxUsers: 6, maxSubcarriers: 4, maxLevels: 30),
        drawn =>
        {
            var solution = Solver.Solve(drawn.Instance, Defaults with { StepW = drawn.StepW }).OrThrow();

            Near.Equal(Solver.Solve(drawn.Instance, new Algorithm.Tsdp { StepW = drawn.StepW }).OrThrow().WeightedSumRate, solution.WeightedSumRate);
            Near.Equal(ExactSolver.Solve(drawn.Instance).WeightedSumRate, solution.UpperBound!.Value);
        },
        count: 60);

    [Fact]
    public void Twins_on_equal_subcarriers_each_get_their_own()
    {
        var twins = Instance.Create(Matrix.FromRowMajor(4, 4, [.. Enumerable.Repeat(100.0, 16)]), 1, 1, 1, 1).OrThrow();

        Near.Equal(4 * Math.Log2(21), twins.Asking(new() { UserPowerCapW = 0.2 }).SolvedBy(Defaults).ObjectiveValue);
    }

    [Fact]
    public void A_user_over_its_cap_breaks_C7()
    {
        var problem = Instance.Create(new[,] { { 1.0, 1 }, { 2, 2 } }, 10, 1, 1, 2).OrThrow().Asking(new() { UserPowerCapW = new[] { 3, 2.0 } });

        var violation = Assert.Single(Constraints.CheckProblem(problem, Allocation.FromMatrix(new[,] { { 1, 2 }, { 1, 1.5 } })));

        Assert.Equal(new(Constraint.C7, "user 1 has 2.5 W, 0.5 W over the cap of 2 W", 2.5, 2, User: 1), violation);
    }

    [Fact]
    public void Too_much_work_is_refused_and_cancellation_is_honoured()
    {
        var problem = ChannelCases.Named("user-limits-2").Problem;

        Assert.Equal("stepW", Assert.Single(Solver.SolveProblem(problem, Defaults with { StepW = 1e-12 }).Errors()).Place);
        Assert.Equal("maxIterations", Assert.Single(Solver.SolveProblem(problem, Defaults with { MaxIterations = 0 }).Errors()).Place);
        Assert.Throws<OperationCanceledException>(() => Solver.SolveProblem(problem, Defaults, new CancellationToken(canceled: true)));
    }

    private static Gen<Problem> Capped(Gen<Instance> instances) =>
        from instance in instances
        let share = Gen.Frequency((6, Generators.Uniform(0.1, 0.7)), (1, Gen.Elements(0, 0.25, 1, 5)), (1, Generators.Decades(-12, 0)))
        from shares in Gen.OneOf(share.ArrayOf(instance.UserCount), share.Select(each => Enumerable.Repeat(each, instance.UserCount).ToArray()))
        let capsW = shares.Select(each => each == 0 ? 0 : Math.Max(each * instance.TotalPowerW, Limits.MinMagnitude))
        select instance.Asking(new() { UserPowerCapW = capsW.ToArray() });

    private static IEnumerable<Allocation> OnGrid(Problem problem, PowerGrid grid) =>
        Enumerable.Range(0, problem.Instance.Gains.AsSpan().Length)
            .Aggregate<int, IEnumerable<int[]>>([[]], (heads, _) =>
                heads.SelectMany(head => Enumerable.Range(0, 9 - head.Sum()).Select(int[] (levels) => [.. head, levels])))
            .Select(levels => AllocationOf(problem, Array.ConvertAll(levels, each => grid.PowerW(each))))
            .Where(allocation => Constraints.CheckProblem(problem, allocation).Count == 0);

    /// <summary>A random climb that scales each try down to every limit, so it ends on the edge, off any grid.</summary>
    private static double Climb(Problem problem)
    {
        var (instance, random) = (problem.Instance, new Random(15));
        var (columns, best) = (instance.SubcarrierCount, (PowersW: new double[instance.Gains.AsSpan().Length], Value: 0.0));
        for (var tries = 0; tries < 1500; tries++)
        {
            var powersW = best.PowersW.ToArray();
            foreach (var link in random.GetItems<int>([.. Enumerable.Range(0, powersW.Length)], 2))
            {
                powersW[link] = random.Next(4) switch
                {
                    0 => 0,
                    1 => instance.TotalPowerW * Math.Pow(random.NextDouble(), 8),
                    _ => powersW[link] * Math.Exp(Math.Pow((2 * random.NextDouble()) - 1, 3)),
                };
            }

            Fit(link => link / columns, user => problem.UserPowerCapW![user]);
            Fit(link => link % columns, instance.PowerLimitW);
            Fit(_ => 0, _ => instance.TotalPowerW);
            var allocation = AllocationOf(problem, powersW);
            if (problem.Value(allocation) is var value && value > best.Value && Constraints.CheckProblem(problem, allocation).Count == 0)
            {
                best = (powersW, value);
            }

            void Fit(Func<int, int> groupOf, Func<int, double> limitW)
            {
                var sumsW = powersW.Index().AggregateBy(link => groupOf(link.Index), 0.0, (sum, link) => sum + link.Item).ToDictionary();
                powersW = [.. powersW.Select((powerW, link) => powerW == 0 ? 0 : powerW * Math.Min(1, limitW(groupOf(link)) / sumsW[groupOf(link)]))];
            }
        }

        return best.Value;
    }

    private static Allocation AllocationOf(Problem problem, double[] powersW) =>
        Allocation.FromMatrix(Matrix.FromRowMajor(problem.Instance.UserCount, problem.Instance.SubcarrierCount, powersW));
}
