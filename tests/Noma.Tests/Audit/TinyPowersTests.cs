using FsCheck.Fluent;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

public sealed class TinyPowersTests
{
    private static readonly Instance ThreeUsers = Instance.Create(new double[,] { { 1 }, { 0.1 }, { 0.01 } }, 20, 1, 1, 2, [1, 2, 1]).OrThrow();

    [Theory]
    [InlineData(3e-12, Constraint.C4, "--ignore-below 4e-12 ")]
    [InlineData(-9.5e-9, Constraint.C3, "--ignore-below 1e-8 ")]
    [InlineData(double.Epsilon, Constraint.C4, "--ignore-below 1e-323 ")]
    public void Dust_is_a_violation_with_a_remedy(double dustW, Constraint broken, string remedy)
    {
        var found = Assert.Single(Auditor.Audit(ThreeUsers, new double[,] { { 8 }, { 12 }, { dustW } }).OrThrow().Violations);

        Assert.Equal(broken, found.Constraint);
        Assert.Contains(remedy, found.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, 11, 1)]
    [InlineData(8, 12, -1)]
    [InlineData(8, -1, -1e-12)]
    [InlineData(8, double.NaN, -1e-12)]
    public void More_than_dust_gets_no_such_remedy(double first, double second, double third)
    {
        var report = Auditor.Audit(ThreeUsers, new double[,] { { first }, { second }, { third } }).OrThrow();

        Assert.Equal((Verdict.Refuted, null), (report.Verdict, report.SuggestedIgnoreBelowW));
        Assert.DoesNotContain("ignore-below", AuditJson.Write(report), StringComparison.Ordinal);
    }

    [Fact]
    public void No_threshold_hides_a_NaN() => Assert.Equal(
        Constraint.C3,
        Assert.Single(Auditor.Audit(ThreeUsers, new double[,] { { 8 }, { 12 }, { double.NaN } }, new() { IgnoreBelowW = 1e308 }).OrThrow().Violations).Constraint);

    [Fact]
    public void A_true_nanowatt_counts_unless_it_is_ignored_and_then_its_claims_still_stand()
    {
        // The curves cross at 1e-9 W, where the strong user has log2(1001) bit/s.
        var instance = Instance.Create(new double[,] { { 1e12 }, { 1 / 1.002e-9 } }, 1, 1, 1, 2, [1, 2]).OrThrow();
        var solution = ExactSolver.Solve(instance);

        var (kept, swept) = (Auditor.Audit(instance, solution).OrThrow(), Auditor.Audit(instance, solution, new() { IgnoreBelowW = 1e-6 }).OrThrow());

        Near.Equal(Math.Log2(1001), kept.UserRatesBps!.Value[0]);
        Assert.Equal((Verdict.Valid, 0, 0), (kept.Verdict, kept.IgnoredPowers, kept.RelativeLoss));
        Assert.Equal((Verdict.Valid, 1, 0), (swept.Verdict, swept.IgnoredPowers, swept.UserRatesBps!.Value[0]));
        Assert.True(swept.RelativeLoss > 0.1);
    }

    [Fact]
    public void The_suggested_threshold_clears_the_audit() => Seeded.ForAll(Generators.InstancesWithStep(6, 4, 30).Zip(Generators.Uniform(-1, 1).ArrayOf(24)), drawn =>
    {
        var ((instance, stepW), noise) = drawn;
        var clean = ExactSolver.Solve(instance, new Algorithm.Exact { StepW = stepW }).OrThrow().Allocation;
        var scaleW = 1e-11 * Enumerable.Range(0, instance.SubcarrierCount).Max(instance.PowerLimitW);
        double[] cells = [.. clean.ToMatrix().AsSpan().ToArray()
            .Select((powerW, cell) => powerW > 0 || instance.PowerLimitW(cell % instance.SubcarrierCount) == 0 ? powerW : scaleW * noise[cell])];
        var claims = new Claims(Allocation.FromMatrix(Matrix.FromRowMajor(instance.UserCount, instance.SubcarrierCount, cells))) { StepW = stepW };
        var settings = new AuditSettings { Tolerance = 1e-6 };

        var report = Auditor.Audit(instance, claims, settings).OrThrow();

        Assert.Equal(report.Verdict == Verdict.Refuted, report.SuggestedIgnoreBelowW is not null);
        Assert.Empty(Auditor.Audit(instance, claims, settings with { IgnoreBelowW = report.SuggestedIgnoreBelowW ?? 0 }).OrThrow().Violations);
    }, 100);
}
