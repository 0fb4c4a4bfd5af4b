using FsCheck.Fluent;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Joint;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.SingleCarrier;

public sealed class ScusTests
{
    private static readonly Subcarrier Example = Subcarrier.Of(Small.Example, 0);

    [Fact]
    public void Theorems_5_and_6_SCUS_and_improved_SCUS_equal_brute_force() => Seeded.ForAll(Gen.OneOf(Small.WithBudget, Small.WithTies), drawn =>
    {
        var (instance, budgetW) = drawn;
        var subcarrier = Subcarrier.Of(instance, 0);
        var improved = ImprovedScus.Precompute(subcarrier, instance.TotalPowerW).OrThrow();
        var expected = BruteForce.SubcarrierValue(instance, 0, budgetW);

        Near.Equal(expected, improved.Value(budgetW), 1e-12);
        Assert.All([Scus.Solve(subcarrier, budgetW).OrThrow(), improved.Solve(budgetW)], selection =>
        {
            Near.Equal(expected, selection.Value, 1e-12);
            Near.Equal(expected, Small.ValueOf(instance, selection.ToLinks()), 1e-12);
            Near.Equal(expected > 0 ? budgetW : 0, selection.Layers.Sum(layer => layer.PowerW), 1e-14);
            Assert.InRange(selection.Layers.Count, 0, instance.MaxUsersPerSubcarrier);
        });
    }, count: 1000);

    [Fact]
    public void As_printed_both_equal_brute_force_through_every_kind_of_tie() => Seeded.ForAll(Small.WithTies, drawn =>
    {
        var (instance, budgetW) = drawn;
        var subcarrier = Subcarrier.Of(instance, 0);

        Assert.All([new PrintedScus(subcarrier, budgetW).Retrieve(), new PrintedScus(subcarrier, instance.TotalPowerW).Improved(budgetW)], x =>
        {
            var links = ChangeOfVariables.ToPowers(subcarrier, x);
            Near.Equal(BruteForce.SubcarrierValue(instance, 0, budgetW), Small.ValueOf(instance, links));
            Assert.InRange(links.Count, 0, instance.MaxUsersPerSubcarrier);
        });
    }, count: 1000);

    [Fact]
    public void One_slice_at_a_time_gives_every_cell_of_the_printed_table() => Seeded.ForAll(Small.WithTies, drawn =>
    {
        var subcarrier = Subcarrier.Of(drawn.Instance, 0);
        var printed = new PrintedScus(subcarrier, drawn.BudgetW);

        Assert.All(Cells(subcarrier, drawn.BudgetW), at => Assert.Equal(printed[at.M, at.J + 1, at.I + 1].V - printed[0, at.J + 1, at.I + 1].V, at.Cell.V, 1e-12));
    });

    [Fact]
    public void The_collection_holds_each_printed_answer_once() => Seeded.ForAll(Generators.Uniform(0.1, 9).ArrayOf(6).Two(), drawn =>
    {
        var subcarrier = Subcarrier.Of(Small.OneSubcarrier(drawn.Item1, drawn.Item2, maxUsers: 3, totalPowerW: 50), 0);
        var printed = new PrintedScus(subcarrier, 50);

        var collection = ImprovedScus.Precompute(subcarrier, 50).OrThrow().Collection;

        Assert.Equal(Enumerable.Range(1, 6).Reverse().Select(top => ChangeOfVariables.ToPowers(subcarrier, printed.Retrieve(top))).Distinct(),
            collection.Select(entry => entry.Precomputed.ToLinks()));
    });

    [Fact]
    public void Lemma_7_the_derivative_matches_finite_differences() => Seeded.ForAll(
        Generators.Instances(maxUsers: 6, maxSubcarriers: 1).Zip(Generators.Uniform(0.01, 1)),
        drawn =>
        {
            var (instance, totalW) = (drawn.Item1, drawn.Item2 * drawn.Item1.TotalPowerW);
            var stepW = totalW * 1e-7;
            var fromTheLeft = (BruteForce.SubcarrierValue(instance, 0, totalW) - BruteForce.SubcarrierValue(instance, 0, totalW - stepW)) / stepW;

            Assert.All([Form.Improved, Form.Basic], form => Near.Equal(fromTheLeft, Derivative.At(Pipeline.Precompute(instance, form).OrThrow()[0], totalW), 1e-5));
        });

    [Theory]
    [InlineData(Form.Improved)]
    [InlineData(Form.Basic)]
    public void A_curve_refuses_a_total_that_it_was_not_made_for(Form form)
    {
        var curve = Pipeline.Precompute(Small.Example, form).OrThrow()[0];

        Assert.All([-1, 8.001, double.NaN], totalW =>
        {
            Assert.Throws<ArgumentOutOfRangeException>(() => curve.Value(totalW));
            Assert.Throws<ArgumentOutOfRangeException>(() => curve.Solve(totalW));
            Assert.Throws<ArgumentOutOfRangeException>(() => Derivative.At(curve, totalW));
        });
        Assert.Equal(Pipeline.Precompute(Small.Example, form).OrThrow()[0], curve);
    }

    [Fact]
    public Task Tables() => Verify(string.Join('\n', Cells(Example, 8)
        .Select(at => $"i={at.I} m={at.M} j={at.J}  V={Small.Text(at.Cell.V)}  X={Small.Text(at.Cell.X)}  U={at.Cell.U}")));

    [Fact]
    public Task Collection() => Verify(string.Join('\n', ImprovedScus.Precompute(Example, 8).OrThrow().Collection.Select(entry => Small.Text(entry.Precomputed))));

    private static IEnumerable<(int M, int J, int I, ScusTables.Cell Cell)> Cells(Subcarrier subcarrier, double budgetW)
    {
        var tables = new ScusTables(subcarrier, budgetW, new Tally());
        do
        {
            foreach (var (m, j) in from m in Enumerable.Range(1, subcarrier.MaxUsers) from j in Enumerable.Range(0, tables.I + 1) select (m, j))
            {
                yield return (m, j, tables.I, tables[m, j]);
            }
        }
        while (tables.MoveNext());
    }
}
