using Noma.Algorithms.Audit;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Reports.Solutions;

namespace Noma.Reports.Audits;

/// <summary>Says in one line what the checker proved, and on what the rest of the optimum rests.</summary>
internal static class CertifiedLine
{
    public static string Of(AuditReport report)
    {
        var source = report.IsCertificateGiven ? "the given certificate" : "the solver's certificate";
        var gains = report.Asked.Outage is null ? "" : ", for the quantile gains";
        return report.Certified switch
        {
            Proven.Bound bound => $"{Phrases.Value(report.Objective, bound.Value)}, from {source}{gains}: {Reach(report, bound)}",
            Proven.Nothing(var reason) => $"nothing{(report.IsCertificateGiven ? $" from {source}" : "")}, as {reason}{Rest(report)}",
            _ => $"infeasible, from {source}{gains}: {(report.HasOptimum ? Passed(report) : "that rests on the checker alone")}",
        };
    }

    private static string Reach(AuditReport report, Proven.Bound bound)
    {
        if (bound.StepW is { } stepW)
        {
            var meets = report is { Verdict: Verdict.Valid, ObjectiveValue: { } value }
                && Math.Abs(Problem.Loss(report.Objective, value, bound.Value)) <= Solution.OptimalGap;
            var grid = $"on a grid of {Readable.Quantity(stepW, "W", Phrases.ValueDigits)}";
            return $"a bound {grid}{(meets ? ", which this allocation meets" : "")}{Rest(report)}";
        }

        var gap = Problem.Loss(report.Objective, report.Optimum, bound.Value);
        return report.IsCertified ? "the optimum rests on the checker alone"
            : !report.HasOptimum ? $"no allocation does better{Rest(report)}"
            : gap < 0 ? Passed(report)
            : report.OptimumStatus == SolutionStatus.Optimal ? $"a gap of {Numerals.Percent(gap)} is not proven, and rests on the solver"
            : $"the best known is within {Numerals.Percent(gap)} of the optimum";
    }

    private static string Rest(AuditReport report) => report.OptimumStatus switch
    {
        SolutionStatus.Infeasible => "; that the problem is infeasible rests on the solver",
        SolutionStatus.Optimal when !report.IsConfirmed => "; the optimum rests on the solver",
        SolutionStatus.Bounded when report is { Asked.NamesModel: true, OptimumBound: not null } =>
            "; the bound rests on the solver",
        _ => "",
    };

    private static string Passed(AuditReport report) => report.Asked.MinRateBps is null
        ? "an allocation does better, which is a fault in Noma: please report it"
        : "that is for the minimum rates in full, and an allocation within their tolerance does better";
}
