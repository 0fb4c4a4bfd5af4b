using System.Globalization;
using System.Xml.Linq;
using Noma.Algorithms.Simulation;
using Noma.Reports.Reproduction;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Reports.Tests.Reproduction;

/// <summary>One run of <c>noma reproduce --quick</c>, for all tests to read.</summary>
public sealed class QuickReproduction : IDisposable
{
    public QuickReproduction() => CliResult = Cli.Run("reproduce", "--quick", "-o", Folder.Root).Succeeded();

    internal TempFolder Folder { get; } = new();

    internal CliResult CliResult { get; }

    public void Dispose() => Folder.Dispose();
}

public sealed class ReproduceTests(QuickReproduction run) : IClassFixture<QuickReproduction>
{
    [Fact]
    public Task The_quick_run_gives_the_approved_numbers()
    {
        // Grad-JSPA stops at a tolerance, so its small losses are kept to a fixed place, and not to so many digits.
        (string Name, string Format)[] figures =
        [
            ("weighted-sum-rate", "0.000e0"), ("grad-loss", "0.00000"), ("grad-loss-continuous", "0.00000"), ("operations", "0.0e0"),
            ("eps-weighted-sum-rate", "0.000e0"), ("eps-operations", "0.0e0"), ("tsdp-loss", "0.0000"), ("grid-cost", "0.0e0"),
            ("knowledge-cost", "0.000e0"),
        ];
        var claims = Read("claims.csv").Select(row =>
            $"{row["verdict"]}: {row["claim"]}{(row["claim"].Contains("Grad", StringComparison.Ordinal) ? "" : $"\n  {row["ours"]}")}");
        var curves =
            from figure in figures
            from curve in Read($"{figure.Name}.csv").GroupBy(row => row["curve"])
            let values = curve.Select(row =>
                double.Parse(row.Values.ElementAt(2), CultureInfo.InvariantCulture).ToString(figure.Format, CultureInfo.InvariantCulture))
            select $"{figure.Name} | {curve.Key} | {string.Join(' ', values.Select(value => value.Trim('-', '0', '.').Length == 0 ? "0" : value))}";
        return Verify(Table.Text([.. claims, "", .. curves]));
    }

    [Fact]
    public void Each_figure_is_an_SVG_with_its_CSV_and_is_on_the_page()
    {
        var figures = run.Folder.Names.Where(name => name.EndsWith(".svg", StringComparison.Ordinal)).ToList();

        Assert.Equal(10, figures.Count);
        Assert.All(figures, name =>
        {
            Assert.Equal("svg", XDocument.Parse(run.Folder.Read(name)).Root!.Name.LocalName);
            Assert.DoesNotContain("NaN", run.Folder.Read(name), StringComparison.Ordinal);
            Assert.NotEmpty(Read(Path.ChangeExtension(name, ".csv")));
            Assert.Contains(Convert.ToBase64String(File.ReadAllBytes(run.Folder.PathOf(name))), run.Folder.Read("index.html"), StringComparison.Ordinal);
        });
    }

    [Fact]
    public void The_gain_and_the_loss_follow_from_the_rows()
    {
        var rows = Read("rows/improved-3x20-seed1.csv").ToLookup(
            row => $"{row["algorithm"]} {row["users"]} {row["maxUsers"]}",
            row => row.Number("weightedSumRate"));
        var gain = (100 * ((rows["opt 60 3"].Sum() / rows["opt 60 1"].Sum()) - 1)).ToString("G3", CultureInfo.InvariantCulture);

        Assert.Contains($"ours: {gain} ±", run.CliResult.Output, StringComparison.Ordinal);
        Near.Equal(
            rows["opt 10 1"].Zip(rows["grad 10 1"], (opt, grad) => (opt - grad) / opt).Average(),
            Read("grad-loss.csv").First(row => (row["curve"], row["users"]) == ("M = 1, mean", "10")).Number("relativeLoss"),
            1e-8);
    }

    [Fact]
    public void The_compared_algorithms_keep_their_guarantees()
    {
        var rows = Read("comparison.csv").ToLookup(row => row["algorithm"]);
        var solved = rows["polyblock"].Where(row => row["drops"] != "0").ToList();

        Assert.Equal(["polyblock", "tsdp", "opt", "eps", "grad", "exact"], rows.Select(each => each.Key));
        Assert.Equal(["2", "2", "3"], solved.Select(row => row["users"]));
        Assert.All(solved, row => Assert.InRange(row.Number("relativeLoss"), 0, row.Number("widestGap")));
        Assert.All(rows["exact"], row => Assert.Equal(0, row.Number("relativeLoss")));
        Assert.All(rows["exact"], row => Assert.True(row.Number("medianSeconds") > 0));
        Assert.All(rows["opt"].Zip(rows["tsdp"]), pair => Near.AtMost(pair.Item2.Number("weightedSumRate"), pair.Item1.Number("weightedSumRate")));
        Assert.Contains("<td>refused</td>", run.Folder.Read("index.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Less_knowledge_is_worth_less_and_known_channels_are_the_papers()
    {
        var curves = Read("knowledge-cost.csv").ToLookup(row => row["curve"], row => row.Number("weightedSumRate"));
        var opt = Read("weighted-sum-rate.csv").Single(row => (row["curve"], row["users"]) == ("Opt-JSPA, M = 2", "60"));
        double[] falling = [curves["known, M = 2"].First(), .. curves["1% outage, M = 2"]];

        Near.Equal(opt.Number("weightedSumRate"), falling[0], 1e-5);
        Assert.Equal(falling.OrderDescending(), falling);
        Assert.InRange(curves["expected, M = 2"].First(), falling[^1], falling[0]);
    }

    [Fact]
    public void The_marks_on_f_are_the_lemmas()
    {
        var marks = Read("shapes-of-f.csv").TakeLast(2).ToList();

        Near.Equal(8, marks[0].Number("xW"));
        Near.Equal(Math.Log2(9 / (1.8 * 1.8)), marks[0].Number("f"));
        Near.Equal((Math.Sqrt(2) - 10) / (1 - Math.Sqrt(2)), marks[1].Number("xW"));
    }

    [Fact]
    public void A_second_run_says_that_it_keeps_the_rows()
    {
        var again = Cli.Run("reproduce", "--quick", "-o", run.Folder.Root).Succeeded();

        Assert.Equal(run.CliResult.Output, again.Output);
        Assert.Contains("there already", again.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, 0.9, "Holds")]
    [InlineData(8.5, 0.9, "Undecided")]
    [InlineData(6.5, 0.9, "Undecided")]
    [InlineData(8, 5.0, "Undecided")]
    [InlineData(10, 0.9, "Fails")]
    [InlineData(6.9, null, "Fails")]
    [InlineData(double.NaN, null, "Fails")]
    public void A_verdict_takes_the_whole_interval(double value, double? margin, string expected) =>
        Assert.Equal(expected, Claim.Within(new Statistic(value, margin, 10), least: 7, most: 9).ToString());

    [Fact]
    public void A_folder_is_needed() => Cli.Run("reproduce", "--quick").Refused("-o", "no folder");

    private List<Dictionary<string, string>> Read(string name) => Rows(run.Folder.Read(name));
}
