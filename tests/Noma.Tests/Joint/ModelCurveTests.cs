using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Levels;

namespace Noma.Tests.Joint;

/// <summary>opt, eps and equal under the other downlink models.</summary>
public sealed class ModelCurveTests
{
    private static readonly Gen<(Problem Problem, double StepW)> WithLevels =
        from drawn in Generators.InstancesWithStep(4, 4, 40)
        from problem in Enumeration.WithLevels(drawn.Instance, 3)
        select (problem, drawn.StepW);

    private static readonly Gen<(Problem Problem, double StepW)> Pairs =
        from drawn in Generators.InstancesWithStep(3, 3, 8)
        from asked in Gen.Elements<ProblemDraft>(
            new() { SicResidual = 1e-4 },
            new() { SicResidual = 0.02, SnrGap = 2 },
            new() { SicResidual = 1 },
            new() { SnrGap = 4 },
            new() { Scheme = Scheme.Oma },
            new() { Scheme = Scheme.Oma, McsBitsPerHz = [0.5, 2, 4] },
            new() { SicResidual = 0.01, McsBitsPerHz = [0.5, 2, 4] })
        select (Problem.Create(InPairs(drawn.Instance), asked).OrThrow(), drawn.StepW);

    [Fact]
    public void With_levels_they_keep_their_guarantees_against_every_choice_on_the_grid() => Seeded.ForAll(WithLevels, drawn =>
    {
        var (problem, stepW) = drawn;
        var optimum = OnGrid(problem.Instance, stepW, (subcarrier, totalW) =>
            Enumeration.Choices(problem, subcarrier).Last(choice => choice.PowerW <= totalW).Value);

        Near.Equal(optimum, AssertGuarantees(problem, stepW, optimum).WeightedSumRate);
    });

    [Fact]
    public void No_scan_of_powers_on_the_grid_does_better() => Seeded.ForAll(
        Pairs,
        drawn => AssertGuarantees(
            drawn.Problem, drawn.StepW, OnGrid(drawn.Problem.Instance, drawn.StepW, (n, totalW) => Scan(drawn.Problem, n, totalW))));

    [Fact]
    public void At_the_ends_of_every_range_each_stays_under_the_others_bound() => Seeded.ForAll(
        from instance in Generators.ExtremeInstances(3, 3)
        from asked in Gen.Elements<ProblemDraft>(
            new() { SicResidual = 0.01 }, new() { Scheme = Scheme.Oma }, new() { McsBitsPerHz = [1, 2] })
        select Problem.Create(InPairs(instance), asked).OrThrow(),
        problem =>
        {
            var stepW = problem.Instance.TotalPowerW / 7;
            var opt = Solve(problem, new Algorithm.Opt { StepW = stepW });
            var eps = Solve(problem, new Algorithm.Eps { StepW = stepW });

            Near.AtMost(eps.WeightedSumRate, opt.UpperBound!.Value, 1e-12);
            Near.AtMost(opt.WeightedSumRate, eps.UpperBound!.Value, 1e-12);
            Near.AtMost(0.9 * opt.WeightedSumRate, eps.WeightedSumRate);
        });

    // In binary, 3·0.1 is just above 0.3. The last two shares are within a level's tolerance.
    [Theory]
    [InlineData(1)]
    [InlineData(1 - 5e-10)]
    [InlineData(1 - 0.9989e-9)]
    public void A_total_that_just_suffices_reaches_its_level(double share)
    {
        var instance = Instance.Create(new[,] { { 1 / 0.1 } }, 0.3 * share, 1, 1, 1).OrThrow();

        var opt = Solve(Problem.Create(instance, new() { McsBitsPerHz = [1, 2] }).OrThrow(), new Algorithm.Opt());

        Near.Equal(2, opt.WeightedSumRate);
    }

    [Fact]
    public void The_grid_never_passes_the_bound_for_continuous_power() => Seeded.ForAll(
        Gen.OneOf(Pairs, WithLevels),
        drawn => Near.AtMost(
            Solve(drawn.Problem, new Algorithm.Opt { StepW = drawn.StepW }).WeightedSumRate,
            Solve(drawn.Problem, new Algorithm.Exact { WorkLimit = 1_000_000 }).UpperBound!.Value),
        count: 100);

