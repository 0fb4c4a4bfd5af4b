using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>How strict an audit is.</summary>
public sealed record AuditSettings
{
    /// <summary>
    /// The relative amount by which a sum of powers may pass the budget or a cap. A rate may miss its minimum by as much,
    /// and always by 1e-9.
    /// </summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>The relative amount by which a claimed rate, bound or optimality may be wrong.</summary>
    public double ClaimTolerance { get; init; } = Solution.OptimalGap;

    /// <summary>The largest loss that is not a violation, as a fraction of the optimum; null for any.</summary>
    public double? MaxLoss { get; init; }

    /// <summary>A power of smaller magnitude than this many watts is taken as 0, and counted in the report.</summary>
    public double IgnoreBelowW { get; init; }

    /// <summary>The exact solver's <see cref="Algorithm.Exact.WorkLimit"/>.</summary>
    public long WorkLimit { get; init; } = new Algorithm.Exact().WorkLimit;

    internal Algorithm.Exact Solver => new() { WorkLimit = WorkLimit };

    /// <summary>What is wrong with these settings, placed by the name that a user gave each.</summary>
    internal IEnumerable<InputError> Errors(Func<string, string> placeOf) =>
    [
        .. CheckFraction(placeOf(nameof(Tolerance)), Tolerance, "1e-6"),
        .. CheckFraction(placeOf(nameof(ClaimTolerance)), ClaimTolerance, "1e-6"),
        .. CheckFraction(placeOf(nameof(MaxLoss)), MaxLoss ?? 0, "0.05 for 5%"),
        .. new NumberRule("a power in watts", AllowsZero: true, double.Epsilon, double.MaxValue)
            .Check(placeOf(nameof(IgnoreBelowW)), IgnoreBelowW),
    ];

    private static InputError[] CheckFraction(string place, double number, string example) => number is >= 0 and <= 1
        ? []
        : [new(place, $"{Numerics.Text(number)} is not a fraction from 0 to 1", $"Give one such as {example}")];
}
