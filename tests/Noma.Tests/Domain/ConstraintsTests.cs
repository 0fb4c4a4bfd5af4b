using Noma.Domain;

namespace Noma.Tests.Domain;

public sealed class ConstraintsTests
{
    private static Instance Capped => Instance.Create(new double[,] { { 1, 1 }, { 1, 1 } }, 3, 1, 1, 1, subcarrierPowerCapW: 2).OrThrow();

    [Fact]
    public void Each_violation_says_where_and_by_how_much() => Assert.Equal(
        [
            new(Constraint.C1, "the powers sum to 3.5 W, 0.5 W over the budget of 3 W", 3.5, 3),
            new(Constraint.C2, "subcarrier 0 has 2.25 W, 0.25 W over the cap of 2 W", 2.25, 2, 0),
            new(Constraint.C3, "user 1 has a negative power, -9 W on subcarrier 1", -9, 0, 1, 1),
            new(Constraint.C4, "subcarrier 0 has 2 users, 1 over the limit of 1", 2, 1, 0),
            new Violation(Constraint.Grid, "subcarrier 0 has 2.25 W, 0.25 W from the nearest multiple of 1.25 W", 2.25, 2.5, 0),
        ],
        Constraints.Check(Capped, Allocation.FromMatrix(new[,] { { 2, 1.25 }, { 0.25, -9 } }), PowerGrid.Create(Capped, 1.25).OrThrow()));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_power_that_is_not_finite_breaks_C3_alone(double powerW) =>
        Assert.Equal(Constraint.C3, Assert.Single(Constraints.Check(Capped, Allocation.FromMatrix(new[,] { { powerW, 0 }, { 1, 0 } }))).Constraint);

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1e-12, 1e-12, 0)]
    [InlineData(4e-12, 1e-12, 2)]
    [InlineData(4e-12, 1e-9, 0)]
    public void Sums_have_a_relative_tolerance(double excessW, double tolerance, int violations) =>
        Assert.Equal(violations, Constraints.Check(Capped, Allocation.FromMatrix(new[,] { { 2 + excessW, 1 }, { 0, 0 } }), tolerance: tolerance).Count);

    [Fact]
    public void An_allocation_of_another_shape_or_a_negative_tolerance_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Constraints.Check(Capped, Allocation.FromLinks(2, 3, [new(0, 2, 99)])));
        Assert.Throws<ArgumentOutOfRangeException>(() => Constraints.Check(Capped, Allocation.FromLinks(2, 2, []), tolerance: -1e-9));
    }

    [Fact]
    public void A_long_sum_does_not_drift_over_the_budget()
    {
        const int Subcarriers = 200_000;
        var instance = Instance.Create(new double[1, Subcarriers], 0.3 * Subcarriers, 1, 1, 1).OrThrow();

        Assert.Empty(Constraints.Check(instance, Allocation.FromLinks(1, Subcarriers, Enumerable.Range(0, Subcarriers).Select(n => new LinkPower(0, n, 0.3))), tolerance: 1e-15));
    }
}
