using Noma.Domain;

namespace Noma.Algorithms.Demands.Precompute;

/// <summary>
/// The constraints that tie the subcarriers together, each of which gets a price. They are numbered, the limits on power
/// first, and scaled so that a whole budget, cap, minimum rate or link is 1. <see cref="None"/> is a row that is not needed.
/// </summary>
internal sealed class Rows
{
    public const int None = -1;

    private readonly List<bool> isEquality = [];

    public Rows(Cell cell, double[] needBps, Objective objective)
    {
        var users = Enumerable.Range(0, cell.UserCount);
        var allowed = cell.Problem.MaxSubcarriersPerUser ?? int.MaxValue;
        var spare = ((long)cell.SubcarrierCount * cell.MostUsers) - needBps.Count(rate => rate > 0);
        MostLinks = [.. users.Select(user =>
            (int)Math.Clamp(spare + (needBps[user] > 0 ? 1 : 0), 0, Math.Min(allowed, cell.LinksOf[user].Length)))];
        HasOneLink = [.. users.Select(user => needBps[user] > 0 && MostLinks[user] == 1)];
        Budget = Add(objective != Objective.MinPower);
        Cap = [.. Enumerable.Range(0, cell.SubcarrierCount).Select(each => cell.IsCapped(each) ? Add(true) : None)];

        // Pricing keeps the cap of a user with one link. Max-min needs the row even so, to see how near to it the user is.
        var leastLinks = objective == Objective.MaxMinRate || cell.OnlyPricesLimits ? 1 : 2;
        UserCap = [.. users.Select(user => Add(cell.UserCapW(user) < cell.BudgetW && MostLinks[user] >= leastLinks))];
        PowerRows = Count;
        Rate = [.. users.Select(user => Add(needBps[user] > 0, HasOneLink[user]))];

        // What the other users' minimums leave needs no row: their own rows imply it.
        Links = [.. users.Select(user => Add(IsLimited(user) && !HasOneLink[user]))];

        bool IsLimited(int user) => MostLinks[user] == allowed && allowed < cell.LinksOf[user].Length;
    }

    public int Count => isEquality.Count;

    /// <summary>How many rows are the budget or a cap.</summary>
    public int PowerRows { get; }

    public int Budget { get; }

    /// <summary>For each subcarrier.</summary>
    public int[] Cap { get; }

    /// <summary>For each user.</summary>
    public int[] UserCap { get; }

    /// <summary>For each user, the row of its minimum rate.</summary>
    public int[] Rate { get; }

    /// <summary>For each user, the row of its limit on subcarriers.</summary>
    public int[] Links { get; }

    /// <summary>The most links of each user: by C6, by its channels, and as each other user in need takes one.</summary>
    public int[] MostLinks { get; }

    /// <summary>For each user: whether it has a minimum and only one link, which must then carry all of it.</summary>
    public bool[] HasOneLink { get; }

    /// <summary>True of the rate of a user with one link: it is assigned exactly once, so the price is free.</summary>
    public bool IsEquality(int row) => row < Count && isEquality[row];

    private int Add(bool isNeeded, bool equality = false)
    {
        if (!isNeeded)
        {
            return None;
        }

        isEquality.Add(equality);
        return Count - 1;
    }
}
