using LanguageExt;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>The audit of a problem: the evidence, then the best that is known, then the claims and the loss against it.</summary>
internal static class ProblemAudit
{
    public static Validation<InputError, AuditReport> Run(
        Problem problem, Claims claims, AuditSettings settings, CancellationToken cancellation)
    {
        var known = problem.WithoutOutage();
        var isOrdinary = claims.HasAllocation && known.Model.HasPlainRates && ProblemParameters.DemandsOf(known.ToDraft()) is [];
        var errors = claims.Misfits(problem.Instance).Concat(settings.Errors(name => name));
        return
            from evidence in Validated.Unless(errors, () => new Evidence(known, claims, settings))
            from rivals in Rivals.Find(evidence, cancellation)
            from measured in isOrdinary
                ? Auditor.Audit(known.Instance, Unranked(claims), settings with { MaxLoss = null }, cancellation)
                : Measure(evidence, rivals)
            select Conclude(measured with { Asked = problem.ToDraft() }, evidence, rivals, cancellation);
    }

    /// <summary>The claims without those that rank the allocation, which <see cref="ProblemClaims"/> judges.</summary>
    private static Claims Unranked(Claims claims) => claims with { IsOptimal = false, UpperBound = null };

    private static AuditReport Measure(Evidence evidence, Rivals rivals)
    {
        var report = new AuditReport
        {
            Name = evidence.Instance.Name,
            Objective = evidence.Problem.Objective,
            Optimum = rivals.Optimum ?? double.NaN,
            OptimumBound = rivals.Bound,
            OptimumStepW = rivals.StepW,
            Unsolved = rivals.Optimum is null ? rivals.Outcome : null,
        };
        if (!evidence.Claims.HasAllocation)
        {
            return report with { InPlaceOfAllocation = evidence.Claims.Unsolved };
        }

        var suggestion = Dust.Threshold(evidence.Instance, evidence.Allocation, evidence.Violations);
        var broken = evidence.Violations.Select(violation => Dust.Advise(violation, suggestion));
        return report with
        {
            Violations = [.. broken.OrderBy(violation => violation.Constraint == Constraint.Grid), .. ClaimChecks.CheckRates(evidence)],
            WeightedSumRate = evidence.Value,
            ObjectiveValue = evidence.ObjectiveValue,
            UserRatesBps = evidence.UserRatesBps,
            SeatLossParts = SplitLoss(evidence, rivals),
            IgnoredPowers = evidence.IgnoredPowers,
            SuggestedIgnoreBelowW = suggestion,
        };
    }

    private static AuditReport Conclude(AuditReport report, Evidence evidence, Rivals rivals, CancellationToken cancellation)
    {
        var findings = ProblemClaims.Check(evidence, rivals, cancellation);
        return report with
        {
            Violations =
            [
                .. report.Violations,
                .. findings.Select(finding => finding.Refutation).OfType<Violation>(),
                .. Auditor.CheckLoss(report, evidence.Settings.MaxLoss),
            ],
            Certified = rivals.Certified,
            IsCertificateGiven = evidence.Claims.Certificate is not null,
            Undecided = [.. findings.Select(finding => finding.Doubt).OfType<string>()],
        };
    }

    private static SeatLossParts? SplitLoss(Evidence evidence, Rivals rivals)
    {
        if ((evidence.ObjectiveValue, rivals.OnOwnSeats, rivals.Optimum) is not ({ } value, { } repaired, { } optimum))
        {
            return null;
        }

        // A repair never loses. What the tolerance gains over the optimum is put down to the powers.
        var isLeast = evidence.Problem.Objective == Objective.MinPower;
        var between = isLeast ? Math.Max(optimum, Math.Min(value, repaired)) : Math.Min(optimum, Math.Max(value, repaired));
        var whole = isLeast ? value : optimum;
        return new(Gain(value, between), Gain(between, optimum));

        double Gain(double before, double after) => whole == 0 ? 0 : (isLeast ? before - after : after - before) / whole;
    }
}
