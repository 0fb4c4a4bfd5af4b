using BenchmarkDotNet.Attributes;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>The exact solver, from a validated instance to a full solution, beside the scan of the same drops.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class ExactBenchmarks
{
    private static readonly Dictionary<string, ChannelSettings> Shapes = new()
    {
        ["60×20"] = Carriers.Paper,
        ["256×273"] = Carriers.Slot,
        ["256×273 fair"] = Carriers.Slot with { Weights = WeightMode.Fair },
        ["1000×3276"] = Carriers.Wide,
    };

    private Drops drops = null!;

    public static IEnumerable<string> ShapeNames => Shapes.Keys;

    [ParamsSource(nameof(ShapeNames))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Draw() => drops = new(Shapes[Shape]);

    [Benchmark(Baseline = true)]
    public double Scan() => Benchmarks.Scan.Of(drops.Next());

    [Benchmark]
    public Solution Continuous() => ExactSolver.Solve(drops.Next());

    [Benchmark]
    public Solution Grid1e3() => OnGrid(1e3);

    [Benchmark]
    public Solution Grid1e6() => OnGrid(1e6);

    [Benchmark]
    public Solution Grid1e7() => OnGrid(1e7);

    private Solution OnGrid(double levels)
    {
        var instance = drops.Next();
        return ExactSolver.Solve(instance, new Algorithm.Exact { StepW = instance.TotalPowerW / levels }).OrThrow();
    }
}
