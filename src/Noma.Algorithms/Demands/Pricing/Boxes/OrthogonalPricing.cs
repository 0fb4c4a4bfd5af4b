using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>Pricing for OMA: a box for each number of users who split the band.</summary>
internal sealed class OrthogonalPricing(Cell cell, Work work) : BoxPricing(cell, work)
{
    protected override void Explore(Subproblem subproblem, int[] links)
    {
        for (var sharers = 1; sharers <= Math.Min(links.Length, Cell.MostUsers); sharers++)
        {
            Search.Add(new(new() { Count = sharers }, subproblem.RangesOf(links, sharers), 0, subproblem.Room));
        }

        Search.Run();
    }
}
