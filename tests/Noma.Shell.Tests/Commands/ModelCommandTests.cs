using System.Text.Json;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Commands;

/// <summary>The other rate models through <c>solve</c>, <c>audit</c> and <c>convert</c>.</summary>
public sealed class ModelCommandTests : IDisposable
{
    // Only decoded last does user 1 reach 2 bit/s, which takes 3 W, and user 0 then needs 4 / 4 W for its 1 bit/s.
    private const string Uplink = """
        {"format":"noma-instance/1","maxUsersPerSubcarrier":2,"weights":[1,1],"subcarrierBandwidthHz":1,"noiseW":1,"gains":[[4,0],[1,0]],"direction":"uplink","userPowerCapW":[1.5,3.5],"minRateBps":[1,2],"objective":"min-power"}
        """;

    // In the gains' order user 0 would need 3 W. Decoded last it needs 0.75 W, and user 1 then 4 W.
    private static readonly string[] Reversed = ["--scheme", "noma-best-order", "--user-cap", "0.8,5", "--min-rate", "2,1"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("mat")]
    [InlineData("npz")]
    public void A_decoding_order_is_saved_and_read_back(string extension)
    {
        var (problem, saved) = (folder.Write("problem.json", Uplink), folder.PathOf($"solution.{extension}"));
        Cli.Run(["solve", problem, "--user-cap", "0.8,5", "--min-rate", "2,1", "--scheme", "noma-best-order", "-o", saved]).Succeeded();

        var own = Cli.Run(["audit", problem, saved, .. Reversed, "--format", "json"]).Succeeded().Json;
        var byGains = Cli.Run(["audit", problem, saved, .. Reversed[2..], "--format", "json"]).Json;

        Near.Equal(4.75, own.GetProperty("objectiveValue").GetDouble(), 1e-8);
        Assert.Contains(byGains.GetProperty("violations").EnumerateArray(), each => each.GetProperty("constraint").GetString() == "order");
    }

