using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>A check that is refuted, or else why it cannot be decided. One that is confirmed has no finding.</summary>
internal sealed record Finding(Violation? Refutation, string? Doubt = null)
{
    public static Finding Undecided(string why) => new(null, why);

    public static Finding Refuted(string message, double value = double.NaN, double limit = double.NaN, int? user = null) =>
        new(new Violation(Constraint.Claim, message, value, limit, User: user));

    /// <summary>The words lead up to the actual number.</summary>
    public static Finding Contradicted(string words, double claimed, double actual, int? user = null)
    {
        var apart = Math.Abs(claimed - actual) / actual;
        var difference = double.IsFinite(apart) ? $" (a relative difference of {Numerals.Rounded(apart, 2)})" : "";
        return Refuted($"{words} {Text(actual)}{difference}", claimed, actual, user);
    }

    public static string Text(double number) => Numerals.Rounded(number, digits: 12);
}
