using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class TwoBandwidthsTests
{
    private static readonly Instance[] Sample = [.. Enumerable.Range(0, 150).Select(number => HardInstances.TwoBandwidths(number).Instance)];

    [Fact]
    public void Wide_and_narrow_subcarriers_end_optimal() => Assert.All(Sample, instance => Exactly.Optimal(instance));

    [Fact]
    public void Counting_by_group_agrees_with_the_full_dynamic_program() => Assert.All(Sample.Where(instance => instance is { UserCount: <= 30, SubcarrierCount: <= 50 }), instance =>
    {
        var stepW = instance.TotalPowerW / 400;
        Exactly.Reaches(Solver.Solve(instance, new Algorithm.Opt { StepW = stepW }).OrThrow().WeightedSumRate, Exactly.Optimal(instance, stepW));
    });
}
