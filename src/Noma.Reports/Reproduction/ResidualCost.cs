using Noma.Algorithms;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Reports.Figures;
using static Noma.Reports.Reproduction.PaperCampaign;

namespace Noma.Reports.Reproduction;

/// <summary>The weighted sum-rates of one drop under one map from SINR to rate.</summary>
/// <param name="Ofdma">At M = 1, which needs no SIC.</param>
/// <param name="PerfectSic">At M = 2 with no residual.</param>
/// <param name="Imperfect">At M = 2, at each residual.</param>
/// <param name="WidestGap">The most that any of them may be short of its optimum.</param>
internal sealed record ResidualOptima(double Ofdma, double PerfectSic, ValueArray<double> Imperfect, double WidestGap);

/// <summary>What imperfect SIC leaves of NOMA's gain over OFDMA, on the paper's cell.</summary>
internal static class ResidualCost
{
    public const string Name = "sic-residual";
    public const int UsualDrops = 50;

    private const int Solid = 0, Dashed = 1;
    private static readonly Algorithm.Exact Search = new() { Gap = 1e-3 };
    private static readonly double[] ResidualsDb = [-70, -60, -50, -40, -30, -25, -20, -15, -10, -5];

    private static readonly (string Name, ValueArray<double>? Levels)[] RateMaps =
    [
        ("Shannon rates", null),
        .. McsLevels.Tables.Select(table => (table.Name, (ValueArray<double>?)table.BitsPerHz)),
    ];

    /// <summary>One drop, with Shannon rates and then with each built-in table.</summary>
    public static ValueArray<ResidualOptima> Solve(long seed, int drop) => [.. RateMaps.Select(map => Solve(map.Levels, seed, drop))];

    public static Chart Draw(IReadOnlyList<ValueArray<ResidualOptima>> drops)
    {
        var widestGap = drops.Max(drop => drop.Max(optima => optima.WidestGap));
        return new(
            Name,
            "What imperfect SIC leaves of NOMA's gain",
            $"K = {MostUsers}, N = {new ChannelSettings().Subcarriers}. {Chart.Means(drops.Count, drops.Count)} "
                + Chart.Proven(Math.Max(Search.Gap, widestGap)),
            new("sicResidualDb", "SIC residual (dB of the cancelled power)"),
            new("gain", "Gain in weighted sum-rate of M = 2 over M = 1 (%)", Unit: 0.01),
            [.. RateMaps.SelectMany((map, hue) => CurvesOf(map.Name, hue))])
        {
            Caption = "Each curve is against M = 1 with the same rates. With CQI levels the best users sit at the top level with "
                + "power to spare, so a second user adds far more than under Shannon's formula.",
        };

        Curve[] CurvesOf(string label, int hue)
        {
            var perfect = Gain(hue, optima => optima.PerfectSic) with { Margin = null };
            return
            [
                new(label, hue, Solid, [.. ResidualsDb.Select((db, at) => new Mark(db, Gain(hue, optima => optima.Imperfect[at])))]),
                new($"{label}, perfect SIC", hue, Dashed, [new(ResidualsDb[0], perfect), new(ResidualsDb[^1], perfect)])
                {
                    HasMarkers = false,
                },
            ];
        }

        Statistic Gain(int map, Func<ResidualOptima, double> value) =>
            Statistics.RatioOfMeans([.. drops.Select(drop => (value(drop[map]) - drop[map].Ofdma, drop[map].Ofdma))]);
    }

    private static ResidualOptima Solve(ValueArray<double>? levels, long seed, int drop)
    {
        var (ofdma, perfect) = (Best(maxUsers: 1, residual: 0), Best(maxUsers: 2, residual: 0));
        var imperfect = Array.ConvertAll(ResidualsDb, db => Best(maxUsers: 2, Units.FromDecibels(db)));

        // A search may stop within its gap below the allocation of M = 1, which M = 2 allows too.
        return new(
            ofdma.WeightedSumRate,
            perfect.WeightedSumRate,
            [.. imperfect.Select(solution => Math.Max(solution.WeightedSumRate, ofdma.WeightedSumRate))],
            imperfect.Append(ofdma).Append(perfect).Max(solution => solution.Gap!.Value));

        Solution Best(int maxUsers, double residual)
        {
            var posed = new ProblemSettings { Asked = new() { SicResidual = residual, McsBitsPerHz = levels } };
            var problem = ProblemModel.Draw(Channel(MostUsers, maxUsers), posed, seed, drop).OrThrow();
            return ((Outcome.Solved)Solver.SolveProblem(problem, Search).OrThrow()).Solution;
        }
    }
}
