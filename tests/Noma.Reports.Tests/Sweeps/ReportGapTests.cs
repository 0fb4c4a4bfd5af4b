using System.Xml.Linq;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Reports.Tests.Sweeps;

public sealed class ReportGapTests : IDisposable
{
    private const string Plain = "seed,drop,users,subcarriers,maxUsers,algorithm,weightedSumRate,upperBound,operations,status";
    private const string Losses = "seed,drop,users,subcarriers,maxUsers,algorithm,weightedSumRate,upperBound,optimum,optimumStatus,"
        + "relativeLoss,status";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_point_has_the_gap_of_its_means_and_is_ringed_if_that_is_over_one_percent()
    {
        var warnings = Report(
            Plain,
            "1,0,2,1,2,exact,100,100,5,optimal",
            "1,1,2,1,2,exact,300,300,5,optimal",
            "1,0,3,1,2,exact,50,100,5,bounded",
            "1,1,3,1,2,exact,300,300,5,optimal",
            "1,0,4,1,2,exact,3,4,5,bounded",
            "1,1,4,1,2,exact,508,508,5,optimal",
            "1,0,2,1,2,mine,1,,5,feasible",
            "1,1,2,1,2,mine,1,,5,feasible");

        Assert.Equal(
            ["exact 2: 2 0 0 0", "exact 3: 2 0.125 0.5 1", "exact 4: 2 0.001953125 0.25 1", "mine 2: 0   "], GapRows().Order());
        Assert.Equal((1, 0), (Rings("weighted-sum-rate"), Rings("operations")));
        Assert.Contains("optimality gap over 1%", folder.Read("weighted-sum-rate.svg"), StringComparison.Ordinal);
        Assert.Contains(
            "over 1% at 1 of 4 points for weighted-sum-rate, and 12.5% for exact, K = 3.", warnings, StringComparison.Ordinal);
        Assert.All(
            ["<td>12.5% ◯</td><td>50%</td><td>1 of 2</td>", "<td>0.195%</td><td>25%</td>", "<td>no bound</td>", "A ringed point is"],
            text => Assert.Contains(text, folder.Read("index.html"), StringComparison.Ordinal));
    }

    [Fact]
    public void The_least_power_has_a_lower_bound_and_only_the_compared_drops_count()
    {
        Report(
            "seed,drop,users,subcarriers,maxUsers,algorithm,minRateBps,objective,weightedSumRate,objectiveValue,objectiveBound,status",
            "1,0,2,1,2,exact,1,min-power,9,4,4,optimal",
            "1,1,2,1,2,exact,1,min-power,9,8,1,bounded",
            "1,0,2,1,2,exact,2,min-power,9,16,12,bounded",
            "1,1,2,1,2,exact,2,min-power,,,2,unknown");

        Assert.Equal(["exact 2: 1 0 0 0", "exact 2: 1 0.25 0.25 1"], GapRows());
        Assert.Equal(1, Rings("min-power"));
    }

    [Theory]
    [InlineData("unknown", 1)]
    [InlineData("infeasible", 0)]
    public void A_dip_in_the_feasible_share_is_ringed_unless_it_is_proven(string status, int rings)
    {
        Report(
            "seed,drop,users,subcarriers,maxUsers,algorithm,minRateBps,weightedSumRate,upperBound,status",
            "1,0,2,1,2,exact,1,9,9,optimal",
            "1,1,2,1,2,exact,1,8,8,optimal",
            "1,0,2,1,2,exact,2,7,7,optimal",
            $"1,1,2,1,2,exact,2,,,{status}");

        Assert.Equal((rings, 0), (Rings("feasible"), Rings("weighted-sum-rate")));
    }

    [Fact]
    public void A_gap_of_just_one_percent_is_not_marked()
    {
        var warnings = Report(Plain, "1,0,2,1,2,eps,99,100,5,bounded");

        Assert.DoesNotContain("gap", warnings + folder.Read("weighted-sum-rate.svg"), StringComparison.Ordinal);
        Assert.Contains("<td>1%</td><td>1%</td><td>0 of 1</td>", folder.Read("index.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "1,0,2,1,2,eps,90,200,100,optimal,0.1,bounded")]
    [InlineData(1, "1,0,2,1,2,mine,90,,100,bounded,0.1,feasible")]
    [InlineData(0, "1,0,2,1,2,mine,90,,100,bounded,0.1,feasible", "1,0,2,1,2,exact,100,100.1,100,bounded,0,bounded")]
    [InlineData(2, "1,0,2,1,2,mine,90,,100,bounded,0.1,feasible", "1,0,2,1,2,exact,100,200,100,bounded,0,bounded")]
    public void A_loss_is_ringed_by_the_gap_of_its_optimum(int rings, params string[] rows)
    {
        Report([Losses, .. rows]);

        Assert.Equal(rings, Rings("loss"));
    }

    [Fact]
    public void A_stored_sweep_has_gaps()
    {
        Cli.Run("report", Repository.PathOf("tests", "released", "sweep.csv"), "-o", folder.Root).Succeeded();
        var eps = Rows(folder.Read("gaps.csv")).FindAll(row => row["algorithm"] == "eps");

        Assert.NotEmpty(eps);
        Assert.All(eps, row => Near.Equal(row.Number("epsilon"), row.Number("gapOfMean"), 1e-12));
    }

    private string Report(params string[] lines) => Cli.Pipe(Table.Text(lines), "report", "-", "-o", folder.Root).Succeeded().Error;

    private IEnumerable<string> GapRows() => Rows(folder.Read("gaps.csv")).Select(row =>
        $"{row["algorithm"]} {row["users"]}: "
        + $"{row["dropsWithBound"]} {row["gapOfMean"]} {row["largestGap"]} {row["dropsOverOnePercent"]}");

    /// <summary>Those in the plot; the legend has one more if there are any.</summary>
    private int Rings(string figure) => Math.Max(
        0, XDocument.Parse(folder.Read($"{figure}.svg")).Descendants().Count(shape => shape.Attribute("rx")?.Value == "9") - 1);
}
