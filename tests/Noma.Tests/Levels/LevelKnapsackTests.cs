using FsCheck.Fluent;
using Noma.Algorithms.Levels;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Levels;

public sealed class LevelKnapsackTests
{
    [Theory]
    [InlineData(6, 3, 4, 600)]
    [InlineData(4, 10, 3, 300)]
    public void It_finds_the_optimum_of_every_choice_of_levels(int users, int subcarriers, int levels, int count) =>
        Seeded.ForAll(
            Generators.Instances(users, subcarriers).SelectMany(each => Enumeration.WithLevels(each, levels)), AssertOptimal, count);

    [Fact]
    public void It_finds_the_optimum_at_the_ends_of_every_range() =>
        Seeded.ForAll(Generators.ExtremeInstances(4, 4).SelectMany(each => Enumeration.WithLevels(each, 3)), AssertOptimal);

    [Fact]
    public void A_gap_or_a_work_limit_leaves_a_true_bound() => Seeded.ForAll(
        from instance in Generators.Instances(4, 10)
        from problem in Enumeration.WithLevels(instance, 3)
        from gap in Gen.Elements(0, 1e-3, 0.02, 0.3)
        from workLimit in Gen.Elements(0, 100, 500, long.MaxValue)
        select (problem, new Algorithm.Exact { Gap = gap, WorkLimit = workLimit }),
        drawn =>
        {
            var (problem, settings) = drawn;
            var solution = Solve(problem, settings);

            Near.AtMost(Enumeration.Optimum(problem), solution.UpperBound!.Value, 1e-13);
            Assert.True(settings.WorkLimit < long.MaxValue || solution.Gap <= settings.Gap + 2e-12, $"The gap is {solution.Gap}.");
        },
        count: 600);

    [Theory]
    [InlineData("mcs-small")]
    [InlineData("mcs-three-layers")]
    [InlineData("mcs-30")]
    public void It_agrees_with_an_integer_program(string name)
    {
        var known = ModelCases.Named(name);

        var solution = Solve(known.Problem);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Near.Equal(known.Reached!.Value, solution.WeightedSumRate);
    }

    // The strong user needs 0.1·3 W, and the weak one 3·(0.7 + 0.3) W.
    [Theory]
    [InlineData(1, 4)]
    [InlineData(1 - 1e-15, 4)]
    [InlineData(1 - 5e-10, 4)]
    [InlineData(1 - 1e-8, 3)]
    public void A_budget_that_just_suffices_reaches_its_levels(double share, double bits)
    {
        var instance = Instance.Create(new[,] { { 1 / 0.1 }, { 1 / 0.7 } }, 3.3 * share, 1, 1, 2).OrThrow();

        var solution = Solve(Problem.Create(instance, new() { McsBitsPerHz = [1, 2] }).OrThrow());

        Near.Equal(bits, solution.WeightedSumRate);
        Near.Equal(bits, solution.UpperBound!.Value);
    }

    [Fact]
    public void With_watts_to_spare_a_link_gets_the_whole_SINR_of_its_level()
    {
        var instance = Instance.Create(new[,] { { 1.0 } }, 5, 1, 1, 1).OrThrow();

        var solution = Solve(Problem.Create(instance, new() { McsBitsPerHz = [1, 2], McsSinr = [1, 4] }).OrThrow());

        Assert.Equal(4, Assert.Single(solution.Allocation.Links).PowerW);
    }

    [Theory]
    [InlineData(0, WeightMode.Equal)]
    [InlineData(0, WeightMode.Fair)]
    [InlineData(1e-3, WeightMode.Fair)]
    [InlineData(1, WeightMode.Equal)]
    public void Equal_subcarriers_and_equal_weights_close_in_little_work(double fadingDepth, WeightMode weights)
    {
        var problem = Drawn(new() { Users = 30, Subcarriers = 52, MaxUsers = 2, FadingDepth = fadingDepth, Weights = weights });

        Assert.Equal(SolutionStatus.Optimal, Solve(problem, new() { WorkLimit = 10_000_000 }).Status);
    }

    [Fact]
    public void Minimum_rates_are_left_to_the_caller_and_other_models_are_declined()
    {
        var problem = Drawn(new() { Users = 4, Subcarriers = 3 });

        Assert.Equal(Solve(problem).UpperBound, Solve(With(draft => draft with { MinRateBps = 1e12 })).UpperBound);
        Assert.All<Problem>(
            [
                With(draft => draft with { SicResidual = 0.01 }),
                With(draft => draft with { Scheme = Scheme.Oma }),
                With(draft => draft with { Direction = Direction.Uplink, UserPowerCapW = 0.2 }),
                With(draft => draft with { Objective = Objective.MaxMinRate }),
                With(draft => draft with { McsBitsPerHz = null, SnrGap = 2 }),
            ],
            other => Assert.Null(LevelKnapsack.Solve(other.Reduced(), new(), default)));

        Problem With(Func<ProblemDraft, ProblemDraft> change) => Problem.Create(problem.Instance, change(problem.ToDraft())).OrThrow();
    }

    [Fact]
    public void Staircases_that_would_fill_the_memory_are_declined() => Assert.Null(LevelKnapsack.Solve(
        Drawn(new() { Users = 200, Subcarriers = 100, MaxUsers = 50, Weights = WeightMode.Fair }), new(), default));

    [Fact]
    public void It_can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => LevelKnapsack.Solve(Drawn(new() { Users = 4 }), new(), new CancellationToken(canceled: true)));

    private static Problem Drawn(ChannelSettings settings) => Problem.Create(
        ChannelModel.Draw(settings with { BandwidthHz = 180e3 * settings.Subcarriers }, seed: 1, drop: 0).OrThrow(),
        new() { McsBitsPerHz = Enumeration.Cqi.ToValueArray() }).OrThrow();

    private static Solution Solve(Problem problem, Algorithm.Exact? settings = null) =>
        LevelKnapsack.Solve(problem.Reduced(), settings ?? new(), default)!;

    private static void AssertOptimal(Problem problem)
    {
        var (solution, optimum) = (Solve(problem), Enumeration.Optimum(problem));

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Near.Equal(optimum, solution.WeightedSumRate);
        Near.AtMost(optimum, solution.UpperBound!.Value, 1e-13);
    }
}
