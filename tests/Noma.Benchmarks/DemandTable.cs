using System.Diagnostics;
using Noma.Algorithms;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>
/// Minimum rates, pairing and objectives on drops of the channel model. The unit of time is Opt-JSPA on the paper's size, which
/// is timed again before each drop, since a shared machine's speed drifts.
/// </summary>
internal static class DemandTable
{
    internal const int FeasibleDrops = 20;

    private static readonly Objective[] Objectives = Enum.GetValues<Objective>();
    private static readonly Drops Paper = new(Carriers.Paper);

    /// <summary>Prints the rows whose name holds some text.</summary>
    public static void Print(string only)
    {
        (string Name, ChannelSettings Channel, double RateBps, int? MostEach)[] families =
        [
            ("20×10, M 2, pairs, 300 kbit/s", new() { Users = 20, Subcarriers = 10 }, 3e5, 1),
            ("10×20, M 2, 1 Mbit/s", new() { Users = 10 }, 1e6, null),
            ("60×20, M 3, 40 W, 50 kbit/s", Carriers.Paper with { TotalPowerW = 40 }, 5e4, null),
            ("64×273, M 2, 40 W, 1 Mbit/s", Carriers.Slot with { Users = 64, MaxUsers = 2 }, 1e6, null),
        ];
        WarmUp();
        Console.WriteLine("| problem | objective | optimal | gap ≤ 1e-4 | largest gap | median, ms | median, units |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|");
        foreach (var (name, channel, rateBps, mostEach) in families)
        {
            foreach (var objective in Objectives.Where(objective => $"{name} {ProblemParameters.Word(objective)}".Contains(only)))
            {
                Row(name, objective, Problems(channel, Ask(objective, rateBps, mostEach)), new());
            }
        }

        foreach (var (users, rateBps, rate) in new[] { (64, 1e6, "1 Mbit/s"), (256, 2e5, "200 kbit/s") })
        {
            var name = $"{users}×273, M 2, 40 W, {rate}, gap 1e-3";
            var problems = Problems(Carriers.Slot with { Users = users, MaxUsers = 2 }, Ask(Objective.WeightedSumRate, rateBps, null));
            Row(name, Objective.WeightedSumRate, problems.Take(name.Contains(only) ? int.MaxValue : 0), new() { Gap = 1e-3 });
        }

        AgainstAllPairings();
        Console.WriteLine($"Most memory: {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB.");
    }

    private static ProblemDraft Ask(Objective objective, double rateBps, int? mostEach) => new()
    {
        Objective = objective,
        MinRateBps = rateBps,
        MaxSubcarriersPerUser = mostEach,
        CircuitPowerW = objective == Objective.EnergyEfficiency ? 1 : null,
        AmplifierEfficiency = objective == Objective.EnergyEfficiency ? 0.4 : null,
    };

    internal static IEnumerable<Problem> Problems(ChannelSettings channel, ProblemDraft asked) =>
        Enumerable.InfiniteSequence(0, 1).Select(drop => ChannelModel.DrawProblem(channel, seed: 1, drop).OrThrow())
            .Select(drawn => Problem.Create(drawn.Instance, asked with { Channels = drawn.Channels }).OrThrow());

    // Until the runtime has compiled both sides in full.
    internal static void WarmUp()
    {
        var clock = Stopwatch.StartNew();
        foreach (var problem in Problems(new() { Users = 20, Subcarriers = 10 }, new()).TakeWhile(_ => clock.Elapsed.TotalSeconds < 5))
        {
            Array.ForEach(Objectives, objective => Solve(Problem.Create(problem.Instance, Ask(objective, 3e5, 1)).OrThrow()));
            Solve(Problem.Create(problem.Instance, Ask(Objective.MinPower, 1e4, null)).OrThrow());
        }
    }

    private static void Row(string name, Objective objective, IEnumerable<Problem> problems, Algorithm.Exact settings)
    {
        var runs = problems.Select(problem => Solve(problem, settings)).Where(run => run.Outcome is not Outcome.Infeasible).Take(FeasibleDrops).ToList();
        if (runs is [])
        {
            return;
        }

        var gaps = runs.ConvertAll(run => (run.Outcome as Outcome.Solved)?.Solution.Gap ?? 1);
        var proven = $"{gaps.Count(gap => gap <= Solution.OptimalGap)} | {gaps.Count(gap => gap <= 1e-4)} | {gaps.Max():0e0}";
        var times = $"{Median(runs.Select(run => run.Milliseconds)):F1} | {Median(runs.Select(run => run.Units)):F1}";
        Console.WriteLine($"| {name} | `{ProblemParameters.Word(objective)}` | {proven} | {times} |");
    }

    private static void AgainstAllPairings()
    {
        var channel = new ChannelSettings { Users = 10, Subcarriers = 5, Weights = WeightMode.Equal };
        var runs = Problems(channel, Ask(Objective.WeightedSumRate, 3e5, 1)).Take(FeasibleDrops).Select(problem =>
        {
            var (optimum, milliseconds) = Timed(new AllPairings(problem.Instance, 3e5).Optimum);
            var run = Solve(problem);
            Near.Equal(optimum, (run.Outcome as Outcome.Solved)?.Solution.ObjectiveValue ?? 0);
            return (Solver: run.Milliseconds, Search: milliseconds);
        }).ToList();
        var (solver, search) = (Median(runs.Select(run => run.Solver)), Median(runs.Select(run => run.Search)));
        var ratio = Median(runs.Select(run => run.Search / run.Solver));
        Console.WriteLine($"\n10×5, pairs, equal weights: {solver:F2} ms; all 113,400 pairings: {search:F1} ms, {ratio:F1} times as long.");
    }

    internal static (Outcome Outcome, double Milliseconds, double Units) Solve(Problem problem, Algorithm.Exact? settings = null)
    {
        var unit = Median(Enumerable.Range(0, 3).Select(_ => Timed(() => Solver.Solve(Paper.Next(), new Algorithm.Opt())).Milliseconds));
        var (outcome, milliseconds) = Timed(() => Solver.SolveProblem(problem, settings ?? new()).OrThrow());
        return (outcome, milliseconds, milliseconds / unit);
    }

    internal static (T Result, double Milliseconds) Timed<T>(Func<T> run)
    {
        var start = Stopwatch.GetTimestamp();
        return (run(), Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    internal static double Median(IEnumerable<double> values) => Statistics.Quantile(values, 0.5);
}
