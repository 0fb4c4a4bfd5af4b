using FsCheck.Fluent;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Testing;

namespace Noma.Tests.Knapsack;

public sealed class MaxPlusTests
{
    private const int LongestRow = 70;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void The_kernel_equals_a_plain_loop_at_every_short_length(int lanes) => Seeded.ForAll(
        from row in Gen.Frequency((5, Generators.Uniform(-9, 9)), (1, Gen.Constant(double.NegativeInfinity))).ArrayOf(LongestRow)
        from gains in Generators.Uniform(-9, 9).ArrayOf(LongestRow + 40)
        from shifts in Gen.OneOf(Gen.Constant(Enumerable.Range(0, gains.Length).ToArray()), Gen.Choose(0, gains.Length - 1).ArrayOf(6))
        select (Row: row, Moves: shifts.Order().Select((shift, item) => new Move(shift, gains[item], item)).ToArray()),
        drawn =>
        {
            for (var length = 0; length <= LongestRow; length++)
            {
                var (row, tally) = (drawn.Row[..length], new Tally());
                var reached = row
                    .Select((_, cell) => drawn.Moves.Where(move => move.Shift <= cell).Select(move => row[cell - move.Shift] + move.Gain).ToArray()).ToArray();

                Assert.Equal(reached.Select(sums => sums.Append(double.NegativeInfinity).Max()), MaxPlus.Convolve(row, drawn.Moves, tally, lanes));
                Assert.Equal(2 * reached.Sum(sums => sums.Length), tally.Operations);
            }
        },
        count: 8);
}
