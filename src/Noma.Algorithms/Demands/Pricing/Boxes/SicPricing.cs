using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>Pricing for SIC with one antenna, in either direction: one box, in which every link is free.</summary>
internal sealed class SicPricing(Cell cell, double residual, bool isUplink, Work work) : BoxPricing(cell, work)
{
    private readonly SicCoupling coupling = new(cell, residual, isUplink);

    protected override void Explore(Subproblem subproblem, int[] links)
    {
        var (ranges, room, restriction) = (subproblem.RangesOf(links), subproblem.Room, subproblem.Restriction);
        var surpluses = Singles(ranges, subproblem.Required);
        List<SinrRange> kept = [];
        for (var index = 0; index < ranges.Length; index++)
        {
            var offer = ranges[index].Offer;
            if (offer.IsRequired || (surpluses[index] > 0 && !(Cell.HasOneOrder && offer.NeedsRoom && IsOutdone(offer))))
            {
                kept.Add(ranges[index]);
            }
        }

        coupling.Restriction = restriction;
        var box = new SinrBox(coupling, [.. kept], 0, room);

        // In a free order only one link could be placed, and the chain is exact only with none.
        for (var index = 0; index < kept.Count && !(Cell.OnlyPricesLimits && Cell.Problem.Scheme == Scheme.NomaBestOrder); index++)
        {
            var range = box.Ranges[index];
            var (first, last, _) = coupling.Places(box.Ranges.AsSpan(0, range.Offer.IsRequired ? box.Chosen : 0), range.Offer);
            if (range.Offer.IsRequired && first == last)
            {
                box = box.Choosing(index, range, first);
            }
        }

        var hasDepths = Cell.HasUserCaps && !isUplink && kept.Count > 2 && kept[0].Offer.Scale.Gap >= 1 - 1e-14;
        var ceiling = hasDepths ? DepthBound.Of(box, subproblem, Search, Work) : double.PositiveInfinity;
        if (!Search.Closes(ceiling))
        {
            Search.Add(box);
            Search.Run(ceiling);
        }

        // Without caps in the downlink, a stronger link that earns as much at every rate can take another's place.
        bool IsOutdone(Offer weaker)
        {
            var (value, count) = (weaker.Value, 0);
            for (var index = 0; index < kept.Count && count < room; index++)
            {
                var (stronger, own) = (kept[index].Offer, kept[index].Offer.Value);
                var earnsMore = own.Weight >= value.Weight && own.ShortWeight >= value.ShortWeight && own.Price >= value.Price
                    && own.Fee <= value.Fee && value.Bonus == 0 && own.HasOneLink == value.HasOneLink
                    && (!own.HasOneLink || own.Knee.Nats <= value.Knee.Nats);
                count += earnsMore && stronger.NeedsRoom && double.IsInfinity(restriction.NatsOf(stronger.Link).Most) ? 1 : 0;
            }

            return count >= room;
        }
    }
}
