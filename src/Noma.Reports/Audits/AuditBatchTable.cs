using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Reports.Text;

namespace Noma.Reports.Audits;

/// <summary>A batch of audits for a person: a row for each line as soon as it is known, and then a summary.</summary>
internal static class AuditBatchTable
{
    public static string Header { get; } = Align("Line", "Verdict", "Loss", "Violations") + $"{new string('-', 46)}\n";

    /// <summary>The loss is shown only if the allocation is feasible, and only the first violation is spelled out.</summary>
    public static string Row(long line, AuditReport report) => Align(
        $"{line}",
        AuditJson.Word(report.Verdict),
        report is { IsFeasible: true, RelativeLoss: { } least, RelativeLossBound: { } most } ? Numerals.Losses(least, most) : "-",
        report.Violations is [var first, ..] ? $"{AuditJson.Word(first.Constraint)}: {first.Message}{Others(report)}" : Remark(report));

    /// <summary>The message itself goes to standard error.</summary>
    public static string ErrorRow(long line) => Align($"{line}", "error", "-", "");

    public static string Summary(AuditTally tally, long unreadable) => "\n" + TextTable.Facts(Facts(tally, unreadable));

    private static IEnumerable<(string, string)> Facts(AuditTally tally, long unreadable)
    {
        yield return ("Audited", Wording.Count(tally.Audited, "line") + (unreadable == 0 ? "" : $"; {unreadable} more could not be read"));
        if (tally.Audited == 0)
        {
            yield break;
        }

        yield return ("Feasible", Share(tally.Feasible, tally));
        if (tally.WithoutAllocation > 0)
        {
            yield return ("No allocation", Share(tally.WithoutAllocation, tally));
        }

        yield return ("Refuted", Share(tally.Refuted, tally));
        if ((tally.Least.Worst, tally.Most.Worst) is ({ } surely, { } atMost))
        {
            var scope = tally.Feasible == tally.Audited ? "" : ", of the feasible lines";
            var worst = surely.Line == atMost.Line || Numerals.Shown(surely.Loss) == Numerals.Shown(atMost.Loss)
                ? $"{Numerals.Losses(surely.Loss, atMost.Loss)}, on line {surely.Line}"
                : $"{AuditTable.Loss(surely.Loss)}, on line {surely.Line}; "
                    + $"up to {AuditTable.Loss(atMost.Loss)}, on line {atMost.Line}";
            yield return ("Mean loss", Numerals.Losses(tally.Least.Mean, tally.Most.Mean) + scope);
            yield return ("90th percentile", Numerals.Losses(tally.Least.NinetiethPercentile(), tally.Most.NinetiethPercentile()));
            yield return ("Worst loss", worst);
        }

        if (tally.HasPriceBounds)
        {
            yield return ("Price bound", $"confirms {tally.Confirmed} of the optima without the solver");
        }

        var onGrid = tally.CertifiedOnGrid == 0 ? "" : $"; {tally.CertifiedOnGrid} more only have a bound on their grid";
        yield return ("Certified", $"{tally.Certified} of the optima, by the checker alone{onGrid}");
        if (tally.Uncertifiable > 0)
        {
            var lines = Wording.Count(tally.Uncertifiable, "line");
            yield return ("No certificate", $"is about the model of {lines}; the optima rest on the solver");
        }

        if (tally.FailedCertificates > 0)
        {
            yield return ("Failed", $"{tally.FailedCertificates} of the given certificates; --format json says why");
        }

        if (tally.Infeasible > 0)
        {
            yield return ("No optimum", $"{tally.Infeasible} of the problems, as they are proven infeasible");
        }

        if (tally.Undecided > 0)
        {
            yield return ("Undecided", $"a claim or the limit on the loss, on {Wording.Count(tally.Undecided, "line")}");
        }

        if (tally.OnGrid > 0)
        {
            yield return ("On a grid", $"{tally.OnGrid} of the optima, for expected rates; --format json gives each step");
        }

        if (tally.Bounded > 0)
        {
            yield return ("Not proven", $"{tally.Bounded} of the optima, so their losses are ranges");
        }

        if (tally.IgnoredPowers > 0)
        {
            yield return ("Ignored", $"{Wording.Count(tally.IgnoredPowers, "power")}, taken as 0");
        }

        if (tally.SuggestedIgnoreBelowW is { } belowW)
        {
            var cleared = tally.HasSubcarrierLimits ? "C3, C4 and C6" : "C3 and C4";
            yield return ("Dust", $"--ignore-below {Numerals.Exact(belowW)} clears {cleared} on every line where only tiny powers break them");
        }
    }

    private static string Remark(AuditReport report) => report switch
    {
        { Undecided: [var claim, ..] } => $"none; undecided: {claim}",
        { InPlaceOfAllocation: SolutionStatus.Infeasible } => "none; infeasible, as claimed",
        { HasAllocation: false } => "none; no allocation is given",
        { Notes: [var note, ..] } => $"none; note: {note}",
        _ => "",
    };

    private static string Share(long count, AuditTally tally) =>
        $"{count} of {tally.Audited} ({Numerals.Percent((double)count / tally.Audited)})";

    private static string Others(AuditReport report) => report.Violations.Count == 1
        ? ""
        : $" (and {report.Violations.Count - 1} more: {Constraints(report.Violations.Skip(1))})";

    private static string Constraints(IEnumerable<Violation> violations) =>
        string.Join(", ", violations.Select(violation => AuditJson.Word(violation.Constraint)).Distinct());

    private static string Align(string line, string verdict, string loss, string violations) =>
        $"{line,5}  {verdict,-7}  {loss,16}  {violations}".TrimEnd() + "\n";
}
