using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// The nats that are stacked above a user. They multiply the cost of its watts by exp(Nats). Both forms are carried, so
/// that comparing pieces takes no logarithm and nothing cancels at low SNR.
/// </summary>
/// <param name="Nats">The sum of the rates above.</param>
/// <param name="Growth">exp(Nats) − 1.</param>
internal readonly record struct Load(double Nats, double Growth)
{
    public static Load OfGrowth(double growth) => new(Numerics.Log1P(growth), growth);

    public static Load Min(Load left, Load right) => left.Growth <= right.Growth ? left : right;

    public static Load Max(Load left, Load right) => left.Growth >= right.Growth ? left : right;

    /// <summary>The load on a user who passes this one on, when its own rate is the knee.</summary>
    public Load Less(Knee knee) => new(Nats - knee.Nats, (Growth - knee.Growth) / (1 + knee.Growth));
}

/// <summary>The surplus of one chain of users under a range of loads: Base − Weight · nats + Cost · growth.</summary>
/// <param name="From">The least load of the range.</param>
/// <param name="To">The largest.</param>
/// <param name="Base">The formula's value at no load.</param>
/// <param name="Weight">What a nat is worth to the highest user whose rate is free to change.</param>
/// <param name="Cost">That user's η at the price of a watt, as it appears through the met users above it.</param>
/// <param name="Chain">Names the chain, so that its rates can be found again.</param>
internal readonly record struct Piece(Load From, Load To, double Base, double Weight, double Cost, int Chain)
{
    public double At(Load load) => Base - (Weight * load.Nats) + (Cost * load.Growth);

    /// <summary>The size of the terms of <see cref="At"/>, to which its rounding is in proportion.</summary>
    public double SizeAt(Load load) => Math.Abs(Base) + (Weight * load.Nats) + (Math.Abs(Cost) * load.Growth);
}
