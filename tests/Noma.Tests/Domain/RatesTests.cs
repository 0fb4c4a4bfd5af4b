using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Domain;

public sealed class RatesTests
{
    private static readonly Instance TwoUsers = Instance.Create(new double[,] { { 1 }, { 0.1 } }, 20, 1, 1, 2, [1, 2]).OrThrow();

    [Fact]
    public void The_weak_user_hears_the_strong_one_as_noise()
    {
        var allocation = Allocation.FromMatrix(new double[,] { { 8 }, { 12 } });

        Near.Equal(Math.Log2(9), Rates.UserRatesBps(TwoUsers, allocation)[0], 1e-15);
        Near.Equal(Math.Log2(30.0 / 18), Rates.UserRatesBps(TwoUsers, allocation)[1], 1e-15);
        Near.Equal(Math.Log2(25), Rates.WeightedSumRate(TwoUsers, allocation), 1e-15);
        Near.Equal(Math.Log2(25), BruteForce.Optimum(TwoUsers), 1e-15);
    }

    [Fact]
    public void No_feasible_allocation_beats_brute_force() => Seeded.ForAll(Generators.Instances(3, 2), instance =>
    {
        var links = Enumerable.Range(0, instance.SubcarrierCount).Select(n => new LinkPower(0, n, instance.PowerLimitW(n) / instance.SubcarrierCount));
        var allocation = Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links);

        Assert.Empty(Constraints.Check(instance, allocation));
        Near.AtMost(Rates.WeightedSumRate(instance, allocation), BruteForce.Optimum(instance));
    });
}
