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

    // A dive through mixes ends after so many steps, or when no link's rates differ by more than this share.
    private const int MostSteps = 40;
    private const double NarrowMix = 0.02;

    /// <summary>Null if it finds none, or has nothing to hold.</summary>
    public static Candidate? From(Relaxation start, Decision? last, Goal goal, Effort effort)
    {
        var (relaxation, quick) = (start, effort with { Looseness = 0.5 });
        if (!goal.Cell.IsConvex)
        {
            return ThroughMixes(start, Near(start, last), goal, quick);
        }

        while (relaxation.Ending == Ending.Passes && !effort.IsSpent && Branching.Contested(relaxation) is [_, ..] contested)
        {
            last = Holding(relaxation, contested, last);
            relaxation = ColumnGeneration.Solve(relaxation.Goal, last, relaxation.Start, null, quick);
        }

        return ReferenceEquals(relaxation, start) ? null : Rounding.Of(goal, relaxation, effort.Work);
    }

    /// <summary>Where a mix is no item, the dive goes on through the mixes, and every step is rounded.</summary>
    private static Candidate? ThroughMixes(Relaxation relaxation, Decision? last, Goal goal, Effort effort)
    {
        Candidate? best = null;
        for (var step = 0; step < MostSteps && relaxation.Solution is not null && relaxation.Ending != Ending.OutOfReach && !effort.IsSpent; step++)
        {
            var next = Branching.Contested(relaxation) is [_, ..] contested ? Holding(relaxation, contested, last) : Settling(relaxation, last);
            if (ReferenceEquals(next, last))
            {
                break;
            }

            (last, relaxation) = (next, ColumnGeneration.Solve(relaxation.Goal, next, relaxation.Start, null, effort));
            best = Candidate.Better(best, Rounding.Of(goal, relaxation, effort.Work));
        }

        return best;
    }

    /// <summary>Bars the links of no item that the master kept, which leaves pricing little to search.</summary>
    private static Decision? Near(Relaxation relaxation, Decision? last)
    {
        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        int OnFirst(int link) => cell.OnTwin(link, cell.Twin[cell.Links[link].Subcarrier]);
        var used = relaxation.Start.Items.SelectMany(item => item.Rates, (_, rate) => OnFirst(rate.Link)).ToHashSet();
        var unused = Enumerable.Range(0, cell.Links.Length).Where(link => restriction.IsUndecided(link) && !used.Contains(OnFirst(link)));
        return new(last, new(SplitOn.Link, 0, [.. unused]), IsMore: false);
    }

    /// <summary>Takes the nearer side of the widest mixes, one on a subcarrier and one of a user.</summary>
    private static Decision? Settling(Relaxation relaxation, Decision? last)
    {
        var cell = relaxation.Goal.Cell;
        var mixes = Mixes.Of(relaxation).OrderByDescending(each => each.ToMore + each.ToLess).ToList();
        var widest = mixes.Where(each => each.ToMore + each.ToLess > NarrowMix)
            .DistinctBy(each => cell.Links[each.Split.Links[0]].Subcarrier)
            .DistinctBy(each => each.Split.User)
            .ToList();
        return widest.OrderBy(each => Math.Min(each.ToMore, each.ToLess) / (each.ToMore + each.ToLess))
            .Take((int)Math.Ceiling(Batch * widest.Count))
            .Aggregate(last, (earlier, each) => new(earlier, each.Split, IsMore: each.ToMore <= each.ToLess));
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
                last = new(last, new(SplitOn.Link, user, [link]), IsMore: true);
            }
        }

        return last;
    }
}
