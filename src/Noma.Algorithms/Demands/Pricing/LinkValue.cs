using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>What a link earns at some prices, by its rate: steeply up to the knee, and then by its weight.</summary>
/// <param name="Link">Its index in the cell.</param>
/// <param name="Cost">Its η times the price of a watt.</param>
/// <param name="Weight">What a nat beyond the knee earns.</param>
/// <param name="ShortWeight">What a nat short of the knee earns; infinite if the rate may not be short.</param>
/// <param name="Knee">Where the two meet.</param>
/// <param name="Top">The most that the link can carry.</param>
/// <param name="Credit">What reaching the knee earns by the price of the user's minimum rate.</param>
/// <param name="Fee">The price of taking the link.</param>
/// <param name="NeedsRoom">False if the link is held already.</param>
internal readonly record struct LinkValue(
    int Link, double Cost, double Weight, double ShortWeight, Knee Knee, Knee Top, double Credit, double Fee, bool NeedsRoom)
{
    /// <summary>The growth of the largest load that it passes on in a best chain: past that, it loses.</summary>
    public double Reach { get; } = double.IsFinite(ShortWeight)
        ? (ShortWeight - Cost) / Cost
        : (Math.Max(Weight, ((Weight * Knee.Nats) + Credit) * (1 + Knee.Growth) / Knee.Growth) - Cost) / Cost;

    /// <summary>How many stronger links could take its place. A chain that omits one of them need not have it.</summary>
    public int Outdone { get; init; }

    public static LinkValue Of(int link, in UserValue user, double cost, double mostSnr, bool isHeld)
    {
        var top = new Knee(Numerics.Log1P(mostSnr), mostSnr);
        var reachesKnee = user.Knee.Growth <= mostSnr;
        var (knee, credit) = reachesKnee ? (user.Knee, user.Price) : (top, user.Price * (top.Nats / user.Knee.Nats));
        return new(link, cost, user.Weight, user.ShortWeight, knee, top, credit, isHeld ? 0 : user.Fee, !isHeld);
    }

    /// <summary>What a rate from the knee to the top earns.</summary>
    public double At(Knee rate) => (Weight * rate.Nats) + Credit - Fee;
}
