using Noma.Domain;
using Noma.Shell.Host;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Commands.Audit;

/// <summary>The optimum of a case that needs branching, audited with none. Its price bound is 0.75% higher.</summary>
public sealed class StrictAuditTests : IDisposable
{
    private static readonly ReferenceCase Loose = Cases.Named("price-bound-is-loose");

    private static readonly string Most = Numerics.Short(100 * (1 - (Loose.Optimum / Loose.BestPriceBound)));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--work-limit 0 --max-loss 0.1%", ExitStatus.Done)]
    [InlineData("--work-limit 0 --max-loss 0.1% --strict", ExitStatus.Refuted)]
    [InlineData("--work-limit 0 --max-loss 1% --strict", ExitStatus.Done)]
    [InlineData("--max-loss 0 --strict", ExitStatus.Done)]
    public void Strict_fails_only_what_is_undecided(string options, int status)
    {
        var result = Audit(options, "price-bound-is-loose");

        Assert.Equal(status, result.Status);
        Assert.Equal(status == ExitStatus.Refuted, result.Error.Contains("left 1 of 1 allocation undecided", StringComparison.Ordinal));
    }

    [Fact]
    public void The_table_and_the_JSON_give_the_range()
    {
        var table = Audit("--work-limit 0 --max-loss 0.1%", "price-bound-is-loose").Output;
        var report = Audit("--work-limit 0 --max-loss 0.1% --format json", "price-bound-is-loose").JsonLines[0];

        Assert.Matches($"\nLoss +0% to {Most}%\nUndecided +the loss is 0% to {Most}%, so it may be over the limit of 0.1%\n", table);
        Assert.Equal(1 - (Loose.Optimum / Loose.BestPriceBound), report.GetProperty("relativeLossBound").GetDouble(), 1e-8);
        Assert.Equal(("valid", 1), (report.GetProperty("verdict").GetString(), report.GetProperty("undecided").GetArrayLength()));
    }

    [Fact]
    public Task Batch() => Verify(Audit("--work-limit 0 --max-loss 0.1%", "two-users", "price-bound-is-loose").Output);

    private CliResult Audit(string options, params string[] cases)
    {
        var instances = folder.Write("drops.jsonl", string.Join('\n', cases.Select(name => InstanceJson.Write(Cases.Named(name).Instance))));
        var solved = Cli.Run("solve", instances, "--format", "json").JsonLines;
        var powers = string.Join('\n', solved.Select(line => $"{{\"powerW\":{line.GetProperty("powerW")}}}"));
        return Cli.Run(["audit", instances, folder.Write("mine.jsonl", powers), .. options.Split(' ')]);
    }
}