    [Fact]
    public void Equal_power_gives_each_share_to_its_best_users() => Seeded.ForAll(Pairs, drawn =>
    {
        var instance = drawn.Problem.Instance;
        var sharesW = Enumerable.Range(0, instance.SubcarrierCount)
            .Select(n => Math.Min(instance.TotalPowerW / instance.SubcarrierCount, instance.PowerLimitW(n)))
            .ToArray();

        var equal = Solve(drawn.Problem, new Algorithm.Equal());

        Near.AtMost(sharesW.Select((shareW, n) => Scan(drawn.Problem, n, shareW)).Sum(), equal.WeightedSumRate);
        Assert.All(sharesW, (shareW, n) => Near.AtMost(equal.Allocation.SubcarrierPowerW(n), shareW, 1e-12));
    });

    // Such a gap is not dropped as a default, so this compares the searched curves and their few items with the paper's.
    // Between users who differ by a millionth a search can stop short, and must then say so.
    [Fact]
    public void A_gap_next_to_1_gives_the_papers_optimum()
    {
        var statuses = new List<SolutionStatus>();
        Seeded.ForAll(Generators.InstancesWithStep(4, 6, 200), Compare, count: 30);

        Assert.True(statuses.Count(status => status == SolutionStatus.Optimal) >= 0.9 * statuses.Count);

        void Compare((Instance Instance, double StepW) drawn)
        {
            var (instance, settings) = (InPairs(drawn.Instance), new Algorithm.Opt { StepW = drawn.StepW });
            var papers = Solver.Solve(instance, settings).OrThrow();

            var opt = Solve(Problem.Create(instance, new() { SnrGap = 1 + 1e-14 }).OrThrow(), settings);

            Near.AtMost(papers.WeightedSumRate, opt.UpperBound!.Value, 1e-12);
            Near.AtMost(opt.WeightedSumRate, papers.WeightedSumRate, 1e-12);
            statuses.Add(opt.Status);
        }
    }

    [Fact]
    public void A_residual_of_0_and_a_gap_of_1_give_the_papers_solution()
    {
        var instance = ChannelModel.Draw(new() { Users = 8 }, seed: 1, drop: 0).OrThrow();
        var problem = Problem.Create(instance, new() { SicResidual = 0, SnrGap = 1, Scheme = Scheme.Noma }).OrThrow();

        Assert.All<Algorithm>([new Algorithm.Opt(), new Algorithm.Eps(), new Algorithm.Equal()], algorithm =>
        {
            var (papers, ours) = (Solver.Solve(instance, algorithm).OrThrow(), Solve(problem, algorithm));
            Assert.Equal((papers.Allocation, papers.UpperBound), (ours.Allocation, ours.UpperBound));
        });
    }

    [Theory]
    [InlineData("mcs-30", 20_000)]
    [InlineData("residual-small", 500)]
    public void A_fine_grid_comes_close_to_a_known_optimum(string name, int levels)
    {
        var known = ModelCases.Named(name);

        var opt = Solve(known.Problem, new Algorithm.Opt { StepW = known.Problem.Instance.TotalPowerW / levels });

        Assert.Equal(SolutionStatus.Optimal, opt.Status);
        Near.AtMost(opt.WeightedSumRate, known.Reached!.Value, 1e-7);
        Near.Equal(known.Reached.Value, opt.WeightedSumRate, 2e-4);
    }

    // Two subcarriers with the same gains and angle, so that each takes 100 W.
    [Theory]
    [InlineData(Scheme.NomaBestOrder, 8.6475)]
    [InlineData(Scheme.Sdma, 9.8684)]
    [InlineData(Scheme.Hybrid, 9.8684)]
    [InlineData(Scheme.Dpc, 12.5852)]
    public void With_antennas_opt_and_equal_give_the_known_sum_rates_of_a_pair(Scheme scheme, double bitsPerHz)
    {
        Complex[] steered = [.. Enumerable.Range(0, 4).Select(antenna => Complex.FromPolarCoordinates(1, antenna * Math.PI / 9))];
        var channels = AntennaArray.FromRowMajor(2, 2, 4, [1, 1, 1, 1, .. steered, .. steered, 1, 1, 1, 1]);
        var problem = WithAntennas(channels, 200, [1, 1], new() { Scheme = scheme });

        Near.Equal(2 * bitsPerHz, Solve(problem, new Algorithm.Opt { StepW = 50 }).WeightedSumRate, 1e-5);
        Near.Equal(2 * bitsPerHz, Solve(problem, new Algorithm.Equal()).WeightedSumRate, 1e-5);
    }

