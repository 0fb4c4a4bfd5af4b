using System.Globalization;
using Noma.Algorithms.Certificates;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>Writes noma-audit/1, on one line. A number that is not finite is written as null.</summary>
public static class AuditJson
{
    /// <summary>The value of the key <c>format</c>.</summary>
    public const string Format = "noma-audit/1";

    /// <summary>The JSON text of a report, with no line end after it.</summary>
    public static string Write(AuditReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return Write(report, hasEveryField: !report.IsPlain);
    }

    internal static string Write(AuditReport report, bool hasEveryField) =>
        Object([
            ("format", JsonText.Quote(Format)),
            ("name", JsonText.Quote(report.Name)),
            ("verdict", JsonText.Quote(Word(report.Verdict))),
            ("feasible", report.IsFeasible ? "true" : "false"),
            ("violations", List(report.Violations.Select(Write))),
            ("weightedSumRate", Number(report.WeightedSumRate)),
            ("optimum", Number(report.Optimum)),
            ("optimumStatus", JsonText.Quote(SolutionFields.Word(report.OptimumStatus))),
            ("optimumUpperBound", Number(report.OptimumUpperBound)),
            ("relativeLoss", Number(report.RelativeLoss)),
            ("relativeLossBound", Number(report.RelativeLossBound)),
            ("lossParts", report.LossParts is { } parts ? Write(parts) : "null"),
            ("priceBound", Number(report.PriceBound)),
            ("powerPrice", Number(report.PowerPrice)),
            ("certifiedBound", Number(report.CertifiedBound)),
            ("certificate", Certificate(report)),
            ("ignoredPowers", Number(report.IgnoredPowers)),
            ("suggestedIgnoreBelowW", Number(report.SuggestedIgnoreBelowW)),
            ("userRatesBps", report.UserRatesBps is { } rates ? List(rates.Select(rate => Number(rate))) : "null"),
            .. hasEveryField ? ProblemFields(report) : [],
            ("undecided", List(report.Undecided.Select(claim => JsonText.Quote(claim)))),
        ]);

    internal static string Word(Verdict verdict) => verdict == Verdict.Valid ? "valid" : "refuted";

    internal static string Word(Constraint constraint) =>
        constraint is Constraint.Grid or Constraint.Claim or Constraint.Loss
            ? constraint.ToString().ToLower(CultureInfo.InvariantCulture)
            : constraint.ToString();

    private static (string Key, string Json)[] ProblemFields(AuditReport report) =>
    [
        ("objective", JsonText.Quote(ProblemParameters.Word(report.Objective))),
        ("objectiveValue", Number(report.ObjectiveValue)),
        ("optimumBound", Number(report.OptimumBound)),
        ("optimumStepW", Number(report.OptimumStepW)),
        ("seatLossParts", report.SeatLossParts is { } parts ? Write(parts) : "null"),
        ("reason", JsonText.Quote(report.Unsolved?.WhyUnsolved)),
        ("leastPowerW", Number((report.Unsolved as Outcome.Infeasible)?.LeastPowerW)),
    ];

    private static string Certificate(AuditReport report) => Object(
        ("source", JsonText.Quote(report.IsCertificateGiven ? "given" : "solver")),
        ("proves", JsonText.Quote(report.Certified switch { Proven.Bound => "bound", Proven.Infeasible => "infeasible", _ => "nothing" })),
        ("stepW", Number((report.Certified as Proven.Bound)?.StepW)),
        ("reason", JsonText.Quote((report.Certified as Proven.Nothing)?.Reason)));

    private static string Write(SeatLossParts parts) =>
        Object(("powerOnSeats", Number(parts.PowerOnSeats)), ("choiceOfSeats", Number(parts.ChoiceOfSeats)));

    private static string Write(Violation violation) => Object(
        ("constraint", JsonText.Quote(Word(violation.Constraint))),
        ("user", Number(violation.User)),
        ("subcarrier", Number(violation.Subcarrier)),
        ("value", Number(violation.Value)),
        ("limit", Number(violation.Limit)),
        ("message", JsonText.Quote(violation.Message)));

    private static string Write(LossParts parts) => Object(
        ("powerAmongUsers", Number(parts.PowerAmongUsers)),
        ("choiceOfUsers", Number(parts.ChoiceOfUsers)),
        ("powerBetweenSubcarriers", Number(parts.PowerBetweenSubcarriers)),
        ("unusedPower", Number(parts.UnusedPower)));

    private static string Number(double? number) =>
        number is { } known && double.IsFinite(known) ? Numerics.Text(known) : "null";

    private static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    private static string Object(params (string Key, string Json)[] fields) =>
        $"{{{string.Join(',', fields.Select(field => $"\"{field.Key}\":{field.Json}"))}}}";
}
