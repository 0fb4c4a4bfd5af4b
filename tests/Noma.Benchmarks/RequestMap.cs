using System.Diagnostics;
using Noma.Algorithms;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>How <see cref="OrdinaryRequests"/> end at the default gap and work limit. The counts are the same on any machine.</summary>
internal static class RequestMap
{
    private static readonly (double TotalPowerW, double MinRateBps, string Name)[] Loads =
        [(40, 1e5, "40 W, 100 kbit/s"), (10, 1e6, "10 W, 1 Mbit/s")];

    public static void Print(string budget, int count)
    {
        Console.WriteLine("| requests | count | infeasible | unknown | optimal | gap ≤ 1e-4 | ≤ 1e-2 | largest gap | median, ms | longest, s |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var (totalPowerW, minRateBps, name) in Loads.Where(load => load.Name.StartsWith(budget, StringComparison.Ordinal)))
        {
            var runs = OrdinaryRequests.All().Take(count).Select(request => Solve(request, request.At(totalPowerW, minRateBps))).ToList();
            Row($"**{name}**", runs);
            foreach (var kind in runs.GroupBy(run => KindOf(run.Request)).OrderBy(kind => kind.Key, StringComparer.Ordinal))
            {
                Row(kind.Key, [.. kind]);
            }
        }

        Console.WriteLine($"\nMost memory: {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB.");
    }

    private static string KindOf(OrdinaryRequest request) => request.Subcarriers == 1 ? "one carrier"
        : request.IsPairing ? "one subcarrier each"
        : $"no limit, `{ProblemParameters.Word(request.Objective)}`";

    private static Run Solve(OrdinaryRequest request, Problem problem)
    {
        var start = Stopwatch.GetTimestamp();
        var outcome = Solver.SolveProblem(problem, new Algorithm.Exact()).OrThrow();
        var run = new Run(request, outcome.Status, (outcome as Outcome.Solved)?.Solution.Gap, Stopwatch.GetElapsedTime(start).TotalSeconds);
        if (run is { Status: SolutionStatus.Unknown } or { Gap: > 1e-2 })
        {
            Console.Error.WriteLine($"{request}: {run.Status}, gap {run.Gap:0.0e0}");
        }

        return run;
    }

    // Shares are of the requests that are not proven infeasible.
    private static void Row(string name, List<Run> runs)
    {
        var (infeasible, unknown) = (Count(SolutionStatus.Infeasible), Count(SolutionStatus.Unknown));
        var shares = $"{Within(Solution.OptimalGap)} | {Within(1e-4)} | {Within(1e-2)} | {runs.Max(run => run.Gap):0.0e0}";
        var times = $"{1e3 * Statistics.Quantile(runs.Select(run => run.Seconds), 0.5):F1} | {runs.Max(run => run.Seconds):F1}";
        Console.WriteLine($"| {name} | {runs.Count} | {infeasible} | {unknown} | {shares} | {times} |");

        int Count(SolutionStatus status) => runs.Count(run => run.Status == status);

        string Within(double gap) => $"{100.0 * runs.Count(run => run.Gap <= gap) / (runs.Count - infeasible):F1}%";
    }

    private sealed record Run(OrdinaryRequest Request, SolutionStatus Status, double? Gap, double Seconds);
}
