using FsCheck.Fluent;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Exact.Branch;
using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Vectors;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class CountAssignmentTests
{
    private const int Subcarriers = 5;

    [Fact]
    public void Equals_the_best_of_all_assignments() => Seeded.ForAll(
        from classes in Gen.Choose(2, 4)
        from surpluses in Gen.Frequency((4, Generators.Uniform(0, 3)), (1, Gen.Elements(1, double.NegativeInfinity))).ArrayOf(Subcarriers).ArrayOf(classes)
        from ranges in Gen.Choose(0, 4).Zip(Gen.Choose(0, 3)).ArrayOf(classes - 1)
        select (surpluses, ranges.Select((range, index) => new CountRange(index + 1.5, range.Item1, range.Item1 + range.Item2)).ToArray()),
        problem =>
        {
            var (surpluses, counts) = problem;
            var best = Enumerable.Range(0, Subcarriers)
                .Aggregate<int, IEnumerable<int[]>>([[]], (partial, _) => partial.SelectMany(start => surpluses.Select(int[] (_, index) => [.. start, index])))
                .Where(classOf => counts.All(count => classOf.Count(index => index + 1 > count.Weight) is var heavier && heavier >= count.Least && heavier <= count.Most))
                .Select(classOf => classOf.Select((index, subcarrier) => surpluses[index][subcarrier]).Sum())
                .Append(double.NegativeInfinity)
                .Max();

            Assert.Equal(best, Assign(surpluses, counts, long.MaxValue), 1e-12);
            Assert.Equal(best, Assign([.. surpluses.Select(row => row.Select(surplus => surplus * 1e-20).ToArray())], counts, long.MaxValue) * 1e20, 1e-12);
            Assert.True(Assign(surpluses, counts, workLimit: 0) >= best - 1e-12);
        },
        500);

    // Every subcarrier has one piece in each class, of weight 1, 2, 3 and so on.
    private static double Assign(double[][] surpluses, CountRange[] counts, long workLimit)
    {
        using var scratch = Scratch.Rent();
        var (firstRow, weights) = (scratch.Filled(Subcarriers + 1, 0), scratch.Take<double>(Subcarriers * surpluses.Length));
        var offers = surpluses.Select(_ => new Choice(Subcarriers, scratch)).ToList();
        for (var row = 0; row < weights.Length; row++)
        {
            var (subcarrier, index) = Math.DivRem(row, surpluses.Length);
            (firstRow[subcarrier + 1], weights[row]) = (row + 1, index + 1);
            (offers[index].Row[subcarrier], offers[index].Surplus[subcarrier]) = (row, surpluses[index][subcarrier]);
        }

        var limits = scratch.Filled(Subcarriers, 1.0);
        var pieces = new PieceTable(new(OnGrid: false, 1, 1, limits, limits), firstRow, weights, weights, weights, weights, null);
        var choice = new Choice(Subcarriers, scratch);
        choice.Surplus.Span.Clear();
        var allowance = new CountAssignment(Subcarriers, new Work(workLimit, default), scratch).Choose(pieces, [0, 1, 2, 3, 4], offers, counts, choice);
        return choice.Surplus.Span.ToArray().Sum() + allowance;
    }
}
