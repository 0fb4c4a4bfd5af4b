using System.Globalization;
using Noma.Domain;

namespace Noma.Shell.Output;

/// <summary>Numbers for a person. Files get every digit, from <c>Numerics.Text</c>.</summary>
internal static class Readable
{
    private static readonly string[] Prefixes = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];

    /// <summary>At most so many significant digits, as in 509727614.4 or 1.2e-7.</summary>
    public static string Number(double value, int digits = 4)
    {
        var text = value.ToString($"G{digits}", CultureInfo.InvariantCulture);
        return text.Split('E') is [var mantissa, var exponent] ? $"{mantissa}e{int.Parse(exponent, CultureInfo.InvariantCulture)}" : text;
    }

    /// <summary>With an SI prefix, as in 83.12 Mbit/s or 250 µW.</summary>
    public static string Quantity(double value, string unit, int digits = 4)
    {
        // Rounded first, so that 999.99 mW becomes 1 W.
        var rounded = double.Parse(Number(value, digits), CultureInfo.InvariantCulture);
        var (scale, prefix) = Prefix(rounded, unit);
        return $"{Number(rounded / scale, digits)} {prefix}{unit}";
    }

    /// <summary>The SI prefix that brings a value between 1 and 1000, with its scale; none past femto and tera.</summary>
    public static (double Scale, string Prefix) Prefix(double value, string unit = "")
    {
        var none = Array.IndexOf(Prefixes, "");
        var thousands = Math.Floor(Math.Log10(Math.Abs(value)) / 3);
        thousands = unit == "bit/s" ? Math.Max(thousands, 0) : thousands; // mbit/s would be read as Mbit/s.
        return thousands + none >= 0 && thousands + none < Prefixes.Length ? (Math.Pow(1000, thousands), Prefixes[(int)thousands + none]) : (1, "");
    }

    /// <summary>As in 1 user or 3 users.</summary>
    public static string Count(long count, string noun) => Wording.Count(count, noun);
}
