using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Audit.SecondOpinion;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

public sealed class SecondOpinionTests
{
    // What the two routes can differ by in rounding alone.
    private const double Rounding = 2e-15;

    // A bound is raised by about 65 units in the last place on purpose.
    private const double Margin = 1.5e-14;

    /// <summary>Instances moved to the corners of the limits, where a careless product overflows or vanishes.</summary>
    private static readonly Gen<Instance> Extremes =
        from instance in Generators.Instances(4, 2)
        from snr in Gen.Elements(1e-80, 1, 1e80)
        from power in Gen.Elements(1e-27, 1e27)
        from weight in Gen.Elements(1e-13, 1e15)
        from bandwidth in Gen.Elements(1e-30, 1e30)
        select Instance.Create(instance.ToDraft() with
        {
            Gains = Matrix.FromRowMajor(instance.UserCount, instance.SubcarrierCount, [.. instance.Gains.AsSpan().ToArray().Select(gain => gain * snr / power)]),
            TotalPowerW = instance.TotalPowerW * power,
            SubcarrierPowerCapW = Enumerable.Range(0, instance.SubcarrierCount).Select(subcarrier => instance.PowerLimitW(subcarrier) * power).ToArray(),
            Weights = instance.Weights.Select(each => each * weight).ToValueArray(),
            SubcarrierBandwidthHz = bandwidth,
        }).OrThrow();

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void The_price_that_it_finds_gives_the_best_bound(string name) => Near.Equal(Cases.Named(name).BestPriceBound, Bound(Cases.Named(name).Instance), 1e-12);

    [Fact]
    public void A_curve_is_the_best_value_of_any_set_of_users() => Seeded.ForAll(Generators.Instances(9, 1).Zip(Generators.Decades(-6, 0)), drawn =>
    {
        var (instance, share) = drawn;
        foreach (var powerW in new[] { 0, share * instance.PowerLimitW(0), instance.PowerLimitW(0) })
        {
            Near.Equal(BruteForce.SubcarrierValue(instance, 0, powerW), Open(instance).ValueAt(_ => powerW), Rounding);
        }
    }, 500);

    [Fact]
    public void No_price_gives_a_bound_below_brute_force() => Seeded.ForAll(Gen.OneOf(Generators.Instances(4, 3), Extremes).Zip(Generators.Uniform(-1, 1)), drawn =>
    {
        var (instance, shift) = drawn;
        var (dual, optimum) = (Open(instance), BruteForce.Optimum(instance));
        var best = dual.BestPrice(null, default);
        foreach (var price in new[] { best, best * (1 + (1e-12 * shift)), best * Math.Pow(10, shift), Math.Pow(10, 300 * shift), 0, double.Epsilon, double.MaxValue })
        {
            Assert.InRange(optimum, 0, dual.BoundAt(price));
            Near.AtMost(dual.BoundAt(best), dual.BoundAt(price), 1e-14);
        }
    }, 300);

    // Each subcarrier gets 2^bits − 1 W at an SNR of 1 for each watt, so the optimum is a whole number and needs no tolerance.
    [Fact]
    public void Rounding_leaves_the_bound_true_to_the_last_bit() => Seeded.ForAll(Gen.Choose(1, 9).Zip(Gen.Choose(1, 40)), drawn =>
    {
        var (subcarriers, bits) = drawn;
        var eachW = Math.ScaleB(1, bits) - 1;
        var instance = Instance.Create(Matrix.FromRowMajor(1, subcarriers, [.. Enumerable.Repeat(1.0, subcarriers)]), subcarriers * eachW, 1, 1, 1).OrThrow();

        Assert.InRange(Bound(instance), subcarriers * bits, subcarriers * bits * (1 + 1e-13));
        Near.Equal(subcarriers * bits, Open(instance).ValueAt(_ => eachW), 1e-15);
    }, 30);

    // The solver is a second route to the same number, on more users than brute force can try.
    [Fact]
    public void With_many_users_a_curve_meets_the_solver() => Seeded.ForAll(Generators.Instances(80, 1).Zip(Gen.Elements(2, 3, 6, 12, 80)), drawn =>
    {
        var instance = Instance.Create(drawn.Item1.ToDraft() with { MaxUsersPerSubcarrier = drawn.Item2 }).OrThrow();

        Near.Equal(ExactSolver.Solve(instance).WeightedSumRate, Bound(instance));
    }, 100);

    [Fact]
    public void At_the_corners_of_the_limits_an_audit_finds_the_optimum() => Seeded.ForAll(Extremes, instance =>
    {
        var report = Auditor.Audit(instance, ExactSolver.Solve(instance), new() { MaxLoss = 0 }).OrThrow();

        Assert.Empty(report.Violations);
        Near.Equal(BruteForce.Optimum(instance), report.Optimum);
    }, 100);

    [Fact]
    public void With_one_subcarrier_the_bound_is_the_optimum() => Seeded.ForAll(
        Gen.OneOf(Generators.Instances(8, 1), Extremes.Where(instance => instance.SubcarrierCount == 1)),
        instance => Near.Equal(BruteForce.SubcarrierValue(instance, 0, instance.PowerLimitW(0)), Bound(instance), Margin + Rounding));

    [Theory]
    [InlineData(-1)]
    [InlineData(-1e300)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(0)]
    [InlineData(1e308)]
    public void A_useless_price_is_ignored(double price)
    {
        foreach (var reference in new[] { Cases.Named("caps-below-budget"), Cases.Named("price-bound-is-loose") })
        {
            Near.Equal(reference.BestPriceBound, Bound(reference.Instance, price), 1e-12);
        }
    }

    [Fact]
    public void Past_its_limit_of_work_it_gives_no_bound()
    {
        // Each user is a little weaker and a little heavier than the last, so that none can be dropped.
        var users = Enumerable.Range(1, 1100).ToArray();
        var gains = Matrix.FromRowMajor(users.Length, 1, [.. users.Select(user => 1.0 / user / user)]);

        Assert.Null(LagrangianDual.Of(Instance.Create(gains, 1e9, 1, 1, users.Length - 1, users.Select(user => (double)user)).OrThrow(), default));
    }

    private static LagrangianDual Open(Instance instance) => LagrangianDual.Of(instance, default)!;

    private static double Bound(Instance instance, double? offered = null) => Open(instance).BoundAt(Open(instance).BestPrice(offered, default));
}
