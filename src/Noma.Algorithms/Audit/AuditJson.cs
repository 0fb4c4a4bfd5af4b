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
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        SolutionJson.WriteObject(Fields(report, hasEveryField: !report.OmitsProblemKeys), text);
        return text.ToString();
    }

    internal static List<SolutionField> Fields(AuditReport report, bool hasEveryField) =>
        Object([
            ("format", Format),
            ("name", report.Name),
            ("verdict", Word(report.Verdict)),
            ("feasible", report.IsFeasible),
            ("violations", report.Violations.Select(Fields)),
            ("weightedSumRate", Number(report.WeightedSumRate)),
            ("optimum", Number(report.Optimum)),
            ("optimumStatus", SolutionFields.Word(report.OptimumStatus)),
            ("optimumUpperBound", Number(report.OptimumUpperBound)),
            ("relativeLoss", Number(report.RelativeLoss)),
            ("relativeLossBound", Number(report.RelativeLossBound)),
            ("lossParts", report.LossParts is { } parts ? Fields(parts) : null),
            ("priceBound", Number(report.PriceBound)),
            ("powerPrice", Number(report.PowerPrice)),
            ("certifiedBound", Number(report.CertifiedBound)),
            ("certificate", Certificate(report)),
            ("ignoredPowers", Number(report.IgnoredPowers)),
            ("suggestedIgnoreBelowW", Number(report.SuggestedIgnoreBelowW)),
            ("userRatesBps", report.UserRatesBps),
            .. hasEveryField ? ProblemFields(report) : [],
            ("undecided", report.Undecided),
            .. report.Notes.Count > 0 || report.Asked.NamesModel ? [("notes", report.Notes)] : Array.Empty<(string, object?)>(),
        ]);

    internal static string Word(Verdict verdict) => verdict == Verdict.Valid ? "valid" : "refuted";

    internal static string Word(Constraint constraint) =>
        constraint is Constraint.Grid or Constraint.Claim or Constraint.Loss or Constraint.Order
            ? constraint.ToString().ToLower(CultureInfo.InvariantCulture)
            : constraint.ToString();

    private static (string, object?)[] ProblemFields(AuditReport report) =>
    [
        ("objective", ProblemParameters.Word(report.Objective)),
        ("objectiveValue", Number(report.ObjectiveValue)),
        ("optimumBound", Number(report.OptimumBound)),
        ("optimumStepW", Number(report.OptimumStepW)),
        ("seatLossParts", report.SeatLossParts is { } parts ? Fields(parts) : null),
        ("reason", report.Unsolved?.WhyUnsolved),
        ("leastPowerW", Number((report.Unsolved as Outcome.Infeasible)?.LeastPowerW)),
    ];

    private static List<SolutionField> Certificate(AuditReport report) => Object(
        ("source", report.IsCertificateGiven ? "given" : "solver"),
        ("proves", report.Certified switch { Proven.Bound => "bound", Proven.Infeasible => "infeasible", _ => "nothing" }),
        ("stepW", Number((report.Certified as Proven.Bound)?.StepW)),
        ("reason", (report.Certified as Proven.Nothing)?.Reason));

    private static List<SolutionField> Fields(SeatLossParts parts) =>
        Object(("powerOnSeats", Number(parts.PowerOnSeats)), ("choiceOfSeats", Number(parts.ChoiceOfSeats)));

    private static List<SolutionField> Fields(Violation violation) => Object(
        ("constraint", Word(violation.Constraint)),
        ("user", Number(violation.User)),
        ("subcarrier", Number(violation.Subcarrier)),
        ("value", Number(violation.Value)),
        ("limit", Number(violation.Limit)),
        ("message", violation.Message));

    private static List<SolutionField> Fields(LossParts parts) => Object(
        ("powerAmongUsers", Number(parts.PowerAmongUsers)),
        ("choiceOfUsers", Number(parts.ChoiceOfUsers)),
        ("powerBetweenSubcarriers", Number(parts.PowerBetweenSubcarriers)),
        ("unusedPower", Number(parts.UnusedPower)));

    private static double? Number(double? number) => number is { } known && double.IsFinite(known) ? known : null;

    private static List<SolutionField> Object(params (string Key, object? Value)[] fields) =>
        [.. fields.Select(field => new SolutionField(field.Key, field.Value))];
}