    [Fact]
    public void With_antennas_they_lie_between_equal_power_and_the_bound_for_continuous_power() => Seeded.ForAll(
        from parts in Gen.Frequency((9, Generators.Uniform(-1, 1)), (1, Gen.Constant(0.0))).ArrayOf(3 * 2 * 2 * 2)
        from isFlat in Gen.Elements(false, false, true)
        from weights in Generators.Uniform(0.2, 1).ArrayOf(3)
        from totalW in Generators.Decades(-1, 4)
        from scheme in Gen.Elements(Enum.GetValues<Scheme>())
        from asked in Gen.Elements<ProblemDraft>(new(), new() { SnrGap = 2 }, new() { McsBitsPerHz = [0.5, 2, 4] })
        let cells = parts.Chunk(2).Select(pair => new Complex(pair[0], pair[1])).ToArray()
        let channels = AntennaArray.FromRowMajor(3, 2, 2, [.. cells.Select((cell, index) => isFlat ? cells[index & ~2] : cell)])
        select WithAntennas(channels, totalW, weights, asked with { Scheme = scheme }),
        problem =>
        {
            var equal = Solve(problem, new Algorithm.Equal());

            var opt = AssertGuarantees(problem, problem.Instance.TotalPowerW / 6, equal.WeightedSumRate);

            Near.AtMost(opt.WeightedSumRate, Solve(problem, new Algorithm.Exact { WorkLimit = 1_000_000 }).UpperBound!.Value);
        },
        count: 60);

    // Each subcarrier needs just over half of the budget, which makes the paper's estimate 6 times the optimum.
    [Fact]
    public void The_estimate_is_within_3_times_the_optimum_of_curves_that_are_not_subadditive()
    {
        var instance = Instance.Create(new double[,] { { 1, 1, 1, 1, 1, 1, 1, 1 } }, 1, 1, 1, 1).OrThrow();
        var curves = Enumerable.Repeat(ValueCurve.From(totalW => totalW > 0.51 ? 1 : 0), 8);

        var estimate = LadderEstimate.Of(GridCurves.Create(instance, curves, stepW: null).OrThrow(), default).OrThrow();

        Assert.InRange(estimate.Value, 1, 3);
    }

    [Fact]
    public void An_inexact_curve_is_made_to_rise_and_asks_for_each_point_once()
    {
        var asked = new List<double>();
        var curve = new ModelCurve(
            totalW =>
            {
                asked.Add(totalW);
                return (totalW switch { 1 => 9.5, 2 => 9, _ => 8 }, 12 - totalW, null);
            },
            forecast: () => 1);

        Assert.Equal([9, 9, 9, 9], [curve.Value(2), curve.Value(1), curve.Value(3), curve.Value(1)]);
        Assert.Equal([0, 10, 10, 10], curve.Points.Select(point => point.Bound));
        Assert.Equal([2, 1, 3], asked);
    }

    // Straight curves tie everywhere, so no span is fixed. The optimum is 100.
    [Fact]
    public void Items_that_stop_at_the_limit_on_operations_keep_a_true_bound()
    {
        var instance = Instance.Create(new double[,] { { 1, 1 } }, 100, 1, 1, 1).OrThrow();
        ModelCurve[] curves = [Linear(40), Linear(100)];

        var (values, bounds) = PromisingItems.Build(GridCurves.Create(instance, curves, 1).OrThrow(), curves, default).OrThrow();

        Assert.InRange(values.Classes.Sum(items => items.Count), 4, 50);
        Assert.InRange(DpByWeights.Solve(values).OrThrow().Value, 90, 100);
        Assert.InRange(DpByWeights.Solve(bounds).OrThrow().Value, 101, 120);

        static ModelCurve Linear(double top) =>
            new(totalW => (Math.Min(totalW, top), Math.Min(totalW, top), null), () => Limits.MaxOperations / 50.0);
    }

    [Fact]
    public void The_uplink_the_basic_form_and_too_fine_a_step_are_refused()
    {
        var instance = ChannelModel.Draw(new() { Users = 8 }, seed: 1, drop: 0).OrThrow();
        var residual = Problem.Create(instance, new() { SicResidual = 0.01 }).OrThrow();
        var uplink = Problem.Create(instance, new() { Direction = Direction.Uplink, UserPowerCapW = 0.2 }).OrThrow();

        Assert.Contains("direction", Places(uplink, new Algorithm.Opt()));
        Assert.Contains("direction", Places(uplink, new Algorithm.Eps()));
        Assert.Equal(["form"], Places(residual, new Algorithm.Opt { Form = Form.Basic }));
        Assert.Equal(["stepW"], Places(residual, new Algorithm.Opt { StepW = 1e-9 }));

        static IEnumerable<string> Places(Problem problem, Algorithm algorithm) =>
            Solver.SolveProblem(problem, algorithm).Errors().Select(error => error.Place);
    }

