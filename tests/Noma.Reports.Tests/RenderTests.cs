using Noma.Algorithms.Audit;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Cultures;

namespace Noma.Reports.Tests;

/// <summary>The public renderers give what the program gives, whatever the caller's culture.</summary>
public sealed class RenderTests
{
    private static readonly string CellPath = Repository.PathOf("examples", "small-cell.json");
    private static readonly Instance Cell = FromBytes.Instance(File.ReadAllBytes(CellPath)).OrThrow().Value;
    private static readonly Solution Best = ExactSolver.Solve(Cell);

    [Fact]
    public void A_solution_and_its_audit_are_rendered_as_the_program_prints_them()
    {
        using var folder = new TempFolder();
        var table = Cli.Run("solve", CellPath, "--plot", folder.PathOf("power.svg")).Succeeded().Output;
        var powers = SolutionJson.Write(Cell, Best);
        var audit = Auditor.Audit(Cell, ClaimsJson.Read(Cell, powers).OrThrow()).OrThrow();

        Assert.Equal(table, Abroad(() => Render.Table(Cell, Best)));
        Assert.Equal(folder.Read("power.svg"), Abroad(() => Render.Svg(Cell, Best)));
        Assert.Equal(Cli.Pipe(powers, "audit", CellPath, "-").Succeeded().Output, Abroad(() => Render.Table(audit)));
    }

    [Fact]
    public void A_solution_of_another_instance_is_a_slip_in_the_calling_code()
    {
        var other = FromBytes.Instance(Released("instance.json")).OrThrow().Value;

        Assert.Throws<ArgumentException>(() => Render.Table(other, Best));
        Assert.Throws<ArgumentException>(() => Render.Svg(other, Best));
    }

    [Theory]
    [InlineData("sweep.csv", 1)] // The gap of eps is over 1%.
    [InlineData("sweep-half.csv", 3)]
    public void A_sweep_gets_the_files_of_the_program(string name, int leastWarnings)
    {
        using var folder = new TempFolder();
        var path = Repository.PathOf("tests", "released", name);
        var printed = Cli.Run("report", path, "--axis", "users", "-o", folder.Root).Succeeded().Error;

        var report = Abroad(() => Render.Report(FromBytes.Sweep((path, Released(name))).OrThrow().Value, "users").OrThrow());

        Assert.Equal(folder.Names, report.Files.Keys.Order(StringComparer.Ordinal));
        Assert.All(report.Files, file => Assert.Equal(folder.Read(file.Key), file.Value));
        Assert.All(report.Warnings, warning => Assert.Contains(warning, printed, StringComparison.Ordinal));
        Assert.InRange(report.Warnings.Count, leastWarnings, 2 * leastWarnings - 1);
    }

    [Fact]
    public void A_report_needs_rows_and_an_axis_that_they_have()
    {
        var sweep = FromBytes.Sweep(("sweep", Released("sweep.csv"))).OrThrow().Value;

        Assert.Equal("--axis", Render.Report(sweep, "colour").Errors().Single().Place);
        Assert.Equal("--axis", Render.Report(sweep, "capW").Errors().Single().Place);
        Assert.Equal("there is no whole row", Render.Report(FromBytes.Sweep().OrThrow().Value).Errors().Single().Cause);
    }

    private static byte[] Released(string name) => File.ReadAllBytes(Repository.PathOf("tests", "released", name));
}
