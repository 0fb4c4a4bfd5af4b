using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Domain;

public sealed class PowerGridTests
{
    [Theory]
    [InlineData(0.3, 0.1, 3)]
    [InlineData(1.06, 0.1, 10)]
    [InlineData(0.26, 0.1, 2)]
    [InlineData(0.299999999999, 0.1, 2)]
    [InlineData(0, 0.1, 0)]
    [InlineData(1, 2, 0)]
    public void A_power_holds_whole_levels(double powerW, double stepW, long levels) => Assert.Equal(levels, Grid(10, stepW).Levels(powerW));

    // Here the quotient rounds to either side of the whole number.
    [Fact]
    public void At_the_very_edge_of_a_level_the_definition_holds() => Seeded.ForAll(Generators.Decades(-3, 0).Zip(Gen.Choose(1, 1000)), drawn =>
    {
        var (stepW, level) = drawn;
        var edgeW = level * stepW / (1 + 1e-13);
        foreach (var powerW in new[] { Math.BitDecrement(edgeW), edgeW, Math.BitIncrement(edgeW) })
        {
            Assert.Equal(level * stepW <= powerW * (1 + 1e-13) ? level : level - 1, Grid(10, stepW).Levels(powerW));
        }
    });

    [Fact]
    public void The_default_step_gives_a_thousand_levels_of_any_budget() =>
        Seeded.ForAll(Generators.Decades(-29, 29), budget => Assert.Equal(1000, Grid(budget, null).Levels(budget)));

    [Theory]
    [InlineData(0.3, true)]
    [InlineData(0.30000009, true)]
    [InlineData(0.29999991, true)]
    [InlineData(0.30000011, false)]
    [InlineData(0.25, false)]
    public void A_total_within_a_millionth_of_a_step_is_on_the_grid(double totalW, bool expected) => Assert.Equal(expected, Grid(10, 0.1).Contains(totalW));

    [Fact]
    public void A_total_may_miss_its_level_by_its_own_rounding_and_no_more()
    {
        var fine = Grid(1024, Math.ScaleB(1, -30));

        Assert.True(fine.Contains(Math.BitIncrement(1000)));
        Assert.False(fine.Contains(1000 + 1e-11));
        Assert.False(Grid(1e-20, 1e-21).Contains(2.5e-21));
    }

    [Theory]
    [InlineData(0, "0 is not allowed")]
    [InlineData(-1, "-1 is negative")]
    [InlineData(double.PositiveInfinity, "Infinity is not a finite number")]
    [InlineData(1e-14, "1e-14 cuts the budget into more than 100000000000000 levels")]
    public void A_bad_step_is_an_error(double stepW, string cause) => Assert.Equal(cause, Assert.Single(Assert.Throws<InputException>(() => Grid(10, stepW)).Errors).Cause);

    private static PowerGrid Grid(double budget, double? stepW) => PowerGrid.Create(Instance.Create(new double[,] { { 1 } }, budget, 1, 1, 1).OrThrow(), stepW).OrThrow();
}
