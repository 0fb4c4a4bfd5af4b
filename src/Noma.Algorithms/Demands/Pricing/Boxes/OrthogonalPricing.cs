using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>Pricing for OMA: a box for each number of users who split the band.</summary>
internal sealed class OrthogonalPricing(Cell cell, Work work) : BoxPricing(cell, work)
{
    protected override void Explore(int subcarrier, Restriction restriction, Func<int, SinrRange[]> rangesOf)
    {
        for (var (sharers, links) = (1, 1); sharers <= Math.Min(links, Cell.MostUsers); sharers++)
        {
            var ranges = rangesOf(sharers);
            links = ranges.Length;
            Search.Add(new(new() { Count = sharers }, ranges, 0, restriction.RoomOn(subcarrier)));
        }

        Search.Run();
    }
}
