using System.Numerics;
using System.Text.Json;
using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Channels;

namespace Noma.Tests.Antennas;

public sealed class AntennaSolverTests
{
    private static readonly FsCheck.Gen<int> Seeds = Gen.Choose(0, int.MaxValue - 1);

    [Theory]
    [InlineData(Scheme.Noma, 8.6475)]
    [InlineData(Scheme.Sdma, 9.8684)]
    [InlineData(Scheme.Hybrid, 9.8684)]
    [InlineData(Scheme.Dpc, 12.5852)]
    public void The_four_antenna_example_has_its_sum_rate(Scheme scheme, double bits)
    {
        Complex[][] h = [[1, 1, 1, 1], [.. Enumerable.Range(0, 4).Select(antenna => Complex.FromPolarCoordinates(1, antenna * Math.PI / 9))]];

        var solution = Solve(RawBeams.ProblemOf(h, new() { Scheme = scheme }, budgetW: 100));

        Assert.Equal(bits, solution.ObjectiveValue, 1e-4);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
    }

    [Theory]
    [MemberData(nameof(ModelCases.AntennaNames), MemberType = typeof(ModelCases))]
    public void A_reference_allocation_has_its_value_and_does_not_beat_the_solver(string name)
    {
        var (problem, reached, json) = (ModelCases.Named(name).Problem, ModelCases.Named(name).Reached!.Value, ModelCases.Named(name).AllocationJson!);
        var stated = JsonElement.Parse(json);
        Complex[] cells = [.. stated.GetProperty("beams").Deserialize<double[][][][]>()!.SelectMany(user => user).SelectMany(link => link)
            .Select(parts => new Complex(parts[0], parts[1]))];
        var (users, subcarriers, antennas) = (problem.Instance.UserCount, problem.Instance.SubcarrierCount, problem.Channels!.AntennaCount);
        var reference = Allocation.FromBeams(AntennaArray.FromRowMajor(users, subcarriers, antennas, cells))
            .WithDecodingOrder(stated.TryGetProperty("decodingOrder", out var order) ? order.Deserialize<int[][]>() : null);

        var solution = Solve(problem, gap: 1e-6);

        Assert.Empty(Constraints.CheckProblem(problem, reference, tolerance: 1e-9));
        Near.Equal(reached, problem.Value(reference));
        Assert.InRange(Problem.Loss(problem.Objective, solution.ObjectiveValue, reached), ModelCases.Named(name).IsOptimum ? -1e-9 : -1, 1e-6);
        Assert.InRange(Problem.Loss(problem.Objective, reached, solution.ObjectiveBound!.Value), -1e-8, 1);
    }

    [Fact]
    public void A_local_search_over_raw_beams_never_passes_the_bound() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (antennas, scheme, budgetW) = (random.Next(2, 4), (Scheme)random.Next(6), random.LogUniform(0.1, 1000));
        var h = random.AtAngle(antennas, random.LogUniform(0.03, 1));
        h[1] = h[1].Times(random.LogUniform(0.1, 1));
        double[] weights = [1, random.LogUniform(0.5, 5)];
        (Scheme, int First)[] ways = scheme switch
        {
            Scheme.Noma => [(scheme, 1)],
            Scheme.Sdma or Scheme.Oma => [(scheme, 0)],
            Scheme.Hybrid => [(Scheme.Sdma, 0), (Scheme.Noma, 0), (Scheme.Noma, 1)],
            _ => [(scheme, 0), (scheme, 1)],
        };

        var solution = Solve(RawBeams.ProblemOf(h, new() { Scheme = scheme }, budgetW, weights: weights));

