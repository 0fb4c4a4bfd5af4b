using FsCheck;
using FsCheck.Fluent;
using Noma.Domain;

namespace Noma.Testing;

/// <summary>Instances that reach ties, zeros, caps, uneven bands and noise, and SNRs from 1e-10 to 1e15.</summary>
public static class Generators
{
    private const int Resolution = 1 << 30;

    public static Gen<double> Uniform(double low, double high) => Gen.Choose(0, Resolution).Select(draw => low + ((high - low) * draw / Resolution));

    public static Gen<double> Decades(double low, double high) => Uniform(low, high).Select(exponent => Math.Pow(10, exponent));

    public static Gen<Instance> Instances(int maxUsers, int maxSubcarriers) =>
        from users in Gen.Choose(1, maxUsers)
        from subcarriers in Gen.Choose(1, maxSubcarriers)
        from maxShared in Gen.Choose(1, 4)
        from budget in Gen.OneOf(Gen.Elements(0.3, 1, 1.06, 10), Decades(-2, 2))
        from snrs in Snrs(users, subcarriers)
        from weights in Weights(snrs, users, subcarriers)
        from noise in Noises(users, subcarriers)
        from bandwidth in Gen.OneOf(Decades(0, 6).Select(shared => new PerSubcarrier(shared)), Decades(5, 6).ArrayOf(subcarriers).Select(each => (PerSubcarrier)each))
        from caps in Caps(budget, subcarriers)
        let gains = snrs.Select((snr, cell) => snr * noise[cell / subcarriers, cell % subcarriers] / budget).ToArray()
        select Instance.Create(Matrix.FromRowMajor(users, subcarriers, gains), budget, noise, bandwidth, maxShared, weights, caps).OrThrow();

    /// <summary>Instances with a step that gives up to about <paramref name="maxLevels"/> levels, and need not divide the budget.</summary>
    public static Gen<(Instance Instance, double StepW)> InstancesWithStep(int maxUsers, int maxSubcarriers, int maxLevels) =>
        from instance in Instances(maxUsers, maxSubcarriers)
        from levels in Gen.OneOf(Gen.Choose(1, maxLevels).Select(whole => (double)whole), Uniform(0.8, maxLevels))
        select (instance, instance.TotalPowerW / levels);

    /// <summary>Instances whose every number is drawn over the whole range that <see cref="Limits"/> allows.</summary>
    public static Gen<Instance> ExtremeInstances(int maxUsers, int maxSubcarriers) =>
        from users in Gen.Choose(1, maxUsers)
        from subcarriers in Gen.Choose(1, maxSubcarriers)
        from maxShared in Gen.Elements(1, 2, int.MaxValue)
        from budget in Decades(-29, 29)
        from noise in Decades(-129, 129)
        from snrs in Cluster(99, users * subcarriers)
        from weights in Cluster(29, users)
        from bandwidths in Cluster(29, subcarriers)
        from caps in Gen.OneOf(Gen.Constant<PerSubcarrier?>(null), Cluster(29, subcarriers).Select(PerSubcarrier? (each) => each))
        select Instance.Create(Matrix.FromRowMajor(users, subcarriers, [.. snrs.Select(snr => snr * (noise / budget))]), budget, noise, bandwidths, maxShared, weights, caps).OrThrow();

    private static Gen<double[]> Cluster(double decades, int count) =>
        from centre in Gen.OneOf(Uniform(-decades, decades), Gen.Elements(-decades, 0, decades))
        from spread in Gen.Elements(0, 1, 2 * decades)
        from numbers in Decades(Math.Max(-decades, centre - spread), Math.Min(decades, centre + spread)).ArrayOf(count)
        select numbers;

    private static Gen<double[]> Snrs(int users, int subcarriers) =>
        from centre in Gen.OneOf(Uniform(-1, 4), Uniform(-10, 15))
        from spread in Gen.Elements(0, 1e-6, 0.5, 2, 2, 5)
        let mean = Decades(Math.Max(-10, centre - spread), Math.Min(15, centre + spread))
        from twin in mean
        from means in Mostly(mean, Gen.Constant(twin)).ArrayOf(users)
        from fading in Gen.Elements(Gen.Constant(1.0), Uniform(0.99, 1.01), Decades(-1, 0.5), Mostly(Decades(-1, 0.5), Gen.Elements(0.0, 1.0)))
        from fades in fading.ArrayOf(users * subcarriers)
        select fades.Select((fade, cell) => means[cell / subcarriers] * fade).ToArray();

    // Weights that favour weak users make curves cross, which is where the problem is hard.
    private static Gen<double[]> Weights(double[] snrs, int users, int subcarriers) => Gen.OneOf(
        Mostly(Uniform(0.01, 1), Gen.Elements(0, 0.5, 1)).ArrayOf(users),
        Gen.Elements(1.0, 1.0, 2.0).ArrayOf(users),
        Gen.Constant(snrs.Chunk(subcarriers).Select(row => 1 / Math.Log2(2 + (row.Average() / subcarriers))).ToArray()),
        Uniform(0.1, 1).Select(power => snrs.Chunk(subcarriers).Select(row => Math.Pow(row.Average() + 1e-12, -power)).ToArray()));

    private static Gen<PerLink> Noises(int users, int subcarriers) => Mostly(
        Gen.Elements(1, 1e-15).Select(shared => new PerLink(shared)),
        Decades(-15, -13).ArrayOf(users * subcarriers).Select(each => new PerLink(Matrix.FromRowMajor(users, subcarriers, each))));

    private static Gen<PerSubcarrier?> Caps(double budget, int subcarriers) => Gen.OneOf(
        Gen.Constant<PerSubcarrier?>(null),
        Gen.Constant<PerSubcarrier?>(null),
        Uniform(0.5, 2).Select(PerSubcarrier? (share) => new PerSubcarrier(share * budget / subcarriers)),
        Mostly(Uniform(0.01, 2 * budget / subcarriers), Gen.Elements(0, 0.26, 2 * budget)).ArrayOf(subcarriers).Select(PerSubcarrier? (each) => (PerSubcarrier)each));

    private static Gen<T> Mostly<T>(Gen<T> usual, Gen<T> rare) => Gen.Frequency((4, usual), (1, rare));
}
