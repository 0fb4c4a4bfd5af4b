using System.Numerics;

namespace Noma.Algorithms.Simulation;

/// <summary>
/// The generator xoshiro256** of Blackman and Vigna, seeded by SplitMix64. docs/channel-model.md specifies it, and
/// any change to it changes every drop. It is mutable, so it never leaves the function that made it.
/// </summary>
internal struct Xoshiro256(ulong s0, ulong s1, ulong s2, ulong s3)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const double TwoToTheMinus52 = 1.0 / (1L << 52);

    /// <summary>The generator whose state is the first four outputs of SplitMix64 from a key.</summary>
    public static Xoshiro256 FromKey(ulong key) =>
        new(
            SplitMix64(key),
            SplitMix64(key + GoldenGamma),
            SplitMix64(key + GoldenGamma + GoldenGamma),
            SplitMix64(key + GoldenGamma + GoldenGamma + GoldenGamma));

    /// <summary>The first output of SplitMix64 from a state.</summary>
    public static ulong SplitMix64(ulong state)
    {
        var bits = state + GoldenGamma;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong NextBits()
    {
        var (result, shifted) = (BitOperations.RotateLeft(s1 * 5, 7) * 9, s1 << 17);
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform between 0 and 1, and never either, so that its logarithm is finite and negative.</summary>
    public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) * TwoToTheMinus52;

    /// <summary>Exponential with mean 1: the power of a Rayleigh-fading link.</summary>
    public double NextExponential() => -Math.Log(NextUniform());

    /// <summary>Standard normal, by the Box-Muller transform.</summary>
    public double NextNormal() => Math.Sqrt(2 * NextExponential()) * Math.Cos(Math.Tau * NextUniform());
}
