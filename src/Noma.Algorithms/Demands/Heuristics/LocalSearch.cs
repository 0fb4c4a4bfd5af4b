using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>
/// Lowers the watts that the users' minimums take, which is all that the least power and max-min ask. A turn lifts one user
/// off every subcarrier and puts them all back by a linear assignment, and then passes links to users who gain more by them.
/// </summary>
internal sealed class LocalSearch
{
    // A linear assignment takes the cube of this.
    private const int MostLifted = 320;

    // One link matters little to a user who has more, and to find out how little takes long.
    private const int MostLinksToGive = 80;

    // It ends after a few turns in a row that each save less than this share, or after about a tenth of a second.
    private const double LeastGain = 2e-4;
    private const long MostWork = 10_000_000;

    private readonly Goal goal;
    private readonly Cell cell;
    private readonly Work work;
    private readonly Loading loading;
    private readonly Water[] waters;

    private LocalSearch(Goal goal, LinkRate[] rates, Work work)
    {
        (this.goal, cell, this.work) = (goal, goal.Cell, work);
        (loading, waters) = (new(cell), new Water[cell.UserCount]);
        Array.ForEach(rates, rate => loading.Set(rate.Link, rate.Nats));
    }

    /// <summary>Rates for the goal's minimums that take fewer watts than some others, or null if none are found.</summary>
    public static LinkRate[]? Improve(Goal goal, LinkRate[] rates, Work work)
    {
        if (goal.HasWorth)
        {
            return null;
        }

        var (search, until) = (new LocalSearch(goal, rates, work), work.Spent + MostWork);
        var firstW = search.Settle();
        var (leastW, mostIdle) = (firstW, (2 * Math.Min(3, goal.Cell.MostUsers)) - 1);
        for (var (turn, idle) = (0, 0); idle < mostIdle && work.Spent < until; turn++)
        {
            search.Reassign(turn);
            search.Settle();
            search.Transfer();
            var powerW = search.Settle();
            (idle, leastW) = (powerW < leastW * (1 - LeastGain) ? 0 : idle + 1, powerW);
        }

        var hasSaved = leastW < firstW * (1 - 1e-9);
        return hasSaved ? Greedy.Complete(goal, double.PositiveInfinity, search.loading.Rates, work) : null;
    }

    /// <summary>Every user fills its links afresh. Returns the watts.</summary>
    private double Settle()
    {
        for (var user = 0; user < cell.UserCount; user++)
        {
            Fill(user);
        }

        var rates = loading.Rates;
        return cell.BySubcarrier(rates).Sum(each => cell.LeastWatts(rates.AsSpan(each.Own)));
    }

    private double Fill(int user)
    {
        work.Spend((6 * loading.LinksOf(user).Count) - 24);
        waters[user] = loading.Fill(user, goal.NeedBps[user], worth: 0);
        return waters[user].PowerW;
    }

    // The first turns lift a whole layer of the decoding order each, and later ones a mixture of layers.
    private void Reassign(int turn)
    {
        var shuffled = Enumerable.Range(0, cell.SubcarrierCount).OrderBy(each => Scrambled(each, turn));
        int[] subcarriers = [.. shuffled.Take(MostLifted)];
        LinkRate[] lifted =
        [
            .. from subcarrier in subcarriers
               let own = loading.RatesOn(subcarrier)
               let place = (int)((turn % 2 == 0 ? (uint)turn / 2 : Scrambled(subcarrier, turn) >> 8) % cell.MostUsers)
               where place < own.Length
               select own[place],
        ];
        Array.ForEach(lifted, rate => loading.Remove(rate.Link));
        var placeOf = new int[cell.SubcarrierCount];
        Array.Fill(placeOf, -1);
        for (var place = 0; place < subcarriers.Length; place++)
        {
            placeOf[subcarriers[place]] = loading.HasRoom(subcarriers[place]) ? place : -1;
        }

        var moves = Array.ConvertAll(lifted, rate => Moves(rate, placeOf, subcarriers.Length));
        var rowOf = LinearAssignment.Solve(Array.ConvertAll(moves, move => move.CostsW), subcarriers.Length, work);
        var placed = rowOf?.Index()
            .Where(each => each.Item >= 0)
            .Select(each => Moved(lifted[each.Item], moves[each.Item].Links[each.Index]));
        foreach (var (link, nats) in placed ?? lifted)
        {
            loading.Set(link, nats);
        }
    }

    /// <summary>For each place, the link of a rate's user there, and the watts that the rate would add.</summary>
    private (int[] Links, double[] CostsW) Moves(LinkRate rate, int[] placeOf, int places)
    {
        var (links, costsW) = (new int[places], new double[places]);
        var (bpsPerNat, growth) = (0.0, 0.0);
        Array.Fill(costsW, double.PositiveInfinity);
        foreach (var link in cell.LinksOf[cell.Links[rate.Link].User])
        {
            var subcarrier = cell.Links[link].Subcarrier;
            if (placeOf[subcarrier] is >= 0 and var place && !loading.Has(link))
            {
                growth = bpsPerNat == cell.BpsPerNat(subcarrier) ? growth : Numerics.Expm1(Moved(rate, link).Nats);
                bpsPerNat = cell.BpsPerNat(subcarrier);
                (links[place], costsW[place]) = (link, loading.Floor(link) * bpsPerNat * growth);
            }
        }

        work.Spend(cell.LinksOf[cell.Links[rate.Link].User].Length);
        return (links, costsW);
    }

    private LinkRate Moved(LinkRate rate, int link) => new(link, rate.Nats * (BpsPerNat(rate.Link) / BpsPerNat(link)));

    private double BpsPerNat(int link) => cell.BpsPerNat(cell.Links[link].Subcarrier);

    private void Transfer()
    {
        foreach (var (link, _) in loading.Rates)
        {
            var (user, subcarrier, _) = cell.Links[link];
            if (loading.LinksOf(user).Count is 1 or > MostLinksToGive)
            {
                continue;
            }

            var beforeW = Fill(user);
            loading.Remove(link);
            var (best, gainW) = (link, Fill(user) - beforeW);
            for (var other = cell.FirstLink[subcarrier]; other < cell.FirstLink[subcarrier + 1]; other++)
            {
                var (taker, bpsPerNat) = (cell.Links[other].User, cell.BpsPerNat(subcarrier));
                if (taker != user && waters[taker].PowerW > gainW
                    && loading.LinksOf(taker).Count < goal.Rows.MostLinks[taker]
                    && loading.Floor(other) is var floor && floor < waters[taker].Level && !loading.Has(other)
                    && waters[taker].With(floor, bpsPerNat, worth: 0).GainW is var offeredW && offeredW > gainW)
                {
                    (best, gainW) = (other, offeredW);
                }
            }

            work.Spend((cell.FirstLink[subcarrier + 1] - cell.FirstLink[subcarrier]) / 2);
            loading.Set(best, 0);
            Fill(cell.Links[best].User);
        }
    }

    // A fixed stand-in for chance, so that the same problem gives the same answer.
    private static uint Scrambled(int subcarrier, int turn) =>
        (uint)(((ulong)subcarrier + 1) * (0x9E3779B97F4A7C15 * ((2 * (ulong)turn) + 1)) >> 32);
}
