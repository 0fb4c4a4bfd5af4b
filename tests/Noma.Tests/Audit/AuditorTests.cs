using System.Text.Json;
using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

public sealed class AuditorTests
{
    private static readonly Instance TwoUsers = Cases.Named("two-users").Instance;

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Claims_are_judged_on_their_grid_and_the_loss_against_continuous_power(string name)
    {
        var reference = Cases.Named(name);
        var grid = reference.Grids[^1];

        var report = Auditor.Audit(reference.Instance, ExactSolver.Solve(reference.Instance, new Algorithm.Exact { StepW = grid.StepW }).OrThrow()).OrThrow();

        Assert.Empty(report.Violations);
        Assert.Equal(SolutionStatus.Optimal, report.OptimumStatus);
        Near.Equal(reference.Optimum, report.Optimum);
        Near.Equal(reference.BestPriceBound, report.PriceBound!.Value);
        Assert.Equal(Rates.RelativeLoss(grid.Optimum, reference.Optimum), report.RelativeLoss!.Value, 1e-9);
        Assert.Equal(reference.BestPriceBound <= reference.Optimum * (1 + 1e-9), report.IsConfirmed);
    }

    [Fact]
    public void Every_algorithm_passes() => Seeded.ForAll(Generators.InstancesWithStep(6, 4, 20), drawn =>
    {
        var (instance, stepW) = drawn;
        foreach (var algorithm in ApprovedResults.BaselineFile.Algorithms(stepW))
        {
            Assert.Empty(Auditor.Audit(instance, Solver.Solve(instance, algorithm).OrThrow()).OrThrow().Violations);
        }
    }, 100);

    [Fact]
    public void An_optimum_of_a_grid_is_refuted_when_it_does_not_name_the_grid()
    {
        var instance = Cases.Named("one-user").Instance;
        Claims claims = ExactSolver.Solve(instance, new Algorithm.Exact { StepW = 1 }).OrThrow();

        var report = Auditor.Audit(instance, claims with { StepW = null }).OrThrow();

        Assert.Equal(["upperBound", "status"], report.Violations.Select(violation => violation.Message.Split(' ')[0]));
        Assert.True(report.IsFeasible);
    }

