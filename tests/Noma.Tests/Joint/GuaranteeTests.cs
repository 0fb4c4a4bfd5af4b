using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Joint;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;

namespace Noma.Tests.Joint;

public sealed class GuaranteeTests
{
    private static readonly Gen<(Instance Instance, double StepW)> Usual = Generators.InstancesWithStep(maxUsers: 5, maxSubcarriers: 5, maxLevels: 25);

    /// <summary>The corners of <see cref="Limits"/>, mixed within one instance, with steps from far above the budget down.</summary>
    private static readonly Gen<(Instance Instance, double StepW)> Extreme =
        from users in Gen.Choose(1, 4)
        from subcarriers in Gen.Choose(1, 4)
        let magnitude = Gen.OneOf(Gen.Elements(1e-30, 1, 1e30), Generators.Decades(-29, 29))
        let orZero = Gen.Frequency((5, magnitude), (1, Gen.Constant(0.0)))
        from budget in magnitude
        from noise in Gen.Elements(1e-130, 1, 1e130)
        from snrs in Gen.OneOf(Gen.Elements(0, 1.01e-100, 1, 0.99e100), Generators.Decades(-99, 99)).ArrayOf(users * subcarriers)
        from weights in orZero.ArrayOf(users)
        from bandwidths in magnitude.ArrayOf(subcarriers)
        from caps in Gen.OneOf(orZero, Gen.Constant(double.MaxValue)).ArrayOf(subcarriers)
        from maxUsers in Gen.Elements(1, 2, int.MaxValue)
        from stepW in Gen.Frequency((6, Generators.Uniform(0.5, 12).Select(levels => budget / levels)), (1, Gen.Constant(double.MaxValue)))
        let gains = Matrix.FromRowMajor(users, subcarriers, [.. snrs.Select(snr => snr * noise / budget)])
        select (Instance.Create(gains, budget, noise, bandwidths, maxUsers, weights, caps).OrThrow(), stepW);

    private static readonly Gen<(Instance Instance, double StepW)> Problems = Gen.OneOf(Usual, Extreme);

    [Fact]
    public void Theorem_10_both_forms_of_opt_equal_brute_force() => Seeded.ForAll(Problems, drawn =>
    {
        var optimum = BruteForce.GridOptimum(drawn.Instance, drawn.StepW);

        Assert.All([Form.Improved, Form.Basic], form =>
        {
            var solution = Solve(drawn.Instance, new Algorithm.Opt { StepW = drawn.StepW, Form = form });
            Near.Equal(optimum, solution.WeightedSumRate);
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
        });
    }, count: 300);

    [Fact]
    public void Theorem_11_eps_keeps_its_guarantee_and_its_bound() => Seeded.ForAll(
        Problems.Zip(Gen.OneOf(Generators.Decades(-2.5, -0.01), Gen.Constant(1 - 1e-16))), drawn =>
    {
        var ((instance, stepW), epsilon) = drawn;
        var optimum = BruteForce.GridOptimum(instance, stepW);

        var solution = Solve(instance, new Algorithm.Eps { StepW = stepW, Epsilon = epsilon });

        Near.AtMost((1 - epsilon) * optimum, solution.WeightedSumRate);
        Near.AtMost(optimum, solution.UpperBound!.Value);
        Near.Equal(solution.WeightedSumRate / (1 - epsilon), solution.UpperBound.Value);
    }, count: 300);

    [Theory]
    [InlineData(1e8)]
    [InlineData(1e14)]
    public void Eps_runs_on_a_grid_far_too_fine_to_list(double levels)
    {
        var reference = Cases.Named("paper-k60-m3");

        var solution = Solve(reference.Instance, new Algorithm.Eps { StepW = reference.Instance.TotalPowerW / levels });

        Near.AtMost(0.9 * reference.Optimum, solution.WeightedSumRate);
        Near.AtMost(reference.Optimum, solution.UpperBound!.Value);
        Assert.InRange(solution.Operations!.Value, 1, 10_000_000);
    }

