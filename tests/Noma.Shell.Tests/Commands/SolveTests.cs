using System.Globalization;
using System.Text.Json;
using Noma.Domain;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Commands;

public sealed class SolveTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Json_holds_the_closed_form_optimum()
    {
        var solution = Cli.Run("solve", Samples.Case("two-users"), "--format", "json").Succeeded().Json;
        Assert.Equal(
            ["format", "name", "algorithm", "stepW", "settings", "status", "weightedSumRate", "upperBound", "powerPrice", "userRatesBps", "powerW"],
            solution.EnumerateObject().Select(field => field.Name));
        Assert.Equal(("noma-solution/1", "exact", "optimal"), (Text(solution, "format"), Text(solution, "algorithm"), Text(solution, "status")));
        Assert.Equal(JsonValueKind.Null, solution.GetProperty("stepW").ValueKind);
        Near.Equal(Samples.TwoUsersOptimum, solution.GetProperty("weightedSumRate").GetDouble());
        Near.Equal(Samples.TwoUsersOptimum, solution.GetProperty("upperBound").GetDouble());
        Near.Equal(2 / (30 * Math.Log(2)), solution.GetProperty("powerPrice").GetDouble());
        Near.Equal(Math.Log2(9), solution.GetProperty("userRatesBps")[0].GetDouble());
        Near.Equal(8, solution.GetProperty("powerW")[0][0].GetDouble());
        Near.Equal(12, solution.GetProperty("powerW")[1][0].GetDouble());
    }

    [Fact]
    public void Dense_powers_put_every_link_in_its_cell() => Seeded.ForAll(Generators.Instances(maxUsers: 6, maxSubcarriers: 5), instance =>
    {
        var solution = Algorithms.Solver.Solve(instance, new Algorithm.Exact()).OrThrow();
        var rows = JsonElement.Parse(SolutionJson.Write(instance, solution)).GetProperty("powerW").Deserialize<double[][]>()!;
        Assert.Equal(instance.UserCount, rows.Length);
        Assert.Equal(solution.Allocation.ToMatrix().AsSpan().ToArray(), rows.SelectMany(row => row));
    });

    [Fact]
    public void Csv_has_a_row_for_each_power()
    {
        var lines = Cli.Run("solve", Samples.Case("two-users"), "--format", "csv").Succeeded().Lines;
        Assert.Equal("line,user,subcarrier,powerW,rateBps", lines[0]);
        double[] expected = [1, 0, 0, 8, Math.Log2(9), 1, 1, 0, 12, Math.Log2(30.0 / 18)];
        var cells = lines[1..].SelectMany(line => line.Split(',')).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();
        Assert.Equal(expected.Length, cells.Length);
        Assert.All(expected.Index(), each => Near.Equal(each.Item, cells[each.Index]));
    }

    [Theory]
    [InlineData("exact", "--gap 0 --work-limit 5e9", "null", """{"gap":0,"workLimit":5000000000}""")]
    [InlineData("exact", "--step 30dBm --gap 1e-3 --work-limit 1e4", "1", """{"gap":0.001,"workLimit":10000}""")]
    [InlineData("opt", "", "0.004", """{"form":"improved"}""")]
    [InlineData("opt", "--step 100mW --form basic", "0.1", """{"form":"basic"}""")]
    [InlineData("eps", "--epsilon 0.25 --step 0.01", "0.01", """{"epsilon":0.25}""")]
    [InlineData("grad", "--tolerance 1mW --max-iterations 7 --form basic", "null", """{"toleranceW":0.001,"maxIterations":7,"form":"basic"}""")]
    [InlineData("tsdp", "--step 0.05", "0.05", "{}")]
    [InlineData("equal", "", "null", "{}")]
    [InlineData("ftpc", "--decay 0.7", "null", """{"decay":0.7}""")]
    public void A_solution_records_what_was_asked_and_can_be_asked_again(string algorithm, string options, string stepW, string settings)
    {
        string[] common = ["solve", Samples.SmallCell, "--format", "json", "--algorithm", algorithm];
        var first = Cli.Run([.. common, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Succeeded();
        Assert.Equal(
            (algorithm, stepW, settings),
            (Text(first.Json, "algorithm"), first.Json.GetProperty("stepW").GetRawText(), first.Json.GetProperty("settings").GetRawText()));

        var optionOf = Noma.Domain.AlgorithmParameters.All.ToDictionary(setting => setting.Key, setting => setting.Usage.Option);
        var recorded = first.Json.GetProperty("settings").EnumerateObject().SelectMany(setting => new[] { optionOf[setting.Name], setting.Value.ToString() });
        Assert.Equal(first.Output, Cli.Run([.. common, .. recorded, .. stepW == "null" ? Array.Empty<string>() : ["--step", stepW]]).Succeeded().Output);
    }

    [Fact]
    public void Operations_and_user_names_appear_when_there_are_any()
    {
        var solution = Cli.Run("solve", Samples.SmallCell, "--algorithm", "opt", "--format", "json").Succeeded().Json;
        Assert.True(solution.GetProperty("operations").GetInt64() > 0);
        Assert.Equal("hilltop", solution.GetProperty("userNames")[5].GetString());
    }

    [Fact]
    public void The_work_limit_ends_the_search_with_a_true_bound()
    {
        string[] solve = ["solve", Samples.Case("price-bound-is-loose"), "--format", "json"];
        var (stopped, optimum) = (Cli.Run([.. solve, "--work-limit", "0"]).Succeeded().Json, Cli.Run(solve).Json.GetProperty("weightedSumRate").GetDouble());
        Assert.Equal("bounded", Text(stopped, "status"));
        Near.AtMost(stopped.GetProperty("weightedSumRate").GetDouble(), optimum);
        Near.AtMost(optimum, stopped.GetProperty("upperBound").GetDouble());
    }

    [Theory]
    [InlineData("result.json", "{\"format\"")]
    [InlineData("RESULT.JSONL", "{\"format\"")]
    [InlineData("result.csv", "line,user")]
    [InlineData("result.txt", "small cell")]
    public void The_format_follows_the_extension(string name, string start)
    {
        Assert.Empty(Cli.Run("solve", Samples.SmallCell, "-o", folder.PathOf(name)).Succeeded().Output);
        Assert.StartsWith(start, folder.Read(name), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("result.mat")]
    [InlineData("result.npz")]
    public void Arrays_hold_the_powers_of_one_solution_or_of_the_good_lines(string name)
    {
        Cli.Pipe(Samples.TwoUsers(), "solve", "-", "-o", folder.PathOf(name)).Succeeded();
        Assert.Equal(["8 12"], PowersIn(folder.PathOf(name)));

        var batch = $"{Samples.TwoUsers()}\n{Samples.TwoUsers(("noiseW", "-1"))}\n{Samples.TwoUsers(("totalPowerW", "30"))}\n";
        Cli.Pipe(batch, "solve", "-", "-o", folder.PathOf(name)).Refused("line 2: noiseW");
        Assert.Equal(["8 12", "8 22"], PowersIn(folder.PathOf(name), "--batch-axis", "0"));
    }

    [Fact]
    public void A_given_format_outranks_the_extension()
    {
        Cli.Run("solve", Samples.SmallCell, "--format", "csv", "-o", folder.PathOf("result.json")).Succeeded();
        Assert.StartsWith("line,user", folder.Read("result.json"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("convert")]
    [InlineData("bench")]
    public void The_input_is_never_replaced(string command)
    {
        var path = folder.Write("cell.json", Samples.TwoUsers());
        Cli.Run(command, path, "-o", Path.Combine(folder.Root, ".", "cell.json")).Refused("also reads it");
        Assert.Equal(Samples.TwoUsers(), folder.Read("cell.json"));
    }

    [Fact]
    public void A_refused_instance_leaves_the_old_result_and_no_figure()
    {
        var old = folder.Write("result.json", "old");
        Cli.Pipe(Samples.TwoUsers(("noiseW", "-1")), "solve", "-", "-o", old, "--plot", folder.PathOf("power.svg")).Refused("noiseW");
        Assert.Equal("old", folder.Read("result.json"));
        Assert.Equal(["result.json"], folder.Names);
    }

    [SkippableFact]
    public void Measured_wifi_channels_give_the_known_optimum()
    {
        Skip.IfNot(Repository.HasShared);
        var options = "--values power --power 0.1W --noise 2W --bandwidth 80MHz --max-users 2 --weights 1,0.7,0.85,0.8".Split(' ');
        var table = Cli.Run(["solve", Repository.SharedPathOf("data", "measured", "wifi-4x256-power.csv"), .. options]).Succeeded().Output;
        Assert.Matches(@"Weighted sum-rate +509727614\.4 bit/s.*\nStatus +optimal", table);
    }

    /// <summary>Reads powerW back as if it were gains.</summary>
    private static IEnumerable<string> PowersIn(string path, params string[] options) =>
        Cli.Run(["convert", path, .. "--variable powerW --values power --power 1 --noise 1 --bandwidth 1 --max-users 1".Split(' '), .. options]).Succeeded().Lines
            .Select(line => string.Join(' ', InstanceJson.Read(line).OrThrow().Gains.AsSpan().ToArray().Select(powerW => Math.Round(powerW, 9))));

    private static string? Text(JsonElement json, string key) => json.GetProperty(key).GetString();
}
