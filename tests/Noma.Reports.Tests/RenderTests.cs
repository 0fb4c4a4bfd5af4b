using System.Globalization;
using System.IO.Compression;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Reports.Tests;

/// <summary>The public writers and renderers give what the program gives, whatever the caller's culture.</summary>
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
    public void Saved_powers_read_back()
    {
        foreach (var bytes in new[] { Abroad(() => ToBytes.Mat(Cell, Best)), Abroad(() => ToBytes.Npz(Cell, Best)) })
        {
            Assert.Equal(Best.Allocation.ToMatrix(), FromBytes.Matrix(bytes, new() { Variable = "powerW" }).OrThrow().Value);
        }
    }

    [Fact]
    public void An_npz_holds_what_the_released_one_does()
    {
        var instance = FromBytes.Instance(Released("instance.json")).OrThrow().Value;
        using var written = new ZipArchive(new MemoryStream(ToBytes.Npz(instance, ExactSolver.Solve(instance))));
        using var released = new ZipArchive(new MemoryStream(Released("solution.npz")));

        Assert.Equal(
            released.Entries.Select(entry => (entry.Name, entry.Length, entry.LastWriteTime)),
            written.Entries.Select(entry => (entry.Name, entry.Length, entry.LastWriteTime)));
        Assert.Equal(released.GetEntry("status.npy")!.Crc32, written.GetEntry("status.npy")!.Crc32);
    }

    [Fact]
    public void A_solution_of_another_instance_is_a_slip_in_the_calling_code()
    {
        var other = FromBytes.Instance(Released("instance.json")).OrThrow().Value;

        Assert.Throws<ArgumentException>(() => Render.Table(other, Best));
        Assert.Throws<ArgumentException>(() => Render.Svg(other, Best));
        Assert.Throws<ArgumentException>(() => ToBytes.Mat(other, Best));
    }

    [Theory]
    [InlineData("sweep.csv", 0)]
    [InlineData("sweep-half.csv", 2)]
    public void A_sweep_gets_the_files_of_the_program(string name, int leastWarnings)
    {
        using var folder = new TempFolder();
        var path = Repository.PathOf("tests", "released", name);
        Cli.Run("report", path, "--axis", "users", "-o", folder.Root).Succeeded();

        var report = Abroad(() => Render.Report(FromBytes.Sweep((path, Released(name))).OrThrow().Value, "users").OrThrow());

        Assert.Equal(folder.Names, report.Files.Keys.Order(StringComparer.Ordinal));
        Assert.All(report.Files, file => Assert.Equal(folder.Read(file.Key), file.Value));
        Assert.InRange(report.Warnings.Count, leastWarnings, 2 * leastWarnings);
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

    /// <summary>Runs under a culture with a decimal comma.</summary>
    private static T Abroad<T>(Func<T> run)
    {
        var (before, foreign) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        foreign.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        CultureInfo.CurrentCulture = foreign;
        try
        {
            return run();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
