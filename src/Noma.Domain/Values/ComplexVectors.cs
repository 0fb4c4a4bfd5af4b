using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Noma.Domain;

/// <summary>Products of complex vectors of equal length. Sums keep a fixed order on every machine.</summary>
internal static class ComplexVectors
{
    public static double SquaredNorm(Complex number) => (number.Real * number.Real) + (number.Imaginary * number.Imaginary);

    public static double SquaredNorm(ReadOnlySpan<Complex> vector)
    {
        var sum = default(CompensatedSum);
        foreach (var number in vector)
        {
            sum = sum.Add(SquaredNorm(number));
        }

        return sum.Value;
    }

    /// <summary>Σ conj(left)·right.</summary>
    public static Complex Inner(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right)
    {
        var (straight, crossed) = PartProducts(left, right);
        return new(straight[0] + straight[1], crossed[0] - crossed[1]);
    }

    /// <summary>|Σ channel·beam|, which keeps its relative accuracy in a beam's null.</summary>
    /// <param name="channel">h.</param>
    /// <param name="beam">w.</param>
    /// <param name="norms">‖h‖·‖w‖, which tells whether the terms cancel.</param>
    public static double Amplitude(ReadOnlySpan<Complex> channel, ReadOnlySpan<Complex> beam, double norms)
    {
        var (straight, crossed) = PartProducts(channel, beam);
        var amplitude = double.Hypot(straight[0] - straight[1], crossed[0] + crossed[1]);
        if (!(amplitude < norms / 64))
        {
            return amplitude;
        }

        var (real, imaginary) = (default(ExactProducts), default(ExactProducts));
        for (var index = 0; index < channel.Length; index++)
        {
            var (h, w) = (channel[index], beam[index]);
            real = real.Add(h.Real, w.Real).Add(-h.Imaginary, w.Imaginary);
            imaginary = imaginary.Add(h.Real, w.Imaginary).Add(h.Imaginary, w.Real);
        }

        return double.Hypot(real.Value, imaginary.Value);
    }

    /// <summary>The sums of (re·re, im·im) and of (re·im, im·re).</summary>
    private static (Vector128<double> Straight, Vector128<double> Crossed) PartProducts(
        ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right)
    {
        var lefts = MemoryMarshal.Cast<Complex, Vector128<double>>(left);
        var rights = MemoryMarshal.Cast<Complex, Vector128<double>>(right)[..lefts.Length];
        var (straight, crossed) = (Vector128<double>.Zero, Vector128<double>.Zero);
        for (var index = 0; index < lefts.Length; index++)
        {
            straight += lefts[index] * rights[index];
            crossed += lefts[index] * Vector128.Shuffle(rights[index], Vector128.Create(1L, 0L));
        }

        return (straight, crossed);
    }
}
