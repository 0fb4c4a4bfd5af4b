using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Testing;

/// <summary>An instance on which one price does not suffice, and the step of its grid if it has one.</summary>
public sealed record HardInstance(string Family, Instance Instance, double? StepW);

/// <summary>Seeded families of instances that make the exact solver branch.</summary>
public static class HardInstances
{
    private static readonly Func<Random, int, HardInstance>[] Families =
    [
        (random, drop) => new("flat fading", Draw(Flat(random) with { FadingDepth = 0 }, drop), null),
        (random, drop) => new("nearly flat fading", Draw(Flat(random), drop), null),
        (random, drop) => new("near-equal users", NearEqualUsers(random, Draw(Flat(random), drop)), null),
        (random, drop) => OnGrid("coarse grid", Draw(Flat(random), drop), Pick(random, 0.7, 1.5, 3.3, 7.7)),
        (random, drop) => new("tight caps", Draw(WithCaps(Flat(random), Pick(random, 1.02, 1.2, 1.5, 2.5)), drop), null),
        (random, _) => new("all users tie", AllUsersTie(random), null),
        (random, _) => OnGrid("all users tie, on a grid", AllUsersTie(random), Pick(random, 3.3, 20)),
    ];

    /// <summary>The instance of a number from 0. Consecutive numbers go round the families.</summary>
    public static HardInstance Number(int number) => Families[number % Families.Length](new Random(number), number);

    /// <summary>Flat fading on wide and narrow subcarriers, where one count over all of them does not help.</summary>
    public static HardInstance TwoBandwidths(int number)
    {
        var random = new Random(number);
        var (drop, narrow) = (Draw(Flat(random), number), Pick(random, 0.5, 0.05, 1e-6));
        var shares = Enumerable.Range(0, drop.SubcarrierCount).Select(_ => Pick(random, 1, 1, narrow)).ToArray();
        var noiseW = Enumerable.Range(0, drop.UserCount).SelectMany(_ => shares.Select(share => share * drop.NoiseW[0, 0])).ToArray();
        var draft = drop.ToDraft() with
        {
            SubcarrierBandwidthHz = shares.Select(share => share * drop.SubcarrierBandwidthHz[0]).ToArray(),
            NoiseW = new(Matrix.FromRowMajor(drop.UserCount, drop.SubcarrierCount, noiseW)),
        };
        return new("two bandwidths", Instance.Create(draft).OrThrow(), null);
    }

    private static ChannelSettings Flat(Random random) => new()
    {
        Users = Pick(random, 10, 30, 60, 256),
        Subcarriers = Pick(random, 5, 12, 20, 33, 50, 100, 273),
        MaxUsers = Pick(random, 1, 1, 2),
        TotalPowerW = Pick(random, 1, 10, 40),
        BandwidthHz = Pick(random, 5e6, 98.28e6),
        FadingDepth = Pick(random, 1e-6, 1e-4, 1e-3, 1e-2, 0.1),
        Weights = WeightMode.Fair,
    };

    private static ChannelSettings WithCaps(ChannelSettings settings, double timesEqualShare) => settings with { CapW = timesEqualShare * settings.TotalPowerW / settings.Subcarriers };

    private static Instance Draw(ChannelSettings settings, int drop) => ChannelModel.Draw(settings, seed: 7, drop).OrThrow();

    private static HardInstance OnGrid(string family, Instance instance, double levelsPerSubcarrier) =>
        new(family, instance, instance.TotalPowerW / Math.Ceiling(levelsPerSubcarrier * instance.SubcarrierCount));

    // Every user is a slightly stronger and lighter copy of one of a few, so that none beats its kin everywhere.
    private static Instance NearEqualUsers(Random random, Instance drop)
    {
        var (kinds, spread) = (Pick(random, 2, 3, 5), Pick(random, 1e-9, 1e-6, 1e-3, 1e-2));
        var shifts = Enumerable.Range(0, drop.UserCount).Select(_ => 1 + (spread * random.NextDouble())).ToArray();
        var gains = shifts.SelectMany((shift, user) => drop.Gains.Row(user % kinds).ToArray().Select(gain => gain * shift)).ToArray();
        var snrPerGain = drop.TotalPowerW / drop.SubcarrierCount / drop.NoiseW[0, 0];
        var weights = gains.Chunk(drop.SubcarrierCount).Select(row => 1 / Math.Log2(2 + (row.Average() * snrPerGain))).ToValueArray();
        return Instance.Create(drop.ToDraft() with { Gains = Matrix.FromRowMajor(drop.UserCount, drop.SubcarrierCount, gains), Weights = weights }).OrThrow();
    }

    // The worst kind found: at one price every user leaves the same surplus, each at another power, so the problem is a subset sum.
    private static Instance AllUsersTie(Random random)
    {
        var (users, subcarriers, depth, unevenness) = (Pick(random, 3, 4, 6, 12), Pick(random, 8, 14, 20, 50, 100), Pick(random, 0, 1e-6, 1e-3), Pick(random, 0, 0, 0.01));
        var snrs = Enumerable.Range(0, users).Select(_ => Math.Pow(10, 4 * random.NextDouble())).ToArray();
        var gains = snrs.SelectMany(snr => Enumerable.Range(0, subcarriers).Select(_ => snr * (1 - depth - (depth * Math.Log(1 - random.NextDouble()))))).ToArray();
        var bandwidths = Enumerable.Range(0, subcarriers).Select(_ => 1 + (unevenness * random.NextDouble())).ToArray();
        var budget = subcarriers * (0.3 + (0.4 * random.NextDouble()));
        return Instance.Create(Matrix.FromRowMajor(users, subcarriers, gains), budget, 1, bandwidths, 1, snrs.Select(WeightWithTheCommonSurplus)).OrThrow();
    }

    private static double WeightWithTheCommonSurplus(double snr)
    {
        var (low, high) = (1 / snr, 100.0);
        for (var round = 0; round < 80; round++)
        {
            var weight = (low + high) / 2;
            (low, high) = (weight * Math.Log(weight * snr)) - (weight - (1 / snr)) > 1.5 ? (low, weight) : (weight, high);
        }

        return low;
    }

    private static T Pick<T>(Random random, params T[] options) => options[random.Next(options.Length)];
}
