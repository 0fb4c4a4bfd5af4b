using System.Diagnostics;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using static Noma.Benchmarks.DemandTable;

namespace Noma.Benchmarks;

/// <summary>Real receivers, the uplink and antennas on drops with fair weights, in the units of <see cref="DemandTable"/>.</summary>
internal static class ModelTable
{
    public const double HandsetW = 0.2;

    public static ProblemDraft Cqi { get; } = new() { McsBitsPerHz = McsLevels.Tables[0].BitsPerHz };

    public static ProblemDraft Uplink { get; } = new() { Direction = Direction.Uplink, UserPowerCapW = HandsetW };

    /// <summary>Prints the rows whose name holds some text. The memory is the process's peak up to that row.</summary>
    public static void Print(string only)
    {
        var (pairs, hybrid) = (new ProblemDraft { MaxSubcarriersPerUser = 1, MinRateBps = 1e5 }, new ProblemDraft { Scheme = Scheme.Hybrid });
        (string Name, ChannelSettings Channel, ProblemDraft Asked, double Gap, int Target)[] rows =
        [
            ("60×20, M 2, residual 1e-3", Cell(60, 20), new() { SicResidual = 1e-3 }, 1e-6, 30),
            ("20×10 pairs, residual 1%, 100 kbit/s", Cell(20, 10), pairs with { SicResidual = 0.01 }, 1e-6, 100),
            ("60×20, M 3, CQI levels", Cell(60, 20) with { MaxUsers = 3 }, Cqi, Solution.OptimalGap, 30),
            ("256×273, M 2, CQI levels", Cell(256, 273), Cqi, 1e-4, 60),
            ("uplink, 20×10 pairs", Handsets(20, 10), Uplink with { MaxSubcarriersPerUser = 1 }, 1e-6, 100),
            ("uplink, 10×20, M 2", Handsets(10, 20), Uplink, 2e-3, 400),
            ("30×20, 4 antennas, noma", Cell(30, 20, antennas: 4), new(), 1e-6, 100),
            ("30×20, 4 antennas, hybrid", Cell(30, 20, antennas: 4), hybrid, 1e-6, 100),
            ("20×10 pairs, 4 antennas, 100 kbit/s", Cell(20, 10, antennas: 4), pairs, 1e-6, 300),
            ("64×273, 32 antennas, hybrid", Cell(64, 273, antennas: 32), hybrid, 1e-4, 1000),
        ];
        WarmUp();
        Console.WriteLine("| problem | gap | drops within it | largest gap | median, ms | longest, ms | median, units | target | peak, MB |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, channel, asked, gap, target) in rows.Where(row => row.Name.Contains(only, StringComparison.Ordinal)))
        {
            var all = Problems(channel, asked).Select(problem => Solve(problem, new() { Gap = gap }));

            // Until the runtime has compiled this model's pricing in full.
            var clock = Stopwatch.StartNew();
            _ = all.TakeWhile(_ => clock.Elapsed.TotalSeconds < 2).Count();

            var runs = all.Where(run => run.Outcome is not Outcome.Infeasible).Take(FeasibleDrops).ToList();
            var gaps = runs.ConvertAll(run => (run.Outcome as Outcome.Solved)?.Solution.Gap ?? 1);
            var proven = $"{gap:0e0} | {gaps.Count(found => found <= gap)} of {runs.Count} | {gaps.Max():0.0e0}";
            var times = $"{Median(runs.Select(run => run.Milliseconds)):F1} | {runs.Max(run => run.Milliseconds):F0}";
            var peak = Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000;
            Console.WriteLine($"| {name} | {proven} | {times} | {Median(runs.Select(run => run.Units)):F1} | {target} | {peak} |");
        }
    }

    private static ChannelSettings Cell(int users, int subcarriers, int? antennas = null) => new()
    {
        Users = users,
        Subcarriers = subcarriers,
        BandwidthHz = 180e3 * subcarriers,
        TotalPowerW = 40,
        Weights = WeightMode.Fair,
        Antennas = antennas,
        RicianFactor = antennas is null ? null : 4,
    };

    private static ChannelSettings Handsets(int users, int subcarriers) => Cell(users, subcarriers) with { TotalPowerW = HandsetW * users };
}
