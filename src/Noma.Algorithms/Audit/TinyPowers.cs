using System.Globalization;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>
/// The tiny powers that a numerical solver leaves where it means 0. An optimal power can be just as tiny, so only the
/// user may call them dust.
/// </summary>
internal static class TinyPowers
{
    /// <summary>
    /// Tiny is up to this share of a subcarrier's average power, which is about where first-order convex solvers stop.
    /// </summary>
    private const double LargestShare = 1e-4;

    /// <summary>The allocation without its powers, and beams, of magnitude below a threshold. NaN stays.</summary>
    public static Allocation Remove(Allocation allocation, double belowW)
    {
        if (belowW == 0)
        {
            return allocation;
        }

        var kept = allocation.Only(link => !(Math.Abs(link.PowerW) < belowW));
        if (allocation.Beams is not { } beams)
        {
            return kept;
        }

        var (parts, each) = (beams.Parts.ToArray(), 2 * beams.AntennaCount);
        for (var link = 0; link < beams.SquaredNorms.CellCount; link++)
        {
            parts.AsSpan(link * each, beams.SquaredNorms.AsSpan()[link] < belowW ? each : 0).Clear();
        }

        return kept.WithBeams(AntennaArray.Own(beams.UserCount, beams.SubcarrierCount, beams.AntennaCount, parts));
    }

    /// <summary>
    /// A round threshold that clears C3, C4 and C6, or null if none is broken or more than tiny powers break them.
    /// </summary>
    public static double? Threshold(Instance instance, Allocation allocation, ValueArray<Violation> violations)
    {
        double[] mustGo = [.. violations.Where(Concerns).Select(LargestToGoW)];
        var limitsW = Enumerable.Range(0, instance.SubcarrierCount).Sum(instance.PowerLimitW);
        var tinyW = LargestShare * Math.Min(instance.TotalPowerW, limitsW) / instance.SubcarrierCount;
        return mustGo.Length > 0 && mustGo.All(powerW => powerW <= tinyW) ? RoundAbove(mustGo.Max()) : null;

        // The limit of C3 is 0, or the power of a beam.
        double LargestToGoW(Violation violation) => violation.Constraint == Constraint.C3
            ? Math.Max(Math.Abs(violation.Value), violation.Limit)
            : Crowd(violation).Select(link => link.PowerW).OrderDescending().ElementAt((int)violation.Limit);

        IEnumerable<LinkPower> Crowd(Violation violation) => violation.Constraint == Constraint.C4
            ? allocation.On(violation.Subcarrier!.Value).ToArray()
            : allocation.Links.Where(link => link.User == violation.User);
    }

    /// <summary>The violation, with the threshold in its message if that clears it.</summary>
    public static Violation Advise(Violation violation, double? thresholdW)
    {
        if (thresholdW is not { } belowW || !Concerns(violation))
        {
            return violation;
        }

        var advice = $"if that is solver dust, --ignore-below {Numerals.Exact(belowW)} clears it";
        return violation with { Message = $"{violation.Message}; {advice}" };
    }

    private static bool Concerns(Violation violation) =>
        violation.Constraint is Constraint.C3 or Constraint.C4 or Constraint.C6;

    /// <summary>
    /// The least number of one digit above a power, so that as few true powers as possible go with the dust.
    /// </summary>
    private static double RoundAbove(double powerW)
    {
        var exponent = (int)Math.Floor(Math.Log10(powerW));
        return Enumerable.Range(1, 20)
            .Select(digit => string.Create(CultureInfo.InvariantCulture, $"{digit}e{exponent}"))
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .First(round => round > powerW);
    }
}
