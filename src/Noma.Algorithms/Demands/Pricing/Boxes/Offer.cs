using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>What a link earns by its SINR, and what its watts cost, at some prices.</summary>
/// <param name="Link">Its index in the cell.</param>
/// <param name="Channel">Its user and its η.</param>
/// <param name="Value">Its fee is 0 if the link is held.</param>
/// <param name="WattPrice">With the price of its user's cap.</param>
/// <param name="CapW">Its user's cap, or infinity if that cannot bind here.</param>
/// <param name="NeedsRoom">False if the link is held.</param>
/// <param name="IsRequired">Whether every item must have it, as a decision has given it a least rate.</param>
/// <param name="Scale">Its SINRs.</param>
internal sealed record Offer(
    int Link, UserChannel Channel, UserValue Value, double WattPrice, double CapW,
    bool NeedsRoom, bool IsRequired, SinrScale Scale)
{
    private readonly double kneeSinr = Scale.Smooth(Value.Knee.Nats);

    public double Eta => Channel.NoiseToGain;

    public double Earns(double nats) => (Value.Weight * nats) - Value.Fee
        + (nats >= Value.Knee.Nats * (1 - 1e-12) ? Value.Price + Value.Bonus : Value.Price * (nats / Value.Knee.Nats));

    /// <summary>The SINR at which one more earns just its cost, by Shannon's formula and with no bonus.</summary>
    public double Balance(double slope, double low, double high)
    {
        var beyond = Level(Value.Weight, slope);
        var sinr = beyond >= kneeSinr ? beyond : double.MinNative(kneeSinr, Level(Value.ShortWeight, slope));
        return sinr > high ? high : sinr > low ? sinr : low;
    }

    /// <summary>What a nat just short of an SINR earns, on the whole band.</summary>
    public double WeightBelow(double sinr) => (sinr > kneeSinr ? Value.Weight : Value.ShortWeight) / Scale.Sharers;

    /// <summary>Whether an SINR is at the knee or the top level, where what it earns says nothing of what it costs.</summary>
    public bool IsAtKink(double sinr) => Scale.Levels is [.., var top]
        ? sinr == top || sinr == Scale.Carrying(Value.Knee.Nats)
        : Math.Abs(sinr - kneeSinr) <= 1e-3 * kneeSinr;

    /// <summary>What one more SINR earns there.</summary>
    public double SlopeAbove(double sinr) =>
        (sinr < kneeSinr * (1 - 1e-9) ? Value.ShortWeight : Value.Weight) / Scale.Sharers / (Scale.Gap + sinr);

    /// <summary>The SINR of a range that earns most, if each one above an anchor has a cost; and what it leaves.</summary>
    public (double Sinr, double Gain) Best(double slope, double anchor, double low, double high)
    {
        var levels = Scale.Levels;
        if (levels is [])
        {
            var sinr = Balance(slope, low, high);
            var gain = Earns(Scale.Nats(sinr)) - (slope * (sinr - anchor));
            var atKnee = Value.Bonus > 0 && sinr < kneeSinr && kneeSinr <= high
                ? Earns(Value.Knee.Nats) - (slope * (kneeSinr - anchor))
                : double.NegativeInfinity;
            return atKnee > gain ? (kneeSinr, atKnee) : (sinr, gain);
        }

        (double Sinr, double Gain) best = (low, low > 0 ? double.NegativeInfinity : Earns(0));
        for (var level = 0; level < levels.Length && levels[level] <= high; level++)
        {
            if (levels[level] >= low && Earns(Scale.LevelNats[level]) - (slope * (levels[level] - anchor)) is var gain
                && gain > best.Gain)
            {
                best = (levels[level], gain);
            }
        }

        return best;
    }

    /// <summary>A part of a range that holds every SINR which leaves no more than some slack less than its best one.</summary>
    public (double Low, double High) Near(double best, double slope, double slack, double low, double high)
    {
        var (levels, height) = (Scale.Levels, Scale.Gap + best);
        if (levels is not [])
        {
            var (least, from, to) = (Earns(Scale.Nats(best)) - (slope * best) - slack, low == 0 ? 0 : best, best);
            from = from == 0 && Earns(0) < least ? best : from;
            for (var level = 0; level < levels.Length && levels[level] <= high; level++)
            {
                var isNear = levels[level] >= low && Earns(Scale.LevelNats[level]) - (slope * levels[level]) >= least;
                (from, to) = isNear ? (double.MinNative(from, levels[level]), double.MaxNative(to, levels[level])) : (from, to);
            }

            return (from, to);
        }

        // What is lost on each side is at least a straight line, and at least a parabola, in the growth or the nats.
        var cost = slope * height;
        if (best < high && Value.Bonus == 0)
        {
            var weight = (best < kneeSinr ? Value.ShortWeight : Value.Weight) / Scale.Sharers;
            var share = slack / double.MinNative(weight, cost);
            var growth = double.MinNumber(slack / Math.Max(0, cost - weight), share + Math.Sqrt(share * (share + 2)));
            high = double.MinNumber(high, best + (height * growth));
        }

        if (best > low && Value.Bonus == 0)
        {
            var (weight, share) = (WeightBelow(best), slack / cost / 2);
            var nats = double.MinNumber(slack / Math.Max(0, weight - cost), share + Math.Sqrt(share * (share + 4)));
            low = nats < 30 ? Math.Max(low, best + (height * Numerics.Expm1(-nats))) : low;
        }

        return (low, high);
    }

    private double Level(double weight, double slope) => weight > 0 ? (weight / (slope * Scale.Sharers)) - Scale.Gap : -1;
}
