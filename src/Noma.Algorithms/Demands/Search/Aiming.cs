using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Master;

namespace Noma.Algorithms.Demands.Search;

/// <summary>Brings the level near to the best before the search, where the first allocation may be far from it.</summary>
internal static class Aiming
{
    private const double Close = 1.002;
    private const double Leap = 1.05;
    private const int MostSteps = 16;

    /// <summary>The root with its new bound, and the best allocation on the way.</summary>
    public static (Node Root, Incumbent Incumbent) From(Node root, Incumbent incumbent, Effort effort) =>
        incumbent.Goal.Cell.IsConvex || !incumbent.Goal.HasLevel ? (root, incumbent)
        : incumbent.Goal.Stretches ? ByBisection(root, incumbent, effort)
        : ByDinkelbach(root, incumbent, effort with { Looseness = 1, Proves = false });

    private static (Node Root, Incumbent Incumbent) ByDinkelbach(Node root, Incumbent incumbent, Effort effort)
    {
        var (start, level) = (root.Start, incumbent.Goal.Level);
        for (var (step, hasLeapt) = (0, true); step < MostSteps && hasLeapt && !effort.IsSpent; step++)
        {
            var relaxation = ColumnGeneration.Solve(incumbent.Goal.At(level), root.Last, start, null, effort);
            var reached = relaxation.Ending == Ending.Passes ? relaxation.ScoreAt(relaxation.Solution!.Value) : level;
            incumbent = incumbent.With(Rounding.Of(relaxation.Goal, relaxation, effort.Work));
            (start, hasLeapt, level) = (relaxation.Start, reached > Leap * level, Math.Max(incumbent.Goal.Level, reached / Leap));
        }

        return (root with { Start = start }, incumbent);
    }

    /// <summary>
    /// Under max-min, a top level or a residual can end the rates long before the watts do, and then the stretch says
    /// nothing of the best level. So the root's highest level is found by bisection, and a dive begins there.
    /// </summary>
    private static (Node Root, Incumbent Incumbent) ByBisection(Node root, Incumbent incumbent, Effort effort)
    {
        var (quick, low, high) = (effort with { Looseness = 1 }, incumbent.Goal.Level, root.Bound);
        Relaxation? highest = null;
        for (var step = 0; step < MostSteps && high > Close * low && !effort.IsSpent; step++)
        {
            var level = Math.Max(Math.Sqrt(low) * Math.Sqrt(high), high / (4 << step));
            var start = highest?.Start ?? root.Start;
            var relaxation = ColumnGeneration.Solve(incumbent.Goal.At(level), root.Last, start, null, quick);
            root = root with { Bound = Math.Min(root.Bound, relaxation.Bound) };

            // A minimum rate that takes just a whole cap keeps the stretch at 1, whatever the level.
            var isReached = relaxation is { Ending: not Ending.OutOfReach, Solution: { IsFeasible: true, Value: > -1 - 1e-9 } };
            if (isReached)
            {
                (highest, incumbent) = (relaxation, incumbent.With(Rounding.Of(relaxation.Goal, relaxation, effort.Work)));
            }

            (low, high) = isReached ? (Math.Max(level, incumbent.Goal.Level), high) : (low, level);
        }

        var dived = highest is null ? null : Diving.From(highest, root.Last, incumbent.Goal, effort);
        return (root with { Estimate = low, Start = highest?.Start ?? root.Start }, incumbent.With(dived));
    }
}
