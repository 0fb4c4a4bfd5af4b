using System.Runtime.InteropServices;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Levels;

/// <summary>The choices behind a <see cref="Step"/>, the latest first: a user's level, or a subcarrier's item.</summary>
internal sealed class Trail(int owner, int choice, Trail? before)
{
    private readonly (int Owner, int Choice) latest = (owner, choice);
    private readonly Trail? before = before;

    public static IEnumerable<(int Owner, int Choice)> Of(Step step)
    {
        for (var trail = step.Trail; trail is not null; trail = trail.before)
        {
            yield return trail.latest;
        }
    }
}

/// <summary>Some watts, the weighted bit/s that they buy, and how.</summary>
internal readonly record struct Step(double PowerW, double Value, Trail? Trail = null);

/// <summary>A Pareto front: steps whose watts and values both rise.</summary>
internal sealed class Front(ReadOnlySpan<Step> first)
{
    private readonly List<Step> steps = [.. first];
    private readonly List<Step> merged = [];

    public ReadOnlySpan<Step> Steps => CollectionsMarshal.AsSpan(steps);

    /// <summary>The index of the last step within some watts, or −1. All steps before <paramref name="start"/> are.</summary>
    public static int LastWithin(ReadOnlySpan<Step> steps, double powerW, int start = 0)
    {
        for (var end = steps.Length; start < end;)
        {
            var middle = (start + end) >>> 1;
            (start, end) = steps[middle].PowerW <= powerW ? (middle + 1, end) : (start, middle);
        }

        return start - 1;
    }

    /// <summary>
    /// Takes in those of some steps, by rising watts, that nothing dominates, and adds one choice to their trails.
    /// </summary>
    /// <returns>How many it took.</returns>
    public int Merge(ReadOnlySpan<Step> offered, int owner, int choice, Work work)
    {
        if (offered.IsEmpty)
        {
            return 0;
        }

        var old = Steps;
        var start = LastWithin(old, Math.BitDecrement(offered[0].PowerW)) + 1;
        var (next, taken, best) = (start, 0, start > 0 ? old[start - 1].Value : double.NegativeInfinity);
        merged.Clear();
        foreach (var step in offered)
        {
            for (; next < old.Length && IsBefore(old[next], step); next++)
            {
                if (old[next].Value > best)
                {
                    merged.Add(old[next]);
                    best = old[next].Value;
                }
            }

            if (step.Value > best)
            {
                merged.Add(step with { Trail = new(owner, choice, step.Trail) });
                (best, taken) = (step.Value, taken + 1);
            }
        }

        while (next < old.Length && old[next].Value <= best)
        {
            next++;
        }

        // Moving the steps that follow is a block copy, and far quicker than comparing them.
        work.Spend(offered.Length + (next - start) + ((old.Length - next) / 8));
        steps.RemoveRange(start, next - start);
        steps.InsertRange(start, CollectionsMarshal.AsSpan(merged));
        return taken;
    }

    private static bool IsBefore(in Step left, in Step right) =>
        left.PowerW < right.PowerW || (left.PowerW == right.PowerW && left.Value >= right.Value);
}
