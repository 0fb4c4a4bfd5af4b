using Noma.Algorithms;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;

namespace Noma.Tests.Joint;

/// <summary>The stages as someone uses them who replaces one.</summary>
public sealed class StageTests
{
    private static readonly Instance Example = Small.Example;
    private static readonly ValueArray<SubcarrierCurve> Curves = Pipeline.Precompute(Example).OrThrow();
    private static readonly KnapsackProblem Problem = AllItems.Build(Example, Curves, stepW: 1).OrThrow();
    private static readonly Algorithm.Custom Mine = new("mine", StepW: 1);

    [Fact]
    public void The_stages_compose_to_Opt_JSPA()
    {
        var packing = DpByWeights.Solve(Problem).OrThrow();

        var solution = Pipeline.Finish(Example, Curves, packing.TotalsW, Mine).OrThrow();

        var whole = Solver.Solve(Example, new Algorithm.Opt { StepW = 1 }).OrThrow();
        Assert.Equal(whole.Allocation, solution.Allocation);
        Assert.Equal(whole.Operations, Curves.Sum(curve => curve.Operations) + Problem.Operations + packing.Operations);
        Assert.Equal(("mine", SolutionStatus.Feasible, 1), (solution.Algorithm.Name, solution.Status, solution.StepW));
        Assert.Equal(AllItems.Build(Example, Curves, stepW: 1).OrThrow(), Problem);
    }

    [Fact]
    public void Own_curves_can_leave_power_unspent()
    {
        var peaksAtTwoWatts = Curves.Select(_ => ValueCurve.From(totalW => totalW * (4 - totalW)));

        var packing = DpByWeights.Solve(AllItems.Build(Example, peaksAtTwoWatts, stepW: 1).OrThrow()).OrThrow();

        Assert.Equal([2, 2, 2], packing.TotalsW);
        Assert.Equal(12, packing.Value);
    }

    [Fact]
    public void An_own_method_is_valued_and_checked()
    {
        Near.Equal(BruteForce.SubcarrierValue(Example, 0, 5) + BruteForce.SubcarrierValue(Example, 2, 3), Problem.Pack([5, 0, 3]).OrThrow().Value);
        Assert.Equal("levels: they sum to 9, over the capacity of 8. Take smaller items.", Assert.Single(Problem.Pack([5, 1, 3]).Errors()).ToString());
        Assert.Equal("levels[1]", Assert.Single(Problem.Pack([5, -1, 3]).Errors()).Place);
        Assert.Equal("levels[0]", Assert.Single(Problem.Where((_, item) => item.Levels < 5).Pack([5, 0, 3]).Errors()).Place);
        Assert.Equal("levels", Assert.Single(Problem.Pack([5, 0]).Errors()).Place);
    }

    [Theory]
    [InlineData(new[] { 5.0, 1, 3 }, "totalsW", "over the budget")]
    [InlineData(new[] { 5.0, 1 }, "totalsW", "there are 2 for 3 subcarriers")]
    [InlineData(new[] { 9.0, 0, 0 }, "totalsW[0]", "9 is not from 0 to 8 W")]
    [InlineData(new[] { 1, double.NaN, 0 }, "totalsW[1]", "NaN is not")]
    [InlineData(new[] { 1.0, 1, -1 }, "totalsW[2]", "-1 is not")]
    [InlineData(new[] { 1, 1.5, 1 }, "totalsW[1]", "not a multiple of the step")]
    public void Finishing_refuses_totals_that_are_not_feasible(double[] totalsW, string place, string cause)
    {
        var error = Assert.Single(Pipeline.Finish(Example, Curves, totalsW, Mine).Errors());

        Assert.Equal(place, error.Place);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Curves_that_a_stage_cannot_use_are_named()
    {
        Assert.Equal("curves", Assert.Single(AllItems.Build(Example, Curves.Skip(1)).Errors()).Place);
        Assert.Equal("curves[2]", Assert.Single(AllItems.Build(Example, Last(Math.Log)).Errors()).Place);
        Assert.All([Last(totalW => totalW + 1), Last(totalW => -totalW), Last(_ => double.NaN)], curves =>
        {
            Assert.Equal("curves[2]", Assert.Single(Estimate.Of(Example, curves).Errors()).Place);
            Assert.Equal("curves[2]", Assert.Single(MultiKeySearch.Build(Example, curves, 100, 0.1).Errors()).Place);
        });
        Assert.Equal("curves[2]", Assert.Single(DpByProfits.Solve(AllItems.Build(Example, Last(Math.Sin)).OrThrow(), 100, 0.1).Errors()).Place);

        static ValueCurve[] Last(Func<double, double> value) => [Curves[0], Curves[1], ValueCurve.From(value)];
    }

    [Theory]
    [InlineData(100, 0, "epsilon")]
    [InlineData(100, double.NaN, "epsilon")]
    [InlineData(100, 1e-9, "epsilon")]
    [InlineData(-1, 0.1, "estimate")]
    [InlineData(double.NaN, 0.1, "estimate")]
    [InlineData(1, 0.1, "estimate")]
    [InlineData(0, 0.1, "estimate")]
    public void The_stages_of_eps_check_their_settings(double estimate, double epsilon, string place)
    {
        Assert.Equal(place, Assert.Single(MultiKeySearch.Build(Example, Curves, estimate, epsilon).Errors()).Place);
        Assert.Equal(place, Assert.Single(DpByProfits.Solve(Problem, estimate, epsilon).Errors()).Place);
    }

    [Fact]
    public void Each_stage_refuses_too_much_work_by_itself()
    {
        var (wide, crowded) = (Small.OfSize(1, 20_000), Subcarrier.Of(Small.OfSize(20_000, 1, int.MaxValue), 0));
        var fewItemsManyLevels = MultiKeySearch.Build(Example, Curves, 100, 0.1, stepW: 1e-9).OrThrow();

        Assert.Equal("stepW", Assert.Single(AllItems.Build(Example, Curves, stepW: 1e-9).Errors()).Place);
        Assert.Equal("stepW", Assert.Single(DpByWeights.Solve(fewItemsManyLevels).Errors()).Place);
        Assert.Single(Estimate.Of(wide, Enumerable.Repeat(ValueCurve.From(Math.Sqrt), 20_000), stepW: 1e-9).Errors());
        Assert.Single(Scus.Solve(crowded, 1).Errors());
        Assert.Single(ImprovedScus.Precompute(crowded, 1).Errors());
    }
}
