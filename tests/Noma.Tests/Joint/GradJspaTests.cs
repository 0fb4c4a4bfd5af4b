using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;

namespace Noma.Tests.Joint;

public sealed class GradJspaTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_mean_loss_at_10_users_is_below_the_papers(int maxUsers)
    {
        var losses = Drops(maxUsers, count: 100).Select(drop => Rates.RelativeLoss(Value(drop, new Algorithm.Grad()), Value(drop, new Algorithm.Exact())));

        Assert.InRange(losses.Average(), 0, 6e-4);
    }

    [Fact]
    public void The_basic_form_reaches_the_same_value() => Assert.All(
        Drops(maxUsers: 2, count: 5),
        drop => Near.Equal(Value(drop, new Algorithm.Grad()), Value(drop, new Algorithm.Grad { Form = Form.Basic })));

    [Fact]
    public void With_one_user_the_problem_is_concave_and_the_ascent_finds_the_optimum() => Seeded.ForAll(
        Generators.Instances(maxUsers: 1, maxSubcarriers: 6),
        instance => Near.Equal(BruteForce.Optimum(instance), Value(instance, new Algorithm.Grad { ToleranceW = 1e-9 * instance.TotalPowerW }), 1e-7),
        count: 100);

    [Fact]
    public void Under_flat_fading_it_keeps_equal_totals_and_misses_the_optimum()
    {
        var flat = Cases.Named("flat-fading");

        var value = Value(flat.Instance, new Algorithm.Grad());

        Near.Equal(Value(flat.Instance, new Algorithm.Equal()), value);
        Assert.Equal(0.032, Rates.RelativeLoss(value, flat.Optimum), 0.0005);
    }

    [Fact]
    public void A_steep_but_worthless_subcarrier_can_block_the_gradient()
    {
        // The third takes the budget first. After that, any step long enough to reach the first gives everything to the second.
        var instance = Instance.Create(new[,] { { 1, 1e70, 1e90 } }, 1, 1, new[] { 1, 1e-30, 1e-6 }, 1).OrThrow();

        var solution = Solver.Solve(instance, new Algorithm.Grad()).OrThrow();

        Near.Equal(BruteForce.SubcarrierValue(instance, 2, 1), solution.WeightedSumRate);
        Assert.True(solution.WeightedSumRate < 0.001 * BruteForce.SubcarrierValue(instance, 0, 1));
        Assert.Null(solution.UpperBound);
    }

    [Fact]
    public void The_path_starts_at_zero_rises_and_stops_at_the_first_short_move() => Seeded.ForAll(Generators.Instances(maxUsers: 5, maxSubcarriers: 5), instance =>
    {
        var settings = new Algorithm.Grad();

        var path = GradJspa.Path(instance, settings).OrThrow().ToArray();

        var moves = path.Zip(path.Skip(1), (before, after) => Math.Sqrt(before.TotalsW.Zip(after.TotalsW, (from, to) => (to - from) * (to - from)).Sum())).ToArray();
        Assert.All(path[0].TotalsW, totalW => Assert.Equal(0, totalW));
        Assert.Equal(path.Select(step => step.Value).Order(), path.Select(step => step.Value));
        Assert.Equal(moves.Length - 1, Array.FindIndex(moves, moveW => moveW <= settings.ToleranceW));
        Near.Equal(path[^1].TotalsW.Select((totalW, subcarrier) => BruteForce.SubcarrierValue(instance, subcarrier, totalW)).Sum(), Value(instance, settings));
    }, count: 100);

    [Fact]
    public void The_iteration_limit_ends_the_path_and_each_reading_is_the_same()
    {
        var path = GradJspa.Path(Cases.Named("paper-k10-m2").Instance, new() { MaxIterations = 2 }).OrThrow();

        Assert.Equal([0, 1, 2], path.Select(step => step.Iteration));
        Assert.Equal(path.ToArray(), path.ToArray());
    }

    [Fact]
    public void The_projection_is_feasible_and_no_move_of_power_brings_it_nearer() => Seeded.ForAll(
        from count in Gen.Choose(1, 8)
        from offset in Gen.Elements(0, 0, 1e6)
        from point in Gen.OneOf(Generators.Uniform(0, 3), Gen.Elements(0.0, 1)).Select(y => y + offset).ArrayOf(count)
        from caps in Gen.OneOf(Generators.Uniform(0, 2), Gen.Elements(0.0, 2)).ArrayOf(count)
        select (Point: point, Caps: caps),
        drawn =>
        {
            const double BudgetW = 2;

            var x = Projection.OntoFeasible(drawn.Point, drawn.Caps, BudgetW, new Tally());

            // The pull on a total is y − x. The spare budget is one more total, with a pull of 0.
            var totals = x.Select((totalW, n) => (TotalW: totalW, CapW: drawn.Caps[n], Pull: drawn.Point[n] - totalW))
                .Append((TotalW: BudgetW - x.Sum(), CapW: 9, Pull: 0)).ToArray();
            Assert.All(totals, total => Assert.InRange(total.TotalW, -1e-15, total.CapW));
            Assert.All(totals.Where(giver => giver.TotalW > 1e-12),
                giver => Assert.DoesNotContain(totals, taker => taker.TotalW < taker.CapW - 1e-12 && taker.Pull > giver.Pull + 1e-9));
        });

    [Fact]
    public void The_projection_keeps_its_digits_for_a_far_point() =>
        Assert.Equal([0.25, 0.375, 0.375, 0], Projection.OntoFeasible([1e300, 1e100, 1e100, 1], [0.25, 1, 1, 1], 1, new Tally()));

    [Fact]
    public void The_projection_meets_the_budget_where_a_plain_sum_is_too_rough()
    {
        double[] point = [0, .. Enumerable.Repeat(0.1, 300_000)];
        Assert.True(Math.Abs((point.Aggregate((sum, y) => sum + y) / 30_000) - 1) > Constraints.SolverTolerance);

        var x = Projection.OntoFeasible([.. point.Select(y => y + 1)], [.. point.Select(_ => 9.0)], 30_001, new Tally());

        Near.Equal(30_001, x[0] + (300_000 * x[1]), 1e-15);
    }

    [Theory]
    [InlineData(-30)]
    [InlineData(0.3)]
    [InlineData(30)]
    public void The_line_search_crosses_flat_ground_to_the_peak(double peak)
    {
        var (logStep, _) = LineSearch.Maximise(at => Math.Max(1, 5 - Math.Abs(at - peak)), valueAtZero: 1, start: 0, (-50, 50));

        Assert.Equal(peak, logStep, 1e-3);
    }

    [Fact]
    public Task Path() => Verify(string.Join('\n', GradJspa.Path(Small.Example, new() { ToleranceW = 0.01 }).OrThrow()
        .Select(step =>
            FormattableString.Invariant($"{step.Iteration}: totals {step.TotalsW[0]:F2} {step.TotalsW[1]:F2} {step.TotalsW[2]:F2} W, value {step.Value:F3}"))));

    internal static IEnumerable<Instance> Drops(int maxUsers, int count) =>
        Enumerable.Range(0, count).Select(drop => ChannelModel.Draw(new ChannelSettings { Users = 10, MaxUsers = maxUsers }, seed: 1, drop).OrThrow());

    internal static double Value(Instance instance, Algorithm algorithm) => Solver.Solve(instance, algorithm).OrThrow().WeightedSumRate;
}
