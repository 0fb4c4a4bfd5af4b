using System.CommandLine;
using Noma.Algorithms.Audit;
using Noma.Domain;
using static Noma.Shell.Options.OptionValues;

namespace Noma.Shell.Options;

/// <summary>The options of <see cref="AuditSettings"/>.</summary>
internal sealed class AuditOptions
{
    private readonly Option<string> maxLoss =
        Text(
            "--max-loss",
            "FRACTION",
            "Refute an allocation that loses more than this share of the optimum, such as 0.05 or 5%.");
    private readonly Option<string> ignoreBelow =
        Text("--ignore-below", "POWER", "Take powers of smaller magnitude as 0, such as a convex solver's 1e-12 W.");
    private readonly Option<string> tolerance =
        Text("--tolerance", "FRACTION", "How far a sum may pass the budget or a cap, or a rate miss its minimum. Default: 1e-9.");
    private readonly Option<string> claimTolerance =
        Text("--claim-tolerance", "FRACTION", "How far a claimed rate, bound or optimum may be off. Default: 1e-9.");
    private readonly Option<string> workLimit =
        Text("--work-limit", "COUNT", "Stop the search for the optimum after this much work. Default: that of exact.");

    public void AddTo(Command command) =>
        Array.ForEach([maxLoss, ignoreBelow, tolerance, claimTolerance, workLimit], command.Add);

    /// <exception cref="InputException">A value is bad.</exception>
    public AuditSettings Read(ParseResult parsed)
    {
        var defaults = new AuditSettings();
        var settings = new AuditSettings
        {
            MaxLoss = Fraction(parsed, maxLoss),
            IgnoreBelowW = parsed.GetValue(ignoreBelow) is { } power
                ? Units.Watts(ignoreBelow.Name, power).OrThrow()
                : defaults.IgnoreBelowW,
            Tolerance = Fraction(parsed, tolerance) ?? defaults.Tolerance,
            ClaimTolerance = Fraction(parsed, claimTolerance) ?? defaults.ClaimTolerance,
            WorkLimit = parsed.Whole(workLimit, least: 0, long.MaxValue) ?? defaults.WorkLimit,
        };
        return Validated.Unless(settings.Errors(OptionOf), () => settings).OrThrow();
    }

    private static double? Fraction(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is [.. var percent, '%']
            ? Notation.ReadNumber(option.Name, percent) / 100
            : parsed.Number(option);

    private string OptionOf(string setting) => setting switch
    {
        nameof(AuditSettings.MaxLoss) => maxLoss.Name,
        nameof(AuditSettings.Tolerance) => tolerance.Name,
        nameof(AuditSettings.ClaimTolerance) => claimTolerance.Name,
        _ => ignoreBelow.Name,
    };
}
