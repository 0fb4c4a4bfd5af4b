using BenchmarkDotNet.Attributes;
using Noma.Algorithms;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>Every algorithm on the same drops of the paper's size, K = 60, N = 20, M = 3, J = 1000; and the knapsack of those drops alone.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class SideBySideBenchmarks
{
    private readonly Drops drops = new(Carriers.Paper);
    private Dictionary<Instance, KnapsackProblem> knapsacks = [];

    [GlobalSetup(Targets = [nameof(KnapsackByWeights), nameof(KnapsackByOrTools)])]
    public void BuildItems() => knapsacks = drops.All.ToDictionary<Instance, Instance, KnapsackProblem>(
        instance => instance, instance => AllItems.Build(instance, Pipeline.Precompute(instance).OrThrow()).OrThrow(), ReferenceEqualityComparer.Instance);

    [Benchmark]
    public double Scan() => Benchmarks.Scan.Of(drops.Next());

    [Benchmark(Baseline = true)]
    public Solution Exact() => Solve(new Algorithm.Exact());

    [Benchmark]
    public Solution Opt() => Solve(new Algorithm.Opt());

    [Benchmark]
    public Solution OptBasic() => Solve(new Algorithm.Opt { Form = Form.Basic });

    [Benchmark]
    public Solution Eps() => Solve(new Algorithm.Eps { Epsilon = 0.1 });

    [Benchmark]
    public Solution Grad() => Solve(new Algorithm.Grad());

    [Benchmark]
    public Solution GradBasic() => Solve(new Algorithm.Grad { Form = Form.Basic });

    [Benchmark]
    public Solution Tsdp() => Solve(new Algorithm.Tsdp());

    [Benchmark]
    public Solution Equal() => Solve(new Algorithm.Equal());

    [Benchmark]
    public Solution Ftpc() => Solve(new Algorithm.Ftpc());

    [Benchmark]
    public Packing KnapsackByWeights() => DpByWeights.Solve(knapsacks[drops.Next()]).OrThrow();

    [Benchmark]
    public Packing KnapsackByOrTools() => OrToolsKnapsack.Solve(knapsacks[drops.Next()]);

    private Solution Solve(Algorithm algorithm) => Solver.Solve(drops.Next(), algorithm).OrThrow();
}
