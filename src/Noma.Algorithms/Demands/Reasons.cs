using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Search;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands;

/// <summary>Why a problem has no allocation, in the words that a person needs.</summary>
internal static class Reasons
{
    private const int MostListed = 8;

    public static Outcome.Infeasible NoRoom(Cell cell, Matching matching, Algorithm algorithm)
    {
        var (needy, each) = (Enumerable.Range(0, cell.UserCount).Count(user => cell.MinRateBps(user) > 0), cell.MostUsers);
        var reason = matching switch
        {
            { Crowded: [] } =>
                $"{Users(cell, matching.Crowd)} has a minimum rate, but no channel on any subcarrier that may have power",
            _ when needy > (long)cell.SubcarrierCount * each =>
                $"{needy} users have a minimum rate, but there is room for only {cell.SubcarrierCount * each}: "
                + $"{Wording.Count(cell.SubcarrierCount, "subcarrier")} with at most {Wording.Count(each, "user")} on each",
            _ => $"{Users(cell, matching.Crowd)} have minimum rates, but channels only on "
                + $"{List("subcarrier", matching.Crowded, Number)}, "
                + $"where there is room for only {matching.Crowded.Length * each}",
        };
        return new(algorithm, reason, leastPowerW: null);
    }

    /// <summary>From a search for the least power with the largest budget.</summary>
    public static Outcome.Infeasible NoPower(Cell cell, SearchResult least, Algorithm.Exact settings)
    {
        var (lifted, best) = (least.Incumbent.Goal.Cell, least.Incumbent.Best);
        var isCapped = cell.Instance.SubcarrierPowerCapW is { } capsW
            && Enumerable.Range(0, cell.SubcarrierCount).Sum(subcarrier => capsW[subcarrier]) <= lifted.BudgetW;

        // A little more, so that rounding cannot make this budget just too small.
        var (leastW, budget) = (-best?.Score * (1 + 1e-11), $"the budget of {Watts(cell.BudgetW)}");
        var reason = (leastW, least.IsClosed) switch
        {
            ({ } enoughW, _) when least.Bound <= best!.Score * (1 - 1e-4) =>
                $"the minimum rates need {Above(enoughW)}, more than {budget}",
            ({ } enoughW, _) => $"the minimum rates need more than {budget}; {Above(enoughW)} would do",
            (_, true) when isCapped =>
                "the minimum rates cannot be met within the subcarriers' caps, whatever the budget",
            (_, true) when cell.HasUserCaps && Enumerable.Range(0, cell.UserCount).Sum(cell.UserCapW) <= lifted.BudgetW =>
                "the minimum rates cannot be met within the users' caps, whatever the budget",
            (_, true) => $"the minimum rates cannot be met with any budget up to {Watts(lifted.BudgetW)}",
            _ => $"the minimum rates cannot be met within {budget}",
        };
        return new(settings, reason, leastW);
    }

    public static Outcome.Unknown Undecided(Work work, Algorithm.Exact settings, double bound) => new(
        settings,
        work.Exhausted
            ? "the work limit came before any allocation that meets the minimum rates, and before a proof that there is none"
            : "the minimum rates are so near to the most that is possible that rounding hides on which side they are",
        bound);

    private static string Watts(double powerW) => $"{Numerics.Short(powerW, digits: 12)} W";

    // Rounded up, so that the number shown does suffice; what the tolerance of C5 covers is not worth a digit.
    private static string Above(double powerW)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(powerW)) - 4);
        return Watts(Math.Ceiling(powerW * (1 - 2e-11) / unit) * unit);
    }

    private static string Number(int index) => Numerics.Text(index);

    private static string Users(Cell cell, int[] users) =>
        List("user", users, user => cell.Instance.UserNames is { } names ? Wording.Quote(names[user]) : Number(user));

    private static string List(string noun, int[] items, Func<int, string> name) => items.Length switch
    {
        1 => $"{noun} {name(items[0])}",
        <= MostListed => $"{noun}s {string.Join(", ", items[..^1].Select(name))} and {name(items[^1])}",
        _ => $"{noun}s {string.Join(", ", items[..(MostListed - 1)].Select(name))} and {items.Length - MostListed + 1} more",
    };
}
