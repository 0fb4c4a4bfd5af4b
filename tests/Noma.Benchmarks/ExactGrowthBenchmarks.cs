using BenchmarkDotNet.Attributes;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>The exact solver at K = 256, N = 273, and with ten times the users or the subcarriers.</summary>
public class ExactGrowthBenchmarks
{
    private Drops slot = null!;
    private Drops moreUsers = null!;
    private Drops moreSubcarriers = null!;

    [Params(WeightMode.Uniform, WeightMode.Fair)]
    public WeightMode Weights { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var settings = Carriers.Slot with { Weights = Weights };
        (slot, moreUsers, moreSubcarriers) = (new(settings), new(settings with { Users = 10 * settings.Users }), new(settings with { Subcarriers = 10 * settings.Subcarriers }));
    }

    [Benchmark(Baseline = true)]
    public Solution Slot() => ExactSolver.Solve(slot.Next());

    [Benchmark]
    public Solution TenTimesTheUsers() => ExactSolver.Solve(moreUsers.Next());

    [Benchmark]
    public Solution TenTimesTheSubcarriers() => ExactSolver.Solve(moreSubcarriers.Next());
}
