using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;
using static Noma.Tests.Joint.GradJspaTests;

namespace Noma.Tests.Joint;

/// <summary>Each test shows a statement of the paper failing as printed, and what Noma does instead. docs/paper.md lists them.</summary>
public sealed class ErrataTests
{
    private static readonly Instance OneUser = Cases.Named("one-user").Instance;

    [Fact]
    public void The_constant_A_needs_the_bandwidth()
    {
        var subcarrier = Subcarrier.Of(Small.OneSubcarrier([4], [1], 1, 12, bandwidthHz: 10), 0);
        var (f, printedA, rate) = (PrintedScus.F(subcarrier, 1, 1, 12), Math.Log2(1 / 4.0), 10 * Math.Log2(1 + (12 / 4.0)));

        Assert.Equal((20, 38, 20), (rate, f + printedA, f + (10 * printedA)));
        Near.Equal(rate, Separable.F(subcarrier, 0, 0, 12));
    }

    [Fact]
    public void The_interval_of_lemma_2_starts_at_the_larger_pole()
    {
        var subcarrier = Subcarrier.Of(Small.OneSubcarrier([10, 1], [2, 1], 2, 20), 0);

        Assert.Equal(double.NaN, PrintedScus.F(subcarrier, 2, 2, -5));
        Assert.Throws<ArgumentOutOfRangeException>(() => Separable.F(subcarrier, 1, 1, -1));
        Near.Equal(PrintedScus.F(subcarrier, 2, 2, -0.9) - PrintedScus.F(subcarrier, 2, 2, 0), Separable.F(subcarrier, 1, 1, -0.9));
    }

    [Fact]
    public void The_printed_f_cancels_at_low_SNR()
    {
        // At an SNR of 1e-10 the weaker of two users is better by a relative 1e-6 or more.
        var misjudged = Enumerable.Range(1, 20).Count(margin =>
        {
            var instance = Small.OneSubcarrier([2e10, 1e10], [2 + (margin * 2e-6), 1], 1, 1);
            var (subcarrier, best) = (Subcarrier.Of(instance, 0), BruteForce.SubcarrierValue(instance, 0, 1));
            Near.Equal(best, Scus.Solve(subcarrier, 1).OrThrow().Value, 1e-14);
            return Small.ValueOf(instance, ChangeOfVariables.ToPowers(subcarrier, new PrintedScus(subcarrier, 1).Retrieve())) < best * (1 - 1e-7);
        });

        Assert.InRange(misjudged, 1, 20);
    }

    [Fact]
    public void At_zero_the_derivative_is_the_right_one() => Seeded.ForAll(Gen.Zip(Generators.Instances(5, 1), Gen.Elements(Form.Improved, Form.Basic)), drawn =>
    {
        var (instance, stepW) = (drawn.Item1, drawn.Item1.TotalPowerW * 1e-30);

        Near.Equal(BruteForce.SubcarrierValue(instance, 0, stepW) / stepW, Derivative.At(Pipeline.Precompute(instance, drawn.Item2).OrThrow()[0], 0));
    });

    [Theory]
    [InlineData(Form.Improved)]
    [InlineData(Form.Basic)]
    public void At_a_kink_the_left_derivative_needs_the_stronger_user(Form form)
    {
        // With 3 W, log2(1 + 3/1) = 2·log2(1 + 3/3). Either user is a right answer of i-SCUS, and their slopes are 1/4 and 2/6.
        var instance = Small.OneSubcarrier([1, 3], [1, 2], 1, 10, bandwidthHz: Math.Log(2));
        var (left, here, right) =
            (BruteForce.SubcarrierValue(instance, 0, 3 - 1e-6), BruteForce.SubcarrierValue(instance, 0, 3), BruteForce.SubcarrierValue(instance, 0, 3 + 1e-6));

        Near.Equal(1 / 4.0, (here - left) / 1e-6, 1e-5);
        Near.Equal(2 / 6.0, (right - here) / 1e-6, 1e-5);
        Near.Equal(1 / 4.0, Derivative.At(Pipeline.Precompute(instance, form).OrThrow()[0], 3));
    }

    [Fact]
    public void A_line_search_along_the_ray_ends_at_the_budget_far_from_the_optimum()
    {
        var losses = Drops(maxUsers: 2, count: 20).Select(drop =>
        {
            var curves = Pipeline.Precompute(drop).OrThrow();
            var direction = curves.Select(curve => Derivative.At(curve, 0)).ToArray();
            var totalsW = direction.Select(slope => slope * drop.TotalPowerW / direction.Sum()).ToArray();

            // Every slope is positive there, so the objective still rises along the next ray, of which no part is feasible.
            Assert.All(curves.Zip(totalsW, (curve, totalW) => Derivative.At(curve, totalW)), slope => Assert.True(slope > 0));
            return Rates.RelativeLoss(curves.Zip(totalsW, (curve, totalW) => curve.Value(totalW)).Sum(), Value(drop, new Algorithm.Grad()));
        });

        Assert.InRange(losses.Average(), 0.01, 1);
    }

