using System.Globalization;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>The tiny powers that a numerical solver leaves where it means 0. An optimal power can be just as tiny, so only the user may call them dust.</summary>
internal static class Dust
{
    /// <summary>Tiny is up to this share of a subcarrier's average power, which is about where first-order convex solvers stop.</summary>
    private const double LargestShare = 1e-4;

    /// <summary>The allocation without its powers of magnitude below a threshold. NaN stays.</summary>
    public static Allocation Sweep(Allocation allocation, double belowW) => belowW == 0
        ? allocation
        : Allocation.Own(allocation.UserCount, allocation.SubcarrierCount, [.. allocation.Links.Where(link => !(Math.Abs(link.PowerW) < belowW))]);

    /// <summary>A round threshold that clears C3 and C4, or null if neither is broken or more than tiny powers break them.</summary>
    public static double? Threshold(Instance instance, Allocation allocation, ValueArray<Violation> violations)
    {
        double[] mustGo = [.. violations.Where(Concerns).Select(violation => violation.Constraint == Constraint.C3
            ? Math.Abs(violation.Value)
            : allocation.On(violation.Subcarrier!.Value).ToArray().Select(link => link.PowerW).OrderDescending().ElementAt(instance.MaxUsersPerSubcarrier))];
        var usableW = Math.Min(instance.TotalPowerW, Enumerable.Range(0, instance.SubcarrierCount).Sum(instance.PowerLimitW));
        return mustGo.Length > 0 && mustGo.All(powerW => powerW <= LargestShare * usableW / instance.SubcarrierCount) ? RoundAbove(mustGo.Max()) : null;
    }

    /// <summary>The violation, with the threshold in its message if that clears it.</summary>
    public static Violation Advise(Violation violation, double? thresholdW) => thresholdW is { } belowW && Concerns(violation)
        ? violation with { Message = $"{violation.Message}; if that is solver dust, --ignore-below {Numerals.Exact(belowW)} clears it" }
        : violation;

    private static bool Concerns(Violation violation) => violation.Constraint is Constraint.C3 or Constraint.C4;

    /// <summary>The least number of one digit above a power, so that as few true powers as possible go with the dust.</summary>
    private static double RoundAbove(double powerW)
    {
        var exponent = (int)Math.Floor(Math.Log10(powerW));
        return Enumerable.Range(1, 20)
            .Select(digit => double.Parse(string.Create(CultureInfo.InvariantCulture, $"{digit}e{exponent}"), CultureInfo.InvariantCulture))
            .First(round => round > powerW);
    }
}
