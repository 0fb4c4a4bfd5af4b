using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>Numbers in the messages of an audit.</summary>
internal static class Numerals
{
    /// <summary>Every digit, with no 0 to pad the exponent.</summary>
    public static string Exact(double number) => Numerics.Text(number).Replace("e-0", "e-", StringComparison.Ordinal);

    public static string Rounded(double number, int digits) => Exact(Numerics.Round(number, digits));

    /// <summary>A fraction as a percentage of four significant digits.</summary>
    public static string Percent(double fraction) => $"{Rounded(100 * fraction, 4)}%";
}
