using BenchmarkDotNet.Attributes;
using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>Each algorithm from instance to solution at the paper's size: K = 60, N = 20, M = 3, J = 1000.</summary>
[MemoryDiagnoser]
public class PaperBenchmarks
{
    private readonly Instance instance = Cases.Named("paper-k60-m3").Instance;

    [Benchmark(Baseline = true)]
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

    private Solution Solve(Algorithm algorithm) => Solver.Solve(instance, algorithm).OrThrow();
}
