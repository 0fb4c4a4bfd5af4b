using System.Globalization;

namespace Noma.Shell.Tests.Harness;

internal static class Cultures
{
    /// <summary>Runs under a culture with a decimal comma.</summary>
    public static T Abroad<T>(Func<T> run)
    {
        var (before, foreign) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        foreign.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        CultureInfo.CurrentCulture = foreign;
        try
        {
            return run();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
