using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>A rate at which what a link earns changes its slope.</summary>
/// <param name="Nats">In nats per hertz.</param>
/// <param name="Growth">exp(Nats) − 1.</param>
internal readonly record struct Knee(double Nats, double Growth);

/// <summary>What a user's rate on a subcarrier earns: Weight × nats + Price × min(1, nats / Knee) − Fee + Bonus.</summary>
/// <param name="Weight">What a nat per hertz adds to the objective.</param>
/// <param name="ShortWeight">What a nat short of the knee earns in all; infinite if the rate may not be short.</param>
/// <param name="Knee">The rate that is the user's whole minimum.</param>
/// <param name="Price">The price of that minimum.</param>
/// <param name="Fee">The price of a link that is not held; below 0 if the user must have more links.</param>
/// <param name="Bonus">What a rate at the knee or beyond earns besides.</param>
internal readonly record struct UserValue(
    double Weight, double ShortWeight, Knee Knee, double Price, double Fee, double Bonus = 0)
{
    public bool HasOneLink => double.IsInfinity(ShortWeight);

    /// <summary>The value of the rates that earn the bonus, which are those of a user with one link.</summary>
    public UserValue Whole(bool isHeld) => new(Weight, double.PositiveInfinity, Knee, Price + Bonus - (isHeld ? 0 : Fee), 0);
}

/// <summary>The rows' prices as the pricing subproblem sees them: what a watt costs and what each rate earns.</summary>
internal sealed class Tariff(Goal goal, Restriction restriction, double[] prices, Precision precision = default)
{
    // Subcarriers mostly have one bandwidth, so a user's value is kept until that changes.
    private readonly (double BpsPerNat, UserValue Value)[] known = new (double, UserValue)[goal.Cell.UserCount];
    private readonly (double Bps, int Links, Standing Standing)[] served = new (double, int, Standing)[goal.Cell.UserCount];

    private enum Standing
    {
        Waiting,
        HasItsMinimum,
        HasItsLinks,
    }

    public Precision Precision => precision;

    /// <summary>The most watts of an item, within its subcarrier's limit.</summary>
    public double MostW { get; init; } = double.PositiveInfinity;

    public double WattPrice(int subcarrier) => goal.WattPrice(subcarrier, prices);

    /// <summary>With the price of a user's cap.</summary>
    public double WattPrice(int subcarrier, int user) => goal.WattPrice(subcarrier, user, prices);

    public ref readonly UserValue Of(int user, double bpsPerNat)
    {
        ref var own = ref known[user];
        if (own.BpsPerNat != bpsPerNat)
        {
            own = (bpsPerNat, ValueOf(user, bpsPerNat));
        }

        return ref own.Value;
    }

    /// <summary>
    /// Counts an item as taken, and says whether that changes a value: a user who has its minimum so many times over is no
    /// longer paid for it, and one who has its links earns nothing. After that the tariff gives no bound.
    /// </summary>
    public bool Serve(Item item, int timesOver)
    {
        var hasChanged = false;
        foreach (var (link, nats) in item.Rates)
        {
            var user = goal.Cell.Links[link].User;
            var (bps, links, before) = served[user];
            bps += Math.Min(goal.NeedBps[user], nats * goal.Cell.BpsPerNat(item.Subcarrier));
            links += restriction.IsHeld(link) ? 0 : 1;
            var isPaid = PriceOf(goal.Rows.Rate[user]) + PriceOf(restriction.CoverRow[user]) > 0;
            var standing = links > 0 && links >= timesOver * (long)restriction.RoomFor(user) ? Standing.HasItsLinks
                : isPaid && bps >= timesOver * goal.NeedBps[user] * (1 - 1e-9) ? Standing.HasItsMinimum
                : Standing.Waiting;
            served[user] = (bps, links, standing > before ? standing : before);
            (known[user], hasChanged) = standing > before ? (default, true) : (known[user], hasChanged);
        }

        return hasChanged;
    }

    /// <summary>Whether <see cref="Serve"/> has changed the value of one of an item's users.</summary>
    public bool HasServed(Item item)
    {
        var has = false;
        foreach (var rate in item.Rates)
        {
            has |= served[goal.Cell.Links[rate.Link].User].Standing != Standing.Waiting;
        }

        return has;
    }

    private UserValue ValueOf(int user, double bpsPerNat)
    {
        var (weight, nats) = (goal.Worth(user) * bpsPerNat, goal.NeedBps[user] / bpsPerNat);
        var price = PriceOf(goal.Rows.Rate[user]);
        var fee = PriceOf(restriction.MostRow[user]) - PriceOf(restriction.LeastRow[user]);
        var cover = PriceOf(restriction.CoverRow[user]);
        var isWaiting = served[user].Standing == Standing.Waiting;
        (price, fee, cover) = isWaiting ? (price, fee - cover, cover) : (0, Math.Max(0, fee), 0);

        // An infinite one would mean that the rate may not be short.
        var shortWeight = Math.Min(weight + (price / nats), double.MaxValue);
        return served[user].Standing == Standing.HasItsLinks ? default
            : goal.Rows.HasOneLink[user] ? new(weight, double.PositiveInfinity, new(nats, Numerics.Expm1(nats)), price, 0)
            : price + cover > 0 ? new(weight, shortWeight, new(nats, Numerics.Expm1(nats)), price, fee, cover)
            : new(weight, weight, default, 0, fee);
    }

    private double PriceOf(int row) => row == Rows.None ? 0 : prices[row];
}
