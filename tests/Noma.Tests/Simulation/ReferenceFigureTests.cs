using Noma.Algorithms.Exact;
using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Tests.Simulation;

public sealed class ReferenceFigureTests
{
    // A separate program, with random numbers of its own, got these means over 1000 drops of the default model at K = 60.
    [Theory]
    [InlineData(1, 76.7e6)]
    [InlineData(2, 83.1e6)]
    [InlineData(3, 84.1e6)]
    public void The_mean_optimum_agrees_with_a_separate_program_within_sampling_error(int maxUsers, double expected)
    {
        var mean = Statistics.Mean([.. Enumerable.Range(0, 1000).Select(drop =>
            ExactSolver.Solve(ChannelModel.Draw(new() { MaxUsers = maxUsers }, 1, drop).OrThrow()).WeightedSumRate)]);

        // Both means have the same spread, so the 95% interval of their difference is √2 times as wide.
        Assert.Equal(expected, mean.Value, Math.Sqrt(2) * mean.Margin!.Value);
        Assert.InRange(mean.Margin.Value, 0, 0.015 * expected);
    }
}