    private static Problem WithAntennas(AntennaArray channels, double totalW, double[] weights, ProblemDraft asked) =>
        Problem.Create(Instance.Create(channels.SquaredNorms, totalW, 1, 1, 2, weights).OrThrow(), asked with { Channels = channels })
            .OrThrow();

    private static Instance InPairs(Instance instance) =>
        Instance.Create(instance.ToDraft() with { MaxUsersPerSubcarrier = Math.Min(2, instance.MaxUsersPerSubcarrier) }).OrThrow();

    private static Solution Solve(Problem problem, Algorithm algorithm) =>
        Assert.IsType<Noma.Domain.Outcome.Solved>(Solver.SolveProblem(problem, algorithm).OrThrow()).Solution;

    /// <summary>Checks opt and eps against a value that some allocation on the grid reaches, and returns opt's solution.</summary>
    private static Solution AssertGuarantees(Problem problem, double stepW, double reached)
    {
        var grid = PowerGrid.Create(problem.Instance, stepW).OrThrow();
        var opt = Solve(problem, new Algorithm.Opt { StepW = stepW });

        Assert.Equal(SolutionStatus.Optimal, opt.Status);
        Near.AtMost(reached, opt.UpperBound!.Value, 1e-12);
        Assert.Empty(Constraints.CheckProblem(problem, opt.Allocation, grid));
        foreach (var epsilon in new[] { 0.9, 0.3, 0.02 })
        {
            var eps = Solve(problem, new Algorithm.Eps { StepW = stepW, Epsilon = epsilon });

            Near.AtMost(opt.WeightedSumRate, eps.UpperBound!.Value, 1e-12);
            Assert.InRange(eps.Gap!.Value, 0, epsilon);
            Assert.Empty(Constraints.CheckProblem(problem, eps.Allocation, grid));
        }

        return opt;
    }

    private static double OnGrid(Instance instance, double stepW, Func<int, double, double> curve)
    {
        var grid = PowerGrid.Create(instance, stepW).OrThrow();
        var best = new double[grid.Levels(instance.TotalPowerW) + 1];
        for (var n = 0; n < instance.SubcarrierCount; n++)
        {
            var values = Enumerable.Range(0, (int)grid.Levels(instance.PowerLimitW(n)) + 1).Select(l => curve(n, l * stepW)).ToArray();
            best = [.. best.Select((_, all) => values.Take(all + 1).Select((value, own) => value + best[all - own]).Max())];
        }

        return best[^1];
    }

    /// <summary>The best of each user alone, and of each pair at power ratios from 1e-13 to 1e13, by the rate formulas.</summary>
    private static double Scan(Problem problem, int subcarrier, double totalW)
    {
        var (instance, asked) = (problem.Instance, problem.ToDraft());
        var (gap, residual) = (asked.SnrGap ?? 1, asked.SicResidual ?? 0);
        var users = Enumerable.Range(0, instance.UserCount).ToArray();
        var pairs =
            from weak in users
            from strong in users
            where weak != strong && Eta(weak) >= Eta(strong) && instance.MaxUsersPerSubcarrier > 1
            from odds in Enumerable.Range(-300, 601).Select(tenths => Math.Exp(tenths / 10.0))
            let weakW = totalW * odds / (1 + odds)
            let strongW = totalW / (1 + odds)
            select asked.Scheme == Scheme.Oma
                ? (Worth(weak, 2 * weakW / Eta(weak)) + Worth(strong, 2 * strongW / Eta(strong))) / 2
                : Worth(weak, weakW / (Eta(weak) + strongW)) + Worth(strong, strongW / (Eta(strong) + (residual * weakW)));
        return users.Select(user => Worth(user, totalW / Eta(user))).Concat(pairs).Max() * instance.SubcarrierBandwidthHz[subcarrier];

        double Eta(int user) => instance.NoiseToGain(user, subcarrier);

        double Worth(int user, double sinr) => instance.Weights[user] * (asked.McsBitsPerHz is { } levels
            ? levels.LastOrDefault(bits => sinr >= gap * (Math.Pow(2, bits) - 1))
            : Numerics.Log1P(sinr / gap) / Math.Log(2));
    }
}
