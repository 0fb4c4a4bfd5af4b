using System.Numerics;
using System.Runtime.InteropServices;

namespace Noma.Algorithms.Demands.Precompute;

/// <summary>Arithmetic on a matrix's lines. Nothing is fused or reordered, so the vector width changes no result.</summary>
internal static class Lines
{
    /// <summary>target += factor · source.</summary>
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var wideTarget = MemoryMarshal.Cast<double, Vector<double>>(target);
        var wideSource = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var index = 0; index < wideTarget.Length; index++)
        {
            wideTarget[index] += wideSource[index] * factor;
        }

        for (var index = wideTarget.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] += source[index] * factor;
        }
    }

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var (first, second, third, fourth, index) = (0.0, 0.0, 0.0, 0.0, 0);
        for (; index + 3 < left.Length; index += 4)
        {
            (first, second) = (first + (left[index] * right[index]), second + (left[index + 1] * right[index + 1]));
            (third, fourth) = (third + (left[index + 2] * right[index + 2]), fourth + (left[index + 3] * right[index + 3]));
        }

        for (; index < left.Length; index++)
        {
            first += left[index] * right[index];
        }

        return first + second + third + fourth;
    }
}
