using Noma.Algorithms.Vectors;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class MachineTests
{
    // Runs that switch wide instructions off would prove nothing if the runtime ignored the switch.
    [Fact]
    public void The_width_obeys_the_runtimes_switches() =>
        Assert.InRange(Widths.Widest, 1, IsOff("HWIntrinsic") ? 1 : IsOff("AVX2") ? 2 : IsOff("AVX512") ? 4 : 8);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1e300)]
    [InlineData(1e-320)]
    public void What_the_scratch_held_before_changes_nothing(double litter) => Seeded.ForAll(Generators.InstancesWithStep(12, 20, 100), problem =>
    {
        foreach (var settings in new Algorithm.Exact[] { new(), new() { StepW = problem.StepW } })
        {
            var before = Exactly.Feasible(problem.Instance, settings);
            using (var scratch = Scratch.Rent())
            {
                scratch.Filled(1 << 13, litter);
            }

            Assert.Equal(before, Exactly.Feasible(problem.Instance, settings));
        }
    }, 60);

    private static bool IsOff(string instructions) => Environment.GetEnvironmentVariable($"DOTNET_Enable{instructions}") == "0";
}
