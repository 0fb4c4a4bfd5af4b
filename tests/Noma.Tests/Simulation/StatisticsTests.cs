using Noma.Algorithms.Simulation;
using Noma.Testing;

namespace Noma.Tests.Simulation;

/// <summary>Expected values come from SciPy and NumPy, or from a closed form.</summary>
public sealed class StatisticsTests
{
    private static readonly double[] Sample = [3, 1, 4, 1, 5, 9, 2, 6];

    [Theory]
    [InlineData(1, 12.706204736)]
    [InlineData(2, 4.302652730)]
    [InlineData(3, 3.182446305)]
    [InlineData(4, 2.776445105)]
    [InlineData(30, 2.042272456)]
    [InlineData(999, 1.962341461)]
    [InlineData(1001, 1.962336705)]
    [InlineData(100_000, 1.959987708)]
    public void Students_quantile_is_the_tabulated_one(int degrees, double expected) => Near.Equal(expected, Statistics.StudentQuantile(degrees), 1e-8);

    [Fact]
    public void A_mean_has_Students_interval()
    {
        Near.Equal(3.875, Statistics.Mean(Sample).Value);
        Near.Equal(2.2976999563, Statistics.Mean(Sample).Margin!.Value, 1e-8);
    }

    [Fact]
    public void One_value_has_no_interval_and_equal_values_an_empty_one()
    {
        Assert.Equal(new(0.1, null, 1), Statistics.Mean([0.1]));
        Assert.Equal(new(0.1, 0, 3), Statistics.Mean([0.1, 0.1, 0.1]));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.9, 6.9)]
    [InlineData(1, 9)]
    public void A_quantile_interpolates(double share, double expected) => Near.Equal(expected, Statistics.Quantile(Sample, share));

    [Fact]
    public void A_ratio_keeps_only_the_spread_that_the_pairs_do_not_share()
    {
        Assert.Equal(new(2, 0, 8), Statistics.RatioOfMeans([.. Sample.Select(value => (2 * value, value))]));
        Near.Equal(2.2976999563 / 4, Statistics.RatioOfMeans([.. Sample.Select(value => (value, 4.0))]).Margin!.Value, 1e-8);
    }

    [Fact]
    public void A_slope_is_that_of_least_squares() => Near.Equal(1.5, Statistics.Slope([(1, 1), (2, 5), (3, 4)]));
}
