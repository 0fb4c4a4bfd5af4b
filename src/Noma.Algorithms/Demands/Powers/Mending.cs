using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>
/// Makes an allocation of rates that nearly keep the limits, under any model. It lowers only rates, as that lowers
/// everyone's watts. The nearer the rates are to the best for their links, the less it loses.
/// </summary>
internal static class Mending
{
    // Well inside what C5 allows, so that a limit that just suffices is not lost to rounding.
    private const double Shortfall = 2e-11;
    private const int MostSteps = 60;

    /// <summary>Null if the minimum rates break a limit on these links. That proves nothing.</summary>
    /// <param name="goal">Its level does not matter.</param>
    /// <param name="given">By subcarrier, and then from the link decoded last.</param>
    /// <param name="work">Where the work is counted.</param>
    public static Candidate? Of(Goal goal, LinkRate[] given, Work work)
    {
        var (cell, minimums) = (goal.Cell, Goal.RatesAt(goal.Cell, 0));
        var usage = cell.Problem.Model.Map.HasLevels ? BitLoading.Of(goal, given, work) : Shrunk(goal, given, minimums, work);
        var userBps = cell.UserRatesBps(usage.Rates);
        var meetsAll = Enumerable.Range(0, cell.UserCount).All(user => userBps[user] >= minimums[user] * (1 - (2 * Shortfall)));
        return meetsAll && Usage.Keeps(usage.Stretch) ? Candidate.Scored(goal, usage.Rates, usage.PowerW) : null;
    }

    private static Usage Shrunk(Goal goal, LinkRate[] given, double[] minimums, Work work)
    {
        var cell = goal.Cell;
        var wanted = Array.FindAll(Candidate.Scaled(cell, given, goal.NeedBps, onlyUp: goal.HasWorth), rate => rate.Nats > 0);
        var least = Candidate.Scaled(cell, wanted, Array.ConvertAll(minimums, rate => rate * (1 - Shortfall)));
        var (usage, places) = (new Usage(cell, [.. wanted], work), Enumerable.Range(0, wanted.Length));
        if (goal.Stretches)
        {
            // Each user keeps its split among its links, and the level is the highest that fits.
            var high = goal.Level;
            for (var step = 0; step < MostSteps && Usage.Keeps(AtLevel(high)); step++)
            {
                high *= 2 << step;
            }

            Settle(share => AtLevel(share * high));
            return usage;
        }

        foreach (var (_, range) in cell.BySubcarrier(wanted))
        {
            Shrink(usage.Beside(range.Start.Value), () => usage.SubcarrierShare(range.Start.Value));
        }

        foreach (var own in usage.PlacesOf)
        {
            Shrink(own, () => usage.UserShare(own.Key));
        }

        // A user's own rate may not be enough to give up, if the others disturb it.
        foreach (var own in usage.PlacesOf)
        {
            Shrink(own.SelectMany(usage.Beside), () => usage.UserShare(own.Key));
        }

        Shrink(places, () => usage.BudgetShare);
        return Array.TrueForAll(usage.Rates, rate => rate.Nats > 0)
            ? usage
            : new(cell, Array.FindAll(usage.Rates, rate => rate.Nats > 0), work);

        double AtLevel(double level)
        {
            work.Spend(10 * wanted.Length);
            var needBps = minimums.Select((rate, user) => Math.Max(rate * (1 - Shortfall), level * cell.Instance.Weights[user]));
            usage = new(cell, Array.FindAll(Candidate.Scaled(cell, wanted, [.. needBps]), rate => rate.Nats > 0), work);
            return usage.Stretch;
        }

        // Takes away the same share of what each of some links has beyond its part of its user's minimum.
        void Shrink(IEnumerable<int> links, Func<double> used)
        {
            if (!usage.IsSpent && !Usage.Keeps(used()))
            {
                int[] some = [.. links];
                var before = some.ToDictionary(place => place, place => usage.Rates[place].Nats);
                Settle(share =>
                {
                    usage.Set(some, place => least[place].Nats + (share * (before[place] - least[place].Nats)));
                    return used();
                });
            }
        }
    }

    /// <summary>
    /// Ends with a call at the largest share of 0 to 1 whose use is at most 1, or at 0. This is the Illinois method on the
    /// logarithm of the use, which grows about exponentially.
    /// </summary>
    private static void Settle(Func<double, double> useAt)
    {
        var (high, atHigh, low, atLow, side) = (1.0, Math.Log(useAt(1)), 0.0, Math.Log(useAt(0)), 0);
        for (var (step, reached) = (0, atLow); step < MostSteps && reached < -1e-13 && high - low > 1e-14 * high; step++)
        {
            var secant = low + ((high - low) * atLow / (atLow - atHigh));
            var share = secant > low && secant < high ? secant : (low + high) / 2;
            var at = Math.Log(useAt(share));
            if (at <= 0)
            {
                (low, atLow, reached, atHigh, side) = (share, at, at, side < 0 ? atHigh / 2 : atHigh, -1);
            }
            else
            {
                (high, atHigh, atLow, side) = (share, at, side > 0 ? atLow / 2 : atLow, 1);
            }
        }

        useAt(low);
    }
}