    [Theory]
    [InlineData("mat")]
    [InlineData("npz")]
    public void A_stack_keeps_each_lines_order_whatever_the_others_have(string extension)
    {
        var reversed = Cli.Pipe(Uplink, ["convert", "-", .. Reversed]).Succeeded().Output;
        var others = Cli.Pipe(Uplink, "convert", "-", "--scheme", "oma", "--user-cap", "20").Output
            + Cli.Pipe(Uplink, "convert", "-", "--max-users", "1", "--min-rate", "1,0").Output;
        var (problems, saved) = (folder.Write("problems.jsonl", others + reversed), folder.PathOf($"solutions.{extension}"));
        Cli.Run("solve", problems, "-o", saved).Succeeded();

        var reports = Cli.Run("audit", problems, saved, "--allocation-batch-axis", "0", "--format", "json").Succeeded().JsonLines;

        Assert.Equal([true, true, true], reports.Select(report => report.GetProperty("feasible").GetBoolean()));
        Assert.Contains(
            "warning: decodingOrder is read only",
            Cli.Pipe(reversed, "audit", "-", saved, "--allocation-slice", "2,:,:").Error,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("mat")]
    [InlineData("npz")]
    public void Beams_are_saved_and_read_back_with_their_phase(string extension)
    {
        var (found, saved) = (ModelCases.Named("antennas-hybrid-minimums"), folder.PathOf($"solution.{extension}"));
        Cli.Run("solve", found.Path, "-o", saved).Succeeded();
        string[][] ways = extension == "json" ? [[]] : [[], ["--allocation-variable", "beams", "--allocation-axes", "user,subcarrier,antenna"]];

        Assert.All(ways.Select(way => Cli.Run(["audit", found.Path, saved, .. way, "--format", "json"]).Succeeded().Json), report =>
        {
            Near.Equal(found.Reached!.Value, report.GetProperty("objectiveValue").GetDouble(), 1e-6);
            Assert.Equal(0, report.GetProperty("notes").GetArrayLength());
        });
    }

    [Theory]
    [InlineData("mat")]
    [InlineData("npz")]
    public void A_stack_keeps_beams_beside_lines_that_have_none(string extension)
    {
        const string Orthogonal = """
            {"format":"noma-instance/1","totalPowerW":3,"maxUsersPerSubcarrier":2,"weights":[1,1],"subcarrierBandwidthHz":1,"noiseW":1,"channels":[[[[1,0],[0,1]]],[[[1,0],[0,-1]]]],"scheme":"sdma"}
            """;
        var plain = $"{Orthogonal[..Orthogonal.IndexOf("\"channels", StringComparison.Ordinal)]}\"gains\":[[1],[0]]}}";
        var problems = folder.Write("problems.jsonl", $"{plain}\n{Orthogonal.Insert(1, "\"minRateBps\":9,")}\n{Orthogonal}\n");
        Cli.Run("solve", problems, "-o", folder.PathOf($"all.{extension}")).Succeeded();

        var reports = Cli.Run("audit", problems, folder.PathOf($"all.{extension}"), "--allocation-batch-axis", "0", "--format", "json");

        Assert.Equal(
            [2, null, 4],
            reports.Succeeded().JsonLines.Select(report => report.GetProperty("weightedSumRate") is { ValueKind: JsonValueKind.Number } rate
                ? Math.Round(rate.GetDouble(), 6)
                : (double?)null));
        Assert.DoesNotContain("no beams were given", reports.Output, StringComparison.Ordinal);
    }

    // SIC gains on parallel channels if the weaker user is the heavier, and nothing on orthogonal ones.
    [Fact]
    public void The_table_says_which_subcarriers_use_sic()
    {
        const string Hybrid = """
            {"format":"noma-instance/1","totalPowerW":200,"maxUsersPerSubcarrier":2,"weights":[1,2],"subcarrierBandwidthHz":1,"noiseW":1,"scheme":"hybrid",
             "channels":[[[[1,0],[0,0]],[[4,0],[0,0]]],[[[0,0],[1,0]],[[1,0],[0,0]]]]}
            """;

        var table = Cli.Pipe(Hybrid, "solve", "-").Succeeded().Output;

        Assert.Matches("Model +downlink from 2 antennas, hybrid", table);
        Assert.Matches(@"SIC +on 1 of 2 subcarriers: 1\n", table);
        Assert.Matches(@" 0 .* no +0 \(.*\), 1 \(.*\n +1 .* yes +1 \(.*\), 0 \(", table);
    }

    [Fact]
    public void Csv_has_each_links_place_and_never_drops_an_order()
    {
        var reversed = Cli.Pipe(Uplink, ["convert", "-", .. Reversed]).Output;
        var oma = Cli.Pipe(Uplink, "convert", "-", "--scheme", "oma", "--user-cap", "20").Output;

        var ordered = Cli.Pipe(reversed + oma, "solve", "-", "--format", "csv");
        var unordered = Cli.Pipe(oma + reversed, "solve", "-", "--format", "csv");

        Assert.Equal(["decodingOrder", "1", "0", "", ""], ordered.Succeeded().Lines.Select(line => line.Split(',')[5]));
        Assert.Equal((2, 3), (unordered.Status, unordered.Lines.Length));
        Assert.Contains("no column for that", unordered.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_order_follows_its_users_by_their_names()
    {
        var problem = folder.Write("problem.json", Uplink.Insert(1, "\"userNames\":[\"near\",\"far\"],"));
        const string Solution = """{"userNames":["far","near"],"powerW":[[3,0],[1,0]],"decodingOrder":[[1,0],[]]}""";

        Assert.Equal("valid", Cli.Pipe(Solution, "audit", problem, "-", "--format", "json").Json.GetProperty("verdict").GetString());
    }

    [Fact]
    public void An_order_that_counts_from_1_is_an_error_of_the_allocation() =>
        Cli.Pipe("""{"powerW":[[1,0],[3,0]],"decodingOrder":[[1,2],[]]}""", "audit", folder.Write("problem.json", Uplink), "-")
            .Refused("standard input: line 1: decodingOrder[0][1]: 2 is not a user from 0 to 1");

    [Fact]
    public void The_uplinks_budget_follows_the_caps_of_the_option()
    {
        string[] matrix = ["--values", "power", "--noise", "1W", "--bandwidth", "1", "--max-users", "2", "--direction", "uplink"];

        Assert.Equal(20, Budget(Cli.Pipe(Uplink, "convert", "-", "--user-cap", "10W")));
        Assert.Equal(3, Budget(Cli.Pipe("4,2\n1,3\n", ["convert", "-", .. matrix, "--user-cap", "1,2"])));
        Cli.Pipe("4,2\n1,3\n", ["convert", "-", .. matrix]).Refused("--user-cap: it is missing");

        static double Budget(CliResult result) => result.Succeeded().Json.GetProperty("totalPowerW").GetDouble();
    }

    [Theory]
    [InlineData("--sic-residual", "1%", "sicResidual", 0.01)]
    [InlineData("--sic-residual", "-20dB", "sicResidual", 0.01)]
    [InlineData("--sic-residual", "−30 dB", "sicResidual", 0.001)]
    [InlineData("--snr-gap", "10dB", "snrGap", 10)]
    [InlineData("--snr-gap", "2", "snrGap", 2)]
    public void A_ratio_is_typed_in_any_unit(string option, string text, string key, double expected) =>
        Near.Equal(expected, Cli.Pipe(Uplink, "convert", "-", option, text).Succeeded().Json.GetProperty(key).GetDouble(), 1e-15);

    [Theory]
    [InlineData("0.5\n1\n2\n", null)]
    [InlineData("0.5,1,2\n", null)]
    [InlineData("[0.5, 1, 2]", null)]
    [InlineData("cqi,efficiency\n1,0.5\n2,1\n3,2\n", null)]
    [InlineData("0.5,1\n1,10\n2,100\n", "[1,10,100]")]
    [InlineData("0.5 1 2\n1 10 100\n", "[1,10,100]")]
    [InlineData("bitsPerHz;SINR (dB)\r\n0,5;0\r\n1;10\r\n2;20\r\n", "[1,10,100]")]
    [InlineData("cqi,sinr_db,code rate,efficiency\n1,0,78,0.5\n2,10,120,1\n3,20,193,2\n", "[1,10,100]")]
    [InlineData("""{"mcsBitsPerHz":[0.5,1,2],"mcsSinr":[1,10,100]}""", "[1,10,100]")]
    public void Levels_are_read_from_a_file_in_place_of_the_instances_own(string text, string? sinr)
    {
        var own = Uplink.Insert(1, "\"mcsBitsPerHz\":[1,2,3],\"mcsSinr\":[5,6,9],");

        var converted = Cli.Pipe(own, "convert", "-", "--mcs", folder.Write("levels.csv", text)).Succeeded().Json;

        Assert.Equal("[0.5,1,2]", converted.GetProperty("mcsBitsPerHz").GetRawText());
        Assert.Equal(sinr, converted.TryGetProperty("mcsSinr", out var given) ? given.GetRawText() : null);
    }

    [Theory]
    [InlineData("0.5,-3\n1,1.5\n2,6\n", "cannot carry")]
    [InlineData("1,0.5\n2,1\n3,2\n", "cannot carry")]
    [InlineData("1,2,3\n4,5,6\n7,8,9\n", "which column")]
    [InlineData("efficiency,gamma\n1,10\n2,20\n3,30\n", "which column")]
    [InlineData("2\n1\n3\n", "rising")]
    [InlineData("""{"weights":[1]}""", "mcsBitsPerHz")]
    public void A_file_of_levels_that_may_be_misread_is_refused(string text, string fragment) =>
        Cli.Pipe(Uplink, "convert", "-", "--mcs", folder.Write("levels.csv", text)).Refused("--mcs", fragment);

    [Fact]
    public void Levels_that_are_no_file_are_a_name_or_a_list()
    {
        Assert.Equal(15, Levels("cqi-256qam").GetArrayLength());
        Assert.Equal("[1,2.5]", Levels("1,2.5").GetRawText());
        Cli.Pipe(Uplink, "convert", "-", "--mcs", "cqi-16qam").Refused("--mcs: 'cqi-16qam'", "cqi-64qam");

        static JsonElement Levels(string text) => Cli.Pipe(Uplink, "convert", "-", "--mcs", text).Succeeded().Json.GetProperty("mcsBitsPerHz");
    }

    [Fact]
    public void The_table_and_the_figure_show_the_model_the_order_and_the_levels()
    {
        var table = Cli.Pipe(Uplink, ["solve", "-", .. Reversed, "--mcs", "1,2", "--plot", folder.PathOf("figure.svg")]).Succeeded().Output;

        Assert.Matches("Model +uplink, noma-best-order", table);
        Assert.Contains("1 (4 W, level 1: 1 bit/s/Hz), 0 (750 mW, level 2: 2 bit/s/Hz)", table, StringComparison.Ordinal);
        Assert.Contains("uplink, noma-best-order, 2 MCS levels", folder.Read("figure.svg"), StringComparison.Ordinal);
        Assert.Contains("the first decoded user is lowest", folder.Read("figure.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_certificate_the_optimum_is_said_to_rest_on_the_solver()
    {
        var problem = folder.Write("problem.json", Uplink);

        var table = Cli.Pipe("[[1.5,0],[3.5,0]]", "audit", problem, "-").Succeeded().Output;

        Assert.Matches("Certified +nothing, as no certificate is about direction; the optimum rests on the solver", table);
        Assert.Matches(@"Loss +20%\n +power on the assigned links +20%\n +choice of assignment +0%", table);
        Cli.Run("solve", problem, "--certificate", "--format", "json").Refused("no certificate is about direction");
    }
}
