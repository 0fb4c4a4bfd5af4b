using Noma.Algorithms.Audit.SecondOpinion;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Vectors;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class PowerPriceTests
{
    private static readonly double Ln2 = Math.Log(2);

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void The_price_gives_the_best_price_bound_of_each_case(string name)
    {
        var known = Cases.Named(name);
        var stages = ExactSolver.Inspect(known.Instance, new()).OrThrow();

        Near.Equal(known.BestPriceBound, stages.PriceBound);
        Near.Equal(known.BestPriceBound, LagrangianDual.Of(known.Instance, default)!.BoundAt(stages.Solution.PowerPrice!.Value));
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1e20)]
    public void The_search_for_it_is_as_exact_in_any_unit_of_weight(double unit) => Assert.All(Cases.All, known =>
    {
        var scaled = Instance.Create(known.Instance.ToDraft() with { Weights = known.Instance.Weights.Select(weight => weight * unit).ToValueArray() }).OrThrow();

        Near.Equal(known.BestPriceBound * unit, ExactSolver.Inspect(scaled, new() { WorkLimit = 0 }).OrThrow().PriceBound);
    });

    [Fact]
    public void It_is_the_largest_price_with_the_lowest_bound() => Seeded.ForAll(Generators.Instances(8, 10), instance =>
    {
        var (dual, price) = (LagrangianDual.Of(instance, default)!, ExactSolver.Solve(instance).PowerPrice!.Value);

        Near.Equal(dual.BoundAt(dual.BestPrice(null, default)), dual.BoundAt(price));
        Assert.True(dual.Curves.Sum(curve => curve.BestAt(price * (1 + 1e-5)).PowerW) < instance.TotalPowerW);
    }, 400);

    // No answer rests on the guess, so only the time would show a fault in it.
    [Theory]
    [InlineData(WeightMode.Uniform)]
    [InlineData(WeightMode.Fair)]
    public void The_first_guess_is_the_price_unless_demand_jumps(WeightMode weights) => Assert.All(Enumerable.Range(0, 10), drop =>
    {
        var instance = ChannelModel.Draw(Carriers.Paper with { Weights = weights }, seed: 1, drop).OrThrow();
        var dual = LagrangianDual.Of(instance, default)!;
        var price = dual.BestPrice(null, default);
        var jumps = dual.BoundAt(price) > Exactly.Optimal(instance).WeightedSumRate * (1 + 1e-12);

        var guess = ExactSolver.CheckAndRun(instance, new(), Lanes2.Count, run => PriceGuess.Of<Lanes2>(run.Pieces, run.Chains), default);

        Near.Equal(price, guess.OrThrow(), jumps ? 0.1 : 1e-6);
    });

    [Fact]
    public void On_one_subcarrier_it_is_the_top_users_slope() => Near.Equal(2 / (30 * Ln2), Exactly.Optimal(Cases.Named("two-users").Instance).PowerPrice!.Value);

    // The bound is then as low at any price down to the weaker subcarrier's first gain, where rounding leaves it a trace.
    [Fact]
    public void Where_one_subcarrier_takes_all_it_is_that_ones_slope() => Assert.All(Enumerable.Range(1, 2000), step =>
    {
        var (budget, gain) = (0.3, step / 100.0);
        var slope = 1 / (budget + (1 / gain));

        Near.Equal(slope / Ln2, PriceOf([gain, 0.6 * slope, 0.01 * slope], budget, cap: null, stepW: null));
    });

    [Fact]
    public void Where_two_users_tie_for_the_whole_budget_it_is_the_slope_of_one() => Assert.All(Enumerable.Range(1, 2000), step =>
    {
        double[] gains = [1e13 * (1 + (step / 100.0)), 1e13];
        var weights = Array.ConvertAll(gains, gain => 1 / Math.Log2(1 + (10 * gain)));
        var instance = Instance.Create(Matrix.FromRowMajor(2, 1, gains), 10, 1, 1, 1, weights).OrThrow();

        // A tie holds only to the last digit, and either user may win it.
        var price = Exactly.Optimal(instance).PowerPrice!.Value;
        Assert.Contains(true, Enumerable.Range(0, 2).Select(user => Math.Abs((price * Ln2 * (10 + (1 / gains[user])) / weights[user]) - 1) < 1e-9));
    });

    [Fact]
    public void On_a_grid_it_is_what_the_last_level_earns_for_each_watt() => Near.Equal(Math.Log2(7.0 / 5) / 2, PriceOf([1], budget: 7, cap: null, stepW: 2));

    // In binary, the first sum is just above its budget and the second just below.
    [Theory]
    [InlineData(0.3, 0.1)]
    [InlineData(0.9, 0.3)]
    public void Caps_that_sum_to_the_budget_leave_the_weakest_slope(double budget, double cap) => Near.Equal(1 / ((1 + cap) * Ln2), PriceOf([1, 2, 4], budget, cap, stepW: null));

    [Theory]
    [InlineData(0.09, null)]
    [InlineData(0.15, 0.08)]
    [InlineData(null, 1e300)]
    public void It_is_0_if_the_budget_cannot_all_be_used(double? cap, double? stepW) => Assert.Equal(0, PriceOf([1, 2, 0, 4], budget: 0.33, cap, stepW));

    private static double PriceOf(double[] gains, double budget, double? cap, double? stepW) => Exactly.Optimal(
        Instance.Create(Matrix.FromRowMajor(1, gains.Length, gains), budget, 1, 1, 1, subcarrierPowerCapW: cap is { } capW ? new PerSubcarrier(capW) : null).OrThrow(),
        stepW).PowerPrice!.Value;
}
