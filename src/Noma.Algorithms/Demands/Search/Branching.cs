using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Search;

/// <summary>A split, and how far each of its sides is from the master's solution, weighted by what is at stake.</summary>
internal sealed record Branch(Split Split, double ToMore, double ToLess)
{
    public double Distance(bool isMore) => isMore ? ToMore : ToLess;
}

/// <summary>The ways to cut off the master's solution: a split on a link, on a user's count of links, or on a mix.</summary>
internal static class Branching
{
    // A share or a count this near to a whole number is taken for one.
    private const double Whole = 1e-4;

    /// <summary>None if the solution is as good as an allocation.</summary>
    public static List<Branch> Candidates(Relaxation relaxation)
    {
        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        var undecided = Array.FindAll(relaxation.Links, link => !restriction.IsHeld(link.Link));
        var stakes = Stakes(relaxation);
        var inGroup = undecided.AggregateBy(link => First(link.Link), 0.0, (sum, link) => sum + link.Share).ToDictionary();
        List<Branch> branches =
        [
            .. from link in Contested(relaxation).Select(link => First(link.Link)).Distinct()
               let user = cell.Links[link].User
               select Weighted(new(SplitOn.Link, user, [link]), 1 - inGroup[link], Math.Min(1, inGroup[link])),
        ];

        var onCounts = from each in branches is [] ? [] : FractionalCounts(relaxation)
                       let fraction = each.Count % 1
                       select Weighted(new(SplitOn.Count, each.User, [], (int)each.Count), 1 - fraction, fraction);
        var onMixes = from each in Mixes.Of(relaxation)
                      let stake = stakes[each.Split.User]
                      select each with { ToMore = stake * each.ToMore, ToLess = stake * each.ToLess };
        return [.. branches, .. onCounts, .. onMixes];

        int First(int link) => cell.OnTwin(link, restriction.GroupOf(cell.Links[link].Subcarrier)[0]);

        Branch Weighted(Split split, double toMore, double toLess) =>
            new(split, stakes[split.User] * Math.Max(Whole, toMore), stakes[split.User] * Math.Max(Whole, toLess));
    }

    /// <summary>
    /// The users whose links are not a whole number. A link may be taken at no rate, so while a place is free, asking for
    /// more links changes nothing, and there are none.
    /// </summary>
    public static (int User, double Count)[] FractionalCounts(Relaxation relaxation)
    {
        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        var undecided = Array.FindAll(relaxation.Links, link => !restriction.IsHeld(link.Link));
        var room = Enumerable.Range(0, cell.SubcarrierCount).Sum(subcarrier => (double)restriction.RoomOn(subcarrier));
        return room - undecided.Sum(link => link.Share) >= 1 - Whole ? [] :
        [
            .. from user in undecided.AggregateBy(link => cell.Links[link.Link].User, 0.0, (sum, link) => sum + link.Share)
               let count = restriction.HeldBy(user.Key) + user.Value
               where Math.Abs(count - Math.Round(count)) > Whole && restriction.CanSplit(user.Key, (int)count)
               select (user.Key, count),
        ];
    }

    /// <summary>For a relaxation that has stalled short of its rounding: any undecided link that its prices like.</summary>
    public static Branch? LastResort(Relaxation relaxation) => relaxation.Dual.Items
        .Where(_ => !relaxation.IsAtRounding)
        .SelectMany(items => items.Take(1), (_, item) => item.Rates)
        .SelectMany(rates => rates, (_, rate) => rate.Link)
        .Where(relaxation.Restriction.IsUndecided)
        .Select(link => new Branch(new(SplitOn.Link, relaxation.Goal.Cell.Links[link].User, [link]), 1, 1))
        .FirstOrDefault();

    /// <summary>
    /// Adds the user's links on twins that are decided alike. An allocation that has power on one of them has an equal that
    /// has it on the split's own link.
    /// </summary>
    public static Branch WithTwins(Branch branch, Relaxation relaxation)
    {
        if (branch.Split is not { On: SplitOn.Link or SplitOn.Rate, Links: [var link] })
        {
            return branch;
        }

        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        var own = cell.Links[link].Subcarrier;
        var onTwins = from other in Enumerable.Range(0, cell.SubcarrierCount)
                      where other != own && restriction.AreAlike(own, other)
                      select cell.OnTwin(link, other);
        return branch with { Split = branch.Split with { Links = [link, .. onTwins] } };
    }

    /// <summary>The undecided links that have a rate, where there is no room for all that do.</summary>
    public static LinkShare[] Contested(Relaxation relaxation)
    {
        var (cell, restriction) = (relaxation.Goal.Cell, relaxation.Restriction);
        var (wantedOn, wantedBy) = (new int[cell.SubcarrierCount], new int[cell.UserCount]);
        var wanted = Array.FindAll(relaxation.Links, link => (link.Nats > 0 || !cell.IsConvex) && !restriction.IsHeld(link.Link));
        foreach (var link in wanted)
        {
            wantedOn[cell.Links[link.Link].Subcarrier]++;
            wantedBy[cell.Links[link.Link].User]++;
        }

        return Array.FindAll(wanted, link => cell.Links[link.Link] is var (user, subcarrier, _)
            && (wantedOn[subcarrier] > restriction.RoomOn(subcarrier) || wantedBy[user] > restriction.RoomFor(user)));
    }

    /// <summary>What one link of each user earns at the prices, as a share of the most.</summary>
    private static double[] Stakes(Relaxation relaxation)
    {
        var (goal, cell) = (relaxation.Goal, relaxation.Goal.Cell);
        var (earned, counts) = (new double[cell.UserCount], new double[cell.UserCount]);
        foreach (var (link, share, nats) in relaxation.Links)
        {
            var (user, subcarrier, _) = cell.Links[link];
            earned[user] += goal.Worth(user) * cell.BpsPerNat(subcarrier) * nats;
            counts[user] += share;
        }

        var paid = Array.ConvertAll(goal.Rows.Rate, row => row == Rows.None ? 0 : Math.Abs(relaxation.Dual.Prices[row]));
        double[] stakes = [.. earned.Select((own, user) => (own + paid[user]) / Math.Max(1, counts[user]))];
        var most = stakes.Max();
        return Array.ConvertAll(stakes, stake => double.MaxNumber(1e-9, stake / most));
    }
}