    [Fact]
    public void The_floor_of_a_quotient_loses_a_level()
    {
        var instance = Small.OneSubcarrier([0.1], [1], 1, 0.3);

        Assert.Equal(2, Math.Floor(instance.TotalPowerW / 0.1));
        Near.Equal(Math.Log2(1 + 3), Value(instance, new Algorithm.Opt { StepW = 0.1 }));
    }

    [Fact]
    public void The_printed_discretisation_bound_is_too_small()
    {
        var optimum = Solver.Solve(OneUser, new Algorithm.Exact()).OrThrow();
        var gap = BruteForce.Optimum(OneUser) - BruteForce.GridOptimum(OneUser, 1);
        var printed = Enumerable.Range(0, OneUser.SubcarrierCount)
            .Sum(n => OneUser.SubcarrierBandwidthHz[n] * OneUser.Weights[0] / ((optimum.Allocation.SubcarrierPowerW(n) + OneUser.NoiseToGain(0, n)) * Math.Log(2)));

        Assert.Equal((7.970, 5.759), (Math.Round(gap, 3), Math.Round(printed, 3)));
        Near.Equal(2 / (0.001 * Math.Log(2)), Discretisation.Bound(OneUser, optimum.Allocation, PowerGrid.Create(OneUser, 1).OrThrow()));
    }

    [Fact]
    public void The_grid_optimum_is_not_sublinear_between_levels()
    {
        Assert.Equal([0, 0, 9.97], new[] { 0.5, 0.6, 1.1 }.Select(Optimum));

        static double Optimum(double budgetW) => Math.Round(BruteForce.GridOptimum(OneUser.With(draft => draft with { TotalPowerW = budgetW }), 1), 2);
    }

    [Theory]
    [InlineData(2, 9, 0)] // J < N, so the items are 0 levels apart.
    [InlineData(30, 1, 120)] // The caps are ignored.
    [InlineData(3.9, 9, 14)] // Twice the budget holds 7 levels, more than 2J.
    public void The_printed_estimate_leaves_its_range(double budgetW, double capW, double printed)
    {
        // Three subcarriers at low SNR, on which a watt is worth just under 1, and a step of 1 W.
        var instance = Instance.Create(new[,] { { 1e-6, 1e-6, 1e-6 } }, budgetW, 1, 1e6 * Math.Log(2), 1, subcarrierPowerCapW: capW).OrThrow();
        var (optimum, stride) = (BruteForce.GridOptimum(instance, 1), (long)budgetW / 3);
        var items = Enumerable.Range(0, 7).Select(l => new Item(l * stride, BruteForce.SubcarrierValue(instance, 0, l * stride))).Distinct().ToArray();
        var asPrinted = KnapsackProblem.Own(PowerGrid.Create(instance, 1).OrThrow(), (long)(2 * budgetW), [items, items, items], 0).OrThrow();

        Assert.Equal(printed, 2 * DyerZemel.GreedyValue(asPrinted, new Tally()), 0.01);
        Assert.NotInRange(printed, optimum, 4 * optimum);
        Assert.InRange(Estimate.Of(instance, Pipeline.Precompute(instance).OrThrow(), 1).OrThrow().Value, optimum, 4 * optimum);
    }

    [Fact]
    public void The_printed_recurrence_by_profits_is_infinite_from_its_first_row()
    {
        var curves = Pipeline.Precompute(Small.Example).OrThrow();
        var estimate = Estimate.Of(Small.Example, curves).OrThrow().Value;
        var (problem, scale) = (MultiKeySearch.Build(Small.Example, curves, estimate, 0.1).OrThrow(), ProfitScale.Create(3, estimate, 0.1).OrThrow());

        // Y[0, ·] is finite only at 0, so Y[1, q] needs an item whose rounded profit is q and whose value is at most q units.
        var printed = Enumerable.Range(0, scale.MaxProfit + 1)
            .Where(q => problem.Classes[0].Skip(1).Any(item => q * scale.UnitValue >= item.Value && q == Math.Floor(item.Value / scale.UnitValue)));

        Assert.Empty(printed);
        Assert.Equal(problem.Classes[0].Count, DpByProfits.Fill(problem, scale, new Tally()).Rows[1].Count(double.IsFinite));
    }

    [Fact]
    public void The_cost_of_eps_is_not_capped_by_that_of_opt()
    {
        var opt = Operations(new Algorithm.Opt { StepW = 1 });
        var (coarse, fine) = (Operations(new Algorithm.Eps { StepW = 1, Epsilon = 1e-3 }), Operations(new Algorithm.Eps { StepW = 1, Epsilon = 1e-4 }));

        Assert.InRange(fine / coarse, 9, 11);
        Assert.True(coarse > 100 * opt);

        static double Operations(Algorithm algorithm) => Solver.Solve(Small.Example, algorithm).OrThrow().Operations!.Value;
    }

    [Fact]
    public void TSDP_equals_opt_only_with_one_user_on_a_subcarrier()
    {
        Assert.All(Losses(maxUsers: 1), loss => Assert.Equal(0, loss, 1e-12));
        Assert.True(Losses(maxUsers: 2).Average() > 0.01);

        static IEnumerable<double> Losses(int maxUsers) =>
            Drops(maxUsers, count: 5).Select(drop => Rates.RelativeLoss(Value(drop, new Algorithm.Tsdp()), Value(drop, new Algorithm.Opt())));
    }
}