        var alone = h.Select((channel, user) => weights[user] * Math.Log2(1 + (budgetW * channel.Power()))).Max();
        var own = solution.Allocation.Beams!.AsSpan().ToArray().Unit();
        var found = Math.Max(alone, ways.Max(way => random.Climb(antennas, (one, other) => Value(way, [one, other]), own)));
        Near.AtMost(found, solution.ObjectiveBound!.Value, 1e-12);
        Near.Equal(found, solution.ObjectiveValue, 2e-9);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);

        double Value((Scheme Scheme, int First) way, Complex[][] w)
        {
            var scale = budgetW / (w[0].Power() + w[1].Power());
            var sinr = RawBeams.Sinr(way.Scheme, 2, (j, k) => scale * RawBeams.Heard(h[j ^ way.First], w[k ^ way.First]));
            return sinr.Select((each, place) => weights[place ^ way.First] * Math.Log2(1 + each)).Sum() / (scheme == Scheme.Oma ? 2 : 1);
        }
    }, count: 40);

    [Fact]
    public void One_antenna_or_parallel_channels_give_the_single_antenna_optimum() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var directions = Enumerable.Repeat(random.GetItems([1, 3], 1)[0], 2).Select(random.Vector).ToArray();
        var scheme = random.GetItems([Scheme.Noma, Scheme.NomaBestOrder, Scheme.Hybrid, Scheme.Dpc], 1)[0];
        var problem = Cell(random, scheme, (_, subcarrier) => directions[subcarrier].Times(random.Vector(1)[0] * random.LogUniform(0.1, 30)));

        Near.Equal(Solve(Problem.Of(problem.Instance)).ObjectiveValue, Solve(problem).ObjectiveValue, 1e-8);
    }, count: 30);

    [Fact]
    public void A_unitary_rotation_changes_nothing() => Seeded.ForAll(Seeds, seed =>
    {
        var (random, scheme) = (new Random(seed), (Scheme)(seed % 6));
        var problem = Cell(new(seed), scheme, (_, _) => random.Vector(3).Times(random.LogUniform(0.1, 30)));
        var mirror = random.Vector(3).Unit();

        var rotated = Cell(new(seed), scheme, (user, subcarrier) => Reflected(problem.Channels!.Vector(user, subcarrier).ToArray()));

        Near.Equal(Solve(problem).ObjectiveValue, Solve(rotated).ObjectiveValue, 1e-8);

        Complex[] Reflected(Complex[] h)
        {
            var overlap = mirror.Zip(h, (left, right) => Complex.Conjugate(left) * right).Aggregate(Complex.Add);
            return [.. h.Zip(mirror, (whole, part) => Complex.ImaginaryOne * (whole - (2 * overlap * part)))];
        }
    }, count: 30);

    [Fact]
    public void Orthogonal_channels_are_water_filled_by_sdma_and_dpc_alike() => Assert.All([Scheme.Sdma, Scheme.Hybrid, Scheme.Dpc], scheme =>
    {
        var problem = RawBeams.ProblemOf([[1, new(0, 1)], [0.5, new(0, -0.5)]], new() { Scheme = scheme }, budgetW: 5.5);

        // η is 0.5 and 2, and the water stands at 4.
        Near.Equal(Math.Log2(8 * 2), Solve(problem).ObjectiveValue);
    });

    [Fact]
    public void The_schemes_keep_their_ranks_at_the_extremes() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var sigma = random.GetItems([0, 1, 1e-6, 1e-8, random.NextDouble(), random.NextDouble()], 1)[0];
        var pair = random.AtAngle(random.Next(1, 5), sigma);
        var snr = random.GetItems([1e-6, 1e12, random.LogUniform(1e-6, 1e12), random.LogUniform(1, 1e4)], 1)[0];
        Complex[][] h =
        [
            pair[0].Times(Math.Sqrt(snr)),
            pair[1].Times(Math.Sqrt(random.Next(2) == 0 ? snr : random.LogUniform(1e-6, snr))),
            random.Next(3) switch { 0 => pair[0].Times(0), 1 => pair[0].Times(Math.Sqrt(snr)), _ => random.Vector(pair[0].Length) },
        ];
        double[] weights = [1, random.Next(2) == 0 ? 1 : random.LogUniform(0.1, 10), h[2].Power() == 0 ? 0 : 1];
        var mostBps = Array.ConvertAll(h, channel => Math.Log2(1 + channel.Power()));
        var minimums = new PerUser([mostBps[0] * random.NextDouble() * 0.7, mostBps[1] * random.NextDouble() * 0.7, 0]);
        ProblemDraft asked = random.Next(6) switch
        {
            0 => new() { MinRateBps = minimums },
            1 => new() { MinRateBps = minimums, Objective = Objective.MinPower },
            2 => new() { Objective = Objective.MaxMinRate },
            3 => new() { Objective = Objective.EnergyEfficiency, CircuitPowerW = 0.1 },
            4 => new() { SnrGap = 2, McsBitsPerHz = ValueArray.Create([0.2, 1, 2.5, 6]) },
            _ => new(),
        };

        var outcomes = Enum.GetValues<Scheme>().ToDictionary(scheme => scheme, scheme =>
        {
            var problem = RawBeams.ProblemOf(h, asked with { Scheme = scheme }, weights: weights);
            return Solver.SolveProblem(problem, new Algorithm.Exact { Gap = 1e-6 }).OrThrow();
        });

        (Scheme Better, Scheme Worse)[] ranks =
        [
            (Scheme.Dpc, Scheme.Hybrid), (Scheme.Hybrid, Scheme.Sdma), (Scheme.Hybrid, Scheme.NomaBestOrder), (Scheme.NomaBestOrder, Scheme.Noma),
        ];
        Assert.DoesNotContain(outcomes, outcome => outcome.Value is Outcome.Unknown);
        foreach (var (better, worse) in ranks.Where(rank => outcomes[rank.Worse] is Outcome.Solved))
        {
            var (high, low) = (Assert.IsType<Outcome.Solved>(outcomes[better]).Solution, ((Outcome.Solved)outcomes[worse]).Solution);
            var label = $"{better} {high.ObjectiveValue} ≤ {high.ObjectiveBound}, {worse} {low.ObjectiveValue}";
            Assert.False(Problem.Loss(low.Objective, low.ObjectiveValue, high.ObjectiveBound!.Value) < -1e-9, label);
            Assert.False(Problem.Loss(low.Objective, high.ObjectiveValue, low.ObjectiveValue) > 2e-6, label);
        }
    }, count: 60);

    [Theory]
    [InlineData(1 - 1e-15)]
    [InlineData(1 + 1e-15)]
    public void Norms_that_differ_by_rounding_tie(double scale)
    {
        Complex[][] h = [[3, 4], [4 * scale, 3 * scale]];
        var asked = new ProblemDraft { Objective = Objective.MinPower, MinRateBps = new PerUser([1, 2]) };

        var inAnyOrder = Solve(RawBeams.ProblemOf(h, asked with { Scheme = Scheme.NomaBestOrder }));

        Near.Equal(inAnyOrder.ObjectiveValue, Solve(RawBeams.ProblemOf(h, asked)).ObjectiveValue);
    }

    [Fact]
    public void Three_users_on_a_subcarrier_are_rated_but_not_solved_for()
    {
        var problem = RawBeams.ProblemOf([[1, 0, 0], [0, 1, 0], [0, 0, 1]], new() { Scheme = Scheme.Sdma }, budgetW: 3, most: 3);

        Assert.Equal(3, problem.Value(Allocation.FromBeams(problem.Channels!)), 1e-14);
        Assert.Contains("antennas", Assert.Single(Solver.SolveProblem(problem, new Algorithm.Exact()).Errors()).Cause, StringComparison.Ordinal);
    }

    private static Solution Solve(Problem problem, double gap = 1e-9)
    {
        var solution = problem.SolvedBy(new Algorithm.Exact { Gap = gap });
        Assert.Empty(Constraints.CheckProblem(problem, solution.Allocation));
        Assert.Equal(problem.Value(solution.Allocation), solution.ObjectiveValue);
        return solution;
    }

    /// <summary>Four users with random weights on two subcarriers.</summary>
    private static Problem Cell(Random random, Scheme scheme, Func<int, int, Complex[]> channel)
    {
        double[] weights = [.. Enumerable.Range(0, 4).Select(_ => random.LogUniform(0.3, 3))];
        Complex[] cells = [.. Enumerable.Range(0, 8).SelectMany(link => channel(link / 2, link % 2))];
        var channels = AntennaArray.FromRowMajor(4, 2, cells.Length / 8, cells);
        return Instance.Create(channels.SquaredNorms, 2, 1, 1, 2, weights).OrThrow().Asking(new() { Scheme = scheme, Channels = channels });
    }
}
