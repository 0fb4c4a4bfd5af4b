using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Master;

namespace Noma.Algorithms.Demands.Search;

/// <summary>
/// Under max-min, a top level or a residual can end the rates long before the watts do, and then the stretch says nothing
/// of the best level. So the root's highest level is found by bisection, and the first dive begins there.
/// </summary>
internal static class Aiming
{
    private const double Close = 1.002;
    private const int MostSteps = 16;

    /// <summary>The root with its new bound, and the best allocation on the way.</summary>
    public static (Node Root, Incumbent Incumbent) From(Node root, Incumbent incumbent, Effort effort)
    {
        var (quick, low, high) = (effort with { Looseness = 1 }, incumbent.Goal.Level, root.Bound);
        Relaxation? highest = null;
        for (var step = 0; step < MostSteps && high > Close * low && !effort.IsSpent; step++)
        {
            var level = Math.Max(Math.Sqrt(low) * Math.Sqrt(high), high / (4 << step));
            var relaxation = ColumnGeneration.Solve(incumbent.Goal.At(level), root.Last, highest?.Start ?? root.Start, null, quick);
            root = root with { Bound = Math.Min(root.Bound, relaxation.Bound) };
            if (relaxation.Ending == Ending.Passes)
            {
                (highest, incumbent) = (relaxation, incumbent.With(Rounding.Of(relaxation.Goal, relaxation, effort.Work)));
            }

            (low, high) = relaxation.Ending == Ending.Passes ? (Math.Max(level, incumbent.Goal.Level), high) : (low, level);
        }

        var dived = highest is null ? null : Diving.From(highest, root.Last, incumbent.Goal, effort);
        return (root with { Estimate = low, Start = highest?.Start ?? root.Start }, incumbent.With(dived));
    }
}
