using Noma.Algorithms;
using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

/// <summary>Audits whose optimum is only bounded. One price leaves a gap of 0.75% on this case, so it needs branching.</summary>
public sealed class LossRangeTests
{
    private static readonly ReferenceCase Loose = Cases.Named("price-bound-is-loose");

    private static readonly Solution Heuristic = Solver.Solve(Loose.Instance, new Algorithm.Ftpc()).OrThrow();

    private static readonly AuditSettings Hasty = new() { WorkLimit = 0 };

    private static readonly double TrueLoss = 1 - (Heuristic.WeightedSumRate / Loose.Optimum);

    [Fact]
    public void The_range_holds_the_true_loss_and_ends_at_the_bound()
    {
        var report = Audit(Hasty);

        Assert.Equal(SolutionStatus.Bounded, report.OptimumStatus);
        Assert.InRange(TrueLoss, report.RelativeLoss!.Value - 1e-9, report.RelativeLossBound!.Value);
        Assert.Equal(1 - (Heuristic.WeightedSumRate / Loose.BestPriceBound), report.RelativeLossBound!.Value, 1e-8);
    }

    [Fact]
    public void A_proven_optimum_gives_one_loss_and_decides_every_limit()
    {
        var report = Audit(new() { MaxLoss = TrueLoss });

        Assert.Equal(report.RelativeLoss, report.RelativeLossBound);
        Assert.Equal((Verdict.Valid, 0), (report.Verdict, report.Undecided.Count));
    }

    [Theory]
    [InlineData(-0.1, Verdict.Refuted, 0)]
    [InlineData(0.5, Verdict.Valid, 1)]
    [InlineData(1.1, Verdict.Valid, 0)]
    public void Only_a_limit_inside_the_range_is_undecided(double along, Verdict verdict, int undecided)
    {
        var (least, most) = (Audit(Hasty).RelativeLoss!.Value, Audit(Hasty).RelativeLossBound!.Value);

        var report = Audit(Hasty with { MaxLoss = least + (along * (most - least)) });

        Assert.Equal((verdict, undecided), (report.Verdict, report.Undecided.Count));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_true_claim_of_optimality_is_undecided_until_the_search_proves_it(bool isOnGrid)
    {
        var best = Solver.Solve(Loose.Instance, new Algorithm.Exact { StepW = isOnGrid ? Loose.Instance.TotalPowerW / 1000 : null }).OrThrow();
        var claims = Claims.Of(best) with { UpperBound = null };

        var (hasty, patient) = (Auditor.Audit(Loose.Instance, claims, Hasty).OrThrow(), Auditor.Audit(Loose.Instance, claims).OrThrow());

        Assert.StartsWith("status is optimal", Assert.Single(hasty.Undecided), StringComparison.Ordinal);
        Assert.Equal((Verdict.Valid, Verdict.Valid, 0), (hasty.Verdict, patient.Verdict, patient.Undecided.Count));
    }

    // 16 W against the 12 W known and a bound of 8 W.
    [Theory]
    [InlineData(8.0, 0.5)]
    [InlineData(null, 1)]
    public void For_the_least_power_the_range_ends_at_the_lower_bound(double? boundW, double most)
    {
        var instance = Instance.Create(new[,] { { 1 }, { 0.1 } }, 20, 1, 1, 2).OrThrow();
        var problem = Problem.Create(instance, new() { MinRateBps = 1, Objective = Objective.MinPower }).OrThrow();
        var known = Solution.OfProblem(problem, new Algorithm.Exact(), Allocation.FromMatrix(new[,] { { 1.0 }, { 11 } }), boundW);

        var report = Judge(problem, new[,] { { 2.0 }, { 14 } }, new Outcome.Solved(known));

        Assert.Equal(0.25, report.RelativeLoss!.Value, 1e-9);
        Assert.Equal(most, report.RelativeLossBound!.Value, 1e-9);
        Assert.Equal($"the loss is 25% to {100 * most}%, so it may be over the limit of 30%", Assert.Single(report.Undecided));
    }

    [Fact]
    public void No_allocation_leaves_the_limit_undecided_while_feasibility_is()
    {
        var problem = Problem.Create(Loose.Instance, new() { MinRateBps = 1 }).OrThrow();
        var unknown = new Outcome.Unknown(new Algorithm.Exact(), "the work limit came first", objectiveBound: null);

        var report = Judge(problem, Claims.OfOutcome(problem, unknown), unknown);

        Assert.Equal((Verdict.Valid, null), (report.Verdict, report.RelativeLossBound));
        Assert.EndsWith("so the loss may be over the limit of 30%", Assert.Single(report.Undecided), StringComparison.Ordinal);
    }

    private static AuditReport Audit(AuditSettings settings) => Auditor.Audit(Loose.Instance, Heuristic, settings).OrThrow();

    private static AuditReport Judge(Problem problem, Claims claims, Outcome solvers)
    {
        var evidence = new Evidence(problem, claims, new() { MaxLoss = 0.3 });
        return Auditor.Judge(evidence, Reference.Of(evidence, solvers, solvers, default), default);
    }
}
