using FsCheck.Fluent;
using Noma.Algorithms.Baselines;
using Noma.Algorithms.Costs;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;

namespace Noma.Tests.Baselines;

public sealed class BaselineTests
{
    private const int LongestRow = 70;

    [Fact]
    public void Tsdp_equals_trying_every_users_levels() => Seeded.ForAll(Generators.InstancesWithStep(maxUsers: 3, maxSubcarriers: 2, maxLevels: 5), drawn =>
    {
        var (instance, grid) = (drawn.Instance, PowerGrid.Create(drawn.Instance, drawn.StepW).OrThrow());
        var best = Splits(instance.UserCount * instance.SubcarrierCount, (int)grid.Levels(instance.TotalPowerW))
            .Select(levels => Allocation.FromMatrix(Matrix.FromRowMajor(instance.UserCount, instance.SubcarrierCount, [.. levels.Select(each => grid.PowerW(each))])))
            .Where(allocation => Constraints.Check(instance, allocation).Count == 0)
            .Max(allocation => Rates.WeightedSumRate(instance, allocation));

        var solution = Tsdp.Solve(instance, new() { StepW = drawn.StepW }).OrThrow();

        Near.Equal(best, solution.WeightedSumRate);
        Assert.All(solution.Allocation.Links, link => Assert.True(grid.Contains(link.PowerW)));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void The_kernel_of_tsdp_equals_a_plain_loop_at_every_short_length(int lanes) => Seeded.ForAll(
        Gen.Frequency((5, Generators.Uniform(0, 9)), (1, Gen.Constant(double.NegativeInfinity))).ArrayOf(LongestRow).Two(),
        drawn =>
        {
            for (var length = 1; length <= LongestRow; length++)
            {
                var (without, beneath, rate) = (drawn.Item1[..length], drawn.Item2[..length], Enumerable.Range(0, length).Select(j => Math.Log(1 + j)).ToArray());
                var expected = without.Select((kept, j) => Enumerable.Range(0, j).Select(from => beneath[from] + (rate[j] - rate[from])).Append(kept).Max());

                Assert.Equal(expected, TsdpKernel.AddUser(without, beneath, rate, new Tally(), lanes));
            }
        },
        count: 5);

    [Fact]
    public void Equal_power_is_the_best_use_of_each_share() => Seeded.ForAll(Generators.Instances(maxUsers: 6, maxSubcarriers: 4), instance => Near.Equal(
        Enumerable.Range(0, instance.SubcarrierCount).Sum(n => BruteForce.SubcarrierValue(instance, n, ShareW(instance, n))),
        EqualPower.Solve(instance).OrThrow().WeightedSumRate));

    [Theory]
    [InlineData(0, 10, 10)]
    [InlineData(0.5, 5, 15)]
    [InlineData(1, 2, 18)]
    public void Ftpc_shares_in_proportion_to_a_power_of_noise_over_gain(double decay, double strongW, double weakW)
    {
        var allocation = Ftpc.Solve(Small.OneSubcarrier([1, 9], [1, 2.2], 2, 20), new() { Decay = decay }).OrThrow().Allocation;

        Near.Equal(strongW, allocation[0, 0]);
        Near.Equal(weakW, allocation[1, 0]);
    }

    // Each subcarrier has 20 W. On the first, η is 1 and 9, and their roots share it as 5 W and 15 W: that is worth
    // log2(1 + 5) + 2.2·log2(1 + 15 / 14) = 4.896, and the users alone 4.392 and 3.714. On the second, η is 16 and 4: the
    // second user alone is worth 2.2·log2(1 + 20 / 4) = 5.687, and both, with 13.3 W and 6.7 W, only 3.781.
    [Fact]
    public void Ftpc_has_the_value_worked_by_hand()
    {
        var instance = Instance.Create(new[,] { { 1, 1.0 / 16 }, { 1.0 / 9, 0.25 } }, 40, 1, 1, 2, [1, 2.2]).OrThrow();

        var solution = Ftpc.Solve(instance, new() { Decay = 0.5 }).OrThrow();

        Assert.Equal([5, 0, 15, 20], solution.Allocation.ToMatrix().AsSpan().ToArray().Select(powerW => Math.Round(powerW, 12)));
        Near.Equal(Math.Log2(6) + (2.2 * Math.Log2(29.0 / 14)) + (2.2 * Math.Log2(6)), solution.WeightedSumRate, 1e-14);
    }

    [Fact]
    public void Ftpc_adds_the_best_user_while_that_helps() => Seeded.ForAll(
        Generators.Uniform(0.1, 9).ArrayOf(6).Zip(Gen.Choose(1, 4)).Zip(Generators.Uniform(0, 1)), drawn =>
    {
        var ((etas, maxUsers), decay) = drawn;
        var instance = Small.OneSubcarrier(etas, [.. etas.Select(Math.Sqrt)], maxUsers, 20);
        var group = Enumerable.Range(0, maxUsers).Aggregate(
            Array.Empty<int>(),
            (members, _) => Enumerable.Range(0, etas.Length).Except(members).Select(int[] (user) => [.. members, user]).Prepend(members).MaxBy(Value)!);

        Near.Equal(Value(group), Ftpc.Solve(instance, new() { Decay = decay }).OrThrow().WeightedSumRate);

        double Value(int[] users) =>
            Small.ValueOf(instance, users.Select(user => new LinkPower(user, 0, 20 * Math.Pow(etas[user], decay) / users.Sum(each => Math.Pow(etas[each], decay)))));
    });

    private static double ShareW(Instance instance, int subcarrier) =>
        Math.Min(instance.TotalPowerW / instance.SubcarrierCount, instance.SubcarrierPowerCapW?[subcarrier] ?? double.MaxValue);

    private static IEnumerable<int[]> Splits(int links, int levels) => links == 0
        ? [[]]
        : Enumerable.Range(0, levels + 1).SelectMany(first => Splits(links - 1, levels - first).Select(int[] (rest) => [first, .. rest]));
}
