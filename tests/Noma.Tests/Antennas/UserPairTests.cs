using System.Numerics;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Antennas;

public sealed class UserPairTests
{
    private static readonly FsCheck.Gen<int> Seeds = Gen.Choose(0, int.MaxValue - 1);

    [Fact]
    public void No_raw_beams_need_fewer_watts_and_some_come_close() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (sigma, decoding) = (0.1 + (0.89 * random.NextDouble()), (Decoding)random.Next(3));
        var pair = new UserPair(random.LogUniform(0.1, 10), random.LogUniform(0.1, 10), Math.Sqrt(1 - (sigma * sigma)), sigma, decoding);
        var (x, y, h) = (random.LogUniform(0.1, 10), random.LogUniform(0.1, 10), random.AtAngle(2, sigma));

        var found = 1 / random.Climb(2, (last, first) => Merit(last.Unit(), first.Unit()));

        Near.AtMost(pair.Watts(x, y), found, 1e-12);
        Near.Equal(pair.Watts(x, y), found, 2e-2);

        // One over the least watts along two directions; below 0 if no watts do, by how far they are from it.
        double Merit(Complex[] last, Complex[] first)
        {
            var (own, leak) = (RawBeams.Heard(h[0], last) / pair.LastEta, RawBeams.Heard(h[1], last) / pair.FirstEta);
            var (back, other) = (RawBeams.Heard(h[0], first) / pair.LastEta, RawBeams.Heard(h[1], first) / pair.FirstEta);
            if (decoding == Decoding.None)
            {
                var determinant = (own * other / (x * y)) - (leak * back);
                return determinant / ((other / y) + back + (own / x) + leak);
            }

            var firstW = y * Math.Max((1 + (x / own * leak)) / other, decoding == Decoding.Sic ? (1 + x) / back : 0);
            return 1 / ((x / own) + firstW);
        }
    }, count: 45);

    [Fact]
    public void The_beams_meet_the_dual_bound_at_the_extremes() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 500; trial++)
        {
            var (pair, x, y) = (AnyPair(random), random.LogUniform(1e-9, 1e13), random.LogUniform(1e-9, 1e13));
            y = random.Next(8) == 0 ? (1 - random.LogUniform(1e-13, 1)) / x : y;
            if (pair.Watts(x, y) is var watts && double.IsInfinity(watts))
            {
                Assert.True(pair is { Decoding: Decoding.None, Sigma: 0 } && x * y >= 1);
                continue;
            }

            var (last, first) = pair.Beams(x, y);
            var leak = (pair.Rho * last.Along) + (pair.Sigma * last.Across);
            leak = Math.Max(0, Math.Abs(leak) - (1e-15 * last.Along));
            var back = pair.Decoding == Decoding.None ? first.Along * first.Along : 0;
            Near.Equal(watts, last.PowerW + first.PowerW, 1e-14);
            Near.Equal(x, last.Along * last.Along / (pair.LastEta + back), 1e-14);
            Near.AtMost(y, Math.Pow((pair.Rho * first.Along) + (pair.Sigma * first.Across), 2) / (pair.FirstEta + (leak * leak)), 1e-14);
            Near.AtMost(pair.Decoding == Decoding.Sic ? y : 0, first.Along * first.Along / (pair.LastEta * (1 + x)), 1e-14);
        }
    });

    [Fact]
    public void The_plane_is_under_the_watts_on_the_whole_box() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 200; trial++)
        {
            var (pair, xs) = (AnyPair(random), AnyInterval(random));
            var ys = AnyInterval(random, random.Next(8) == 0 && xs.Low > 0 ? (1 - random.LogUniform(1e-13, 1)) / xs.Low : null);

            var (watts, lastSlope, firstSlope) = pair.Under(xs.Low, xs.High, ys.Low, ys.High);

            Assert.Equal(pair.Watts(xs.Low, ys.Low), watts);
            Assert.True(lastSlope >= 0 && firstSlope >= 0 && double.IsFinite(lastSlope + firstSlope), $"{pair} {xs} {ys}");
            for (var point = 0; point < 25; point++)
            {
                var (x, y) = (Inside(xs, point % 5), Inside(ys, point / 5));
                var plane = watts + (lastSlope * (x - xs.Low)) + (firstSlope * (y - ys.Low));
                Assert.True(plane <= pair.Watts(x, y) * (1 + 4e-15), $"{pair} {xs} {ys}: {plane} over {pair.Watts(x, y)} at {(x, y)}");
            }
        }

        double Inside((double Low, double High) side, int kind)
        {
            var high = Math.Min(side.High, 1e30);
            var share = kind switch { 0 => 0, 1 => 1, 2 => random.NextDouble(), _ => random.LogUniform(kind == 3 ? 1e-6 : 1e-30, 1) };
            return Math.Min(high, side.Low + (share * (high - side.Low)));
        }
    });

    [Fact]
    public void The_planes_error_is_of_second_order() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var pair = AnyPair(random) is var any && any.Decoding == Decoding.None && any.Sigma < 0.3 ? any with { Rho = 0.8, Sigma = 0.6 } : any;
        var (x, y) = (random.LogUniform(1e-6, 1e12), random.LogUniform(1e-6, 1e12));
        foreach (var width in (double[])[1e-2, 1e-4, 1e-6])
        {
            var (watts, lastSlope, firstSlope) = pair.Under(x, x * (1 + width), y, y * (1 + width));
            var plane = watts + (width * ((lastSlope * x) + (firstSlope * y)));
            Near.Equal(pair.Watts(x * (1 + width), y * (1 + width)), plane, 30 * width * width);
        }
    }, count: 3000);

    [Fact]
    public void Dirty_paper_coding_needs_least_and_needless_sic_never_wins() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 100; trial++)
        {
            var (pair, x, y) = (AnyPair(random), random.LogUniform(1e-6, 1e9), random.LogUniform(1e-6, 1e9));
            double Watts(Decoding decoding) => (pair with { Decoding = decoding }).Watts(x, y);

            Near.AtMost(Watts(Decoding.DirtyPaper), Math.Min(Watts(Decoding.Sic), Watts(Decoding.None)), 1e-14);
            Near.AtMost(pair.IsSicNeedless ? Watts(Decoding.None) : 0, Watts(Decoding.Sic), 1e-14);
        }
    });

    [Theory]
    [InlineData((int)Decoding.Sic, 8.6475)]
    [InlineData((int)Decoding.None, 9.8684)]
    [InlineData((int)Decoding.DirtyPaper, 12.5852)]
    public void The_four_antenna_example_has_its_sum_rate(int decoding, double bits)
    {
        var rho = Math.Sin(4 * Math.PI / 18) / Math.Sin(Math.PI / 18) / 4;
        var pair = new UserPair(0.25, 0.25, rho, Math.Sqrt(1 - (rho * rho)), (Decoding)decoding);

        // Some split of a sum-rate just under it fits in 100 W, and none just over it does.
        double LeastWatts(double sum) =>
            Enumerable.Range(1, 9999).Min(step => pair.Watts(Math.Pow(2, sum * step / 1e4) - 1, Math.Pow(2, sum * (1 - (step / 1e4))) - 1));

        Assert.InRange(100, LeastWatts(bits - 1e-4), LeastWatts(bits + 1e-4));
    }

    private static UserPair AnyPair(Random random)
    {
        var small = random.Next(6) switch { 0 => 0, 1 => random.LogUniform(1e-20, 1), 2 => random.LogUniform(1e-7, 1), _ => random.NextDouble() };
        var (rho, sigma) = random.Next(2) == 0 ? (small, Math.Sqrt(1 - (small * small))) : (Math.Sqrt(1 - (small * small)), small);
        var eta = random.LogUniform(1e-12, 1e6);
        var ratio = random.Next(6) switch
        {
            0 => 1,
            1 => random.LogUniform(1e-18, 1e18),
            2 => Math.Max(1e-18, rho * rho) * (1 + random.LogUniform(1e-16, 1)),
            3 => 1 + (random.LogUniform(1e-16, 0.5) * (random.Next(2) == 0 ? 1 : -1)),
            _ => random.LogUniform(1e-2, 1e4),
        };
        return new(eta, eta * ratio, rho, sigma, (Decoding)random.Next(3));
    }

    private static (double Low, double High) AnyInterval(Random random, double? from = null)
    {
        var low = from ?? random.Next(5) switch { 0 => 0, 1 => random.LogUniform(1e-9, 1e13), _ => random.LogUniform(1e-2, 1e4) };
        return (low, random.Next(6) switch
        {
            0 => low,
            1 => double.PositiveInfinity,
            2 => low + random.LogUniform(1e-9, 1e13),
            3 => low * (1 + random.LogUniform(1e-16, 1)),
            _ => low + ((low + 0.01) * random.LogUniform(1e-2, 1e2)),
        });
    }
}
