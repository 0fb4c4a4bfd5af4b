using Noma.Domain;

namespace Noma.Tests.Domain;

public sealed class SolutionTests
{
    private static Instance OneLink => Instance.Create(new double[,] { { 1 } }, 1, 1, 1, 1).OrThrow();

    [Theory]
    [InlineData(null, SolutionStatus.Feasible)]
    [InlineData(1 + 0.9e-9, SolutionStatus.Optimal)]
    [InlineData(1 + 1.1e-9, SolutionStatus.Bounded)]
    public void The_status_follows_from_the_bound(double? bound, SolutionStatus status) => Assert.Equal(status, Make(1, bound).Status);

    [Fact]
    public void A_bound_that_rounds_below_the_value_is_raised_to_it() => Assert.Equal(Make(1, null).WeightedSumRate, Make(1, 1 - 1e-15).UpperBound);

    [Theory]
    [InlineData(1.5, null)]
    [InlineData(1, 0.999)]
    [InlineData(1, double.NaN)]
    [InlineData(1, double.PositiveInfinity)]
    public void An_infeasible_allocation_or_a_false_bound_makes_no_solution(double powerW, double? bound) => Assert.ThrowsAny<ArgumentException>(() => Make(powerW, bound));

    [Fact]
    public void An_allocation_is_the_same_from_links_and_from_a_matrix()
    {
        var dense = Matrix.From(new double[,] { { 0, 0, 3 }, { 1, 0, 2 } });
        var allocation = Allocation.FromLinks(2, 3, [new(1, 2, 2), new(0, 1, 0), new(0, 2, 3), new(1, 0, 1)]);

        Assert.Equal(Allocation.FromMatrix(dense), allocation);
        Assert.Equal(dense, allocation.ToMatrix());
        Assert.Equal(new double[,] { { 0, 0, 3 }, { 1, 0, 2 } }, dense.ToArray());
        Assert.Equal([0, 2, 1, 0, 5], new[] { allocation[0, 0], allocation[1, 2], allocation.SubcarrierPowerW(0), allocation.SubcarrierPowerW(1), allocation.SubcarrierPowerW(2) });
        Assert.Throws<ArgumentOutOfRangeException>(() => allocation[2, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => allocation[0, 3]);
    }

    [Fact]
    public void Links_come_by_subcarrier_and_then_by_user()
    {
        LinkPower[] ordered = [new(1, 0, 1), new(2, 0, 2), new(0, 1, 3), new(1, 1, 4), new(2, 1, 5)];

        Assert.Equal(ordered, Allocation.FromLinks(3, 2, Enumerable.Reverse(ordered)).Links);
    }

    [Fact]
    public void An_impossible_shape_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Allocation.FromLinks(-1, 1, []));
        Assert.Throws<ArgumentOutOfRangeException>(() => Allocation.FromLinks(1, -1, []));
        Assert.Throws<OverflowException>(() => Allocation.FromLinks(1 << 16, 1 << 16, []).ToMatrix());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 0)]
    [InlineData(0, 3)]
    [InlineData(-1, 0)]
    public void A_link_outside_or_twice_is_refused(int user, int subcarrier) =>
        Assert.Throws<ArgumentException>(() => Allocation.FromLinks(2, 3, [new(0, 0, 1), new(user, subcarrier, 1)]));

    private static Solution Make(double powerW, double? bound) => Solution.Create(OneLink, new Algorithm.Custom("mine"), Allocation.FromMatrix(new[,] { { powerW } }), bound);
}
