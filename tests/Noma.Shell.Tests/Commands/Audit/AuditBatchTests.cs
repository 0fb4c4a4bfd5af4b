using System.Text.Json;
using Noma.Domain;
using Noma.Shell.Host;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Commands.Audit;

public sealed class AuditBatchTests : IDisposable
{
    private const string Best = """{"powerW":[[8],[12]]}""";
    private const string Over = """{"powerW":[[8],[13]]}""";
    private static readonly string TwoUsers = InstanceJson.Write(Cases.Named("two-users").Instance);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_solved_batch_is_answered_line_for_line()
    {
        var instances = folder.Write("cases.jsonl", string.Join('\n', Cases.All.Select(reference => InstanceJson.Write(reference.Instance))));
        var solutions = Cli.Run("solve", instances, "--format", "json").Output;

        var reports = Cli.Pipe(solutions, "audit", instances, "-", "--max-loss", "0", "--format", "json").Succeeded().JsonLines;

        Assert.Equal(Cases.All.Count, reports.Length);
        Assert.All(Cases.All.Zip(reports), pair => Near.Equal(pair.Item1.Optimum, pair.Item2.GetProperty("optimum").GetDouble()));
    }

    [Fact]
    public void One_refuted_line_fails_the_gate() => AssertAnswers(ExitStatus.Refuted, "valid refuted valid", [TwoUsers, TwoUsers, TwoUsers], [Best, Over, Best]);

    [Fact]
    public void A_bad_line_costs_only_itself_and_outranks_a_refutation() =>
        AssertAnswers(ExitStatus.Failed, "1 refuted 3 valid", [TwoUsers, TwoUsers, "{\"format\":", TwoUsers], ["{\"powerW\":[[8]", Over, Best, Best]);

    [Fact]
    public void An_error_of_an_earlier_run_is_an_error_in_either_file()
    {
        const string Error = """{"format":"noma-error/1","line":9,"message":"gains: it is missing."}""";

        AssertAnswers(ExitStatus.Failed, "1 valid 3", [Error, TwoUsers, TwoUsers], [Best, Best, Error]);
    }

    [Fact]
    public void Blank_lines_are_passed_over_and_still_counted() => AssertAnswers(ExitStatus.Failed, "valid 3", [TwoUsers, "", TwoUsers], ["", "", Best, "{}", ""]);

    [Theory]
    [InlineData(3, 1, "valid 2 3", "it has no allocation")]
    [InlineData(1, 2, "valid 2", "it has no instance")]
    [InlineData(2, 3, "valid valid 3", "it has no instance")]
    public void Files_of_different_length_fail_after_the_pairs_are_answered(int instances, int allocations, string answers, string cause) => Assert.Contains(
        cause,
        AssertAnswers(ExitStatus.Failed, answers, [.. Enumerable.Repeat(TwoUsers, instances)], [.. Enumerable.Repeat(Best, allocations)]).Error,
        StringComparison.Ordinal);

    [Fact]
    public Task Table()
    {
        string[] allocations = [Best, "[20,0]", "[5,5]", Over, "[20,-1e-12]", """{"powerW":[10,10],"status":"optimal"}""", "{}"];

        return Verify(Audit([.. allocations.Select(_ => TwoUsers)], allocations, "--max-loss", "0.2").Output);
    }

    [Fact]
    public void A_batch_with_no_feasible_line_has_no_losses_to_summarise() =>
        Assert.DoesNotContain("Mean loss", Audit([TwoUsers, TwoUsers], [Over, Over]).Output, StringComparison.Ordinal);

    /// <summary>Each answer is a verdict, or the line of an error.</summary>
    private CliResult AssertAnswers(int status, string answers, string[] instances, string[] allocations)
    {
        var outcome = Audit(instances, allocations, "--format", "json");

        Assert.Equal((status, answers), (outcome.Status, string.Join(' ', outcome.JsonLines.Select(Answer))));
        return outcome;

        static JsonElement Answer(JsonElement line) => line.GetProperty(line.GetProperty("format").GetString() == "noma-error/1" ? "line" : "verdict");
    }

    private CliResult Audit(string[] instances, string[] allocations, params string[] options) =>
        Cli.Run(["audit", folder.Write("drops.jsonl", string.Join('\n', instances)), folder.Write("mine.jsonl", string.Join('\n', allocations)), .. options]);
}
