using System.Numerics;
using Noma.Domain;

namespace Noma.Tests.Antennas;

/// <summary>The contract's formula on raw complex vectors, and a local search over them. It shares nothing with the library.</summary>
internal static class RawBeams
{
    public static double LogUniform(this Random random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    public static Complex[] Vector(this Random random, int antennas) =>
        [.. Enumerable.Range(0, antennas).Select(_ => Complex.FromPolarCoordinates(0.1 + random.NextDouble(), 7 * random.NextDouble()))];

    public static Complex[] Times(this Complex[] vector, Complex factor) => Array.ConvertAll(vector, number => number * factor);

    public static double Power(this Complex[] vector) => vector.Sum(number => number.Magnitude * number.Magnitude);

    public static Complex[] Unit(this Complex[] vector) => vector.Times(1 / Math.Sqrt(vector.Power()));

    /// <summary>Two unit channels with a given sine between them, in a random basis and with random phases.</summary>
    public static Complex[][] AtAngle(this Random random, int antennas, double sigma)
    {
        var (one, other) = (random.Vector(antennas).Unit(), random.Vector(antennas));
        var overlap = one.Zip(other, (left, right) => Complex.Conjugate(left) * right).Aggregate(Complex.Add);
        var across = antennas == 1 ? one : other.Zip(one, (whole, part) => whole - (overlap * part)).ToArray().Unit();
        var mixed = one.Zip(across, (along, side) => (along * Math.Sqrt(1 - (sigma * sigma))) + (side * sigma));
        return [one, mixed.ToArray().Unit().Times(Complex.FromPolarCoordinates(1, 7 * random.NextDouble()))];
    }

    /// <summary>One subcarrier of 1 Hz.</summary>
    public static Problem ProblemOf(
        Complex[][] channels, ProblemDraft asked, double budgetW = 1, double[]? noiseW = null, double[]? weights = null, int most = 2)
    {
        var array = ArrayOf(channels);
        PerLink noise = noiseW is null ? 1 : new PerLink(Matrix.FromRowMajor(channels.Length, 1, noiseW));
        var instance = Instance.Create(array.SquaredNorms, budgetW, noise, 1, most, weights).OrThrow();
        return Problem.Create(instance, asked with { Channels = array }).OrThrow();
    }

    public static AntennaArray ArrayOf(Complex[][] vectors) =>
        AntennaArray.FromRowMajor(vectors.Length, 1, vectors[0].Length, [.. vectors.SelectMany(vector => vector)]);

    /// <summary>|Σ h·w|².</summary>
    public static double Heard(Complex[] channel, Complex[] beam) =>
        Math.Pow(channel.Zip(beam, Complex.Multiply).Aggregate(Complex.Add).Magnitude, 2);

    /// <summary>As <see cref="Heard"/>, in whole numbers, so with no cancellation.</summary>
    public static double HeardExactly(Complex[] channel, Complex[] beam)
    {
        var (real, imaginary) = (BigInteger.Zero, BigInteger.Zero);
        foreach (var (h, w) in channel.Zip(beam))
        {
            real += (Whole(h.Real) * Whole(w.Real)) - (Whole(h.Imaginary) * Whole(w.Imaginary));
            imaginary += (Whole(h.Real) * Whole(w.Imaginary)) + (Whole(h.Imaginary) * Whole(w.Real));
        }

        return Math.Pow(Math.ScaleB((double)real, -600), 2) + Math.Pow(Math.ScaleB((double)imaginary, -600), 2);

        static BigInteger Whole(double part) => new(Math.ScaleB(part, 300));
    }

    /// <summary>Each signal's SINR, from a(receiver, signal) by places in the order. Hybrid stands for its SIC.</summary>
    public static double[] Sinr(Scheme scheme, int count, Func<int, int, double> heard)
    {
        var all = Enumerable.Range(0, count).ToArray();
        return Array.ConvertAll(all, k => scheme switch
        {
            Scheme.Oma => count * heard(k, k),
            Scheme.Sdma => heard(k, k) / (1 + all.Where(i => i != k).Sum(i => heard(k, i))),
            Scheme.Dpc => heard(k, k) / (1 + all[(k + 1)..].Sum(i => heard(k, i))),
            _ => all[k..].Min(j => heard(j, k) / (1 + all[(k + 1)..].Sum(i => heard(j, i)))),
        });
    }

    /// <summary>The highest value that a (1 + 1) evolution strategy finds over two beams, from random starts and any given one.</summary>
    public static double Climb(this Random random, int antennas, Func<Complex[], Complex[], double> value, Complex[]? given = null) =>
        Enumerable.Range(0, 4).Max(start =>
        {
            var point = start == 0 && given is not null ? given : random.Vector(2 * antennas);
            var (best, size) = (value(point[..antennas], point[antennas..]), 0.5);
            for (var step = 0; step < 2500; step++)
            {
                var tried = Array.ConvertAll(point, number => number + (size * new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5)));
                var found = value(tried[..antennas], tried[antennas..]);
                (point, best, size) = found > best ? (tried, found, Math.Min(1, size * 1.5)) : (point, best, size < 1e-9 ? 0.1 : size * 0.96);
            }

            return best;
        });
}
