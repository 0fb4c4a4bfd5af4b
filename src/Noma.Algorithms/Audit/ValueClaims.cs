using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>Judges what is claimed of the allocation itself, by the problem's rates: its value and each user's rate.</summary>
/// <remarks>
/// Claims were made before any power was ignored, so one stands if it is true with those powers or without them.
/// </remarks>
internal static class ValueClaims
{
    public static int CountFalse(Evidence evidence) => Check(evidence).Count(finding => finding is not null);

    public static IEnumerable<Finding?> Check(Evidence evidence)
    {
        var (problem, claims, tolerance) = (evidence.Problem, evidence.Claims, evidence.Settings.ClaimTolerance);
        if (evidence is { Value: { } value, ObjectiveValue: { } objective, UserRatesBps: { } rates })
        {
            var written = problem.UserRatesBps(claims.Allocation);
            var writtenValue = Rates.Weigh(problem.Instance, written);
            yield return Compare("weightedSumRate", claims.WeightedSumRate, value, writtenValue, tolerance * value);

            var largest = rates.Max();
            foreach (var (user, claimed) in (claims.UserRatesBps ?? []).Index())
            {
                // A claim of 0 for a user whose rate is dust is not false, unless the objective would notice.
                var weight = problem.Instance.Weights[user];
                var unnoticed = Solution.OptimalGap * (weight > 0 ? Math.Min(largest, value / weight) : largest);
                var allowed = Math.Max(tolerance * rates[user], unnoticed);
                yield return Compare($"userRatesBps[{user}]", claimed, rates[user], written[user], allowed, user);
            }

            var writtenObjective = problem.Value(claims.Allocation, written);
            var own = evidence.HasOwnObjective ? claims.ObjectiveValue : null;
            yield return Compare("objectiveValue", own, objective, writtenObjective, tolerance * objective);
        }

        if (!evidence.HasOwnObjective)
        {
            var (named, asked) = (ProblemParameters.Word(claims.Objective!.Value), ProblemParameters.Word(problem.Objective));
            yield return Finding.Refuted($"objective is {named}, but the problem's is {asked}");
        }
    }

    private static Finding? Compare(string key, double? claim, double judged, double written, double allowed, int? user = null) =>
        claim is { } claimed && !(Math.Abs(claimed - judged) <= allowed || Math.Abs(claimed - written) <= allowed)
            ? Finding.Contradicted($"{key} is {Finding.Text(claimed)}, but the powers give", claimed, judged, user)
            : null;
}
