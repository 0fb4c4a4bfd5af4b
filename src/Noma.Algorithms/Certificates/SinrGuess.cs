using Noma.Domain;

namespace Noma.Algorithms.Certificates;

/// <summary>
/// A set of users, and a guess in plain doubles of their best SINRs. No proof rests on it: a poor guess only gives a looser
/// bound. A <em>load</em> is the product of 1 + SINR over the users above someone, less 1.
/// </summary>
internal sealed class SinrGuess
{
    private const int MostSteps = 120;

    private readonly double wattPrice;
    private readonly SinrGuess? below;
    private readonly Candidate? top;
    private readonly (double Knee, double Top) sinrAt;

    // The loads to pass on at which one more nat costs what it earns, beyond the knee and short of it.
    private readonly (double Beyond, double Short) balance;

    private SinrGuess(double wattPrice) => this.wattPrice = wattPrice;

    private SinrGuess(SinrGuess below, Candidate top)
    {
        (wattPrice, this.below, this.top) = (below.wattPrice, below, top);
        sinrAt = (Numerics.Expm1(Math.Min(top.Knee.High, top.Link.Top)), Numerics.Expm1(top.Link.Top));
        var beyond = Balance(top.Weight.High);
        var shortOfKnee = top.HasOneLink ? double.PositiveInfinity
            : top.Price == 0 ? beyond
            : Balance(top.Weight.High + (top.Price / top.Knee.High));
        balance = (beyond, shortOfKnee);
    }

    public static SinrGuess Empty(double wattPrice) => new(wattPrice);

    /// <summary>The set with one more user, who is weaker than the others.</summary>
    public SinrGuess With(Candidate user) => new(this, user);

    /// <summary>From the strongest user up.</summary>
    public (Candidate Candidate, double Sinr)[] Sinrs()
    {
        Stack<(Candidate, double)> users = [];
        for (var (set, load) = (this, 0.0); set.top is not null; set = set.below!)
        {
            var sinr = set.Sinr(load);
            users.Push((set.top, sinr));
            load += sinr * (1 + load);
        }

        return [.. users];
    }

    private double Sinr(double load)
    {
        var upToKnee = double.MinNumber(sinrAt.Knee, (balance.Short - load) / (1 + load));
        return Math.Clamp(double.MaxNumber(upToKnee, (balance.Beyond - load) / (1 + load)), 0, sinrAt.Top);
    }

    private double Watts(double load)
    {
        if (top is null)
        {
            return 0;
        }

        var sinr = Sinr(load);
        var belowW = below!.Watts(load + (sinr * (1 + load)));
        return belowW + ((belowW + top.Link.Eta) * sinr);
    }

    // The cost of a nat rises with the load in straight pieces, so false position ends it once halving has found the piece.
    private double Balance(double weight)
    {
        var (low, high) = (0.0, weight / (wattPrice * top!.Link.Eta));
        var (lowExcess, highExcess) = (Excess(low), Excess(high));
        if (!(lowExcess < 0 && highExcess > 0))
        {
            return lowExcess >= 0 ? low : high;
        }

        for (var step = 0; step < MostSteps && Math.Min(-lowExcess, highExcess) > 1e-15 * weight; step++)
        {
            var load = step % 2 == 0 ? low + ((high - low) * (lowExcess / (lowExcess - highExcess))) : Halfway(low, high);
            var excess = Excess(load);
            (low, lowExcess, high, highExcess) = excess < 0 ? (load, excess, high, highExcess) : (low, lowExcess, load, excess);
        }

        return -lowExcess < highExcess ? low : high;

        double Excess(double load) => (wattPrice * (1 + load) * (top.Link.Eta + below!.Watts(load))) - weight;

        static double Halfway(double low, double high) =>
            high > 4 * (1 + low) ? Math.Sqrt(1 + low) * Math.Sqrt(high) : (low + high) / 2;
    }
}
