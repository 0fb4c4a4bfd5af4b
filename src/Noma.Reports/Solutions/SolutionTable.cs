using Noma.Domain;
using Noma.Reports.Text;
using static Noma.Domain.Readable;

namespace Noma.Reports.Solutions;

/// <summary>One solution for a person: what is proven, each user's rate, and who shares which subcarrier.</summary>
internal static class SolutionTable
{
    public static string Render(Problem problem, Solution solution) => string.Join(
        '\n',
        Heading(problem.Instance) + "\n",
        TextTable.Facts(
            [.. Asked(problem), .. Results(problem.Instance, solution), .. SharingTable.UseOfSic(problem, solution.Allocation)]),
        UserTable.Render(problem, solution),
        SharingTable.Render(problem, solution.Allocation));

    public static string Heading(Instance instance) =>
        (instance.Name is { Length: > 0 } name ? $"{SafeText.Shortened(name, 60)}: " : "")
        + $"{Wording.Count(instance.UserCount, "user")}, {Wording.Count(instance.SubcarrierCount, "subcarrier")}, "
        + $"at most {Wording.Count(instance.MaxUsersPerSubcarrier, "user")} on each";

    private static IEnumerable<(string, string)> Results(Instance instance, Solution solution)
    {
        var objective = solution.Objective;
        yield return (Phrases.Label(objective), Phrases.Value(objective, solution.ObjectiveValue));
        yield return ("Status", Phrases.Status(solution));
        if (solution is { Status: SolutionStatus.Bounded, ObjectiveBound: { } bound })
        {
            yield return (Phrases.BoundLabel(objective), Phrases.Value(objective, bound));
        }

        yield return ("Algorithm", Phrases.Method(solution));
        if (solution.Operations is { } operations)
        {
            yield return ("Operations", $"{operations}");
        }

        var usedW = solution.Allocation.Links.Sum(link => link.PowerW);
        yield return ("Power used", $"{Quantity(usedW, "W")} of {Quantity(instance.TotalPowerW, "W")}");
        if (solution.PowerPrice is { } price)
        {
            yield return ("Price of power", $"{Quantity(price, "bit/s")} per W, weighted");
        }

        if (objective != Objective.WeightedSumRate)
        {
            yield return ("Weighted sum-rate", Quantity(solution.WeightedSumRate, "bit/s"));
        }

        yield return ("Plain sum-rate", Quantity(solution.UserRatesBps.Sum(), "bit/s"));
        var fairness = Rates.JainIndex(solution.UserRatesBps);
        yield return ("Jain's fairness", fairness is { } index ? Numerics.Short(index, 3) : "undefined, as every rate is 0");
    }

    /// <summary>What a problem asks beyond its instance.</summary>
    public static IEnumerable<(string, string)> Asked(Problem problem)
    {
        if (!problem.IsPlain)
        {
            yield return ("Objective", ProblemParameters.Word(problem.Objective));
        }

        foreach (var fact in ModelPhrases.Facts(problem.ToDraft()))
        {
            yield return fact;
        }

        if (problem.CircuitPowerW is { } circuitW)
        {
            var amplifier = $"an amplifier that is {Phrases.Percent(problem.AmplifierEfficiency)} efficient";
            yield return ("Power model", $"{Quantity(circuitW, "W")} for the circuits, and {amplifier}");
        }

        if (problem.MaxSubcarriersPerUser is { } most)
        {
            yield return ("Assignment", $"each user on at most {Wording.Count(most, "subcarrier")}");
        }

        if (Phrases.RateMeaning(problem.ToDraft()) is { } meaning)
        {
            yield return ("Rates", meaning);
        }
    }
}
