using System.Diagnostics;
using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;
using static Noma.Benchmarks.DemandTable;

namespace Noma.Benchmarks;

/// <summary>How <see cref="OrdinaryRequests"/> end under each rate model, at a gap of 1e-4 and the default work limit.</summary>
internal static class ModelMap
{
    private const double Gap = 1e-4;
    private const double StationW = 40;

    private static readonly Model[] Models =
    [
        Downlink("residual", _ => new() { SicResidual = 1e-3 }),
        Downlink("gap", _ => new() { SnrGap = Math.Pow(10, 0.3) }),
        Downlink("cqi", _ => ModelTable.Cqi),
        Downlink("oma", _ => new() { Scheme = Scheme.Oma }),
        Downlink("caps", request => new() { UserPowerCapW = 1.5 * StationW / request.Users }),
        Uplink("uplink", Scheme.Noma),
        Uplink("uplink-best-order", Scheme.NomaBestOrder),
        Antennas("antennas-noma", Scheme.Noma),
        Antennas("antennas-hybrid", Scheme.Hybrid),
    ];

    /// <summary>Prints a row for each model named, or for all. False if a name is unknown.</summary>
    public static bool Print(int count, string[] names)
    {
        if (names.Except(Models.Select(model => model.Name)).Any())
        {
            Console.Error.WriteLine($"The models are {string.Join(", ", Models.Select(model => model.Name))}.");
            return false;
        }

        Console.WriteLine(
            "| model | count | infeasible | unknown | gap ≤ 1e-4 | ≤ 1e-2 | ≤ 10% | largest gap | median, ms | longest, s | near-far is better |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        var notes = new List<string>();
        foreach (var model in Models.Where(model => names is [] || names.Contains(model.Name)))
        {
            var runs = model.Requests.Take(count).Select(request => Solve(request, model.Pose(request))).ToList();
            Row(model.Name, runs);
            notes.AddRange(runs.Where(run => run is { Status: SolutionStatus.Unknown } or { Gap: > 1e-2 } or { IsBeaten: true }).Select(run =>
                $"- {model.Name}: {run.Request}: {run.Status}, gap {run.Gap:0.0e0}, {run.Milliseconds / 1e3:F1} s"
                + (run.IsBeaten ? "; near-far is better" : "")));
        }

        Console.WriteLine($"\n{string.Join('\n', notes)}\n\nMost memory: {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB.");
        return true;
    }

    private static Model Downlink(string name, Func<OrdinaryRequest, ProblemDraft> keys) =>
        new(name, UpTo(64, 106), request => request.At(StationW, 1e5, keys(request)));

    // A handset at the cell's edge seldom reaches the downlink's 100 kbit/s.
    private static Model Uplink(string name, Scheme scheme) =>
        new(name, UpTo(64, 106), request => request.At(ModelTable.HandsetW * request.Users, 2e4, ModelTable.Uplink with { Scheme = scheme }));

    private static Model Antennas(string name, Scheme scheme) => new(
        name,
        UpTo(32, 52).Where(request => request is { MaxUsers: <= 2, IsFlat: false }),
        request => request.At(StationW, 1e5, new() { Scheme = scheme }, antennas: 4));

    private static IEnumerable<OrdinaryRequest> UpTo(int users, int subcarriers) =>
        OrdinaryRequests.All().Where(request => request.Users <= users && request.Subcarriers <= subcarriers);

    private static Run Solve(OrdinaryRequest request, Problem problem)
    {
        var (outcome, milliseconds) = Timed(() => Solver.SolveProblem(problem, new Algorithm.Exact { Gap = Gap }).OrThrow());
        var (found, sign) = ((outcome as Outcome.Solved)?.Solution, problem.Objective == Objective.MinPower ? -1 : 1);
        var isBeaten = Solver.SolveProblem(problem, new Algorithm.NearFar()).OrThrow() is Outcome.Solved { Solution.ObjectiveValue: var rival }
            && (found is null || sign * (rival - found.ObjectiveValue) > 1e-9 * rival);
        return new(request, outcome.Status, found?.Gap, milliseconds, isBeaten);
    }

    // Shares are of the requests that are not proven infeasible.
    private static void Row(string name, List<Run> runs)
    {
        var (infeasible, unknown) = (Count(SolutionStatus.Infeasible), Count(SolutionStatus.Unknown));
        var shares = $"{Within(Gap)} | {Within(1e-2)} | {Within(0.1)} | {runs.Max(run => run.Gap):0.0e0}";
        var times = $"{Median(runs.Select(run => run.Milliseconds)):F1} | {runs.Max(run => run.Milliseconds) / 1e3:F1}";
        Console.WriteLine($"| {name} | {runs.Count} | {infeasible} | {unknown} | {shares} | {times} | {runs.Count(run => run.IsBeaten)} |");

        int Count(SolutionStatus status) => runs.Count(run => run.Status == status);

        string Within(double gap) => $"{100.0 * runs.Count(run => run.Gap <= gap) / (runs.Count - infeasible):F1}%";
    }

    private sealed record Model(string Name, IEnumerable<OrdinaryRequest> Requests, Func<OrdinaryRequest, Problem> Pose);

    private sealed record Run(OrdinaryRequest Request, SolutionStatus Status, double? Gap, double Milliseconds, bool IsBeaten);
}
