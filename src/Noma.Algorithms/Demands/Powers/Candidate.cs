using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>The Lagrange multipliers of the best powers for an assignment, each for a whole limit or minimum.</summary>
/// <param name="Budget">0 for the least power.</param>
/// <param name="Caps">For each subcarrier.</param>
/// <param name="Rates">For each user.</param>
internal sealed record Multipliers(double Budget, double[] Caps, double[] Rates);

/// <summary>A feasible allocation: its rates by subcarrier and then from the last decoded, their watts, and its score.</summary>
internal sealed record Candidate(LinkRate[] Rates, double[] PowerW, double Score)
{
    // Well inside what C5 allows, so that a budget that just suffices is not lost to rounding.
    private const double Shortfall = 1e-10;

    /// <summary>Null unless its powers are known to be the best for its assignment.</summary>
    public Multipliers? Multipliers { get; init; }

    /// <summary>
    /// Makes an allocation of rates that fit the assignment's limits and nearly keep the rest. Null if past mending.
    /// </summary>
    public static Candidate? Of(Goal goal, LinkRate[] rates)
    {
        var cell = goal.Cell;
        var wanted = Array.FindAll(Scaled(cell, rates, goal.NeedBps, onlyUp: goal.HasWorth), rate => rate.Nats > 0);
        var powerW = WithinLimits(cell, wanted);
        if (!Array.TrueForAll(powerW, double.IsFinite))
        {
            return null;
        }

        var reached = RatesOf(cell, wanted, powerW);
        var userBps = cell.UserRatesBps(reached);
        bool Meets(int user) => userBps[user] >= cell.MinRateBps(user) * (1 - Shortfall);
        var meetsAll = Enumerable.Range(0, cell.UserCount).All(Meets);
        return meetsAll ? Scored(goal, reached, powerW) : null;
    }

    /// <summary>Rates and powers that are known to be feasible.</summary>
    public static Candidate Scored(Goal goal, LinkRate[] rates, double[] powerW) => new(
        rates,
        powerW,
        goal.Objective == Objective.MinPower
            ? -powerW.Sum()
            : goal.Cell.Problem.Value(powerW.Sum(), ValueArray.Own(goal.Cell.UserRatesBps(rates))));

    public static Candidate? Better(Candidate? first, Candidate? second) =>
        first is null || second?.Score > first.Score ? second : first;

    /// <summary>Gives each user a rate in all, split among its links as before.</summary>
    public static LinkRate[] Scaled(Cell cell, LinkRate[] rates, double[] wantedBps, bool onlyUp = false)
    {
        var userBps = cell.UserRatesBps(rates);
        return Array.ConvertAll(rates, rate =>
        {
            var user = cell.Links[rate.Link].User;
            var keeps = userBps[user] == 0 || (onlyUp && userBps[user] >= wantedBps[user]);
            return keeps ? rate : rate with { Nats = rate.Nats / userBps[user] * wantedBps[user] };
        });
    }

    public Allocation ToAllocation(Cell cell) => cell.Problem.Model.Allocate(
        cell.Instance, cell.BySubcarrier(Rates).Select(each => cell.TransmissionOf(Rates[each.Own], PowerW[each.Own])));

    /// <summary>The powers of some rates, cut in proportion where they pass a cap or the budget.</summary>
    private static double[] WithinLimits(Cell cell, LinkRate[] rates)
    {
        var powerW = new double[rates.Length];
        foreach (var (subcarrier, own) in cell.BySubcarrier(rates))
        {
            Cut(powerW.AsSpan(own), cell.LimitW(subcarrier) / cell.LeastWatts(rates.AsSpan(own), powerW.AsSpan(own)));
        }

        Cut(powerW, cell.BudgetW / powerW.Sum());
        return powerW;

        static void Cut(Span<double> powersW, double share)
        {
            foreach (ref var each in powersW)
            {
                each *= Math.Min(1, share);
            }
        }
    }

    // The model lists a subcarrier's users the other way round, so all is reversed for it.
    private static LinkRate[] RatesOf(Cell cell, LinkRate[] links, double[] powerW)
    {
        var order = Array.ConvertAll(links, each => new UserChannel(cell.Links[each.Link].User, cell.Links[each.Link].Eta));
        var (powers, nats) = (powerW.ToArray(), new double[links.Length]);
        foreach (var (subcarrier, own) in cell.BySubcarrier(links))
        {
            order.AsSpan(own).Reverse();
            powers.AsSpan(own).Reverse();
            cell.Problem.Model.Nats(subcarrier, order.AsSpan(own), powers.AsSpan(own), nats.AsSpan(own));
            nats.AsSpan(own).Reverse();
        }

        return [.. links.Zip(nats, (link, reached) => link with { Nats = reached })];
    }
}
