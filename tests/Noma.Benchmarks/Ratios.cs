using System.Diagnostics;
using Noma.Algorithms;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Benchmarks;

/// <summary>
/// The exact solver's time against yardsticks. On a shared machine, speed drifts by half within seconds, so the two sides
/// of a ratio take short turns, and the figure is the median over the turns.
/// </summary>
internal static class Ratios
{
    private const int Turns = 41;
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);

    public static void Print()
    {
        var fair = Carriers.Slot with { Weights = WeightMode.Fair };
        (string Name, ChannelSettings Settings)[] shapes =
            [("256×273", Carriers.Slot), ("256×273 fair", fair), ("60×20", Carriers.Paper), ("1000×3276", Carriers.Wide)];
        PrintHeader();
        Row("256×273", Exact(Carriers.Slot), "the scan", TheScan(Carriers.Slot));
        Row("256×273 fair", Exact(fair), "the scan", TheScan(fair));
        Row("1000×3276", Exact(Carriers.Wide), "the scan", TheScan(Carriers.Wide));
        var opt = Each(Carriers.Paper, instance => Solver.Solve(instance, new Algorithm.Opt()).OrThrow());
        Row("60×20 by Opt-JSPA", opt, "exact", Exact(Carriers.Paper));
        foreach (var (name, settings) in shapes)
        {
            Row($"{name}, J = 1e3", Exact(settings, levels: 1e3), "continuous", Exact(settings));
            Row($"{name}, J = 1e7", Exact(settings, levels: 1e7), "continuous", Exact(settings));
        }

        Row("60×20, J = 1e6", Exact(Carriers.Paper, levels: 1e6), "J = 1e3", Exact(Carriers.Paper, levels: 1e3));
        foreach (var (name, settings) in shapes[..2])
        {
            Row($"{name}, ten times the users", Exact(settings with { Users = 10 * settings.Users }), name, Exact(settings));
            Row($"{name}, ten times the subcarriers", Exact(TenTimesAsWide(settings)), name, Exact(settings));
        }

        Row("the scan, ten times the subcarriers", TheScan(TenTimesAsWide(Carriers.Slot)), "the scan", TheScan(Carriers.Slot));
    }

    /// <summary>A thousand quantiles take as many microseconds as one takes nanoseconds.</summary>
    public static void PrintChannels()
    {
        PrintHeader();
        foreach (var (name, settings) in new[] { ("60×20", Carriers.Paper), ("60×20 fair", Carriers.Paper with { Weights = WeightMode.Fair }) })
        {
            var means = new ProblemDraft { ChannelKnowledge = ChannelKnowledge.Statistics };
            Row($"{name}, expected rates by Opt-JSPA", Opt(settings, means), "known channels", Opt(settings, new()));
        }

        foreach (var outage in new[] { 1e-2, 1e-5 })
        {
            var quantiles = Thousand(ratio => GainQuantile.Of(ratio, variance: 1, outage));
            Row(FormattableString.Invariant($"1000 quantiles at {outage:0e0}"), quantiles, "1000 logarithms", Thousand(Math.Log));
        }
    }

    public static void PrintAudits()
    {
        Console.WriteLine("| what | µs | against | µs | ratio |");
        Console.WriteLine("|---|--:|---|--:|--:|");
        foreach (var (name, settings) in new[] { ("60×20", Carriers.Paper), ("256×273 fair", Carriers.Slot with { Weights = WeightMode.Fair }) })
        {
            var solved = new Drops(settings).All.Select(instance => (instance, Run: ExactSolver.Certify(instance, new()).OrThrow())).ToArray();
            Row($"{name}, solving with a certificate", Each(settings, instance => ExactSolver.Certify(instance, new())), "solving", Exact(settings));
            Row($"{name}, a whole audit", () => Array.ForEach(solved, each => Auditor.Audit(each.instance, each.Run.Solution)), "solving", Exact(settings));
        }
    }

    private static Action Opt(ChannelSettings settings, ProblemDraft asked) =>
        Each(settings, instance => Solver.SolveProblem(Problem.Create(instance, asked).OrThrow(), new Algorithm.Opt()).OrThrow());

    /// <summary>For each drop of a round, a function of ratios of estimate to error from 0.1 to 1e4.</summary>
    private static Action Thousand(Func<double, double> function)
    {
        const int Count = 1000 * Drops.Count;
        var ratios = Enumerable.Range(0, Count).Select(step => Math.Pow(10, (5.0 * step / Count) - 1)).ToArray();
        new Random(1).Shuffle(ratios);
        return () => _ = ratios.Sum(function);
    }

    /// <summary>From the caller's own arrays to a full solution, with every check.</summary>
    public static void PrintFromArrays()
    {
        PrintHeader();
        foreach (var (name, weights) in new[] { ("uniform", WeightMode.Uniform), ("fair", WeightMode.Fair) })
        {
            var settings = Carriers.Slot with { Weights = weights };
            var callers = Array.ConvertAll(new Drops(settings).All, drop => new Caller(drop));
            Row($"{name}, `SpanSolver.Solve`", All(caller => caller.SolveFromSpan()), "the scan", TheScan(settings));
            Row($"{name}, `WithWeights` and solve", All(caller => caller.ReweighAndSolve()), "the scan", TheScan(settings));
            Row($"{name}, `Instance.Create` and solve", All(caller => caller.CreateAndSolve()), "the scan", TheScan(settings));

            Action All(Action<Caller> run) => () => Array.ForEach(callers, run);
        }

        var gains = Array.ConvertAll(new Drops(Carriers.Slot).All, drop => drop.Gains.ToArray());
        Row("`Matrix.From` alone, the checked copy", () => Array.ForEach(gains, each => Matrix.From(each)), "the scan", TheScan(Carriers.Slot));
    }

    private static void PrintHeader()
    {
        Console.WriteLine("| what | µs | against | µs | ratio |");
        Console.WriteLine("|---|--:|---|--:|--:|");
    }

    private static ChannelSettings TenTimesAsWide(ChannelSettings settings) =>
        settings with { Subcarriers = 10 * settings.Subcarriers };

    private static Action Exact(ChannelSettings settings, double? levels = null) =>
        Each(settings, instance => ExactSolver.Solve(instance, new Algorithm.Exact { StepW = settings.TotalPowerW / levels }).OrThrow());

    private static Action TheScan(ChannelSettings settings) => Each(settings, instance => Scan.Of(instance));

    private static Action Each(ChannelSettings settings, Action<Instance> run)
    {
        var drops = new Drops(settings);
        return () => Array.ForEach(drops.All, run);
    }

    private static void Row(string what, Action measured, string against, Action yardstick)
    {
        _ = (Microseconds(measured, WarmUp), Microseconds(yardstick, WarmUp));
        var turns = Enumerable.Range(0, Turns)
            .Select(_ => (Measured: Microseconds(measured, Turn), Yardstick: Microseconds(yardstick, Turn)))
            .ToArray();
        var (first, second) = (Median(turn => turn.Measured), Median(turn => turn.Yardstick));
        var ratio = Median(turn => turn.Measured / turn.Yardstick);
        Console.WriteLine(FormattableString.Invariant($"| {what} | {first:F1} | {against} | {second:F1} | {ratio:F1} |"));

        double Median(Func<(double Measured, double Yardstick), double> figure) => turns.Select(figure).Order().ElementAt(Turns / 2);
    }

    /// <summary>The mean time for one drop, over whole rounds of the drops.</summary>
    private static double Microseconds(Action round, TimeSpan least)
    {
        // The other side's turn has emptied the caches.
        round();
        var (clock, rounds) = (Stopwatch.StartNew(), 0);
        for (; clock.Elapsed < least; rounds++)
        {
            round();
        }

        return clock.Elapsed.TotalMicroseconds / rounds / Drops.Count;
    }
}
