using BenchmarkDotNet.Attributes;
using Noma.Algorithms;
using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Benchmarks;

/// <summary>Opt-JSPA, ε-JSPA and Grad-JSPA with one of K, N and J made 4 and 16 times the paper's, at M = 3.</summary>
public class PaperGrowthBenchmarks
{
    private static readonly Size Paper = new(K: 60, N: 20, J: 1000);

    private readonly Dictionary<(int K, int N), Instance> drops = Sizes.ToDictionary(
        size => (size.K, size.N),
        size => ChannelModel.Draw(new ChannelSettings { Users = size.K, Subcarriers = size.N, MaxUsers = 3 }, seed: 1, drop: 0).OrThrow());

    public static IEnumerable<Size> GridSizes => [.. Sizes, Paper with { J = 4000 }, Paper with { J = 16_000 }];

    public static IEnumerable<Size> FineGridSizes => [.. Sizes, Paper with { J = 100_000_000 }];

    public static IEnumerable<Size> Sizes => [Paper, Paper with { K = 240 }, Paper with { K = 960 }, Paper with { N = 80 }, Paper with { N = 320 }];

    /// <summary>O(NMK² + JNMK + J²N).</summary>
    [Benchmark]
    [ArgumentsSource(nameof(GridSizes))]
    public Solution Opt(Size size) => Solve(size, new Algorithm.Opt { StepW = StepW(size) });

    /// <summary>O(NMK² + log J · N²MK / ε + N³ / ε²).</summary>
    [Benchmark]
    [ArgumentsSource(nameof(FineGridSizes))]
    public Solution Eps(Size size) => Solve(size, new Algorithm.Eps { StepW = StepW(size) });

    /// <summary>O(NMK² + log(1 / ξ) · NMK).</summary>
    [Benchmark]
    [ArgumentsSource(nameof(Sizes))]
    public Solution Grad(Size size) => Solve(size, new Algorithm.Grad());

    private double StepW(Size size) => Drop(size).TotalPowerW / size.J;

    private Solution Solve(Size size, Algorithm algorithm) => Solver.Solve(Drop(size), algorithm).OrThrow();

    private Instance Drop(Size size) => drops[(size.K, size.N)];

    public sealed record Size(int K, int N, int J)
    {
        // BenchmarkDotNet cuts a label past 20 characters.
        public override string ToString() => FormattableString.Invariant($"K{K} N{N} J{J}");
    }
}