    [Fact]
    public void Eps_keeps_its_guarantee_against_exact_on_fine_grids() => Seeded.ForAll(Problems.Zip(Generators.Decades(2, 13.99)), drawn =>
    {
        var ((instance, _), levels) = drawn;
        var exact = Solve(instance, new Algorithm.Exact { StepW = instance.TotalPowerW / levels });

        var solution = Solve(instance, new Algorithm.Eps { StepW = exact.StepW });

        Near.AtMost(0.9 * exact.UpperBound!.Value, solution.WeightedSumRate);
        Near.AtMost(exact.WeightedSumRate, solution.UpperBound!.Value);
    }, count: 100);

    [Fact]
    public void Theorem_9_the_corrected_bound_covers_what_the_grid_costs() => Seeded.ForAll(Usual, drawn =>
    {
        var (instance, stepW) = drawn;
        var continuous = Solve(instance, new Algorithm.Exact());

        var bound = Discretisation.Bound(instance, continuous.Allocation, PowerGrid.Create(instance, stepW).OrThrow());

        Near.AtMost(continuous.WeightedSumRate, BruteForce.GridOptimum(instance, stepW) + bound);
    });

    [Fact]
    public void Opt_equals_exact_on_the_same_grid() => Seeded.ForAll(
        Generators.InstancesWithStep(maxUsers: 20, maxSubcarriers: 10, maxLevels: 300), drawn => Near.Equal(
        Solve(drawn.Instance, new Algorithm.Exact { StepW = drawn.StepW }).WeightedSumRate,
        Solve(drawn.Instance, new Algorithm.Opt { StepW = drawn.StepW }).WeightedSumRate));

    [Fact]
    public void Lemma_13_the_grid_optimum_rises_and_is_sublinear_in_whole_levels() => Seeded.ForAll(Usual.Zip(Gen.Choose(1, 9).Two()), drawn =>
    {
        var ((instance, stepW), (first, second)) = drawn;

        Near.AtMost(Optimum(first), Optimum(first + second));
        Near.AtMost(Optimum(first + second), Optimum(first) + Optimum(second));

        double Optimum(int levels) =>
            Solve(instance.With(draft => draft with { TotalPowerW = levels * stepW }), new Algorithm.Opt { StepW = stepW }).WeightedSumRate;
    }, count: 100);

    [Fact]
    public void Every_heuristic_meets_the_constraints_and_keeps_its_rank() => Seeded.ForAll(Problems, drawn =>
    {
        var (instance, stepW) = drawn;
        var subcarriers = Enumerable.Range(0, instance.SubcarrierCount);
        var alone = subcarriers.Select(subcarrier => BruteForce.SubcarrierValue(instance, subcarrier, instance.PowerLimitW(subcarrier))).ToArray();

        Near.AtMost(Solve(instance, new Algorithm.Tsdp { StepW = stepW }).WeightedSumRate, BruteForce.GridOptimum(instance, stepW));
        Near.AtMost(Solve(instance, new Algorithm.Ftpc()).WeightedSumRate, Solve(instance, new Algorithm.Equal()).WeightedSumRate);
        Assert.All([Form.Improved, Form.Basic], form =>
        {
            var value = Solve(instance, new Algorithm.Grad { Form = form, ToleranceW = 0, MaxIterations = 30 }).WeightedSumRate;
            Assert.Equal(alone.Max() > 0, value > 0);
            Near.AtMost(value, alone.Sum());
        });
    });

    /// <summary>Also checks C1 to C4 and the grid.</summary>
    internal static Solution Solve(Instance instance, Algorithm algorithm)
    {
        var solution = Solver.Solve(instance, algorithm).OrThrow();
        Assert.Empty(Constraints.Check(instance, solution.Allocation, solution.StepW is { } stepW ? PowerGrid.Create(instance, stepW).OrThrow() : null));
        return solution;
    }
}
