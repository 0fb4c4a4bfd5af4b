using System.Text.Json;
using Noma.Shell.Tests.Harness;
using static Noma.Shell.Tests.Released.Stored;

namespace Noma.Shell.Tests.Released;

/// <summary>Files that release 1.0.0 wrote still open, and what a script reads from its results is still there.</summary>
public sealed class ReleasedFileTests
{
    private static readonly string Instance = PathOf("instance.json");

    [Fact]
    public void An_instance_opens_whole()
    {
        Assert.True(JsonElement.DeepEquals(Read("instance.json"), Cli.Run("convert", Instance).Succeeded().Json));
        AssertStillWritten(Read("solution.json"), Cli.Run("solve", Instance, "--format", "json").Succeeded().Json);
    }

    [Theory]
    [InlineData("solution.json")]
    [InlineData("solution.csv")]
    [InlineData("solution.mat")]
    [InlineData("solution.npz")]
    public void A_solution_opens_and_gets_the_audit_that_it_got(string name)
    {
        var audit = Cli.Run("audit", Instance, PathOf(name), "--format", "json").Succeeded().Json;

        Assert.Equal(Math.Log2(25), audit.GetProperty("weightedSumRate").GetDouble(), 1e-12);
        AssertStillWritten(Read("audit.json"), audit);
    }

    [Theory]
    [InlineData("error.json", "solve", "\n{\"gains\": \"none\"}\n")]
    [InlineData("bench.json", "bench", "", "--seconds", "0.001")]
    public void An_error_line_and_a_bench_result_keep_their_keys(string name, string command, string more, params string[] options)
    {
        var input = Cli.Run("convert", Instance).Output.TrimEnd() + more;
        var (stored, today) = (Read(name), Cli.Pipe(input, [command, "-", "--format", "json", .. options]).JsonLines[^1]);

        Assert.Equal(stored.GetProperty("format").GetString(), today.GetProperty("format").GetString());
        Assert.All(stored.EnumerateObject(), field => Assert.Equal(Kind(field.Value), Kind(today.GetProperty(field.Name))));

        static JsonValueKind Kind(JsonElement value) => value.ValueKind == JsonValueKind.False ? JsonValueKind.True : value.ValueKind;
    }

    [Theory]
    [InlineData("sweep.csv", "all 12 rows")]
    [InlineData("sweep-half.csv", "going on after 5 of 12 rows")]
    public void A_sweep_resumes_and_keeps_its_rows(string name, string said)
    {
        using var folder = new TempFolder();
        var stored = File.ReadAllText(PathOf(name));
        var path = folder.Write(name, stored);

        var run = Cli.Run(["sweep", .. "--users 3,4 --subcarriers 2 --algorithms exact,eps,ftpc --drops 2 -o".Split(' '), path]);

        Assert.Contains(said, run.Succeeded().Error, StringComparison.Ordinal);
        Assert.StartsWith(stored[..stored.LastIndexOf('\n')], folder.Read(name), StringComparison.Ordinal);
        var (whole, resumed) = (File.ReadAllText(PathOf("sweep.csv")).Split(',', '\n'), folder.Read(name).Split(',', '\n'));
        Assert.Equal(whole.Length, resumed.Length);
        Assert.All(Enumerable.Zip(whole, resumed), cells => AssertAlike(cells.First, cells.Second));
    }

    [Theory]
    [InlineData("sweep.csv", "12 rows")]
    [InlineData("sweep-half.csv", "5 rows")]
    public void A_sweep_gets_its_report(string name, string rows)
    {
        using var folder = new TempFolder();

        var run = Cli.Run("report", PathOf(name), "-o", folder.Root).Succeeded();

        Assert.Contains($"The report on {rows}", run.Error, StringComparison.Ordinal);
    }
}
