using System.Runtime.InteropServices;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>Pricing for the downlink with perfect SIC: drop the dominated links, then <see cref="ChainProgram"/>.</summary>
internal sealed class PerfectSicPricing(Cell cell, Work work) : PricingStep
{
    // Rounding must not rule out a link that just suffices.
    private const double Doubt = 1 + 1e-13;

    private readonly ChainProgram chains = new(work);
    private readonly List<LinkValue> contenders = [];
    private readonly Substitutes withOneLink = new(cell.UserCount);
    private readonly Substitutes withMany = new(cell.UserCount);

    public override Priced Solve(int subcarrier, int[] links, Tariff tariff, Restriction restriction, int most)
    {
        if (!Gather(subcarrier, links, tariff, restriction))
        {
            return new(double.PositiveInfinity, []);
        }

        var finalists = chains.Run(CollectionsMarshal.AsSpan(contenders), restriction.RoomOn(subcarrier));
        var items = new Item[Math.Min(most, finalists.Length)];
        for (var place = 0; place < items.Length; place++)
        {
            for (var other = place + 1; other < finalists.Length; other++)
            {
                if (finalists[other].Surplus > finalists[place].Surplus)
                {
                    (finalists[place], finalists[other]) = (finalists[other], finalists[place]);
                }
            }

            items[place] = Item.Of(cell, subcarrier, chains.RatesOf(finalists[place].Chain));
        }

        return new(finalists.IsEmpty ? 0 : finalists[0].Surplus, items);
    }

    /// <summary>Lists the links that could be in a best item. False if the prices are too extreme.</summary>
    private bool Gather(int subcarrier, int[] links, Tariff tariff, Restriction restriction)
    {
        contenders.Clear();
        withOneLink.Clear();
        withMany.Clear();
        var (wattPrice, bpsPerNat) = (tariff.WattPrice(subcarrier), cell.BpsPerNat(subcarrier));
        var (limitW, room) = (Doubt * cell.LimitW(subcarrier), restriction.RoomOn(subcarrier));

        // A stronger user who pays no fee and earns as much for every nat can take over another's rate and place.
        var (dominated, isFinite) = (0.0, true);
        foreach (var link in links)
        {
            var (user, _, eta) = cell.Links[link];
            ref readonly var value = ref tariff.Of(user, bpsPerNat);
            var isHeld = restriction.IsHeld(link);
            var isPaidToJoin = value.Fee < 0 && !isHeld;
            if (isPaidToJoin || (value.ShortWeight > eta * wattPrice && (value.ShortWeight > dominated || isHeld)))
            {
                Admit(link, value, eta, isHeld);
            }

            // The bonus makes the value jump, so the rates that earn it are a contender of their own.
            if (value.Bonus > 0)
            {
                Admit(link, value.Whole(isHeld), eta, isHeld);
            }
        }

        work.Spend((links.Length / 2) + (links.Length * (long)contenders.Count / 128) + contenders.Count);
        return isFinite;

        void Admit(int link, in UserValue value, double eta, bool isHeld)
        {
            var (cost, substitutes) = (eta * wattPrice, value.HasOneLink ? withOneLink : withMany);
            var outdone = isHeld ? 0 : substitutes.For(value, cost);
            if ((outdone >= room && !isHeld) || (value.HasOneLink && value.Knee.Growth * eta > limitW))
            {
                return;
            }

            var contender = LinkValue.Of(link, value, cost, limitW / eta, isHeld) with { Outdone = outdone };
            isFinite &= contender.Reach < ChainProgram.MostGrowth;
            if (contender.Fee < 0 || contender.Reach > 0)
            {
                contenders.Add(contender);
                if (!isHeld)
                {
                    substitutes.Add(value, cost);
                }

                // One who never reaches its knee earns its short weight for every nat.
                var least = contender.Reach <= contender.Knee.Growth ? contender.ShortWeight : contender.Weight;
                dominated = contender.Fee == 0 && !value.HasOneLink ? Math.Max(dominated, least) : dominated;
            }
        }
    }
}
