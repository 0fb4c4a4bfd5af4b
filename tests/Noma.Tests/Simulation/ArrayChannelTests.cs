using System.Numerics;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Simulation;

/// <summary>The channels of an array, and Rician fading, against their closed forms.</summary>
public sealed class ArrayChannelTests
{
    private const int Count = 20_000;
    private static readonly ChannelSettings Small = new() { Users = 5, Subcarriers = 3 };
    private static readonly ChannelSettings FadingOnly =
        new() { Users = 1, Subcarriers = Count, ShadowingDb = 0, PathLossAt1KmDb = 0, PathLossSlopeDb = 0, NoiseW = 1 };

    // An antenna's power has the variance (1 + 2κ) / (1 + κ)², and the antennas fade independently.
    [Theory]
    [InlineData(4, 0)]
    [InlineData(4, 4)]
    [InlineData(null, 4)]
    public void The_gain_has_the_mean_and_the_variance_of_Rice(int? antennas, double factor)
    {
        var gains = Draw(FadingOnly with { Antennas = antennas, RicianFactor = factor, FadingVariance = 2 }).Instance.Gains.ToRowMajor();
        var (mean, variance) = (2.0 * (antennas ?? 1), 4.0 * (antennas ?? 1) * (1 + (2 * factor)) / Math.Pow(1 + factor, 2));

        Assert.Equal(mean, gains.Average(), 3.3 * Math.Sqrt(variance / Count));
        Near.Equal(variance, gains.Average(gain => Math.Pow(gain - mean, 2)), 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Two_antennas_share_only_the_line_of_sight(double factor)
    {
        var channels = Draw(FadingOnly with { Antennas = 3, RicianFactor = factor }).Channels!;
        double MeanSize(Func<int, Complex> value) =>
            Enumerable.Range(0, Count).Aggregate(Complex.Zero, (sum, subcarrier) => sum + value(subcarrier)).Magnitude / Count;

        Assert.Equal(factor / (1 + factor), MeanSize(at => channels[0, at, 2] * Complex.Conjugate(channels[0, at, 1])), 0.02);
        Assert.Equal(Math.Sqrt(factor / (1 + factor)), MeanSize(at => channels[0, at, 2]), 0.02);
    }

    [Fact]
    public void With_only_a_line_of_sight_a_channel_is_the_steering_vector_of_the_users_place()
    {
        var flat = Draw(Small with { FadingDepth = 0 }).Instance.Gains;
        var channels = Draw(Small with { Antennas = 4, RicianFactor = 1e30 }).Channels!;
        for (var user = 0UL; user < 5; user++)
        {
            var userKey = Xoshiro256.SplitMix64(Xoshiro256.SplitMix64(Xoshiro256.SplitMix64(1)) + user);
            var position = Xoshiro256.FromKey(Xoshiro256.SplitMix64(userKey + 1));
            var (x, y) = Hexagon.DrawPoint(ref position, 1000, 35);
            var steering = Enumerable.Range(0, 4).Select(antenna => Complex.Exp(new(0, Math.PI * antenna * Math.Sin(Math.Atan2(y, x)))));
            var found = channels.Vector((int)user, 2).ToArray().Select(cell => cell / Math.Sqrt(flat[(int)user, 2]));

            Assert.All(steering.Zip(found), pair => Assert.InRange((pair.Item1 - pair.Item2).Magnitude, 0, 1e-12));
        }
    }

    [Fact]
    public void One_antenna_has_the_gains_of_the_same_drop_without_antennas()
    {
        var (plain, single) = (Draw(Small), Draw(Small with { Antennas = 1 }));

        Assert.Equal(plain, Draw(Small with { RicianFactor = 0 }));
        Assert.Equal(plain.Instance.Weights, single.Instance.Weights);
        Assert.All(
            plain.Instance.Gains.ToRowMajor().Zip(single.Instance.Gains.ToRowMajor()), pair => Near.Equal(pair.Item1, pair.Item2, 1e-14));
    }

    [Fact]
    public void A_larger_drop_holds_the_smaller_one()
    {
        var small = Draw(Small with { Antennas = 2, RicianFactor = 4 }).Channels!;
        var large = Draw(new() { Users = 6, Subcarriers = 4, Antennas = 3, RicianFactor = 4 }).Channels!;

        Assert.Equal(small.Vector(4, 2).ToArray(), large.Vector(4, 2)[..2].ToArray());
    }

    [Fact]
    public void What_cannot_be_drawn_is_refused_by_name()
    {
        ChannelSettings[] bad =
        [
            Small with { Antennas = 0 }, Small with { Antennas = int.MaxValue }, Small with { RicianFactor = -1 },
            Small with { RicianFactor = double.NaN }, Small with { Antennas = 2, FadingDepth = 0.5 },
        ];

        Assert.Equal(
            ["antennas", "antennas", "ricianFactor", "ricianFactor", "fadingDepth"],
            bad.Select(settings => Assert.Single(ChannelModel.DrawProblem(settings, 1, 0).Errors()).Place));
    }

    private static Problem Draw(ChannelSettings settings) => ChannelModel.DrawProblem(settings, seed: 1, drop: 0).OrThrow();
}
