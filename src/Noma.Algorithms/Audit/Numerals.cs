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

    /// <summary>A loss as it is shown: to four digits, and 0 within the gap to which the optimum is known.</summary>
    public static double Shown(double loss) => Math.Abs(loss) <= Solution.OptimalGap ? 0 : Numerics.Round(loss, 4);

    /// <summary>As in "2% to 7.5%", or one percentage if both ends show alike.</summary>
    public static string Losses(double least, double most) =>
        Shown(least) == Shown(most) ? Percent(Shown(least)) : $"{Percent(Shown(least))} to {Percent(Shown(most))}";
}
