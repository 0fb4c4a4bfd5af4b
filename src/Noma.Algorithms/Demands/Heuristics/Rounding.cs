using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>An allocation near the master's solution: its largest shares, completed, improved and given powers.</summary>
internal static class Rounding
{
    /// <param name="goal">At the incumbent's level, which may have passed the relaxation's.</param>
    /// <param name="relaxation">Its decisions need not be kept.</param>
    /// <param name="work">Where the work is counted.</param>
    public static Candidate? Of(Goal goal, Relaxation relaxation, Work work) => goal.Cell.IsConvex
        ? OfLinks(goal, relaxation, work)
        : OfItems(goal, relaxation, work) ?? OfLinks(goal, relaxation, work);

    /// <summary>Links that keep their limits, with one for each user in need; and whether they are just the solution's.</summary>
    public static (LinkRate[] Rates, bool IsWhole) Assignment(Goal goal, Relaxation relaxation, Work work)
    {
        var (cell, wanted) = (goal.Cell, goal.Cell.IsConvex ? InTurn(relaxation) : ByItems(relaxation));
        if (wanted is [])
        {
            return ([], false);
        }

        // Each user in need gets one link first, so that nobody is left out for another's second.
        work.Spend(16 * wanted.Length);
        var oneEach = Array.ConvertAll(goal.NeedBps, need => need > 0 ? 1 : 0);
        var firsts = Fitting(cell, wanted, oneEach).Select(rate => rate.Link);
        var natsOf = wanted.ToDictionary(rate => rate.Link, rate => rate.Nats);
        var matched = Matching.Of(cell, goal.NeedBps, work, firsts).Rates
            .Select(rate => rate with { Nats = natsOf.GetValueOrDefault(rate.Link, rate.Nats) });
        var matchedFirst = matched.Concat(wanted).DistinctBy(rate => rate.Link);
        LinkRate[] rates = [.. Fitting(cell, matchedFirst, [.. goal.Rows.MostLinks]).OrderBy(rate => rate.Link)];
        return (rates, rates.Length == wanted.Length && Array.TrueForAll(rates, rate => natsOf.ContainsKey(rate.Link)));
    }

    /// <summary>
    /// Where a mix is no item: on each subcarrier the links and the order of the largest item that there is room for, at
    /// their mean rates, or at that item's own.
    /// </summary>
    private static Candidate? OfItems(Goal goal, Relaxation relaxation, Work work)
    {
        var (cell, roomFor) = (goal.Cell, goal.Rows.MostLinks.ToArray());
        var taken = new LinkRate[]?[cell.SubcarrierCount];
        foreach (var (item, _) in relaxation.Items.OrderByDescending(each => each.Share))
        {
            if (taken[item.Subcarrier] is null && Array.TrueForAll(item.Rates, rate => roomFor[cell.Links[rate.Link].User] > 0))
            {
                taken[item.Subcarrier] = item.Rates;
                Array.ForEach(item.Rates, rate => roomFor[cell.Links[rate.Link].User]--);
            }
        }

        // A link that the mix has besides joins at the first place that the model allows.
        LinkRate[] own = [.. taken.SelectMany(rates => rates ?? [])];
        var means = Array.ConvertAll(taken, rates => new List<LinkRate>(rates ?? []));
        foreach (var (link, _, nats) in relaxation.Links)
        {
            var (user, subcarrier, _) = cell.Links[link];
            var mean = means[subcarrier];
            if (mean.FindIndex(rate => rate.Link == link) is >= 0 and var place)
            {
                mean[place] = new(link, nats);
            }
            else if (nats > 0 && mean.Count < cell.MostUsers && roomFor[user]-- > 0)
            {
                mean.Insert(mean.Count(other => !cell.MayPrecede(other.Link, link)), new(link, nats));
            }
        }

        var asTaken = Mending.Of(goal, own, work)
            ?? (cell.SplitsBand ? Mending.Of(goal, HandedOver(goal, taken, work), work) : null);
        return Candidate.Better(asTaken, Mending.Of(goal, [.. means.SelectMany(rates => rates)], work));
    }

