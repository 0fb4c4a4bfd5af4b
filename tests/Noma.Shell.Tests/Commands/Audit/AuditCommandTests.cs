using System.Text;
using System.Text.Json;
using Noma.Shell.Host;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Commands.Audit;

public sealed class AuditCommandTests : IDisposable
{
    private static readonly string TwoUsers = Cases.Named("two-users").Path;
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("exact", "result.json")]
    [InlineData("opt", "result.json")]
    [InlineData("eps", "result.json")]
    [InlineData("grad", "result.json")]
    [InlineData("equal", "result.json")]
    [InlineData("ftpc", "result.csv")]
    [InlineData("exact", "result.csv")]
    [InlineData("exact", "result.mat")]
    [InlineData("opt", "result.mat")]
    [InlineData("grad", "result.npz")]
    [InlineData("opt", "result.npz")]
    public void What_solve_writes_is_audited_as_it_is(string algorithm, string file)
    {
        var instance = Cases.Named("caps-bind").Path;
        var value = Cli.Run("solve", instance, "--algorithm", algorithm, "--format", "json").Json.GetProperty("weightedSumRate").GetDouble();
        Cli.Run("solve", instance, "--algorithm", algorithm, "-o", folder.PathOf(file)).Succeeded();

        var report = Cli.Run("audit", instance, folder.PathOf(file), "--format", "json").Succeeded().Json;

        Assert.Equal(value, report.GetProperty("weightedSumRate").GetDouble());
        Near.Equal(Cases.Named("caps-bind").Optimum, report.GetProperty("optimum").GetDouble());
    }

    [Theory]
    [InlineData("result.json", "weightedSumRate userRatesBps[0] userRatesBps[1] upperBound status")]
    [InlineData("result.mat", "weightedSumRate userRatesBps[0] userRatesBps[1] upperBound status")]
    [InlineData("result.npz", "weightedSumRate userRatesBps[0] userRatesBps[1] upperBound status")]
    [InlineData("result.csv", "userRatesBps[0] userRatesBps[1]")]
    public void The_claims_of_each_form_are_judged(string file, string refuted)
    {
        Cli.Run("solve", TwoUsers, "-o", folder.PathOf(file)).Succeeded();

        var outcome = Cli.Run("audit", TwoUsers, folder.PathOf(file), "--noise", "0.5W", "--format", "json");

        Assert.Equal(ExitStatus.Refuted, outcome.Status);
        Assert.Equal(refuted.Split(' '), Violations(outcome).Select(violation => violation.GetProperty("message").GetString()!.Split(' ')[0]));
    }

    [Theory]
    [InlineData("8\n12\n")]
    [InlineData("user,sc0\nnear,8\nfar,12\n")]
    [InlineData("[[8],[12]]")]
    [InlineData("[8,12]")]
    [InlineData("8,12\n", "--allocation-transpose")]
    [InlineData("""{"powerW":[[8,12]]}""", "--allocation-transpose")]
    [InlineData("0,8\n1,12\n", "--allocation-slice", ":,1:")]
    [InlineData("line,user,subcarrier,powerW,rateBps\r\n3,1,0,12,0.736965594166\r\n3,0,0,8,3.169925001442\r\n")]
    [InlineData("\"powerW\"; note; user; subcarrier; rateBps; line\n12; a; 1.0; 0; 0.736965594166; 1\n8; b; 0; 0; 3.169925001442; 1\n;;;;;\n")]
    public void A_matrix_in_any_form_is_an_allocation(string text, params string[] options) =>
        Near.Equal(Math.Log2(25), Cli.Pipe(text, ["audit", TwoUsers, "-", "--format", "json", .. options]).Succeeded().Json.GetProperty("weightedSumRate").GetDouble());

    [Theory]
    [InlineData("powerW", ExitStatus.Refuted)]
    [InlineData("P", ExitStatus.Done)]
    public void Claims_in_a_workspace_belong_to_powerW_alone(string variable, int status)
    {
        const string Powers = "# type: matrix\n# rows: 2\n# columns: 1\n 8\n 12\n\n";
        var workspace = $"# Created by Octave 7.3.0\n# name: P\n{Powers}# name: powerW\n{Powers}# name: upperBound\n# type: scalar\n4\n";

        Assert.Equal(status, Cli.Pipe(workspace, "audit", TwoUsers, "-", "--allocation-variable", variable).Status);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_solution_may_start_with_a_byte_order_mark(string encoding) =>
        Cli.Pipe(Encoding.GetEncoding(encoding).GetBytes("\uFEFF{\"powerW\": [8, 12], \"status\": \"optimal\"}\r\n"), "audit", TwoUsers, "-").Succeeded();

    [Theory]
    [InlineData("8\nnan\n")]
    [InlineData("8\n-inf\n")]
    [InlineData("8\n-3\n")]
    [InlineData("[[8],[null]]")]
    [InlineData("line,user,subcarrier,powerW,rateBps\n1,1,0,-Inf,0\n")]
    [InlineData("""{"powerW":[[8],[NaN]],"weightedSumRate":NaN}""")]
    public void A_power_that_breaks_C3_is_refuted_with_its_place(string text)
    {
        var outcome = Cli.Pipe(text, "audit", TwoUsers, "-", "--format", "json");

        var violation = Assert.Single(Violations(outcome));
        Assert.Equal(ExitStatus.Refuted, outcome.Status);
        Assert.Equal("C3", violation.GetProperty("constraint").GetString());
        Assert.Equal((1, 0), (violation.GetProperty("user").GetInt32(), violation.GetProperty("subcarrier").GetInt32()));
        Assert.Equal(JsonValueKind.Null, outcome.Json.GetProperty("relativeLoss").ValueKind);
    }

    [Theory]
    [InlineData("", "standard input")]
    [InlineData("8\n12\n1\n", "3 × 1")]
    [InlineData("8,12,NaN\n", "1 × 3")]
    [InlineData("""{"powerW":[[-8,12]]}""", "--allocation-transpose")]
    [InlineData("""{"powerW":[[8],[12]""", "ends before it is complete")]
    [InlineData("""{"power":[[8],[12]]}""", "standard input: line 1: powerW: it is missing")]
    [InlineData("line,user,subcarrier,powerW,rateBps\n1,0,0,8,1\n2,0,0,8,1\n", "Write the batch as JSON Lines")]
    [InlineData("line,user,subcarrier,powerW,rateBps\n1,2,0,8,1\n", "line 2: user 2 on subcarrier 0 is outside")]
    [InlineData("line,user,subcarrier,powerW,rateBps\n1,0,0,8,1\n1,0,0,0,1\n", "given twice")]
    [InlineData("line,user,subcarrier,powerW,rateBps\n1,0,0,8\n", "line 2")]
    [InlineData("line;user;subcarrier;powerW;rateBps\n1;0;0;8,5;3\n", "line 2")]
    [InlineData("user,subcarrier,watts\n0,0,8\n1,0,12\n", "a row for each user on each subcarrier")]
    public void Unreadable_input_exits_with_2(string text, string fragment) => Cli.Pipe(text, "audit", TwoUsers, "-").Refused(fragment);

    [Theory]
    [InlineData("--max-loss", "5")]
    [InlineData("--max-loss", "-0.1")]
    [InlineData("--tolerance", "NaN")]
    [InlineData("--claim-tolerance", "2")]
    [InlineData("--ignore-below", "-1")]
    [InlineData("--format", "csv")]
    [InlineData("--allocation-variable", "P")]
    public void A_bad_option_is_named(string option, string value) => Cli.Pipe("[8,12]", "audit", TwoUsers, "-", option, value).Refused(option);

    [Fact]
    public void Standard_input_serves_one_argument() => Cli.Pipe("[8,12]", "audit", "-", "-").Refused("standard input is read for another argument");

    // 20 W to the strong user loses 1 − log2(21) / log2(25) = 5.42%.
    [Theory]
    [InlineData("0.054", ExitStatus.Refuted)]
    [InlineData("5.4%", ExitStatus.Refuted)]
    [InlineData("0.055", ExitStatus.Done)]
    [InlineData("5.5%", ExitStatus.Done)]
    public void The_largest_loss_is_a_gate(string maxLoss, int status) => Assert.Equal(status, Cli.Pipe("[20,0]", "audit", TwoUsers, "-", "--max-loss", maxLoss).Status);

    [Theory]
    [InlineData("[20,-3e-10]", "--ignore-below", "1nW")]
    [InlineData("[8,12.00001]", "--tolerance", "1e-6")]
    [InlineData("""{"powerW":[8,12],"weightedSumRate":4.644}""", "--claim-tolerance", "1e-4")]
    public void An_option_lets_a_small_fault_pass(string text, string option, string value)
    {
        Assert.Equal(ExitStatus.Refuted, Cli.Pipe(text, "audit", TwoUsers, "-").Status);
        Cli.Pipe(text, "audit", TwoUsers, "-", option, value).Succeeded();
    }

    [Fact]
    public void A_report_goes_to_a_file_but_never_over_an_input()
    {
        var allocation = folder.Write("mine.json", "[20,1]");

        var outcome = Cli.Run("audit", TwoUsers, allocation, "-o", folder.PathOf("report.json"));

        Assert.Equal((ExitStatus.Refuted, ""), (outcome.Status, outcome.Output));
        Assert.Contains("refuted 1 of 1", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("refuted", JsonElement.Parse(folder.Read("report.json")).GetProperty("verdict").GetString());
        Cli.Run("audit", TwoUsers, allocation, "-o", allocation).Refused("also reads it");
    }

    [Fact]
    public Task Tables()
    {
        var loose = Cases.Named("price-bound-is-loose").Path;
        var equal = Cli.Run("solve", loose, "--algorithm", "equal", "--format", "json").Output;
        CliResult[] outcomes =
        [
            Cli.Pipe("[5,5]", "audit", TwoUsers, "-", "--max-loss", "0.1"),
            Cli.Pipe("""{"powerW":[9,12.5],"stepW":1,"weightedSumRate":5,"upperBound":4.5}""", "audit", TwoUsers, "-"),
            Cli.Pipe("[20,-2.5e-11]", "audit", TwoUsers, "-"),
            Cli.Pipe("[20,-2.5e-11]", "audit", TwoUsers, "-", "--ignore-below", "3e-11"),
            Cli.Pipe(equal, "audit", loose, "-"),
        ];
        return Verify(string.Join("\n", outcomes.Select(outcome => $"=== exit status {outcome.Status}\n{outcome.Output}")));
    }

    [Fact]
    public void A_value_that_is_not_proven_is_not_called_the_optimum()
    {
        var loose = Cases.Named("price-bound-is-loose").Path;

        var table = Cli.Pipe(Cli.Run("solve", loose, "--algorithm", "equal", "--format", "json").Output, "audit", loose, "-", "--work-limit", "0").Succeeded();

        Assert.DoesNotContain(table.Lines, line => line.StartsWith("Optimum", StringComparison.Ordinal));
        Assert.Contains(table.Lines, line => line.StartsWith("Best known", StringComparison.Ordinal));
        Assert.Contains(table.Lines, line => line.StartsWith("Loss", StringComparison.Ordinal) && line.Contains("% to ", StringComparison.Ordinal));
    }

    private static JsonElement[] Violations(CliResult outcome) => [.. outcome.Json.GetProperty("violations").EnumerateArray()];
}
