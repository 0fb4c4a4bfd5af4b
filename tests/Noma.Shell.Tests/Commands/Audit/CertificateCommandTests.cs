using Noma.Domain;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Commands.Audit;

public sealed class CertificateCommandTests
{
    private static readonly ReferenceCase Loose = Cases.Named("price-bound-is-loose");

    [Fact]
    public void The_option_adds_one_key_to_the_same_solution() =>
        Assert.StartsWith(Solve().TrimEnd()[..^1] + ""","certificate":{"format":"noma-certificate/1",""", Solve("--certificate"), StringComparison.Ordinal);

    [Fact]
    public void The_audit_checks_what_solve_wrote()
    {
        var report = Cli.Pipe(Solve("--certificate"), "audit", Loose.Path, "-", "--work-limit", "0", "--format", "json").Succeeded().Json;

        Near.Equal(Loose.Optimum, report.GetProperty("certifiedBound").GetDouble());
        Assert.Equal("""{"source":"given","proves":"bound","stepW":null,"reason":null}""", report.GetProperty("certificate").GetRawText());
    }

    [Theory]
    [InlineData("only JSON can hold a certificate")]
    [InlineData("only JSON can hold a certificate", "--format", "csv")]
    [InlineData("opt gives no certificate", "--format", "json", "--algorithm", "opt")]
    [InlineData("no certificate is about userPowerCapW", "--format", "json", "--user-cap", "1W")]
    public void What_cannot_give_or_hold_one_is_refused(string cause, params string[] options)
    {
        var result = Cli.Run(["solve", Loose.Path, "--certificate", .. options]);

        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public Task The_table_says_what_is_proven_and_on_what_it_rests()
    {
        const string Pieces = """{"format":"noma-certificate/1","tree":"pieces","nodes":""";
        string[] outage = ["--knowledge", "statistics", "--outage", "1%"];
        using var folder = new TempFolder();
        var three = folder.Write("three.jsonl", string.Concat(Enumerable.Repeat(InstanceJson.Write(Loose.Instance) + "\n", 3)));
        string[] lines =
        [
            Certified(Solve()),
            Certified(Solve("--certificate")),
            Certified(Solve("--certificate", "--step", "2")),
            Certified(Solve("--certificate", "--work-limit", "0")),
            Certified(Solve("--work-limit", "0"), "--work-limit", "0"),
            Certified(With(Pieces + "[]}")),
            Certified(With("\"trust me\"")),
            Certified(Solve(outage), outage),
            Certified(Solve("--knowledge", "statistics"), "--knowledge", "statistics"),
            Cli.Pipe(Solve() + With("1") + Solve("--certificate", "--step", "2"), "audit", three, "-").Succeeded().Output.Split("solver\n")[^1],
        ];
        return Verify(string.Join('\n', lines));

        static string With(string certificate) => $"{Solve().TrimEnd()[..^1]},\"certificate\":{certificate}}}\n";

        static string Certified(string solution, params string[] options) => Cli.Pipe(solution, ["audit", Loose.Path, "-", .. options])
            .Succeeded().Output.Split('\n').Single(line => line.StartsWith("Certified", StringComparison.Ordinal))["Certified".Length..].Trim();
    }

    private static string Solve(params string[] options) => Cli.Run(["solve", Loose.Path, "--format", "json", .. options]).Succeeded().Output;
}
