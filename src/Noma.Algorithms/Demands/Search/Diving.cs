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
    private const long AtOnceWork = 10_000_000;

    // A dive at a max-min level above the incumbent's lowers it by this share when it gets stuck, and then by more.
    private const double FirstFall = 0.005;

    /// <summary>Null if it finds none, or has nothing to hold.</summary>
    public static Candidate? From(Relaxation start, Decision? last, Goal goal, Effort effort)
    {
        var (relaxation, quick) = (start, effort with { Looseness = 0.5, Proves = false });
        if (!goal.Cell.IsConvex)
        {
            var atOnce = AtOnce(start, last, goal, quick);
            var inSteps = Branching.Contested(start) is [] ? null : ThroughMixes(start, Near(start, last), goal, quick);
            return Candidate.Better(atOnce, inSteps);
        }

        while (relaxation.Ending == Ending.Passes && !effort.IsSpent && Branching.Contested(relaxation) is [_, ..] contested)
        {
            last = Holding(relaxation, OfLinks(contested), last);
            relaxation = ColumnGeneration.Solve(relaxation.Goal, last, relaxation.Start, null, quick);
        }

        return ReferenceEquals(relaxation, start) ? null : Rounding.Of(goal, relaxation, effort.Work);
    }

    /// <summary>The best powers for the rounded assignment: a dive in which it has all the links there are.</summary>
    private static Candidate? AtOnce(Relaxation start, Decision? last, Goal goal, Effort effort)
    {
        var kept = Rounding.Assignment(start.Goal, start, effort.Work).Rates.Select(rate => rate.Link).ToHashSet();
        var own = effort with { Until = effort.Work.Spent + AtOnceWork, Looseness = 0.1 };
        last = Barring(start, last, link => !kept.Contains(link));
        var relaxation = Solved(start, last, goal, own);
        var rounded = Rounding.Of(goal, relaxation, effort.Work);
        return Candidate.Better(rounded, ThroughMixes(relaxation, last, goal, own, isFinal: true));
    }

    /// <summary>Where a mix is no item, the dive goes on through the mixes, and every step is rounded.</summary>
    private static Candidate? ThroughMixes(Relaxation relaxation, Decision? last, Goal goal, Effort effort, bool isFinal = false)
    {
        Candidate? best = null;
        for (var step = 0; step < MostSteps && relaxation.Items.Count > 0 && !effort.IsSpent; step++)
        {
            var contested = Branching.Contested(relaxation);
            var next = contested is [] ? Settling(relaxation, last) : Holding(relaxation, OfItems(relaxation, contested), last);
            var solved = ReferenceEquals(next, last) ? null : Solved(relaxation, next, goal, effort);
            if (solved is not { Items.Count: > 0 })
            {
                break;
            }

            (last, relaxation) = (next, solved);
            best = Candidate.Better(best, Rounding.Of(goal, relaxation, effort.Work));
        }

        var isAssigned = isFinal || Branching.Contested(relaxation) is [];
        return isAssigned ? best : Candidate.Better(best, AtOnce(relaxation, last, goal, effort));
    }

    /// <summary>A max-min level above the incumbent's is lowered until it can be reached.</summary>
    private static Relaxation Solved(Relaxation from, Decision? last, Goal goal, Effort effort)
    {
        var relaxation = ColumnGeneration.Solve(from.Goal, last, from.Start, null, effort);
        bool IsTooHigh() => goal.Stretches && relaxation.Ending != Ending.Passes && relaxation.Goal.Level > goal.Level;
        for (var fall = FirstFall; IsTooHigh() && !effort.IsSpent; fall *= 2)
        {
            var lower = goal.At(Math.Max(goal.Level, relaxation.Goal.Level / (1 + fall)));
            relaxation = ColumnGeneration.Solve(lower, last, from.Start, null, effort);
        }

        return relaxation;
    }

    private static Decision Barring(Relaxation relaxation, Decision? last, Func<int, bool> isBarred)
    {
        var links = Enumerable.Range(0, relaxation.Goal.Cell.Links.Length)
            .Where(link => relaxation.Restriction.IsUndecided(link) && isBarred(link));
        return new(last, new(SplitOn.Link, 0, [.. links]), IsMore: false);
    }

    /// <summary>Bars the links of no item that the master kept, which leaves pricing little to search.</summary>
    private static Decision Near(Relaxation relaxation, Decision? last)
    {
        var cell = relaxation.Goal.Cell;
        int OnFirst(int link) => cell.OnTwin(link, cell.Twin[cell.Links[link].Subcarrier]);
        var used = relaxation.Start.Items.SelectMany(item => item.Rates, (_, rate) => OnFirst(rate.Link)).ToHashSet();
        return Barring(relaxation, last, link => !used.Contains(OnFirst(link)));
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

    private static IEnumerable<int> OfLinks(LinkShare[] contested)
    {
        var parts = Array.FindAll(contested, link => link.Share <= Whole);
        var largest = parts.OrderByDescending(link => link.Share).Take(1 + (int)(Batch * parts.Length));
        return (parts is [] ? contested : largest).Select(link => link.Link);
    }

    /// <summary>The links of the largest items, which suit each other, with no subcarrier or user in common.</summary>
    private static List<int> OfItems(Relaxation relaxation, LinkShare[] contested)
    {
        var (cell, open) = (relaxation.Goal.Cell, contested.Select(link => link.Link).ToHashSet());
        var sets = relaxation.Items.Where(each => each.Item.Rates.Any(rate => open.Contains(rate.Link)))
            .GroupBy(each => each.Item, Item.SameLinks)
            .OrderByDescending(set => set.Sum(each => each.Share))
            .Select(set => set.Key)
            .DistinctBy(item => item.Subcarrier)
            .ToList();
        var (links, users) = (new List<int>(), new HashSet<int>());
        foreach (var item in sets.Take(1 + (int)(Batch * sets.Count)))
        {
            int[] own = [.. item.Rates.Select(rate => rate.Link).Where(relaxation.Restriction.IsUndecided)];
            if (!own.Any(link => users.Contains(cell.Links[link].User)))
            {
                links.AddRange(own);
                users.UnionWith(own.Select(link => cell.Links[link].User));
            }
        }

        return links;
    }

    private static Decision? Holding(Relaxation relaxation, IEnumerable<int> links, Decision? last)
    {
        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        var (takenOn, takenBy) = (new int[cell.SubcarrierCount], new int[cell.UserCount]);

        // Among twins, a link that is held could stand for one that is whole already, so those are held too.
        var whole = relaxation.Links.Where(link =>
            link is { Share: > Whole, Nats: > 0 } && restriction.GroupOf(cell.Links[link.Link].Subcarrier).Length > 1);
        foreach (var link in whole.Select(link => link.Link).Concat(links).Distinct())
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
