using FsCheck.Fluent;
using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Exact;
using Noma.Testing;

namespace Noma.Tests.Demands;

public sealed class SimplexTests
{
    // One subcarrier stays empty, earns 3 for 2 W, or earns 4 for 4 W. With 3 W it takes half of each, and a watt is worth 1/2.
    [Fact]
    public void A_budget_between_two_items_mixes_them()
    {
        List<Column> items = [new(0, 0, []), new(0, 3, [new(0, 2)]), new(0, 4, [new(0, 4)])];
        var simplex = new Simplex([3], [1], [items], [Loose(0, 1, 0), Loose(0, -1, -100)], new Work(0, default));

        simplex.Solve([0], tolerance: 1e-12, until: long.MaxValue);

        Assert.Equal([(3, 0.5), (4, 0.5)], simplex.Solution().Select(each => (each.Column.Gain, each.Share)).Order());
        Assert.Equal([0.5], simplex.Prices);
    }

    // A feasible solution and prices of the same value prove each other. Small whole numbers make many bases degenerate.
    [Fact]
    public void Its_solution_and_prices_prove_each_other_also_after_a_change() => Seeded.ForAll(Gen.Choose(0, int.MaxValue - 1), seed =>
    {
        var random = new Random(seed);
        var (rows, isWhole) = (random.Next(1, 40), random.Next(2) == 0);
        double[] limits = [.. Enumerable.Range(0, rows).Select(_ => Number())];
        double[] counts = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => (double)random.Next(1, 4))];
        List<Column>[] groups = [.. counts.Select((_, group) => new List<Column> { new(group, 0, []) })];
        List<Column> loose = [.. Enumerable.Range(0, rows).SelectMany(row => new[] { Loose(row, 1, 0), Loose(row, -1, -3) })];
        var simplex = new Simplex(limits, counts, groups, loose, new Work(0, default));

        for (var round = 0; round < 4; round++)
        {
            foreach (var group in Enumerable.Range(0, 5 * rows).Select(_ => random.Next(groups.Length)))
            {
                var own = random.GetItems([.. Enumerable.Range(0, rows)], 3).Distinct();
                groups[group].Add(new(group, Number(), [.. own.Select(row => new Entry(row, Number()))]));
            }

            loose[1 + (2 * random.Next(rows))].Gain *= 2;
            simplex.Solve(new double[rows], tolerance: 1e-11, until: long.MaxValue);

            var (solution, prices) = (simplex.Solution().ToList(), simplex.Prices);
            Assert.All(solution, each => Assert.True(each.Share > -1e-9));
            Assert.All(Enumerable.Range(0, rows), row => Assert.Equal(
                limits[row], solution.Sum(each => each.Share * each.Column.Entries.Sum(entry => entry.Row == row ? entry.Amount : 0)), 1e-8));
            Assert.All(Enumerable.Range(0, counts.Length), group => Assert.Equal(
                counts[group], solution.Sum(each => each.Column.Group == group ? each.Share : 0), 1e-8));
            Assert.All(loose, column => Assert.True(column.Surplus(prices) < 1e-8));
            var bound = prices.Zip(limits).Sum(row => row.Item1 * row.Item2)
                + groups.Zip(counts).Sum(group => group.Item2 * group.Item1.Max(column => column.Surplus(prices)));
            Assert.Equal(bound, solution.Sum(each => each.Share * each.Column.Gain), 1e-7);
        }

        double Number() => isWhole ? random.Next(-2, 3) : (4 * random.NextDouble()) - 2;
    });

    private static Column Loose(int row, double amount, double gain) => new(Column.NoGroup, gain, [new(row, amount)]);
}
