using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Tests.Simulation;

/// <summary>Each random part of the model, recovered from the gains and held against its closed form.</summary>
public sealed class DistributionTests
{
    private const int Count = 20_000;
    private static readonly ChannelSettings PathLossOnly = new() { Users = Count, Subcarriers = 1, ShadowingDb = 0, FadingDepth = 0 };
    private static readonly ChannelSettings NoPathLoss = PathLossOnly with { PathLossAt1KmDb = 0, PathLossSlopeDb = 0 };

    [Theory]
    [InlineData(1000, 35)]
    [InlineData(500, 400)]
    public void Distances_are_those_of_a_uniform_point_in_the_hexagon_outside_the_disc(double radius, double nearest)
    {
        var distances = Gains(PathLossOnly with { CellRadiusM = radius, MinDistanceM = nearest })
            .Select(gain => 1000 * Math.Pow(10, ((-10 * Math.Log10(gain)) - 128.1) / 37.6)).ToList();

        Assert.InRange(distances.Min(), nearest, nearest * 1.1);
        Assert.InRange(distances.Max(), radius * 0.99, radius);
        AssertFollows(distances, distance => (AreaWithin(distance) - AreaWithin(nearest)) / (AreaWithin(radius) - AreaWithin(nearest)));

        // A disc, less the six segments that stick out of the hexagon.
        double AreaWithin(double distance)
        {
            var angle = 2 * Math.Acos(Math.Min(1, radius * Math.Sqrt(3) / 2 / distance));
            return distance * distance * (Math.PI - (3 * (angle - Math.Sin(angle))));
        }
    }

    [Fact]
    public void The_six_sectors_are_equally_likely()
    {
        var random = Xoshiro256.FromKey(1);
        var sectors = Enumerable.Range(0, Count).Select(_ => Hexagon.DrawPoint(ref random, 1000, 35))
            .CountBy(point => Math.Floor(Math.Atan2(point.Y, point.X) / (Math.PI / 3))).ToList();

        Assert.Equal(6, sectors.Count);
        Assert.InRange(sectors.Sum(sector => Math.Pow(sector.Value - (Count / 6.0), 2) / (Count / 6.0)), 0, 20.5); // Chi-squared, 5 degrees, 0.1%.
    }

    [Theory]
    [InlineData(ShadowingScope.User, Count, 1)]
    [InlineData(ShadowingScope.Subcarrier, 1, Count)]
    public void Shadowing_is_normal_in_dB(ShadowingScope scope, int users, int subcarriers) => AssertFollows(
        Gains(NoPathLoss with { ShadowingDb = 10, ShadowingPer = scope, Users = users, Subcarriers = subcarriers }).Select(gain => 10 * Math.Log10(gain)),
        decibels => NormalMassBelow(decibels / 10));

    [Fact]
    public void Shadowing_for_each_user_is_the_same_on_all_subcarriers() =>
        Assert.Equal(3, Gains(NoPathLoss with { ShadowingDb = 10, Users = 3, Subcarriers = 50 }).Distinct().Count());

    [Fact]
    public void Fading_power_is_exponential_with_mean_1()
    {
        var fading = Gains(NoPathLoss with { FadingDepth = 1, Users = 100, Subcarriers = Count / 100 });

        Assert.Equal(1, fading.Average(), 3.3 / Math.Sqrt(Count));
        AssertFollows(fading, power => 1 - Math.Exp(-power));
    }

    [Fact]
    public void Weights_are_uniform_and_owe_nothing_to_the_channel()
    {
        var instance = ChannelModel.Draw(new() { Users = Count, Subcarriers = 1 }, 1, 0).OrThrow();
        var byGain = Enumerable.Range(0, Count).OrderBy(user => instance.Gains[user, 0]).Select(user => instance.Weights[user]).ToList();

        AssertFollows(byGain.Take(Count / 2), weight => weight);
        AssertFollows(byGain.Skip(Count / 2), weight => weight);
    }

    private static double[] Gains(ChannelSettings settings) => ChannelModel.Draw(settings, 1, 0).OrThrow().Gains.AsSpan().ToArray();

    // Kolmogorov and Smirnov's test at 0.1%.
    private static void AssertFollows(IEnumerable<double> sample, Func<double, double> massBelow)
    {
        var sorted = sample.Order().ToList();
        var distance = sorted.Select((value, rank) => Math.Abs(massBelow(value) - ((rank + 0.5) / sorted.Count))).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(sorted.Count));
    }

    private static double NormalMassBelow(double z) =>
        0.5 + (z * Enumerable.Range(0, 100).Average(slice => Math.Exp(-Math.Pow(z * (slice + 0.5) / 100, 2) / 2)) / Math.Sqrt(Math.Tau));
}
