using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>One subcarrier at some prices and under some decisions.</summary>
internal sealed record Subproblem(Cell Cell, int Subcarrier, Tariff Tariff, Restriction Restriction, Func<int, SinrScale> ScaleOf)
{
    // Rounding must not rule out an item that just keeps a limit.
    private const double Doubt = 1e-13;

    // A limit that is left to its price only has to keep the master's numbers in range.
    private const double Leeway = 1e6;

    public double LimitW { get; } =
        (1 + Doubt) * Math.Min(Cell.LimitW(Subcarrier) * (Cell.OnlyPricesLimits ? Leeway : 1), Tariff.MostW);

    public int Room => Restriction.RoomOn(Subcarrier);

    public int Required => Restriction.RequiredOn(Subcarrier);

    /// <summary>The SINRs that some links may have, if so many users split the band. A range may be empty.</summary>
    public SinrRange[] RangesOf(int[] links, int sharers = 1)
    {
        var (scale, ranges) = (ScaleOf(sharers), new SinrRange[links.Length]);
        for (var index = 0; index < links.Length; index++)
        {
            var (link, (user, _, eta)) = (links[index], Cell.Links[links[index]]);
            var (value, isHeld) = (Tariff.Of(user, Cell.BpsPerNat(Subcarrier)), Restriction.IsHeld(link));
            var ((least, most), capW) = (Restriction.NatsOf(link), (1 + Doubt) * Cell.UserCapW(user));
            var offer = new Offer(
                link, new(user, eta), isHeld ? value with { Fee = 0 } : value, Tariff.WattPrice(Subcarrier, user),
                capW < LimitW && !Cell.OnlyPricesLimits ? capW : double.PositiveInfinity,
                NeedsRoom: !isHeld, IsRequired: least > 0, scale);
            var low = scale.Carrying((1 - (Doubt / 8)) * Math.Max(least, value.HasOneLink ? value.Knee.Nats : 0));
            var high = Math.Min(Math.Min(LimitW, capW) * sharers / eta, double.IsFinite(most) ? scale.Within(most) : most);
            ranges[index] = new(offer, low, scale.Floor(high));
        }

        return ranges;
    }
}
