using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

public sealed class LossTests
{
    private static readonly Instance TwoUsers = Cases.Named("two-users").Instance;

    // One user with two equal subcarriers and 6 W: 3 W on each gives 2 × log2(4).
    private static readonly Instance TwoSubcarriers = Instance.Create(new double[,] { { 1, 1 } }, 6, 1, 1, 1).OrThrow();

    [Fact]
    public void The_right_users_with_the_wrong_shares() =>
        AssertParts(TwoUsers, new double[,] { { 10 }, { 10 } }, new(1 - (Math.Log2(11 * 1.5 * 1.5) / Math.Log2(25)), 0, 0, 0));

    [Fact]
    public void A_user_left_out() => AssertParts(TwoUsers, new double[,] { { 20 }, { 0 } }, new(0, 1 - (Math.Log2(21) / Math.Log2(25)), 0, 0));

    [Fact]
    public void All_the_power_on_one_subcarrier() => AssertParts(TwoSubcarriers, new double[,] { { 6, 0 } }, new(0, 0, 1 - (Math.Log2(7) / 4), 0));

    [Fact]
    public void Power_left_unused() => AssertParts(TwoSubcarriers, new double[,] { { 1, 1 } }, new(0, 0, 0, 0.5));

    [Fact]
    public void Power_left_unused_and_split_badly() => AssertParts(TwoSubcarriers, new double[,] { { 2, 0 } }, new(0, 0, (2 - Math.Log2(3)) / 4, 0.5));

    [Theory]
    [InlineData(0)]
    [InlineData(1e-200)]
    public void Next_to_no_power(double powerW) => AssertParts(TwoSubcarriers, new double[,] { { powerW, 0 } }, new(0, 0, 0, 1));

    [Fact]
    public void Nothing_is_lost_where_nothing_can_be_won()
    {
        var silent = Instance.Create(new double[,] { { 0 } }, 1, 1, 1, 1).OrThrow();

        AssertParts(silent, new double[,] { { 0.5 } }, new(0, 0, 0, 0));
    }

    [Fact]
    public void The_parts_add_up_to_the_loss_against_brute_force() => Seeded.ForAll(Feasible(), drawn =>
    {
        var (instance, allocation) = drawn;
        var optimum = BruteForce.Optimum(instance);
        var withBestUsers = Enumerable.Range(0, instance.SubcarrierCount)
            .Sum(subcarrier => BruteForce.SubcarrierValue(instance, subcarrier, allocation.SubcarrierPowerW(subcarrier)));

        var report = Auditor.Audit(instance, allocation).OrThrow();

        var (powers, users, split, unused) = report.LossParts!;
        Assert.Equal(Rates.RelativeLoss(Rates.WeightedSumRate(instance, allocation), optimum), report.RelativeLoss!.Value, 1e-9);
        Assert.Equal(report.RelativeLoss.Value, powers + users + split + unused, 1e-15);
        Assert.Equal(Rates.RelativeLoss(withBestUsers, optimum), split + unused, 1e-9);
        Assert.All([powers, users, split, unused], part => Assert.InRange(part, 0, 1));
    });

    [Fact]
    public void A_tolerated_excess_is_a_negative_loss_and_not_a_new_optimum()
    {
        var report = Auditor.Audit(TwoSubcarriers, new double[,] { { 3.1, 3.1 } }, new() { Tolerance = 0.05, MaxLoss = 0 }).OrThrow();

        Assert.Equal(Verdict.Valid, report.Verdict);
        Near.Equal(4, report.Optimum);
        Near.Equal(1 - (Math.Log2(4.1) / 2), report.RelativeLoss!.Value);
        Near.Equal(report.RelativeLoss.Value, report.LossParts!.UnusedPower);
    }

    [Fact]
    public void The_tally_gives_the_nearest_rank_of_the_feasible_losses()
    {
        var tally = new AuditTally();
        double[] powersW = [3, 2.9, 0.5, 2.8, 2.7, 1, 2.6, 2.5, 2.4, 2.3, -1, 9];
        foreach (var (index, powerW) in powersW.Index())
        {
            tally.Add(index + 1, Auditor.Audit(TwoSubcarriers, new double[,] { { powerW, powerW } }).OrThrow());
        }

        Assert.Equal((12, 10, 2), (tally.Audited, tally.Feasible, tally.Refuted));
        Near.Equal(powersW[..10].Average(powerW => 1 - (Math.Log2(1 + powerW) / 2)), tally.Least.Mean);
        Assert.Equal(0.5, tally.Least.NinetiethPercentile());
        Assert.Equal(3, tally.Least.Worst!.Value.Line);
    }

    private static Gen<(Instance Instance, Allocation Allocation)> Feasible() =>
        from instance in Generators.Instances(4, 3)
        let sharers = Math.Min(instance.UserCount, instance.MaxUsersPerSubcarrier)
        from first in Gen.Choose(0, instance.UserCount - 1).ArrayOf(instance.SubcarrierCount)
        from shares in Gen.OneOf(Gen.Elements(0.0, 1.0), Generators.Uniform(0, 1)).ArrayOf(instance.SubcarrierCount * sharers)
        let links = shares.Select((share, index) => new LinkPower(
            (first[index / sharers] + (index % sharers)) % instance.UserCount, index / sharers, share * instance.PowerLimitW(index / sharers) / shares.Length))
        select (instance, Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links));

    private static void AssertParts(Instance instance, double[,] powerW, LossParts expected)
    {
        var parts = Auditor.Audit(instance, powerW).OrThrow().LossParts!;

        Assert.Equal(expected.PowerAmongUsers, parts.PowerAmongUsers, 1e-12);
        Assert.Equal(expected.ChoiceOfUsers, parts.ChoiceOfUsers, 1e-12);
        Assert.Equal(expected.PowerBetweenSubcarriers, parts.PowerBetweenSubcarriers, 1e-12);
        Assert.Equal(expected.UnusedPower, parts.UnusedPower, 1e-12);
    }
}
