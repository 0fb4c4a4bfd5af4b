using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>Refutes a rate by the rate formula, and a bound or optimality only by a better allocation that is feasible on the claimed grid.</summary>
/// <remarks>Claims were made before any power was ignored, so one stands if it is true with those powers or without them.</remarks>
internal static class ClaimChecks
{
    private const int Digits = 12;

    /// <param name="evidence">The allocation under audit.</param>
    /// <param name="rivalValue">The value of a feasible allocation on the claimed grid.</param>
    public static IEnumerable<Violation> Check(Evidence evidence, double rivalValue)
    {
        var reached = Math.Max(rivalValue, evidence.ProvenValue(evidence.Grid));
        return [.. CheckRates(evidence), .. CheckBound(evidence, reached), .. CheckOptimality(evidence, reached)];
    }

    private static IEnumerable<Violation> CheckRates(Evidence evidence)
    {
        if (evidence is not { Value: { } value, UserRatesBps: { } rates })
        {
            yield break;
        }

        var (instance, claims, tolerance) = (evidence.Instance, evidence.Claims, evidence.Settings.ClaimTolerance);
        var writtenRates = Rates.UserRatesBps(instance, claims.Allocation);
        if (claims.WeightedSumRate is { } claimed && !IsNear(claimed, value, Rates.Weigh(instance, writtenRates), tolerance * value))
        {
            yield return Misstated("weightedSumRate", claimed, value, user: null);
        }

        var largest = rates.Max();
        foreach (var (user, claimedRate) in (claims.UserRatesBps ?? []).Index())
        {
            // A claim of 0 for a user whose rate is dust is not false, unless the objective would notice.
            var unnoticed = Solution.OptimalGap * (instance.Weights[user] > 0 ? Math.Min(largest, value / instance.Weights[user]) : largest);
            if (!IsNear(claimedRate, rates[user], writtenRates[user], Math.Max(tolerance * rates[user], unnoticed)))
            {
                yield return Misstated($"userRatesBps[{user}]", claimedRate, rates[user], user);
            }
        }
    }

    private static Violation[] CheckBound(Evidence evidence, double reached) => evidence.Claims.UpperBound is { } bound && IsBeaten(evidence, bound, reached)
        ? [new(Constraint.Claim, $"upperBound is {Text(bound)}, but {Better(evidence, bound, reached)}", bound, reached)]
        : [];

    // An infeasible allocation is refuted already, and is not one of those that the word "optimal" ranks.
    private static Violation[] CheckOptimality(Evidence evidence, double reached) =>
        evidence is { Claims.IsOptimal: true, Violations.Count: 0, Value: { } value }
        && IsBeaten(evidence, value, reached) && IsBeaten(evidence, WrittenValue(evidence), reached)
            ? [new(Constraint.Claim, $"status is optimal at {Text(value)}, but {Better(evidence, value, reached)}", value, reached)]
            : [];

    private static double WrittenValue(Evidence evidence) =>
        new Evidence(evidence.Instance, evidence.Claims, evidence.Settings with { IgnoreBelowW = 0 }) is { Violations.Count: 0, Value: { } value } ? value : 0;

    private static bool IsBeaten(Evidence evidence, double value, double reached) => value < reached * (1 - evidence.Settings.ClaimTolerance);

    private static bool IsNear(double claimed, double judged, double written, double allowed) =>
        Math.Abs(claimed - judged) <= allowed || Math.Abs(claimed - written) <= allowed;

    private static Violation Misstated(string key, double claimed, double actual, int? user) =>
        new(Constraint.Claim, $"{key} is {Text(claimed)}, but the powers give {Text(actual)}{Apart(claimed, actual)}", claimed, actual, User: user);

    private static string Better(Evidence evidence, double claimed, double reached)
    {
        var kind = evidence.Grid is { } grid ? $"on the grid of {Numerals.Exact(grid.StepW)} W" : "with continuous power";
        return $"an allocation {kind} reaches {Text(reached)}{Apart(claimed, reached)}";
    }

    private static string Text(double rate) => Numerals.Rounded(rate, Digits);

    private static string Apart(double claimed, double actual) =>
        Math.Abs(claimed - actual) / actual is var apart && double.IsFinite(apart) ? $" (a relative difference of {Numerals.Rounded(apart, 2)})" : "";
}
