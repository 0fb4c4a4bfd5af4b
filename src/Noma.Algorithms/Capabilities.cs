using LanguageExt;
using Noma.Domain;
using static Noma.Domain.ProblemParameters;

namespace Noma.Algorithms;

/// <summary>
/// Which algorithm honours which key of a problem. An outage is not listed, since it is turned into known gains before
/// any of them starts.
/// </summary>
internal static class Capabilities
{
    /// <summary>A problem's default algorithm is the first of these that honours its keys. One of them always does.</summary>
    public static readonly Algorithm[] Defaults = [new Algorithm.Exact(), new Algorithm.Lddp(), new Algorithm.Opt()];

    public static bool Honours(Algorithm algorithm, Problem problem) =>
        problem.IsPlain || !KeysOf(problem).Except(Honoured(algorithm)).Any();

    /// <summary>The problem with no outage, or an error for each key that the algorithm would ignore.</summary>
    public static Validation<InputError, Problem> Admit(Problem problem, Algorithm algorithm)
    {
        var name = algorithm is Algorithm.Exact { StepW: not null } ? "exact with a step" : algorithm.Name;
        var refusals =
            from key in KeysOf(problem).Except(Honoured(algorithm))
            let what = ReferenceEquals(key, Knowledge) ? "the expected rates of channelKnowledge statistics" : key.Key
            select new InputError(key.Key, $"{name} cannot honour {what}", Remedy(problem, algorithm));
        return Validated.Unless(refusals, problem.WithoutOutage);
    }

    /// <summary><see cref="Knowledge"/> stands for expected rates.</summary>
    private static Parameter[] Honoured(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Exact { StepW: null } or Algorithm.NearFar => [MinRate, MaxSubcarriers, Goal],
        Algorithm.Opt or Algorithm.Eps or Algorithm.Equal => [Knowledge],
        Algorithm.Lddp => [UserCap],
        _ => [],
    };

    private static Parameter[] KeysOf(Problem problem) =>
        problem.Model is RateModel.ExpectedRates ? [Knowledge] : DemandsOf(problem.ToDraft());

    private static string Remedy(Problem problem, Algorithm refused)
    {
        var able = AlgorithmParameters.Names(Array.FindAll(AlgorithmParameters.Algorithms, each => Honours(each, problem)));
        return able.Contains(refused.Name) ? "Leave the step out" : $"Solve with {string.Join(" or ", able)}";
    }
}
