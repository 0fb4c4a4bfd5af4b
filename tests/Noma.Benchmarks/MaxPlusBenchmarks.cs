using BenchmarkDotNet.Attributes;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.Vectors;

namespace Noma.Benchmarks;

/// <summary>One row of the dynamic program at J = 1000: the machine's widest vectors against the scalar twin.</summary>
public class MaxPlusBenchmarks
{
    private readonly double[] row = [.. Enumerable.Range(0, 1001).Select(levels => Math.Log(1 + levels))];
    private readonly Move[] moves = [.. Enumerable.Range(0, 1001).Select(levels => new Move(levels, Math.Sqrt(levels), levels))];

    [Benchmark(Baseline = true)]
    public double[] Scalar() => MaxPlus.Convolve(row, moves, new Tally(), lanes: 1);

    [Benchmark]
    public double[] Widest() => MaxPlus.Convolve(row, moves, new Tally(), Widths.Widest);
}
