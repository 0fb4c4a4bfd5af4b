using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>Hands out the free places one by one, each to the user who gains most, in watts or in rate.</summary>
internal sealed class Greedy
{
    // A user looks at no more free links at a time, and fills its own afresh each time only while they are few.
    // Otherwise the work would grow with the square of the subcarriers.
    private const int MostLooked = 512;
    private const int FewLinks = 16;

    private readonly Goal goal;
    private readonly double wattPrice;
    private readonly Work work;
    private readonly Loading loading;
    private readonly Water[] waters;

    // For each user, the links that it may still want.
    private readonly ArraySegment<int>[] wanted;

    private Greedy(Goal goal, double wattPrice, IEnumerable<LinkRate> given, Work work)
    {
        (this.goal, this.wattPrice, this.work, loading) = (goal, wattPrice, work, new(goal.Cell));
        (waters, wanted) = (new Water[goal.Cell.UserCount], new ArraySegment<int>[goal.Cell.UserCount]);
        foreach (var (link, nats) in given)
        {
            loading.Set(link, nats);
        }
    }

    /// <summary>An assignment that holds the given one, with a guess of its rates.</summary>
    /// <param name="goal">Whose needs, worths and limits count.</param>
    /// <param name="wattPrice">What a watt is worth in the objective; infinite to look at the watts alone.</param>
    /// <param name="given">It has a link for each user in need.</param>
    /// <param name="work">Where the work is counted.</param>
    public static LinkRate[] Complete(Goal goal, double wattPrice, LinkRate[] given, Work work)
    {
        // Its gains are those of perfect SIC. Other models gain little from many users on a subcarrier, and cost more.
        var mostUsers = goal.Cell.IsConvex ? goal.Cell.MostUsers : Math.Min(goal.Cell.MostUsers, 4);
        var places = ((long)goal.Cell.SubcarrierCount * mostUsers) - given.Length;
        return new Greedy(goal, wattPrice, given, work).HandOut(places);
    }

    /// <summary>A guess of the rates on some links: each user in turn fills them with its minimum, then more.</summary>
    public static LinkRate[] Filled(Goal goal, double wattPrice, int[] links, Work work)
    {
        var greedy = new Greedy(goal, wattPrice, links.Select(link => new LinkRate(link, 0)), work);
        for (var user = 0; user < goal.Cell.UserCount; user++)
        {
            greedy.loading.Fill(user, goal.NeedBps[user], worth: 0);
        }

        return greedy.HandOut(places: 0);
    }

    private LinkRate[] HandOut(long places)
    {
        PriorityQueue<int, double> byGain = new();
        for (var user = 0; user < waters.Length; user++)
        {
            Fill(user);
            byGain.Enqueue(user, double.NegativeInfinity);
        }

        // Gains only fall as the places fill, so an old gain is an upper bound, and only the best one needs a new look.
        while (places > 0 && byGain.TryDequeue(out var user, out _))
        {
            if (Cheapest(user) is not ( >= 0 and var link, var floor))
            {
                continue;
            }

            var (water, gain) = waters[user].With(floor, goal.Cell.BpsPerNat(goal.Cell.Links[link].Subcarrier), Worth(user));
            if (gain > 0 && (!byGain.TryPeek(out _, out var next) || gain >= -next))
            {
                Take(link, floor, water);
                places--;
            }

            if (gain > 0)
            {
                byGain.Enqueue(user, -gain);
            }
        }

        return loading.Rates;
    }

    private double Worth(int user) => goal.Worth(user) > 0 ? goal.Worth(user) / wattPrice : 0;

    private void Fill(int user)
    {
        work.Spend(8 * loading.LinksOf(user).Count);
        waters[user] = loading.Fill(user, goal.NeedBps[user], Worth(user));
    }

    private void Take(int link, double floor, Water water)
    {
        var user = goal.Cell.Links[link].User;
        var (hasFallen, count) = (water.Level < waters[user].Level, loading.LinksOf(user).Count + 1);
        loading.Set(link, Math.Log(water.Level / floor));
        waters[user] = water;
        if (hasFallen && count % (1 + (count / FewLinks)) == 0)
        {
            Fill(user);
        }
    }

    /// <summary>The free link with the lowest floor under the user's water, or −1.</summary>
    private (int Link, double Floor) Cheapest(int user)
    {
        var (cell, level) = (goal.Cell, waters[user].Level);
        if (loading.LinksOf(user).Count >= goal.Rows.MostLinks[user])
        {
            return (-1, level);
        }

        var links = wanted[user].Array is null ? new([.. cell.LinksOf[user]]) : wanted[user];
        var (best, lowest, index, dropped) = (-1, level, 0, 0);
        for (; index < links.Count && (index - dropped < MostLooked || best < 0); index++)
        {
            var (link, (_, subcarrier, eta)) = (links[index], cell.Links[links[index]]);
            var alone = eta / cell.BpsPerNat(subcarrier);
            var floor = alone >= level || !loading.HasRoom(subcarrier) ? level
                : alone >= lowest ? alone
                : loading.Has(link) ? level
                : loading.Floor(link);
            (best, lowest) = floor < lowest ? (link, floor) : (best, lowest);
            if (floor >= level)
            {
                (links[index], links[dropped]) = (links[dropped], link);
                dropped++;
            }
        }

        work.Spend(index / 2);
        wanted[user] = links[dropped..];
        return (best, lowest);
    }
}
