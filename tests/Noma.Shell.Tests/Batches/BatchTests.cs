using System.Text.Json;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Reports.Timings;
using Noma.Shell.Host;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Batches;

public sealed class BatchTests : IDisposable
{
    private readonly TempFolder folder = new();

    // Lines 1 and 4 are bad, and line 3 is blank.
    private static string Mixed => $"{{\"format\": oops\n{Samples.TwoUsers()}\n\n{Samples.TwoUsers(("noiseW", "-1"))}\n{Samples.TwoUsers(("name", "\"last\""))}\n";

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve", "noma-solution/1")]
    [InlineData("convert", "noma-instance/1")]
    public void A_bad_line_is_answered_in_its_place(string command, string format)
    {
        var outcome = Cli.Pipe(Mixed, command, "-", "-o", folder.PathOf("result.jsonl"));
        var lines = File.ReadAllLines(folder.PathOf("result.jsonl")).Select(line => JsonElement.Parse(line)).ToArray();
        Assert.Equal(2, outcome.Status);
        Assert.Equal(["noma-error/1", format, "noma-error/1", format], lines.Select(line => line.GetProperty("format").GetString()));
        Assert.Equal((1, 4), (lines[0].GetProperty("line").GetInt32(), lines[2].GetProperty("line").GetInt32()));
        Assert.Contains("noiseW: -1 is negative", lines[2].GetProperty("message").GetString(), StringComparison.Ordinal);
        Assert.Contains("standard input: line 4: noiseW", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Csv_stays_csv_and_names_the_good_lines()
    {
        var outcome = Cli.Pipe(Mixed, "solve", "-", "--format", "csv");
        Assert.Equal(2, outcome.Status);
        Assert.Equal(["line", "2", "2", "5", "5"], outcome.Lines.Select(line => line.Split(',')[0]));
    }

    [Fact]
    public Task The_table_has_a_row_for_each_line() => Verify(Cli.Pipe(Mixed, "solve", "-", "--algorithm", "ftpc").Output);

    [Fact]
    public void A_line_that_the_solver_refuses_costs_only_itself()
    {
        var batch = $"{Samples.TwoUsers()}\n{Samples.TwoUsers(("totalPowerW", "1e12"))}\n";
        var outcome = Cli.Pipe(batch, "solve", "-", "--algorithm", "opt", "--step", "1", "--format", "json");
        Assert.Equal(2, outcome.Status);
        Near.Equal(Samples.TwoUsersOptimum, outcome.JsonLines[0].GetProperty("weightedSumRate").GetDouble());
        Assert.Contains("line 2: --step: ", outcome.JsonLines[1].GetProperty("message").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_batch_has_no_figure() => Cli.Pipe(Mixed, "solve", "-", "--plot", folder.PathOf("power.svg")).Refused("is a batch");

    [Fact]
    public void Generate_prints_the_drops_of_its_seed_in_order()
    {
        var settings = new ChannelSettings { Users = 5, Subcarriers = 3, MaxUsers = 3 };
        var lines = Cli.Run("generate", "--users", "5", "--subcarriers", "3", "--max-users", "3", "--seed", "7", "--count", "40").Succeeded().Lines;
        Assert.Equal(Enumerable.Range(0, 40).Select(drop => ChannelModel.Draw(settings, 7, drop).OrThrow()), lines.Select(line => InstanceJson.Read(line).OrThrow()));
    }

    [Fact]
    public void A_batch_gives_the_bytes_of_its_lines_solved_one_by_one()
    {
        var drops = Cli.Run("generate", "--users", "8", "--count", "40").Succeeded();
        var oneByOne = drops.Lines.Select(line => Cli.Pipe(line, "solve", "-", "--format", "json").Succeeded().Output);
        Assert.Equal(string.Concat(oneByOne), Cli.Pipe(drops.Output, "solve", "-", "--format", "json").Succeeded().Output);
    }

    [Fact]
    public void Convert_keeps_an_instance_and_spreads_only_a_json_file_over_lines()
    {
        var original = InstanceJson.Read(File.ReadAllText(Samples.SmallCell)).OrThrow();
        Cli.Run("convert", Samples.SmallCell, "-o", folder.PathOf("cell.json")).Succeeded();
        Assert.Equal(original, InstanceJson.Read(Assert.Single(Cli.Run("convert", Samples.SmallCell).Succeeded().Lines)).OrThrow());
        Assert.Equal(original, InstanceJson.Read(folder.Read("cell.json")).OrThrow());
        Assert.StartsWith("{\n", folder.Read("cell.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void Bench_times_whole_rounds_over_the_good_lines()
    {
        var outcome = Cli.Pipe(Mixed, "bench", "-", "--seconds", "0.01", "--format", "json");
        var result = outcome.Json;
        Assert.Equal((2, 2, 0), (outcome.Status, result.GetProperty("instances").GetInt32(), result.GetProperty("solves").GetInt32() % 2));
        Assert.InRange(result.GetProperty("medianSeconds").GetDouble(), double.Epsilon, result.GetProperty("p99Seconds").GetDouble());
        Assert.True(result.GetProperty("allocatedBytes").GetInt64() > 0);
        Assert.False(result.GetProperty("warmedUp").GetBoolean()); // A tenth of a second is less than the quiet time.
    }

    [Fact]
    public void Percentiles_are_by_nearest_rank() => Assert.Equal(
        new Timing(200, MedianSeconds: 100, P99Seconds: 198, AllocatedBytes: 5, WarmedUp: true),
        Timing.Of(Enumerable.Range(1, 200).Reverse().Select(rank => (double)rank), allocatedBytes: 1000, warmedUp: true));

    [Fact]
    public void Only_the_call_s_own_allocations_are_counted() =>
        Assert.InRange(Clock.Measure([10_000], size => GC.KeepAlive(new byte[size]), seconds: 0.005).AllocatedBytes, 10_000, 10_100);
}
