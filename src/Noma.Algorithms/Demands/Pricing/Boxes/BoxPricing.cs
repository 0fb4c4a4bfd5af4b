using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>Pricing by <see cref="BoxSearch"/>. A model adds only the boxes that hold all of a subcarrier's items.</summary>
internal abstract class BoxPricing(Cell cell, Work work) : PricingStep
{
    // A subcarrier remembers so many sets, unless it has so few links that all its sets are as quick.
    private const int MostSets = 6;
    private const int FewLinks = 4;

    private readonly Dictionary<int, SinrScale> scales = [];

    // For each subcarrier, the users of the items that were best of late, the newest first.
    private readonly int[][]?[] goodSets = new int[][]?[cell.SubcarrierCount];

    protected Cell Cell => cell;

    protected Work Work => work;

    protected BoxSearch Search { get; } = new(cell.UserCount, work);

    /// <summary>The sets that were good before go first, for a good item. A quick round has only them.</summary>
    public sealed override Priced Solve(int subcarrier, int[] links, Tariff tariff, Restriction restriction, int most)
    {
        var subproblem = new Subproblem(cell, subcarrier, tariff, restriction, ScaleOf);
        Search.Reset(subproblem.LimitW, tariff.Precision, MostSets - 1, mayStayEmpty: subproblem.Required == 0);
        var hasMany = !cell.SplitsBand && links.Length > Math.Max(FewLinks, cell.MostUsers);
        var (known, isQuick) = ((hasMany ? goodSets[cell.Twin[subcarrier]] : null) ?? [], tariff.Precision.IsQuick);
        foreach (var users in known.Take(isQuick ? MostSets : 1))
        {
            bool IsTaken(int link) => users.Contains(cell.Links[link].User) || restriction.NatsOf(link).Least > 0;
            Explore(subproblem, Array.FindAll(links, IsTaken));
        }

        var isGuess = isQuick && known.Length > 0 && double.IsFinite(Search.Finds.Surplus);
        if (!isGuess)
        {
            work.Spend(links.Length);
            Explore(subproblem, links);
        }

        if (hasMany)
        {
            var newest = Search.Finds.Rates.Select(rates => rates.Select(rate => cell.Links[rate.Link].User).Order().ToArray());
            var same = EqualityComparer<int[]>.Create((left, right) => left.SequenceEqual(right), users => users.Sum());
            goodSets[cell.Twin[subcarrier]] = [.. newest.Union(known, same).Take(MostSets)];
        }

        var items = Search.Finds.Rates.Take(most).Select(rates =>
            Item.Of(cell, subcarrier, cell.HasOneOrder ? [.. rates.OrderBy(rate => rate.Link)] : rates));
        return new(Search.Bound, [.. items], Search.Unproven) { IsGuess = isGuess };
    }

    /// <summary>Searches every item of some links, which are in the cell's order.</summary>
    protected abstract void Explore(Subproblem subproblem, int[] links);

    /// <summary>Searches the items of one link, and returns what each link alone can leave.</summary>
    protected double[] Singles(SinrRange[] ranges, int required)
    {
        var (alone, surpluses) = (new Coupling(), new double[ranges.Length]);
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, low, high, _) = ranges[index];
            var (sinr, surplus) =
                low <= high ? offer.Best(offer.WattPrice * offer.Eta, 0, low, high) : (low, double.NegativeInfinity);

            // Among others, the link's watts for each SINR are no fewer, so it never wants more than alone.
            (ranges[index].High, surpluses[index]) = (low <= high ? sinr : high, surplus);
            if (required == (offer.IsRequired ? 1 : 0) && surplus > Search.Finds.Surplus)
            {
                Search.Finds.Try(alone, ranges.AsSpan(index, 1), 1, [sinr]);
            }
        }

        return surpluses;
    }

    private SinrScale ScaleOf(int sharers) =>
        scales.TryGetValue(sharers, out var known) ? known : scales[sharers] = new(cell.Problem.Model.Map, sharers);
}