    [Fact]
    public void A_solver_that_stopped_early_refutes_only_what_its_allocation_beats()
    {
        var stopped = Solution.Create(TwoUsers, new Algorithm.Exact(), Allocation.FromMatrix(new double[,] { { 20 }, { 0 } }), upperBound: 6);

        // 4.5 is below the true optimum, log2(25), but no allocation at hand shows that.
        var asGood = Judge(new Claims(stopped.Allocation) { IsOptimal = true, UpperBound = 4.5 }, stopped);
        var worse = Judge(new double[,] { { 10 }, { 0 } }, stopped);

        Assert.Equal((Verdict.Valid, SolutionStatus.Bounded), (asGood.Verdict, asGood.OptimumStatus));
        Near.Equal(Math.Log2(21), asGood.Optimum);
        Near.Equal(Math.Log2(25), asGood.OptimumUpperBound);
        Assert.StartsWith("the loss is at least 21.24%", Assert.Single(worse.Violations).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_solver_is_found_out_and_the_user_is_not_blamed()
    {
        var wrong = Solution.Create(TwoUsers, new Algorithm.Exact(), Allocation.FromMatrix(new double[,] { { 20 }, { 0 } }), upperBound: Math.Log2(21));

        var better = Judge(new double[,] { { 10 }, { 10 } }, wrong);

        Assert.False(Judge(wrong, wrong).IsConfirmed);
        Assert.Equal((Verdict.Valid, SolutionStatus.Bounded, better.WeightedSumRate), (better.Verdict, better.OptimumStatus, better.Optimum));
    }

    [Fact]
    public void An_infeasible_answer_of_the_solver_is_no_witness()
    {
        var over = Solution.OfFeasible(TwoUsers, new Algorithm.Exact(), Allocation.FromMatrix(new double[,] { { 8 }, { 13 } }), upperBound: 5);

        Assert.Throws<InvalidOperationException>(() => Judge(new double[,] { { 8 }, { 12 } }, over));
    }

    [Fact]
    public void No_power_puts_NaN_in_a_report() => Seeded.ForAll(
        Generators.InstancesWithStep(3, 3, 10).Zip(Gen.Elements(0, 0, 1, double.Epsilon, 1e150, 1e308, double.MaxValue, -1e308).ArrayOf(9)), drawn =>
    {
        var ((instance, stepW), cells) = drawn;
        Claims claims = Matrix.FromRowMajor(instance.UserCount, instance.SubcarrierCount, cells.AsSpan(0, instance.Gains.AsSpan().Length));

        var report = Auditor.Audit(instance, claims with { StepW = stepW, WeightedSumRate = 1, UpperBound = 0, IsOptimal = true }, new() { MaxLoss = 0.5 }).OrThrow();

        Assert.DoesNotContain("NaN", $"{report}{AuditJson.Write(report)}", StringComparison.Ordinal);
        Assert.Equal(report.Violations.Count, JsonElement.Parse(AuditJson.Write(report)).GetProperty("violations").GetArrayLength());
        Assert.True(report.Violations.Any(violation => violation.Constraint == Constraint.C1) || claims.Allocation.Links.All(link => link.PowerW <= 1));
    });

    [Theory]
    [InlineData(5e-10, 1e-9, Verdict.Valid)]
    [InlineData(2e-9, 1e-9, Verdict.Refuted)]
    [InlineData(2e-9, 1e-6, Verdict.Valid)]
    [InlineData(1e-14, 0, Verdict.Refuted)]
    public void Sums_are_judged_at_the_tolerance(double excess, double tolerance, Verdict verdict) =>
        Assert.Equal(verdict, Auditor.Audit(TwoUsers, new double[,] { { 8 }, { 12 + (20 * excess) } }, new() { Tolerance = tolerance }).OrThrow().Verdict);

    [Fact]
    public void A_rate_in_single_precision_needs_a_wider_claim_tolerance()
    {
        var claims = new Claims(Allocation.FromMatrix(new double[,] { { 8 }, { 12 } })) { WeightedSumRate = MathF.Log2(25) };

        Assert.Equal(Verdict.Refuted, Auditor.Audit(TwoUsers, claims).OrThrow().Verdict);
        Assert.Equal(Verdict.Valid, Auditor.Audit(TwoUsers, claims, new() { ClaimTolerance = 1e-6 }).OrThrow().Verdict);
    }

    [Fact]
    public void A_wrong_shape_and_bad_settings_are_errors_all_at_once() => Assert.Equal(
        ["powerW", "Tolerance", "ClaimTolerance", "MaxLoss", "IgnoreBelowW"],
        Auditor.Audit(TwoUsers, new double[,] { { 8, 12 } }, new() { Tolerance = -1, ClaimTolerance = double.NaN, MaxLoss = 5, IgnoreBelowW = -1 })
            .Errors().Select(error => error.Place));

    [Fact]
    public void Equal_audits_give_equal_reports() =>
        Assert.Equal(Auditor.Audit(TwoUsers, new double[,] { { 30 }, { 1 } }).OrThrow(), Auditor.Audit(TwoUsers, new double[,] { { 30 }, { 1 } }).OrThrow());

    [Fact]
    public void An_audit_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Auditor.Audit(TwoUsers, new double[,] { { 8 }, { 12 } }, cancellation: new(canceled: true)));

    /// <summary>The audit, had its solver given this answer.</summary>
    internal static AuditReport Judge(Instance instance, Claims claims, Solution answer, Certificate tree)
    {
        var evidence = new Evidence(Problem.Of(instance), claims, new() { MaxLoss = 0 });
        var outcome = new Outcome.Solved(answer) { Certificate = tree };
        return Auditor.Judge(evidence, Reference.Of(evidence, outcome, outcome, default), default);
    }

    private static AuditReport Judge(Claims claims, Solution answer) =>
        Judge(TwoUsers, claims, answer, Certificates.Trees.Solve(TwoUsers).Tree);
}
