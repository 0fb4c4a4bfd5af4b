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

    [Theory]
    [InlineData(0, "0 is not allowed")]
    [InlineData(-1, "-1 is negative")]
    [InlineData(double.PositiveInfinity, "Infinity is not a finite number")]
    [InlineData(1e-14, "1e-14 cuts the budget into more than 100000000000000 levels")]
    public void A_bad_step_is_an_error(double stepW, string cause) => Assert.Equal(cause, Assert.Single(Assert.Throws<InputException>(() => Grid(10, stepW)).Errors).Cause);

    private static PowerGrid Grid(double budget, double? stepW) => PowerGrid.Create(Instance.Create(new double[,] { { 1 } }, budget, 1, 1, 1).OrThrow(), stepW).OrThrow();
}
