using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class ExactCaseTests
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Gives_the_known_optima_at_every_vector_width(string name)
    {
        var known = Cases.Named(name);
        foreach (var lanes in Exactly.AllWidths)
        {
            Exactly.Reaches(known.Optimum, Exactly.Optimal(known.Instance, lanes: lanes));
            Assert.All(known.Grids, grid => Exactly.Reaches(grid.Optimum, Exactly.Optimal(known.Instance, grid.StepW, lanes)));
        }
    }

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Its_price_gives_the_best_price_bound(string name)
    {
        var known = Cases.Named(name);
        var stages = ExactSolver.Inspect(known.Instance, new()).OrThrow();

        Near.Equal(known.BestPriceBound, stages.PriceBound);
    }
}
