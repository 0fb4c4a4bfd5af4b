using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Reports.Solutions;
using Noma.Reports.Text;

namespace Noma.Reports.Audits;

/// <summary>One audit for a person: the verdict, the loss with its parts, what is proven, and the violations.</summary>
internal static class AuditTable
{
    private const int ViolationsListedPerConstraint = 20;

    public static string Render(AuditReport report) =>
        TextTable.Facts(Facts(report)) + (report.Violations.Count == 0 ? "" : $"\n{Violations(report)}");

    public static string Loss(double loss) => Numerals.Percent(Numerals.Shown(loss));

    private static IEnumerable<(string, string)> Facts(AuditReport report) =>
    [
        .. Judged(report),
        .. Optimum(report),
        .. Losses(report),
        .. report.Undecided.Select(claim => ("Undecided", claim)),
        .. report.Notes.Select(note => ("Note", note)),
    ];

    private static IEnumerable<(string, string)> Judged(AuditReport report)
    {
        if (report.Name is { Length: > 0 } name)
        {
            yield return ("Instance", SafeText.Shortened(name, 60));
        }

        var count = report.Violations.Count;
        var violations = count == 0 ? "" : $", with {Wording.Count(count, "violation")}";
        var doubts = report.Undecided.Count == 0 ? "" : $"; {Wording.Count(report.Undecided.Count, "check")} could not be decided";
        yield return ("Verdict", AuditJson.Word(report.Verdict) + violations + doubts);
        if (report.IgnoredPowers > 0)
        {
            yield return ("Ignored", $"{Wording.Count(report.IgnoredPowers, "power")}, taken as 0");
        }

        if (!report.OmitsProblemKeys)
        {
            yield return ("Objective", ProblemParameters.Word(report.Objective));
            foreach (var fact in ModelPhrases.Facts(report.Asked))
            {
                yield return fact;
            }

            if (Phrases.RateMeaning(report.Asked) is { } meaning)
            {
                yield return ("Rates", meaning);
            }
        }

        const string NoRate = "none, as the rate formula has no answer for these powers";
        yield return report.InPlaceOfAllocation is { } status
            ? ("Allocation", $"none; {Standing(report, status)}")
            : (Phrases.Label(report.Objective), report.ObjectiveValue is { } value ? Phrases.Value(report.Objective, value) : NoRate);
    }

    private static string Standing(AuditReport report, SolutionStatus status) =>
        status == SolutionStatus.Unknown ? "that claims nothing"
        : report.OptimumStatus == SolutionStatus.Infeasible ? "the claim that the problem is infeasible is confirmed"
        : "the problem is claimed to be infeasible";

    private static IEnumerable<(string, string)> Optimum(AuditReport report)
    {
        var (objective, isProven) = (report.Objective, report.OptimumStatus == SolutionStatus.Optimal);
        if (report.Unsolved is { } outcome)
        {
            var word = outcome is Outcome.Infeasible ? "none, as the problem is infeasible" : "unknown";
            yield return ("Optimum", $"{word}: {outcome.WhyUnsolved}");
        }
        else
        {
            var grid = report.OptimumStepW is { } stepW ? $", on a grid of {Readable.Quantity(stepW, "W", Phrases.ValueDigits)}" : "";
            yield return (isProven ? "Optimum" : "Best known", Phrases.Value(objective, report.Optimum) + grid);
        }

        if (!isProven && report.OptimumBound is { } proven)
        {
            var where = report.HasOptimum ? "; the optimum lies between the two" : "";
            yield return (Phrases.BoundLabel(objective), Phrases.Value(objective, proven) + where);
        }

        if (report.PriceBound is { } bound)
        {
            yield return ("Price bound", $"{Phrases.Value(objective, bound)}, {Proof(report, bound)}");
        }
        else if (report.OmitsProblemKeys)
        {
            yield return ("Price bound", "none, past the limit of work");
        }

        yield return ("Certified", CertifiedLine.Of(report));
    }

    private static IEnumerable<(string, string)> Losses(AuditReport report)
    {
        if (report is { RelativeLoss: { } least, RelativeLossBound: { } most })
        {
            var caveat = !report.IsFeasible ? ", which is no fair comparison, as the allocation is infeasible"
                : report.OptimumStepW is null ? ""
                : " against that grid, which finer powers can beat";
            yield return ("Loss", Numerals.Losses(least, most) + caveat);
        }

        if (report is { LossParts: { } parts, RelativeLoss: > Solution.OptimalGap })
        {
            yield return ("  power among the chosen users", Loss(parts.PowerAmongUsers));
            yield return ("  choice of users", Loss(parts.ChoiceOfUsers));
            yield return ("  power between subcarriers", Loss(parts.PowerBetweenSubcarriers));
            yield return ("  unused power", Loss(parts.UnusedPower));
        }

        if (report is { SeatLossParts: { } split, RelativeLoss: > Solution.OptimalGap })
        {
            yield return ("  power on the assigned links", Loss(split.PowerOnSeats));
            yield return ("  choice of assignment", Loss(split.ChoiceOfSeats));
        }
    }

    private static string Proof(AuditReport report, double bound) =>
        report.IsConfirmed ? "which confirms the optimum without the solver"
        : bound < report.Optimum ? "below an allocation's value, which is a fault in Noma: please report it"
        : $"{Numerals.Percent((bound / report.Optimum) - 1)} higher"
            + (report.OptimumStatus == SolutionStatus.Optimal ? "" : " than the best known");

    private static string Violations(AuditReport report) =>
        TextTable.Facts(report.Violations.GroupBy(violation => AuditJson.Word(violation.Constraint)).SelectMany(FirstFew));

    private static IEnumerable<(string, string)> FirstFew(IGrouping<string, Violation> same)
    {
        var listed = same.Take(ViolationsListedPerConstraint).Select(violation => (same.Key, violation.Message));
        var more = same.Count() - ViolationsListedPerConstraint;
        return more > 0 ? listed.Append((same.Key, $"and {more} more, which --format json lists")) : listed;
    }
}
