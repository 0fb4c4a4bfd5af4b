using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>One link for each user who needs a rate, or else users who cannot all have one.</summary>
/// <param name="Rates">Each such user's whole minimum on its link, in the cell's order.</param>
/// <param name="Crowd">Empty if all are matched. Otherwise users whose subcarriers lack room for them all.</param>
/// <param name="Crowded">Those subcarriers.</param>
internal sealed record Matching(LinkRate[] Rates, int[] Crowd, int[] Crowded)
{
    public bool MatchesAll => Crowd.Length == 0;

    /// <summary>A bipartite matching by augmenting paths. Users take their cheapest links, the weakest first.</summary>
    /// <param name="cell">The links.</param>
    /// <param name="needBps">For each user.</param>
    /// <param name="work">Where the work is counted.</param>
    /// <param name="given">Links that are matched to begin with.</param>
    public static Matching Of(Cell cell, double[] needBps, Work work, IEnumerable<int>? given = null)
    {
        var loading = new Loading(cell);
        foreach (var link in given ?? [])
        {
            Take(link);
        }

        var unmatched = Enumerable.Range(0, cell.UserCount)
            .Where(user => needBps[user] > 0 && loading.LinksOf(user).Count == 0);
        foreach (var user in unmatched.OrderByDescending(LeastAloneW).ToList())
        {
            if (Augment(user) is { } failure)
            {
                return failure;
            }
        }

        return new(loading.Rates, [], []);

        double Nats(int link) => needBps[cell.Links[link].User] / cell.BpsPerNat(cell.Links[link].Subcarrier);

        void Take(int link) => loading.Set(link, Nats(link));

        double LeastAloneW(int user) => cell.LinksOf[user] is [_, ..] links
            ? links.Min(link => cell.Links[link].Eta) * Numerics.Expm1(Nats(links[0]))
            : double.PositiveInfinity;

        int CheapestFree(int user)
        {
            var (best, leastW, nats, growth) = (-1, 0.0, 0.0, 0.0);
            foreach (var link in cell.LinksOf[user])
            {
                if (loading.HasRoom(cell.Links[link].Subcarrier))
                {
                    if (Nats(link) != nats)
                    {
                        nats = Nats(link);
                        growth = Numerics.Expm1(nats) / nats;
                    }

                    var addedW = loading.Floor(link) * growth;
                    (best, leastW) = best < 0 || addedW < leastW ? (link, addedW) : (best, leastW);
                }
            }

            return best;
        }

        // Breadth first: a user takes a free place, or the place of someone who then looks for another.
        Matching? Augment(int newcomer)
        {
            Dictionary<int, (int Link, int Leaves)> arrivals = [];
            var (crowd, queue) = (new List<int>(), new Queue<(int User, int Leaves)>([(newcomer, -1)]));
            while (queue.TryDequeue(out var next))
            {
                crowd.Add(next.User);
                work.Spend(cell.LinksOf[next.User].Length);
                if (CheapestFree(next.User) is >= 0 and var free)
                {
                    Take(free);
                    for (var leaves = next.Leaves; leaves >= 0; leaves = arrivals[cell.Links[leaves].Subcarrier].Leaves)
                    {
                        loading.Remove(leaves);
                        Take(arrivals[cell.Links[leaves].Subcarrier].Link);
                    }

                    return null;
                }

                foreach (var link in cell.LinksOf[next.User].OrderBy(link => cell.Links[link].Eta))
                {
                    var subcarrier = cell.Links[link].Subcarrier;
                    var isNew = arrivals.TryAdd(subcarrier, (link, next.Leaves));
                    foreach (var (taken, _) in isNew ? loading.RatesOn(subcarrier) : [])
                    {
                        queue.Enqueue((cell.Links[taken].User, taken));
                    }
                }
            }

            return new([], [.. crowd.Order()], [.. arrivals.Keys.Order()]);
        }
    }
}
