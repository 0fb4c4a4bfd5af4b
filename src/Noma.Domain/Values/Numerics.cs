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

    /// <summary>eˣ − 1 to a few units in the last place. The framework's own subtracts, and so loses small values.</summary>
    public static double Expm1(double x)
    {
        if (!(Math.Abs(x) < Ln2 / 2))
        {
            return Math.Exp(x) - 1;
        }

        // Taylor's series to x¹³, in three groups that the processor works on at once.
        var (square, fourth) = (x * x, x * x * (x * x));
        var low = (1.0 / 2) + (x * (1.0 / 6)) + (square * ((1.0 / 24) + (x * (1.0 / 120))));
        var middle = (1.0 / 720) + (x * (1.0 / 5040)) + (square * ((1.0 / 40320) + (x * (1.0 / 362880))));
        var high = (1.0 / 3628800) + (x * (1.0 / 39916800)) + (square * ((1.0 / 479001600) + (x * (1.0 / 6227020800))));
        return x + (square * (low + (fourth * (middle + (fourth * high)))));
    }

    /// <summary>The shortest text that reads back as the same number, in any locale.</summary>
    public static string Text(double number) => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>For a person: at most so many significant digits, as in 509727614.4 or 1.2e-7.</summary>
    public static string Short(double number, int digits = 4)
    {
        var text = number.ToString($"G{digits}", CultureInfo.InvariantCulture);
        return text.Split('E') is [var mantissa, var exponent]
            ? FormattableString.Invariant($"{mantissa}e{int.Parse(exponent, CultureInfo.InvariantCulture)}")
            : text;
    }

    /// <summary>The number with so many significant digits.</summary>
    public static double Round(double number, int digits) => double.Parse(Short(number, digits), CultureInfo.InvariantCulture);
}