    /// <summary>
    /// Under OMA a user's part of a subcarrier's time is lost in rounding, and the top level may leave no other way to its
    /// minimum. So each user who is short gets its best subcarriers among those whose users can spare them.
    /// </summary>
    private static LinkRate[] HandedOver(Goal goal, LinkRate[]?[] taken, Work work)
    {
        var (cell, minimums) = (goal.Cell, Goal.RatesAt(goal.Cell, 0));
        var userBps = cell.UserRatesBps([.. taken.SelectMany(rates => rates ?? [])]);
        foreach (var user in Enumerable.Range(0, cell.UserCount).Where(user => userBps[user] < minimums[user] * (1 - 1e-9)))
        {
            work.Spend(8 * cell.LinksOf[user].Length);
            var room = goal.Rows.MostLinks[user] - cell.LinksOf[user].Count(link => On(link).Any(rate => rate.Link == link));
            foreach (var link in cell.LinksOf[user].OrderBy(link => cell.Links[link].Eta).Where(IsSpare).Take(room))
            {
                var (_, subcarrier, eta) = cell.Links[link];
                var powerW = Math.Min(cell.LimitW(subcarrier), Math.Min(cell.BudgetW / cell.SubcarrierCount, cell.UserCapW(user)));
                Array.ForEach(On(link), rate => userBps[UserOf(rate)] -= Bps(rate));
                taken[subcarrier] = [new(link, cell.Problem.Model.Map.Nats(powerW / eta))];
                userBps[user] += Bps(On(link)[0]);
                if (userBps[user] >= minimums[user])
                {
                    break;
                }
            }
        }

        return [.. taken.SelectMany(rates => rates ?? [])];

        LinkRate[] On(int link) => taken[cell.Links[link].Subcarrier] ?? [];

        int UserOf(LinkRate rate) => cell.Links[rate.Link].User;

        double Bps(LinkRate rate) => rate.Nats * cell.BpsPerNat(cell.Links[rate.Link].Subcarrier);

        bool IsSpare(int link) => Array.TrueForAll(On(link), rate => userBps[UserOf(rate)] - Bps(rate) >= minimums[UserOf(rate)]);
    }

    private static Candidate? OfLinks(Goal goal, Relaxation relaxation, Work work)
    {
        if (Assignment(goal, relaxation, work) is not ([_, ..] rates, var isWhole))
        {
            return null;
        }

        // Watts are convex in the rates, so if nothing is left out, the mean rates are at least as good as the solution.
        var prices = relaxation.Dual.Prices;
        var wattPrice = Enumerable.Range(0, goal.Cell.SubcarrierCount).Average(each => goal.WattPrice(each, prices));
        var isKept = isWhole || !goal.Cell.IsConvex;
        var completed = isKept ? rates : Greedy.Complete(goal, wattPrice, rates, work);
        return BestPowers.Of(goal, isKept ? rates : LocalSearch.Improve(goal, completed, work) ?? completed, work);
    }

    /// <summary>The links of the largest items first, as they are known to suit each other, at those items' rates.</summary>
    private static LinkRate[] ByItems(Relaxation relaxation) =>
    [
        .. relaxation.Items.GroupBy(each => each.Item, Item.SameLinks)
            .OrderByDescending(set => set.Sum(each => each.Share))
            .SelectMany(set => set.Key.Rates)
            .DistinctBy(rate => rate.Link),
    ];

    /// <summary>
    /// The links with a rate, by falling share. For a user whose minimum has a price, the share counts for half, and for the
    /// rest whether it needs so many links: of three links at 0.4, it should get one.
    /// </summary>
    private static LinkRate[] InTurn(Relaxation relaxation)
    {
        var (cell, rows) = (relaxation.Goal.Cell, relaxation.Goal.Rows);
        return
        [
            .. from link in relaxation.Links
               where link.Nats > 0
               orderby link.Share descending
               group link by cell.Links[link.Link].User into own
               let count = own.Sum(link => link.Share)
               let isPriced = rows.Rate[own.Key] != Rows.None && relaxation.Dual.Prices[rows.Rate[own.Key]] > 0
               from each in own.Index()
               let need = isPriced ? Math.Sqrt(Math.Clamp(count - each.Index, 0, 1)) : each.Item.Share
               orderby each.Item.Share + need descending
               select new LinkRate(each.Item.Link, each.Item.Nats),
        ];
    }

    /// <summary>Takes links in turn while their subcarriers and their users have room.</summary>
    private static List<LinkRate> Fitting(Cell cell, IEnumerable<LinkRate> inTurn, int[] roomFor)
    {
        var (takenOn, taken) = (new int[cell.SubcarrierCount], new List<LinkRate>());
        foreach (var rate in inTurn)
        {
            var (user, subcarrier, _) = cell.Links[rate.Link];
            if (takenOn[subcarrier] < cell.MostUsers && roomFor[user] > 0)
            {
                (takenOn[subcarrier], roomFor[user]) = (takenOn[subcarrier] + 1, roomFor[user] - 1);
                taken.Add(rate);
            }
        }

        return taken;
    }
}
