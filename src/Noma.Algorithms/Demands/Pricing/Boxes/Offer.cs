namespace Noma.Algorithms.Demands.Pricing;

/// <summary>What a link earns by its SINR, and what its watts cost, at some prices.</summary>
/// <param name="Link">Its index in the cell.</param>
/// <param name="Channel">Its user and its η.</param>
/// <param name="Value">Its fee is 0 if the link is held.</param>
/// <param name="WattPrice">With the price of its user's cap.</param>
/// <param name="CapW">Its user's cap, or infinity if that cannot bind here.</param>
/// <param name="NeedsRoom">False if the link is held.</param>
/// <param name="Scale">Its SINRs.</param>
internal sealed record Offer(
    int Link, Domain.UserChannel Channel, UserValue Value, double WattPrice, double CapW, bool NeedsRoom, SinrScale Scale)
{
    private readonly double kneeSinr = Scale.Smooth(Value.Knee.Nats);

    /// <summary>Whether every item must have it, as a decision has given it a least rate.</summary>
    public bool IsRequired { get; init; }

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

    private double Level(double weight, double slope) => weight > 0 ? (weight / (slope * Scale.Sharers)) - Scale.Gap : -1;
}
