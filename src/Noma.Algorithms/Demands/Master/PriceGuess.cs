using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Master;

/// <summary>Prices to begin with. Nothing rests on them.</summary>
internal static class PriceGuess
{
    /// <summary>What one more watt earns under an even split of the power, on average over the subcarriers.</summary>
    public static double WattPrice(Goal goal)
    {
        var cell = goal.Cell;
        var best = new double[cell.SubcarrierCount];
        foreach (var (user, subcarrier, eta) in goal.HasWorth ? cell.Links : [])
        {
            var shareW = Math.Min(cell.LimitW(subcarrier), cell.BudgetW / cell.SubcarrierCount);
            var earned = goal.Worth(user) * cell.BpsPerNat(subcarrier) / (eta + shareW);
            best[subcarrier] = double.MaxNative(best[subcarrier], earned);
        }

        return Math.Max(goal.WattCost, best.Average()) is > 0 and var price ? price : 1 / cell.BudgetW;
    }

    /// <summary>From an even split of power and subcarriers: a rate costs its watts on the user's best link.</summary>
    public static double[] Even(Goal goal)
    {
        var (cell, rows, prices) = (goal.Cell, goal.Rows, new double[goal.Rows.Count]);
        var unpaid = WattPrice(goal) - goal.WattCost;
        var capsBind = Enumerable.Range(0, cell.SubcarrierCount).Sum(cell.LimitW) < cell.BudgetW;
        Set(prices, rows.Budget, capsBind ? 0 : unpaid * cell.BudgetW);
        for (var subcarrier = 0; subcarrier < cell.SubcarrierCount && capsBind; subcarrier++)
        {
            Set(prices, rows.Cap[subcarrier], unpaid * cell.LimitW(subcarrier));
        }

        SetUserCaps(goal, prices);
        var linksEach = Math.Max(1.0, (double)cell.SubcarrierCount / Math.Max(1, goal.NeedBps.Count(rate => rate > 0)));
        foreach (var user in Enumerable.Range(0, cell.UserCount).Where(user => rows.Rate[user] != Rows.None))
        {
            var (_, subcarrier, eta) = cell.Links[cell.LinksOf[user].MinBy(link => cell.Links[link].Eta)];
            var wanted = goal.NeedBps[user] / cell.BpsPerNat(subcarrier);
            var natsEach = wanted / Math.Min(linksEach, rows.MostLinks[user]);
            var growth = Math.Min(Math.Exp(natsEach), 1 + (cell.LimitW(subcarrier) / eta));
            prices[rows.Rate[user]] = goal.WattPrice(subcarrier, user, prices) * eta * growth * wanted;
        }

        return prices;
    }

    /// <summary>From a first allocation. With no assignment to choose, its multipliers are the best prices.</summary>
    public static double[] From(Goal goal, Candidate first)
    {
        var prices = first.Multipliers is { } multipliers && first.Rates is not [] ? Of(goal, multipliers) : Even(goal);

        // Pricing keeps the budget of one subcarrier itself, and its bounds are then closest with free watts.
        Set(prices, goal is { Cell: { IsConvex: false, SubcarrierCount: 1 }, HasWorth: true } ? goal.Rows.Budget : Rows.None, 0);
        return goal.AllowsEveryLink ? prices : WithFees(goal, first, prices);
    }

    /// <summary>
    /// An allocation's multipliers in place of some prices. They say nothing of what a link itself is worth, so the rows
    /// that count links keep their prices, and a user whose whole minimum is on one link keeps a higher one.
    /// </summary>
    public static double[] Near(Goal goal, Candidate candidate, double[] others)
    {
        var (rows, prices, own) = (goal.Rows, others.ToArray(), Of(goal, candidate.Multipliers!));
        own.AsSpan(0, rows.PowerRows).CopyTo(prices);
        foreach (var (user, links) in candidate.Rates.CountBy(rate => goal.Cell.Links[rate.Link].User))
        {
            if (rows.Rate[user] is not Rows.None and var row && !rows.HasOneLink[user])
            {
                prices[row] = links == 1 ? Math.Max(own[row], others[row]) : own[row];
            }
        }

        return prices;
    }

    /// <summary>Each user spreads its cap over an even share of the links. The budget is free if the caps leave some.</summary>
    private static void SetUserCaps(Goal goal, double[] prices)
    {
        var (cell, rows) = (goal.Cell, goal.Rows);
        var users = Enumerable.Range(0, cell.UserCount);
        var isSpent = users.Sum(cell.UserCapW) > cell.BudgetW * (1 + 1e-9);
        foreach (var user in users.Where(user => rows.UserCap[user] != Rows.None))
        {
            var links = Math.Clamp((double)cell.SubcarrierCount / cell.UserCount, 1, rows.MostLinks[user]);
            var (_, subcarrier, eta) = cell.Links[cell.LinksOf[user].MinBy(link => cell.Links[link].Eta)];
            var earned = goal.Worth(user) * cell.BpsPerNat(subcarrier) / (eta + (cell.UserCapW(user) / links));
            prices[rows.UserCap[user]] = cell.UserCapW(user) * (goal.Stretches
                ? 1 / cell.BudgetW
                : Math.Max(0, earned - (isSpent ? goal.WattPrice(subcarrier, prices) : goal.WattCost)));
        }

        Set(prices, isSpent || !cell.HasUserCaps ? Rows.None : rows.Budget, goal.Stretches ? 1e-3 : 0);
    }

    private static double[] Of(Goal goal, Multipliers multipliers)
    {
        var (rows, prices) = (goal.Rows, new double[goal.Rows.Count]);
        var scale = goal.Stretches ? 1 / (multipliers.Budget + multipliers.Caps.Sum()) : 1;
        var all = rows.Cap.Zip(multipliers.Caps)
            .Concat(rows.Rate.Zip(multipliers.Rates))
            .Append((rows.Budget, multipliers.Budget));
        foreach (var (row, multiplier) in all)
        {
            Set(prices, row, scale * multiplier);
        }

        return prices;
    }

    /// <summary>Charges each user whose links are limited what one of its links gains in an allocation.</summary>
    private static double[] WithFees(Goal goal, Candidate candidate, double[] prices)
    {
        var (cell, rows, charged) = (goal.Cell, goal.Rows, prices.ToArray());
        var gains = new double[cell.UserCount];
        Array.Fill(gains, double.PositiveInfinity);
        foreach (var (subcarrier, rates, powerW) in Item.AllOf(cell, candidate.Rates))
        {
            foreach (var (link, nats) in rates)
            {
                var user = cell.Links[link].User;
                var without = Array.ConvertAll(rates, rate => rate.Link == link ? new(link, 0) : rate);
                var addedW = powerW - cell.LeastWatts(without);
                var earned = goal.Worth(user) * cell.BpsPerNat(subcarrier) * nats;
                var gain = earned - (goal.WattPrice(subcarrier, prices) * addedW);
                gains[user] = Math.Min(gains[user], gain);
            }
        }

        foreach (var user in Enumerable.Range(0, cell.UserCount).Where(user => double.IsFinite(gains[user])))
        {
            Set(charged, rows.HasOneLink[user] ? rows.Rate[user] : Rows.None, -gains[user]);
            Set(charged, rows.Links[user], Math.Max(0, gains[user]));
        }

        return charged;
    }

    private static void Set(double[] prices, int row, double price)
    {
        if (row != Rows.None)
        {
            prices[row] = price;
        }
    }
}
