using BenchmarkDotNet.Attributes;
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>The knapsack stage alone against OR-Tools, on the same items at K = 60, N = 20, M = 3, J = 1000.</summary>
public class KnapsackBenchmarks
{
    private readonly KnapsackProblem problem = ItemsOf(Cases.Named("paper-k60-m3").Instance);

    [Benchmark(Baseline = true)]
    public Packing ByWeights() => DpByWeights.Solve(problem).OrThrow();

    [Benchmark]
    public Packing OrTools() => OrToolsKnapsack.Solve(problem);

    private static KnapsackProblem ItemsOf(Instance instance) => AllItems.Build(instance, Pipeline.Precompute(instance).OrThrow()).OrThrow();
}
