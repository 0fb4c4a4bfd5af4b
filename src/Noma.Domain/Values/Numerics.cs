using System.Globalization;

namespace Noma.Domain;

/// <summary>Arithmetic and number formatting that must be the same everywhere.</summary>
internal static class Numerics
{
    /// <summary>ln 2, which turns nats into bits.</summary>
    public const double Ln2 = 0.6931471805599453;

    /// <summary>ln(1 + x) to a few units in the last place, also where 1 + x rounds to 1.</summary>
    public static double Log1P(double x)
    {
        var sum = 1 + x;
        var log = Math.Log(sum);
        // Adds back what rounding took from the sum; from 2 on that is below the last place.
        return sum is > 0 and < 2 ? log + ((x - (sum - 1)) / sum) : log;
    }

    /// <summary>The shortest text that reads back as the same number, in any locale.</summary>
    public static string Text(double number) => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
}
