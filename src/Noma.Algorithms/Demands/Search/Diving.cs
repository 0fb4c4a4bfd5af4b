using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Search;

/// <summary>Looks for an allocation by holding the master's largest shares, a batch at a time, with no way back.</summary>
internal static class Diving
{
    private const double Whole = 1 - 1e-6;

    // The share of the fractional links that one step holds.
    private const double Batch = 0.3;

    /// <summary>Null if it finds none, or has nothing to hold.</summary>
    public static Candidate? From(Relaxation start, Decision? last, Goal goal, Effort effort)
    {
        var (relaxation, quick) = (start, effort with { Looseness = 0.5 });
        while (relaxation.Ending == Ending.Passes && !effort.IsSpent && Branching.Contested(relaxation) is [_, ..] contested)
        {
            last = Holding(relaxation, contested, last);
            relaxation = ColumnGeneration.Solve(relaxation.Goal, last, relaxation.Start, null, quick);
        }

        return ReferenceEquals(relaxation, start) ? null : Rounding.Of(goal, relaxation, effort.Work);
    }

    private static Decision? Holding(Relaxation relaxation, LinkShare[] contested, Decision? last)
    {
        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        var (takenOn, takenBy) = (new int[cell.SubcarrierCount], new int[cell.UserCount]);

        // Among twins, a link that is held could stand for one that is whole already, so those are held too.
        var whole = relaxation.Links.Where(link =>
            link is { Share: > Whole, Nats: > 0 } && restriction.GroupOf(cell.Links[link.Link].Subcarrier).Length > 1);
        var parts = Array.FindAll(contested, link => link.Share <= Whole);
        var largest = parts.OrderByDescending(link => link.Share).Take(1 + (int)(Batch * parts.Length));
        foreach (var link in whole.Concat(parts is [] ? contested : largest).Select(link => link.Link).Distinct())
        {
            var (user, subcarrier, _) = cell.Links[link];
            var hasRoom = takenOn[subcarrier] < restriction.RoomOn(subcarrier) && takenBy[user] < restriction.RoomFor(user);
            if (hasRoom && !restriction.IsHeld(link))
            {
                (takenOn[subcarrier], takenBy[user]) = (takenOn[subcarrier] + 1, takenBy[user] + 1);
                last = new(last, new(user, [link]), IsMore: true);
            }
        }

        return last;
    }
}
