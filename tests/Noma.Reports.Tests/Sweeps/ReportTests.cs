using System.Text;
using System.Xml.Linq;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Reports.Tests.Sweeps;

public sealed class ReportTests : IDisposable
{
    private const string Small = "sweep --users 2:6:2 --subcarriers 3 --max-users 1,2 --algorithms exact,ftpc --drops 9";
    private const string Header = "seed,drop,users,subcarriers,maxUsers,algorithm,weightedSumRate";
    private static readonly string Whole = Sweep(Small);
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_point_is_the_mean_with_Students_interval()
    {
        Report($"{Header}\n1,0,5,2,1,mine,10\n1,1,5,2,1,mine,20\n1,2,5,2,1,mine,30\n1,0,8,2,1,mine,7\n").Succeeded();
        var points = Rows(Written("weighted-sum-rate.csv"));

        Assert.Equal(("mine", 5, 20, 3), (points[0]["curve"], points[0].Number("users"), points[0].Number("weightedSumRate"), points[0].Number("drops")));
        Near.Equal(20 + (4.30265273 * 10 / Math.Sqrt(3)), points[0].Number("ci95High"), 1e-8);
        Assert.Equal(("7", ""), (points[1]["weightedSumRate"], points[1]["ci95High"]));
    }

    [Fact]
    public void Shards_in_any_order_give_the_report_of_the_whole()
    {
        Report(Whole).Succeeded();
        var expected = Directory.GetFiles(folder.PathOf("report")).ToDictionary(path => path, File.ReadAllText);
        Directory.Delete(folder.PathOf("report"), recursive: true);

        Assert.DoesNotContain("noma:", Report(Shard(3), Shard(1), Shard(2)).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(expected, Directory.GetFiles(folder.PathOf("report")).ToDictionary(path => path, File.ReadAllText));
        Assert.Equal(Whole, Written("rows.csv"));
    }

    [Fact]
    public void A_missing_shard_is_named()
    {
        AssertWarns(Report(Shard(1), Shard(2)), "Missing rows: drops 2, 5, 8 of seed 1, for every setting. That is shard 3/3.");
        Assert.Equal(3 * 12, Rows(Written("problems.csv")).Count(row => row["problem"] == "missing"));
    }

    [Fact]
    public void A_last_row_that_was_cut_short_is_missing_and_never_misread()
    {
        for (var cut = 2; cut < Lines(Whole)[^1].Length; cut += 37)
        {
            AssertWarns(Report(Whole[..^cut]), "Missing rows: drop 8 of seed 1, for ftpc, K = 6, M = 2.");
        }
    }

    [Fact]
    public void Doubled_rows_are_named_and_counted_once()
    {
        AssertWarns(Report(Whole, Shard(2)), "Doubled rows, counted once: drop 1 of seed 1 (exact, K = 2, M = 1)", "0.csv, line 14", "1.csv, line 2", "35 more");
        Assert.Equal(Whole, Written("rows.csv"));
    }

    [Fact]
    public void Doubled_rows_that_disagree_are_refused()
    {
        Report($"{Header}\n1,0,5,2,1,mine,10\n1,0,5,2,1,mine,11\n").Refused("line 3", "doubled", "differs", "line 2");
        Assert.False(Directory.Exists(folder.PathOf("report")));
    }

    [Fact]
    public void Other_settings_get_curves_of_their_own_and_other_seeds_a_note()
    {
        const string Line = "sweep --users 2:4 --subcarriers 2 --drops 2";

        AssertWarns(Report(Sweep(Line), Sweep($"{Line} --shadowing 8"), Sweep($"{Line} --seed 2")), "2 seeds (1, 2) are pooled");
        Assert.Equal(
            ["exact, σ = 10 dB: 4", "exact, σ = 8 dB: 2"],
            Rows(Written("weighted-sum-rate.csv")).Select(row => $"{row["curve"]}: {row["drops"]}").Distinct());
    }

    [Theory]
    [InlineData("--power 1,2,4 --algorithms opt", "totalPowerW", "opt 1|opt 2|opt 4")]
    [InlineData("--epsilon 0.1,0.5 --algorithms eps,equal", "epsilon", "eps 0.1|eps 0.5|equal 0.1|equal 0.5")]
    [InlineData("--algorithms exact,equal", "place", "exact 1|equal 2")]
    public void The_axis_is_the_setting_that_varies(string options, string column, string expected)
    {
        Report(Sweep($"sweep --users 2 --subcarriers 2 --drops 2 {options}")).Succeeded();

        Assert.Equal(expected, string.Join('|', Rows(Written("weighted-sum-rate.csv")).Select(row => $"{row["curve"]} {row[column]}")));
    }

    [Fact]
    public void A_method_of_ones_own_is_drawn_beside_Nomas()
    {
        AssertWarns(Report(Whole, $"{Header}\n1,0,2,3,1,mine,5e7\n1,0,2,3,2,mine,6e7\n"), "do not give the whole channel");

        Assert.Equal(
            ["exact, M = 1", "exact, M = 2", "ftpc, M = 1", "ftpc, M = 2", "mine, M = 1", "mine, M = 2"],
            Rows(Written("weighted-sum-rate.csv")).Select(row => row["curve"]).Distinct());
    }

    [Fact]
    public void A_setting_with_no_place_on_the_axis_is_a_level_line_of_its_own()
    {
        const string Line = "sweep --users 2 --subcarriers 2 --drops 2";
        Report(Sweep($"{Line} --cap 1,2"), Sweep(Line)).Succeeded();

        Assert.Equal(
            ["exact 1", "exact 2", "exact, no cap 1", "exact, no cap 2"],
            Rows(Written("weighted-sum-rate.csv")).Select(row => $"{row["curve"]} {row["capW"]}"));
    }

    [Fact]
    public void Curves_that_one_figure_cannot_tell_apart_go_on_to_the_next()
    {
        Cli.Pipe(
            Sweep("sweep --users 2:5 --subcarriers 2 --max-users 1,2 --algorithms exact,ftpc --drops 2"),
            Args("report - --axis maxUsers -o", folder.PathOf("report"))).Succeeded();

        Assert.Equal((12, 4), (Rows(Written("weighted-sum-rate-1.csv")).Count, Rows(Written("weighted-sum-rate-2.csv")).Count));
    }

    [Fact]
    public void A_name_stays_text_in_the_page_the_figure_and_the_CSV()
    {
        const string Name = "=<script>x</script>&\"_{a}\"";
        Report($"{Header},<b>\n1,0,5,2,1,\"{Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\",10,\n").Succeeded();

        Assert.DoesNotMatch("<script|<b>|https?://", Written("index.html"));
        Assert.Contains("&lt;script&gt;", Written("index.html"), StringComparison.Ordinal);
        Assert.Contains(
            Name,
            XDocument.Parse(Written("weighted-sum-rate.svg")).Descendants().Select(element => element.Value.Replace("\u200B", "", StringComparison.Ordinal)));
        Assert.Equal($"'{Name}", Rows(Written("weighted-sum-rate.csv"))[0]["curve"]);
        Assert.Equal($"'{Name}", Rows(Written("rows.csv"))[0]["algorithm"]);
    }

    [Theory]
    [InlineData("utf-8", ',', '.')]
    [InlineData("utf-8", ';', ',')]
    [InlineData("utf-16", '\t', '.')]
    public void A_file_that_a_spreadsheet_saved_reads_the_same(string encoding, char separator, char point)
    {
        var reordered = Lines(Whole).Select(line => string.Join(
            separator,
            Enumerable.Reverse(line.Split(',')).Select(cell => cell == "5000000" ? "5.00E+06" : cell)).Replace('.', point));
        File.WriteAllText(folder.PathOf("saved.csv"), string.Join("\r\n", reordered.Append(new string(separator, 37))), Encoding.GetEncoding(encoding));
        Cli.Run("report", folder.PathOf("saved.csv"), "-o", folder.PathOf("report")).Succeeded();

        Assert.Equal(Whole, Written("rows.csv"));
    }

    [Fact]
    public void Shards_that_cat_has_joined_read_the_same()
    {
        Report(Shard(1) + Shard(2) + Shard(3)).Succeeded();

        Assert.Equal(Whole, Written("rows.csv"));
    }

    [Fact]
    public void A_guess_at_the_encoding_or_the_decimal_mark_is_told()
    {
        File.WriteAllText(folder.PathOf("saved.csv"), $"{Header.Replace(',', ';')}\n1;0;5;2;1;méthode;1,500\n", Encoding.Latin1);

        AssertWarns(Cli.Run("report", folder.PathOf("saved.csv"), "-o", folder.PathOf("report")), "line 2: the text is not UTF-8", "read as decimal marks");
        Assert.StartsWith("méthode,1,1.5,", Lines(Written("weighted-sum-rate.csv"))[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Header + "\n1,0,5,2,1,mine,10.5\n1,1,5,2,1,mine,\"1,500\"\n", "line 3", "both points and commas")]
    [InlineData(Header + "\n1,0,5\n1,1,5,2,1,mine,2\n", "line 2", "3 cells")]
    [InlineData("", "empty")]
    [InlineData(Header + "\n", "no whole row")]
    [InlineData("A title\r\n\r\n" + Header + "\r\n# a remark\r\n1,0,5,2,1,mine,x\r\n", "line 5: weightedSumRate")]
    [InlineData("seed,drop,users\n1,0,5\n", "line 1: ", "subcarriers, maxUsers, algorithm, weightedSumRate")]
    [InlineData(Header + ",users\n1,0,5,2,1,mine,10,6\n", "users", "twice")]
    [InlineData(Header + "\n1,0,5,2,1,mine,NaN\n", "line 2", "weightedSumRate", "'NaN'")]
    [InlineData(Header + "\n1,-1,5,2,1,mine,\n", "line 2: drop", "line 2: weightedSumRate")]
    [InlineData(Header + "\n1,0,5,2,1,mine,1,5\n1,1,5,2,1,mine,2\n", "line 2", "8 cells")]
    public void A_file_that_is_no_sweep_is_refused(string text, params string[] fragments) => Report(text).Refused(fragments);

    [Fact]
    public void A_report_never_replaces_its_own_input()
    {
        Cli.Run("report", folder.Write("summary.csv", Whole), "-o", folder.Root).Refused("also reads it");

        Assert.Equal(["summary.csv"], folder.Names);
        Assert.Equal(Whole, folder.Read("summary.csv"));
    }

    private static string Sweep(string line) => Cli.Run(Args(line)).Succeeded().Output;

    private static string Shard(int index) => Sweep($"{Small} --shard {index}/3");

    private CliResult Report(params string[] files) =>
        Cli.Run(["report", .. files.Select((text, place) => folder.Write($"{place}.csv", text)), "-o", folder.PathOf("report")]);

    private string Written(string name) => folder.Read(Path.Combine("report", name));

    private void AssertWarns(CliResult outcome, params string[] fragments) => Assert.All(fragments, fragment =>
    {
        Assert.Contains(fragment, outcome.Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains(fragment, Written("index.html"), StringComparison.Ordinal);
    });
}
