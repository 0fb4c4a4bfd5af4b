using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;
using static Noma.Tests.Demands.Receivers.TinyProblems;

namespace Noma.Tests.Demands.Receivers;

/// <summary>The exact solver under the models of one antenna: reference cases, closed forms and laws.</summary>
public sealed class ReceiverSolverTests
{
    private static readonly Algorithm.Exact Quick = new() { Gap = 1e-4, WorkLimit = 1_000_000 };

    // η is 0.1 and 1.
    private static readonly Instance Pair = Cell(new double[,] { { 10 }, { 1 } }, totalPowerW: 100);

    [Theory]
    [MemberData(nameof(ModelCases.OneAntennaNames), MemberType = typeof(ModelCases))]
    public void A_reference_case_is_reached_and_near_far_does_no_better(string name)
    {
        var (reference, problem) = (ModelCases.Named(name), ModelCases.Named(name).Problem);

        // Closing these two takes too long for a test.
        var gap = name is "uplink-10" or "mcs-residual-pairs-20" ? 5e-3 : reference.IsOptimum ? Solution.OptimalGap : 1e-5;

        var (outcome, rival) = (problem.Solve(new Algorithm.Exact { Gap = gap }), problem.Solve(new Algorithm.NearFar()));

        if (reference.Reached is not { } reached)
        {
            Assert.Equal((SolutionStatus.Infeasible, SolutionStatus.Unknown), (outcome.Status, rival.Status));
            return;
        }

        var solution = outcome.Solved();
        Assert.Empty(Constraints.CheckProblem(problem, solution.Allocation));
        Assert.InRange(solution.Gap!.Value, 0, gap);
        NoBetter(problem, reached, solution.ObjectiveBound!.Value, 1e-8);
        NoBetter(problem, solution.ObjectiveValue, reference.IsOptimum ? reached : solution.ObjectiveBound.Value, 1e-8);
        if (rival is Outcome.Solved { Solution: var baseline })
        {
            Assert.Empty(Constraints.CheckProblem(problem, baseline.Allocation));
            NoBetter(problem, baseline.ObjectiveValue, solution.ObjectiveValue, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(ChannelCases.Names), "user-limits", MemberType = typeof(ChannelCases))]
    public void Caps_in_the_downlink_are_solved_on_request_and_by_default_left_to_lddp(string name)
    {
        var reference = ChannelCases.Named(name);

        var solution = reference.Problem.Solve(new Algorithm.Exact { Gap = 1e-4 }).Solved();

        Assert.Empty(Constraints.CheckProblem(reference.Problem, solution.Allocation));
        Assert.InRange(solution.Gap!.Value, 0, 1e-4);
        Near.AtMost(reference.Reached, solution.ObjectiveBound!.Value);
        Assert.IsType<Algorithm.Lddp>(Solver.DefaultAlgorithm(reference.Problem));
    }

    // SINRs of 3 and 1 need p₀ = 3 (0.1 + ε p₁) and p₁ = 1 + p₀.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.1)]
    [InlineData(0.32)]
    public void The_least_power_of_a_pair_with_a_residual_solves_two_equations(double residual) => Near.Equal(
        1 + (2 * 3 * (0.1 + residual) / (1 - (3 * residual))), LeastPower(new() { SicResidual = residual }).Solved().ObjectiveValue, 1e-8);

    [Theory]
    [InlineData(0.34)]
    [InlineData(1)]
    public void No_power_serves_a_pair_whose_residual_is_too_large(double residual) =>
        Assert.IsType<Outcome.Infeasible>(LeastPower(new() { SicResidual = residual }));

    // The first decoded hears the other: 0.1 · 3 · 2 + 1 W with the strong user first, and 0.1 · 3 + 4 W with the weak one.
    [Theory]
    [InlineData(Scheme.Noma, 50, 1.6)]
    [InlineData(Scheme.NomaBestOrder, 50, 1.6)]
    [InlineData(Scheme.NomaBestOrder, 0.5, 4.3)]
    [InlineData(Scheme.Noma, 0.5, null)]
    public void The_least_power_of_an_uplink_pair_follows_the_order_that_its_caps_allow(Scheme scheme, double strongCapW, double? leastW)
    {
        var outcome = LeastPower(new() { Scheme = scheme, Direction = Direction.Uplink, UserPowerCapW = new PerUser([strongCapW, 50]) });

        Assert.Equal(leastW is null ? SolutionStatus.Infeasible : SolutionStatus.Optimal, outcome.Status);
        Near.Equal(leastW ?? 0, (outcome as Outcome.Solved)?.Solution.ObjectiveValue ?? 0, 1e-8);
    }

    // On half the band a user needs twice the bits against half the noise.
    [Fact]
    public void The_least_power_of_an_oma_pair_is_that_of_two_half_bands() => Near.Equal(
        2 * ((0.1 / 2 * 15) + (1.0 / 2 * 3)), LeastPower(new() { Scheme = Scheme.Oma, SnrGap = 2 }).Solved().ObjectiveValue, 1e-8);

    // Alone, 1 W gives an SNR of 2, short of the level's 3. On half the band it gives 4.
    [Fact]
    public void Oma_gives_power_to_a_user_with_no_level_to_narrow_the_band()
    {
        var problem = Cell(new double[,] { { 2 }, { 0 } }, 1).With(new() { Scheme = Scheme.Oma, McsBitsPerHz = ValueArray.Create([2.0]) });

        Near.Equal(1, problem.Optimal().ObjectiveValue);
    }

    [Theory]
    [InlineData(Scheme.Noma)]
    [InlineData(Scheme.NomaBestOrder)]
    public void An_uplink_sum_rate_is_that_of_the_summed_snr_in_any_order(Scheme scheme)
    {
        var problem = Cell(new double[,] { { 10 }, { 1 }, { 4 } }, totalPowerW: 6, maxUsers: 3)
            .With(new() { Scheme = scheme, Direction = Direction.Uplink, UserPowerCapW = new PerUser([1, 2, 3]) });

        Near.Equal(Math.Log2(1 + 10 + 2 + 12), problem.Optimal().ObjectiveValue);
    }

    // With watts to spare, half a subcarrier carries 1 bit/s. Seven light users need three halves each, and the heavy one gets 83.
    [Fact]
    public void Oma_comes_close_where_minimums_take_parts_of_subcarriers_at_the_top_level()
    {
        var gains = Matrix.FromRowMajor(8, 52, [.. Enumerable.Range(0, 8 * 52).Select(link => 1 + (link * 37 % 101 / 100.0))]);
        var problem = Instance.Create(gains, 1e4, 1, 1, 2, weights: [1, .. Enumerable.Repeat(0.25, 7)]).OrThrow()
            .With(new() { Scheme = Scheme.Oma, McsBitsPerHz = ValueArray.Create([0.5, 1, 2]), MinRateBps = 2.4 });

        var solution = problem.Solve(new Algorithm.Exact { WorkLimit = 3_000_000 }).Solved();

        const double Optimum = 83 + (0.25 * 21);
        Near.AtMost(Optimum, solution.ObjectiveBound!.Value);
        Assert.InRange(solution.ObjectiveValue / Optimum, 0.94, 1 + 1e-12);
    }

    // The weakest is decoded last, and each user's signal must be 2^0.5 − 1 times the noise and the signals after it.
    [Theory]
    [InlineData(Scheme.Noma)]
    [InlineData(Scheme.NomaBestOrder)]
    public void The_least_power_of_a_crowded_uplink_is_a_geometric_sum(Scheme scheme)
    {
        var problem = Crowd(16).With(new()
        {
            Scheme = scheme,
            Direction = Direction.Uplink,
            UserPowerCapW = 100,
            MinRateBps = 0.5,
            Objective = Objective.MinPower,
        });

        var leastW = Enumerable.Range(0, 16).Sum(user => (Math.Sqrt(2) - 1) * Math.Pow(2, user / 2.0) / (1 + user));
        Near.Equal(leastW, problem.Optimal().ObjectiveValue, 1e-8);
    }

    // All send at their caps, and the heavier a user is, the later it is decoded. That is a corner of the capacity region.
    [Fact]
    public void The_best_order_of_a_crowded_uplink_is_that_of_the_weights()
    {
        double[] weights = [.. Enumerable.Range(0, 9).Select(user => 1 + (user * 4 % 9 / 4.0))];
        var problem = Crowd(9, weights).With(new() { Scheme = Scheme.NomaBestOrder, Direction = Direction.Uplink, UserPowerCapW = 1 });

        var solution = problem.Solve(new Algorithm.Exact { Gap = 1e-6 }).Solved();

        double Bits(Func<double, bool> isHeard) => Math.Log2(1 + Enumerable.Range(0, 9).Sum(user => isHeard(weights[user]) ? 1 + user : 0));
        var corner = weights.Sum(own => own * (Bits(weight => weight >= own) - Bits(weight => weight > own)));
        Near.AtMost(corner, solution.ObjectiveBound!.Value);
        Near.Equal(corner, solution.ObjectiveValue, 1e-6);
        Assert.InRange(solution.Gap!.Value, 0, 1e-6);
    }

    // A negligible residual takes the search over SINRs, which must still agree with the convex solver.
    [Fact]
    public void No_residual_and_no_gap_give_the_answer_without_those_keys() => Seeded.ForAll(ProblemGenerators.Problems(4, 2), problem =>
    {
        var plain = problem.Solve();
        var stated = problem.With(asked => asked with { SicResidual = 0, SnrGap = 1, Scheme = Scheme.Noma }).Solve();
        var searched = problem.With(asked => asked with { SicResidual = 1e-100 }).Solve(Quick);

        Assert.Equal(plain.Status, stated.Status);
        Assert.Equal((plain as Outcome.Solved)?.Solution.Allocation, (stated as Outcome.Solved)?.Solution.Allocation);
        AssertNoBetter(problem, plain, searched);
        AssertNoBetter(problem, searched, plain);
    }, count: 40);

    [Fact]
    public void More_residual_never_helps() => Law(
        asked => asked with { Scheme = Scheme.Noma, SicResidual = 0.03 }, asked => asked with { Scheme = Scheme.Noma, SicResidual = 0.02 });

    [Fact]
    public void Levels_never_beat_Shannon_at_the_same_gap() => Law(
        asked => asked with { McsBitsPerHz = McsLevels.Tables[0].BitsPerHz, McsSinr = null },
        asked => asked with { McsBitsPerHz = null, McsSinr = null });

    [Fact]
    public void The_best_order_is_at_least_the_order_of_the_gains() => Law(
        asked => asked with { Scheme = Scheme.Noma, SicResidual = UplinkResidual(asked) },
        asked => asked with { Scheme = Scheme.NomaBestOrder, SicResidual = UplinkResidual(asked) });

    [Theory]
    [InlineData("residual-pairs-20")]
    [InlineData("mcs-30")]
    [InlineData("oma-pairs")]
    [InlineData("uplink-10")]
    [InlineData("antennas-10-hybrid")]
    public void A_call_can_be_cancelled(string name) => Assert.All<Algorithm>([new Algorithm.Exact(), new Algorithm.NearFar()], algorithm =>
        Assert.Throws<OperationCanceledException>(() => Solver.SolveProblem(ModelCases.Named(name).Problem, algorithm, new(canceled: true))));

    /// <summary>One carrier with room for all, whose gains are 1, 2, 3 and so on.</summary>
    private static Instance Crowd(int users, double[]? weights = null) => Instance.Create(
        Matrix.FromRowMajor(users, 1, [.. Enumerable.Range(1, users).Select(gain => (double)gain)]), 1e3, 1, 1, users, weights).OrThrow();

    private static double? UplinkResidual(ProblemDraft asked) => asked.Direction == Direction.Uplink ? asked.SicResidual : null;

    private static Outcome LeastPower(ProblemDraft model) =>
        Pair.With(model with { Objective = Objective.MinPower, MinRateBps = new PerUser([2, 1]) }).Solve();

    private static void Law(Func<ProblemDraft, ProblemDraft> worse, Func<ProblemDraft, ProblemDraft> better) => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var problem = Draw(random, random.Pick((3, 2), (4, 2), (3, 3)), hasLevels: random.Next(3) == 0, isExtreme: random.Next(4) == 0);
        Showing(problem, () => AssertNoBetter(problem, problem.With(worse).Solve(Quick), problem.With(better).Solve(Quick)));
    }, count: 40);

    private static void AssertNoBetter(Problem problem, Outcome outcome, Outcome than)
    {
        if (outcome is Outcome.Solved { Solution.ObjectiveValue: var value })
        {
            NoBetter(problem, value, than.Solved().ObjectiveBound!.Value, 1e-9);
        }
    }
}
