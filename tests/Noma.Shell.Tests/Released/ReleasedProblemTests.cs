using System.Text.Json;
using Noma.Shell.Tests.Harness;
using static Noma.Shell.Tests.Released.Stored;

namespace Noma.Shell.Tests.Released;

/// <summary>
/// Stored problems, with their solutions, certificates and sweeps, still open. What follows from a stored file alone is as it
/// was. What a solver finds may differ: an optimum in its last digits, and a search that was cut short in any way.
/// </summary>
public sealed class ReleasedProblemTests
{
    private const double SameOptimum = 1e-6;

    private static readonly string[] OfTheAllocation =
        ["name", "verdict", "feasible", "violations", "weightedSumRate", "userRatesBps", "objective", "objectiveValue"];

    public static TheoryData<string> Names => [.. Files("*.instance.json").Select(NameOf)];

    public static TheoryData<string> Solutions => [.. Files("*.solution.*")];

    public static TheoryData<string> Certified =>
        [.. Files("*.solution.json").Where(file => Read($"problems/{file}").TryGetProperty("certificate", out _)).Select(NameOf)];

    public static TheoryData<string> Sweeps => [.. Files("sweep-*.csv")];

    [Fact]
    public void No_stored_file_is_missing() =>
        Assert.Equal((19, 46, 13, 10), (Names.Count, Solutions.Count, Certified.Count, Sweeps.Count));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_problem_opens_whole(string name) => Assert.True(
        JsonElement.DeepEquals(Read($"problems/{name}.instance.json"), Cli.Run("convert", Instance(name)).Succeeded().Json));

    [Theory]
    [MemberData(nameof(Solutions))]
    public void A_solution_opens_and_its_audit_keeps_its_keys_and_findings(string file)
    {
        var (stored, today) = (Read($"problems/{NameOf(file)}.audit.json"), Audit(file));

        Assert.Empty(Keys(stored).Except(Keys(today)));
        Assert.All(OfTheAllocation.Intersect(Keys(stored)), key =>
            AssertStillWritten(stored.GetProperty(key), today.GetProperty(key)));
        if (stored.GetProperty("optimumStatus").GetString() != "bounded")
        {
            AssertStillWritten(stored.GetProperty("optimumStatus"), today.GetProperty("optimumStatus"));
            AssertStillWritten(stored.GetProperty("optimum"), today.GetProperty("optimum"), SameOptimum);
        }
    }

    [Theory]
    [MemberData(nameof(Certified))]
    public void A_certificate_proves_what_it_proved(string name)
    {
        var (stored, today) = (Read($"problems/{name}.audit.json"), Audit($"{name}.solution.json"));

        Assert.Equal("given", today.GetProperty("certificate").GetProperty("source").GetString());
        Assert.Equal(JsonValueKind.Null, today.GetProperty("certificate").GetProperty("reason").ValueKind);
        Assert.All(["certificate", "certifiedBound"], key => AssertStillWritten(stored.GetProperty(key), today.GetProperty(key)));
    }

    [Theory]
    [MemberData(nameof(Certified))]
    public void A_proven_outcome_is_found_again_with_all_of_its_keys(string name)
    {
        var stored = Read($"problems/{name}.solution.json");
        string[] step = stored.GetProperty("stepW") is { ValueKind: JsonValueKind.Number } watts ? ["--step", watts.GetRawText()] : [];

        var today = Cli.Run(["solve", Instance(name), "--certificate", "--format", "json", .. step]).Json;

        Assert.Empty(Keys(stored).Except(Keys(today)));
        var value = Keys(stored).Contains("objectiveValue") ? "objectiveValue" : "weightedSumRate";
        Assert.All(["status", value], key => AssertStillWritten(stored.GetProperty(key), today.GetProperty(key), SameOptimum));
    }

    [Theory]
    [InlineData("jsonl")]
    [InlineData("mat", "--allocation-batch-axis", "0")]
    [InlineData("npz", "--allocation-batch-axis", "0")]
    public void A_batch_opens_with_its_infeasible_drop(string form, params string[] options)
    {
        var stored = File.ReadAllLines(PathOf("problems/batch.solutions.jsonl")).Select(line => JsonElement.Parse(line));

        var run = Cli.Run(
            ["audit", PathOf("problems/batch.jsonl"), PathOf($"problems/batch.solutions.{form}"), "--format", "json", .. options]);

        var audits = run.Succeeded().JsonLines;
        Assert.Equal([true, true, false], audits.Select(audit => audit.GetProperty("feasible").GetBoolean()));
        Assert.All(stored, (solution, drop) =>
            AssertStillWritten(solution.GetProperty("userRatesBps"), audits[drop].GetProperty("userRatesBps")));
    }

    [Theory]
    [MemberData(nameof(Sweeps))]
    public void A_sweep_resumes_keeps_its_rows_and_gets_its_report(string file)
    {
        using var folder = new TempFolder();
        var name = NameOf(file).Replace("-half", "", StringComparison.Ordinal);
        var stored = File.ReadAllText(PathOf($"problems/{file}"));
        var whole = Table.Rows(File.ReadAllText(PathOf($"problems/{name}.csv"))).ToArray();
        var options = File.ReadLines(PathOf("problems/sweeps.txt")).Select(line => line.Split(' ')).Single(words => words[0] == name)
            .Skip(1).Select(word => word == "batch.jsonl" ? PathOf("problems/batch.jsonl") : word);
        var kept = NameOf(file) == name ? whole.Length : 5;

        var run = Cli.Run(["sweep", .. options, "-o", folder.Write(file, stored)]).Succeeded();
        var report = Cli.Run("report", PathOf($"problems/{file}"), "-o", folder.PathOf("report")).Succeeded();

        Assert.Contains(kept == 5 ? "going on after 5 of" : $"all {kept} rows", run.Error, StringComparison.Ordinal);
        Assert.Contains($"The report on {kept} rows", report.Error, StringComparison.Ordinal);
        Assert.StartsWith(stored[..stored.LastIndexOf('\n')], folder.Read(file), StringComparison.Ordinal);
        var resumed = Table.Rows(folder.Read(file)).ToArray();
        var settings = stored[..stored.IndexOf(",drops,", StringComparison.Ordinal)];
        Assert.Equal(whole.Length, resumed.Length);
        Assert.All(whole, (row, index) =>
        {
            Assert.All(settings.Split(','), column => AssertAlike(row[column], resumed[index][column]));
            AssertAlike(row["optimum"], resumed[index]["optimum"], SameOptimum);
        });
    }

    private static IEnumerable<string> Files(string pattern) =>
        Directory.GetFiles(PathOf("problems"), pattern).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    private static string NameOf(string file) => file.Split('.')[0];

    private static string Instance(string name) => PathOf($"problems/{name}.instance.json");

    private static JsonElement Audit(string file) =>
        Cli.Run("audit", Instance(NameOf(file)), PathOf($"problems/{file}"), "--format", "json").Succeeded().Json;

    private static IEnumerable<string> Keys(JsonElement json) => json.EnumerateObject().Select(field => field.Name);
}
