using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Certificates;

namespace Noma.Tests.Audit;

public sealed class CertifiedAuditTests
{
    private static readonly ReferenceCase Loose = Cases.Named("price-bound-is-loose");

    [Fact]
    public void With_no_certificate_the_audit_checks_the_solvers()
    {
        var report = Auditor.Audit(Loose.Instance, Trees.Solve(Loose.Instance).Solution).OrThrow();

        Assert.Equal((true, false, false), (report.IsCertified, report.IsConfirmed, report.IsCertificateGiven));
        Near.Equal(Loose.Optimum, report.CertifiedBound!.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_given_certificate_settles_what_the_audits_own_search_cannot(bool hasDemands)
    {
        var problem = Problem.Create(Loose.Instance, new() { MinRateBps = hasDemands ? new(0.0) : null }).OrThrow();
        var claims = Claims.OfOutcome(problem, Certifier.Solve(problem, new Algorithm.Exact()).OrThrow());
        var hasty = new AuditSettings { WorkLimit = 0 };

        var (with, without) = (Auditor.AuditProblem(problem, claims, hasty).OrThrow(), Auditor.AuditProblem(problem, claims with { Certificate = null }, hasty).OrThrow());

        Assert.Equal((SolutionStatus.Optimal, true, 0), (with.OptimumStatus, with.IsCertified, with.Undecided.Count));
        Assert.Equal((SolutionStatus.Bounded, false), (without.OptimumStatus, without.IsCertified));
    }

    [Fact]
    public void A_certificate_that_fails_proves_nothing_and_refutes_nothing()
    {
        var (solution, tree) = Trees.Solve(Loose.Instance);

        var report = Auditor.Audit(Loose.Instance, Claims.Of(solution) with { Certificate = tree with { Nodes = [.. tree.Nodes.SkipLast(1)] } }).OrThrow();

        Assert.Equal((Verdict.Valid, null, false), (report.Verdict, report.CertifiedBound, report.IsCertified));
        Assert.Equal(new Proven.Nothing("a part of its tree is missing"), report.Certified);
    }

    [Fact]
    public void A_bound_on_a_grid_is_never_taken_for_one_on_continuous_power()
    {
        var (solution, tree) = Trees.Solve(Loose.Instance, Loose.Instance.TotalPowerW);

        var report = Auditor.Audit(Loose.Instance, Claims.Of(solution) with { Certificate = tree }).OrThrow();

        Near.Equal(BruteForce.GridOptimum(Loose.Instance, Loose.Instance.TotalPowerW), report.CertifiedBound!.Value);
        Near.Equal(Loose.Optimum, report.OptimumUpperBound);
        Assert.False(report.IsCertified);
    }

    // A solver that prunes a survivor solves the instance in which that user has no gain there.
    [Fact]
    public void A_solver_that_prunes_a_survivor_is_noticed()
    {
        var harmful = 0;
        Seeded.ForAll(Trees.Jumping.Zip(Gen.Choose(0, 99)), drawn =>
        {
            var (instance, draw) = (drawn.Item1.Instance, drawn.Item2);
            var links = Trees.Solve(instance).Solution.Allocation.Links;
            var gains = instance.Gains.ToArray();
            gains[links[draw % links.Count].User, links[draw % links.Count].Subcarrier] = 0;
            var (faulty, tree) = Trees.Solve(Instance.Create(instance.ToDraft() with { Gains = gains }).OrThrow());

            harmful += AssertNoticed(instance, faulty.Allocation, tree) ? 1 : 0;
        }, 60);
        Assert.InRange(harmful, 30, int.MaxValue);
    }

    [Fact]
    public void A_solver_whose_bound_is_1e_6_too_low_is_noticed() => Seeded.ForAll(Trees.Jumping, drawn =>
    {
        var (instance, (solution, tree)) = (drawn.Instance, Trees.Solve(drawn.Instance));
        var kept = 1 - (1e-6 * solution.WeightedSumRate / (instance.TotalPowerW * solution.PowerPrice!.Value));
        var links = solution.Allocation.Links.Select(link => link with { PowerW = kept * link.PowerW });

        Assert.True(AssertNoticed(instance, Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links), tree));
    }, 60);

    /// <summary>The audit's own solver calls an allocation optimal, and is given its own answer. Returns whether it is wrong.</summary>
    private static bool AssertNoticed(Instance instance, Allocation allocation, PieceTree tree)
    {
        var faulty = Solution.Create(instance, new Algorithm.Exact(), allocation, Rates.WeightedSumRate(instance, allocation));
        var optimum = BruteForce.Optimum(instance);
        var isWrong = faulty.WeightedSumRate < optimum * (1 - 1e-8);

        var report = AuditorTests.Judge(instance, faulty, faulty, tree);

        Near.AtMost(optimum, report.CertifiedBound!.Value, 1e-14);
        Assert.False(isWrong && report.IsCertified);
        return isWrong;
    }
}
