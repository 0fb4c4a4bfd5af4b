using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;

namespace Noma.Tests.Knapsack;

public sealed class KnapsackTests
{
    private static readonly Gen<(Instance Instance, double StepW)> Problems = Generators.InstancesWithStep(maxUsers: 4, maxSubcarriers: 6, maxLevels: 40);

    // Staircases with jumps of any size: they rise, but are neither concave nor subadditive.
    private static readonly Gen<(Instance Instance, double StepW, ValueCurve[] Curves)> Staircases =
        from drawn in Problems
        from stairs in Generators.Uniform(0.001, 1).Zip(Generators.Decades(-2, 2)).ArrayOf(3).ArrayOf(drawn.Instance.SubcarrierCount)
        let curves = stairs.Select(jumps => ValueCurve.From(totalW => jumps.Sum(jump => totalW >= jump.Item1 * drawn.Instance.TotalPowerW ? jump.Item2 : 0)))
        select (drawn.Instance, drawn.StepW, curves.ToArray());

    [Theory]
    [InlineData("paper-k10-m2", 0.1)]
    [InlineData("caps-bind", 0.1)]
    [InlineData("fewer-steps-than-subcarriers", 2)]
    [InlineData("paper-k60-m3", 0.1)]
    public void OR_Tools_finds_the_same_optimum(string name, double stepW)
    {
        var problem = ItemsOf(Cases.Named(name).Instance, stepW);

        Near.Equal(OrToolsKnapsack.Solve(problem).Value, DpByWeights.Solve(problem).OrThrow().Value);
    }

    [Fact]
    public void OR_Tools_agrees_on_curves_of_any_shape_with_items_left_out() => Seeded.ForAll(Problems.Zip(Generators.Uniform(1, 50)), drawn =>
    {
        var ((instance, stepW), frequency) = drawn;
        var curves = Enumerable.Range(0, instance.SubcarrierCount)
            .Select(n => ValueCurve.From(totalW => Math.Sin(n + (frequency * totalW / instance.TotalPowerW)) + 0.9));
        var problem = AllItems.Build(instance, curves, stepW).OrThrow().Where((n, item) => (n + item.Levels) % 3 != 0);

        var packing = DpByWeights.Solve(problem).OrThrow();

        Assert.Equal(OrToolsKnapsack.Solve(problem).Value, packing.Value, 1e-9);
        Assert.InRange(packing.Items.Sum(item => item.Levels), 0, problem.Capacity);
    }, count: 30);

    [Fact]
    public void The_estimate_is_from_the_optimum_to_4_times_it() => Seeded.ForAll(Problems, drawn =>
    {
        var optimum = BruteForce.GridOptimum(drawn.Instance, drawn.StepW);

        var estimate = Estimate.Of(drawn.Instance, Pipeline.Precompute(drawn.Instance).OrThrow(), drawn.StepW).OrThrow();

        Near.AtMost(optimum, estimate.Value);
        Near.AtMost(estimate.Value / 4, optimum);
    });

    [Fact]
    public void The_greedy_has_from_half_the_optimum_to_all_of_it() => Seeded.ForAll(Staircases, drawn =>
    {
        var problem = AllItems.Build(drawn.Instance, drawn.Curves, drawn.StepW).OrThrow();
        var optimum = DpByWeights.Solve(problem).OrThrow().Value;

        var greedy = DyerZemel.GreedyValue(problem, new Tally());

        Near.AtMost(optimum / 2, greedy);
        Near.AtMost(greedy, optimum);
    });

    [Fact]
    public void On_any_rising_curves_the_estimate_is_within_6_times_and_the_loss_within_a_quarter_of_epsilon_times_it() => Seeded.ForAll(
        Staircases.Zip(Generators.Uniform(0.02, 0.99)),
        drawn =>
        {
            var ((instance, stepW, curves), epsilon) = drawn;
            var all = AllItems.Build(instance, curves, stepW).OrThrow();
            var optimum = DpByWeights.Solve(all).OrThrow().Value;

            var estimate = Estimate.Of(instance, curves, stepW).OrThrow().Value;

            Near.AtMost(optimum, estimate);
            Near.AtMost(estimate / 6, optimum);
            Assert.All([all, MultiKeySearch.Build(instance, curves, estimate, epsilon, stepW).OrThrow()], problem =>
            {
                var packing = DpByProfits.Solve(problem, estimate, epsilon).OrThrow();
                Near.AtMost(optimum - (epsilon * estimate / 4), packing.Value);
                Assert.InRange(packing.Items.Sum(item => item.Levels), 0, all.Capacity);
            });
        });

    [Fact]
    public void The_search_finds_the_first_level_of_each_profit() => Seeded.ForAll(Problems.Zip(Generators.Uniform(0.02, 0.99)), drawn =>
    {
        var ((instance, stepW), epsilon) = drawn;
        var curves = Pipeline.Precompute(instance).OrThrow();
        var estimate = Estimate.Of(instance, curves, stepW).OrThrow().Value;
        var unit = epsilon * estimate / (4 * instance.SubcarrierCount);

        var found = MultiKeySearch.Build(instance, curves, estimate, epsilon, stepW).OrThrow();

        Assert.Equal(ItemsOf(instance, stepW).Classes.Select(items => items.DistinctBy(item => Math.Floor(item.Value / unit)).ToValueArray()), found.Classes);
    });

    [Fact]
    public Task Items()
    {
        var curves = Pipeline.Precompute(Small.Example).OrThrow();
        var estimate = Estimate.Of(Small.Example, curves, 1).OrThrow().Value;
        var sparse = MultiKeySearch.Build(Small.Example, curves, estimate, 0.5, 1).OrThrow();

        return Verify($"all items (levels:value)\n{Text(ItemsOf(Small.Example, 1))}\n\nU = {Small.Text(estimate)}\n\nitems at epsilon = 0.5\n{Text(sparse)}");

        static string Text(KnapsackProblem problem) =>
            string.Join('\n', problem.Classes.Select(items => string.Join(' ', items.Select(item => $"{item.Levels}:{Small.Text(item.Value)}"))));
    }

    [Fact]
    public Task Rows()
    {
        var problem = ItemsOf(Small.Example, 1);
        var scale = ProfitScale.Create(3, Estimate.Of(Small.Example, Pipeline.Precompute(Small.Example).OrThrow(), 1).OrThrow().Value, 0.5).OrThrow();
        var z = DpByWeights.Fill(problem, new Tally()).Rows.Select(Small.Text);
        var y = DpByProfits.Fill(problem, scale, new Tally()).Rows
            .Select(row => string.Join(' ', row.Select(cell => (double.IsFinite(cell) ? $"{(long)-cell}" : "-").PadLeft(2))));

        return Verify($"Z: the best value by levels\n{string.Join('\n', z)}\n\nY: the least levels by profit, at epsilon = 0.5\n{string.Join('\n', y)}");
    }

    private static KnapsackProblem ItemsOf(Instance instance, double stepW) => AllItems.Build(instance, Pipeline.Precompute(instance).OrThrow(), stepW).OrThrow();
}
