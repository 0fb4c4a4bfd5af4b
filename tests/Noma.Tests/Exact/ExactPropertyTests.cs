using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class ExactPropertyTests
{
    private static readonly Gen<(Instance Instance, double? StepW)> Problems =
        from problem in Generators.InstancesWithStep(12, 20, 300)
        from onGrid in Gen.Elements(true, false)
        select (problem.Instance, onGrid ? problem.StepW : (double?)null);

    [Fact]
    public void Equals_brute_force_with_continuous_power() =>
        Seeded.ForAll(Generators.Instances(4, 3), instance => Exactly.Reaches(BruteForce.Optimum(instance), Exactly.Optimal(instance)), 400);

    [Fact]
    public void Equals_brute_force_on_one_crowded_subcarrier() =>
        Seeded.ForAll(Generators.Instances(12, 1), instance => Exactly.Reaches(BruteForce.SubcarrierValue(instance, 0, instance.PowerLimitW(0)), Exactly.Optimal(instance)));

    [Fact]
    public void Equals_brute_force_on_a_grid() => Seeded.ForAll(
        Generators.InstancesWithStep(6, 12, 40),
        problem => Exactly.Reaches(BruteForce.GridOptimum(problem.Instance, problem.StepW), Exactly.Optimal(problem.Instance, problem.StepW)),
        400);

    [Fact]
    public void The_pieces_maximum_is_the_value_curve() => Seeded.ForAll(Generators.Instances(9, 2).Zip(Generators.Decades(-6, 0)), problem =>
    {
        var (instance, powerW) = (problem.Item1, problem.Item2 * problem.Item1.PowerLimitW(0));
        var values = ExactSolver.Inspect(instance, new()).OrThrow().Pieces[0]
            .Where(piece => piece.StartW <= powerW)
            .Select(piece => piece.Constant + (piece.Slope * Numerics.Log1P(powerW / piece.NoiseToGain)));

        Near.Equal(BruteForce.SubcarrierValue(instance, 0, powerW), values.DefaultIfEmpty().Max(), 1e-12);
    });

    [Fact]
    public void Every_vector_width_gives_the_same_value() => Seeded.ForAll(Problems, problem =>
        Assert.All(Exactly.AllWidths, lanes => Near.Equal(Value(problem), Exactly.Optimal(problem.Instance, problem.StepW, lanes).WeightedSumRate)));

    [Fact]
    public void Reordering_users_and_subcarriers_changes_nothing() => Seeded.ForAll(
        from problem in Problems
        from users in Gen.Shuffle(Enumerable.Range(0, problem.Instance.UserCount))
        from subcarriers in Gen.Shuffle(Enumerable.Range(0, problem.Instance.SubcarrierCount))
        select (problem, users, subcarriers),
        drawn => Near.Equal(Value(drawn.problem), Exactly.Value(Pick(drawn.problem.Instance, drawn.users, drawn.subcarriers, 1), drawn.problem.StepW)));

    [Fact]
    public void Scaling_gain_and_noise_together_changes_nothing() => Seeded.ForAll(Problems.Zip(Generators.Decades(-100, 100)), drawn =>
    {
        var ((instance, stepW), factor) = drawn;
        Near.Equal(Value((instance, stepW)), Exactly.Value(Pick(instance, Enumerable.Range(0, instance.UserCount), Enumerable.Range(0, instance.SubcarrierCount), factor), stepW));
    });

    [Fact]
    public void More_power_is_never_worse() => Seeded.ForAll(Problems.Zip(Generators.Uniform(1, 1.5)), drawn =>
    {
        var ((instance, stepW), factor) = drawn;
        Near.AtMost(Value((instance, stepW)), Exactly.Value(instance.ToDraft() with { TotalPowerW = instance.TotalPowerW * factor }, stepW));
    });

    [Fact]
    public void More_users_on_a_subcarrier_is_never_worse() => Seeded.ForAll(Problems, problem =>
    {
        var oneMore = Exactly.Value(problem.Instance.ToDraft() with { MaxUsersPerSubcarrier = problem.Instance.MaxUsersPerSubcarrier + 1 }, problem.StepW);
        Near.AtMost(Value(problem), oneMore);
        Near.AtMost(oneMore, Exactly.Value(problem.Instance.ToDraft() with { MaxUsersPerSubcarrier = int.MaxValue }, problem.StepW));
    });

    [Fact]
    public void One_more_user_is_never_worse() => Seeded.ForAll(Problems.Where(problem => problem.Instance.UserCount > 1), problem =>
    {
        var fewer = Pick(problem.Instance, Enumerable.Range(1, problem.Instance.UserCount - 1), Enumerable.Range(0, problem.Instance.SubcarrierCount), 1);
        Near.AtMost(Exactly.Value(fewer, problem.StepW), Value(problem));
    });

    [Fact]
    public void Grid_is_below_continuous_is_below_the_price_bound() => Seeded.ForAll(Generators.Instances(12, 20).Zip(Generators.Decades(-13, 0.5)), drawn =>
    {
        var (instance, share) = drawn;
        var continuous = ExactSolver.Inspect(instance, new()).OrThrow();

        Near.AtMost(Value((instance, share * instance.TotalPowerW)), continuous.Solution.WeightedSumRate);
        Near.AtMost(continuous.Solution.UpperBound!.Value, continuous.PriceBound, 0);
    });

    [Fact]
    public void A_search_cut_short_still_has_a_true_bound() => Seeded.ForAll(Problems.Zip(Gen.Elements(0L, 2000, 5000, 20_000)), drawn =>
    {
        var (problem, workLimit) = drawn;
        var cut = Exactly.Feasible(problem.Instance, new() { StepW = problem.StepW, WorkLimit = workLimit });
        Near.AtMost(Value(problem), cut.UpperBound!.Value, 1e-13);
    });

    [Fact]
    public void Holds_at_the_edges_of_the_limits() => Seeded.ForAll(Generators.ExtremeInstances(3, 3).Zip(Gen.Elements(1, 2, 7)), drawn =>
    {
        var (instance, levels) = drawn;
        Exactly.Reaches(BruteForce.Optimum(instance), Exactly.Optimal(instance));
        Exactly.Reaches(BruteForce.GridOptimum(instance, instance.TotalPowerW / levels), Exactly.Optimal(instance, instance.TotalPowerW / levels));
    });

    private static double Value((Instance Instance, double? StepW) problem) => Exactly.Optimal(problem.Instance, problem.StepW).WeightedSumRate;

    private static InstanceDraft Pick(Instance instance, IEnumerable<int> users, IEnumerable<int> subcarriers, double factor)
    {
        return instance.ToDraft() with
        {
            Gains = Cells((user, subcarrier) => instance.Gains[user, subcarrier]),
            NoiseW = instance.NoiseW.Each is null ? factor * instance.NoiseW[0, 0] : new PerLink(Cells((user, subcarrier) => instance.NoiseW[user, subcarrier])),
            Weights = users.Select(user => instance.Weights[user]).ToValueArray(),
            SubcarrierBandwidthHz = Each(instance.SubcarrierBandwidthHz),
            SubcarrierPowerCapW = instance.SubcarrierPowerCapW is { } caps ? Each(caps) : null,
        };

        Matrix Cells(Func<int, int, double> cell) =>
            Matrix.FromRowMajor(users.Count(), subcarriers.Count(), [.. users.SelectMany(user => subcarriers.Select(subcarrier => factor * cell(user, subcarrier)))]);

        PerSubcarrier Each(PerSubcarrier values) => new(subcarriers.Select(subcarrier => values[subcarrier]).ToValueArray());
    }
}
