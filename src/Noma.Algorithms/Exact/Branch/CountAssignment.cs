using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Branch;

/// <summary>
/// Puts each subcarrier of a group in a class so that the counts are in range and the total surplus is largest. It is a
/// minimum-cost flow with a vertex for each class, solved by cancelling negative cycles from the last assignment.
/// </summary>
internal sealed class CountAssignment(int subcarriers, Work work, Scratch scratch)
{
    /// <summary>The most counts of one group in a node.</summary>
    public const int MostCounts = 7;

    private const int MostClasses = MostCounts + 1;
    private const int NoSubcarrier = -1;

    // Each move pays this share of the mean surplus, so that rounding makes no cycle negative. The bound pays it back.
    private const double Toll = 1e-14;

    private readonly Buffer<int> classOf = scratch.Take<int>(subcarriers);
    private readonly Buffer<double> lastWeight = scratch.Filled(subcarriers, 0.0);
    private readonly Buffer<Arc> arcs = scratch.Take<Arc>(MostClasses * MostClasses);

    /// <summary>Writes the members' best offers into the choice.</summary>
    /// <returns>What to add to their surplus for an upper bound on it; −∞ if the counts cannot be met.</returns>
    public double Choose(PieceTable pieces, ReadOnlySpan<int> members, List<Choice> offers, CountRange[] counts, Choice choice)
    {
        var (classes, magnitude, unconstrained) = (counts.Length + 1, 0.0, 0.0);
        foreach (var subcarrier in members)
        {
            var (best, last) = (0, 0);
            for (var index = 1; index < classes; index++)
            {
                best = offers[index].Surplus[subcarrier] > offers[best].Surplus[subcarrier] ? index : best;
                last = lastWeight[subcarrier] > counts[index - 1].Weight ? index : last;
            }

            classOf[subcarrier] = offers[last].Surplus[subcarrier] > double.NegativeInfinity ? last : best;
            (magnitude, unconstrained) = (magnitude + Math.Abs(offers[best].Surplus[subcarrier]), unconstrained + offers[best].Surplus[subcarrier]);
        }

        if (double.IsNegativeInfinity(unconstrained))
        {
            return unconstrained;
        }

        bool inRange, improved;
        do
        {
            work.Spend((2L * members.Length * classes) + (classes * classes * classes));
            inRange = FindArcs(members, offers, counts, Toll * magnitude / members.Length);
            improved = CancelCycle(classes);
        }
        while (improved && !work.Exhausted);

        var (total, lanes) = (0.0, pieces.Lanes);
        foreach (var subcarrier in members)
        {
            choice.CopyFrom(offers[classOf[subcarrier]], subcarrier);
            lastWeight[subcarrier] = pieces.Weight[choice.Cell(subcarrier, lanes)];
            total += choice.Surplus[subcarrier];
        }

        // An assignment cut short proves nothing, but ignoring the counts still gives a bound.
        return improved ? unconstrained - total : inRange ? Toll * magnitude : double.NegativeInfinity;
    }

    /// <summary>Finds the cheapest arc between each two classes, and returns whether the counts are in range.</summary>
    private bool FindArcs(ReadOnlySpan<int> members, List<Choice> offers, CountRange[] counts, double toll)
    {
        var classes = counts.Length + 1;
        var table = arcs.Span[..(classes * classes)];
        var assigned = classOf.Span;
        table.Fill(new(Cost.Impossible, NoSubcarrier));
        Span<int> sizes = stackalloc int[MostClasses];
        foreach (var subcarrier in members)
        {
            var from = assigned[subcarrier];
            var surplus = offers[from].Surplus[subcarrier] + toll;
            sizes[from]++;
            for (var to = 0; to < classes; to++)
            {
                var loss = surplus - offers[to].Surplus[subcarrier];
                if (loss < table[(from * classes) + to].Cost.Loss && to != from)
                {
                    table[(from * classes) + to] = new(new(0, loss), subcarrier);
                }
            }
        }

        // A cycle returns through the counts that its moves change: down through one that rises, up through one that falls.
        var (heavier, inRange) = (members.Length, true);
        for (var index = 0; index < counts.Length; index++)
        {
            heavier -= sizes[index];
            var (_, least, most) = counts[index];
            Offer(ref table[((index + 1) * classes) + index], heavier < most, heavier < least);
            Offer(ref table[(index * classes) + index + 1], heavier > least, heavier > most);
            inRange &= heavier >= least && heavier <= most;
        }

        return inRange;

        static void Offer(ref Arc arc, bool allowed, bool mends)
        {
            var cost = new Cost(mends ? -1 : 0, 0);
            arc = allowed && cost.IsBelow(arc.Cost) ? new(cost, NoSubcarrier) : arc;
        }
    }

    /// <summary>Bellman-Ford: a vertex that still improves after as many rounds as there are vertices leads back to a negative cycle.</summary>
    private bool CancelCycle(int classes)
    {
        Span<Cost> distance = stackalloc Cost[MostClasses];
        Span<int> previous = stackalloc int[MostClasses];
        var improved = 0;
        for (var round = 0; round < classes && improved >= 0; round++)
        {
            improved = -1;
            for (var index = 0; index < classes * classes; index++)
            {
                var (from, to) = Math.DivRem(index, classes);
                var arc = arcs[index].Cost;
                var reached = new Cost(distance[from].Violation + arc.Violation, distance[from].Loss + arc.Loss);
                if (arc.Loss < double.PositiveInfinity && reached.IsBelow(distance[to]))
                {
                    (distance[to], previous[to], improved) = (reached, from, to);
                }
            }
        }

        if (improved < 0)
        {
            return false;
        }

        for (var round = 0; round < classes; round++)
        {
            improved = previous[improved];
        }

        var vertex = improved;
        do
        {
            if (arcs[(previous[vertex] * classes) + vertex].Subcarrier is not NoSubcarrier and var subcarrier)
            {
                classOf[subcarrier] = vertex;
            }

            vertex = previous[vertex];
        }
        while (vertex != improved);
        return true;
    }

    /// <summary>Bringing a count into range comes before any surplus.</summary>
    private readonly record struct Cost(int Violation, double Loss)
    {
        public static Cost Impossible => new(0, double.PositiveInfinity);

        public bool IsBelow(Cost other) => Violation < other.Violation || (Violation == other.Violation && Loss < other.Loss);
    }

    /// <summary>Moving one subcarrier between two classes, or letting a count change.</summary>
    private readonly record struct Arc(Cost Cost, int Subcarrier);
}
