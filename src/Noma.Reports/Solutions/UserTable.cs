using Noma.Domain;
using Noma.Reports.Text;
using static Noma.Domain.Readable;

namespace Noma.Reports.Solutions;

/// <summary>Each user's rate and power, beside its minimum and its cap if the problem has them.</summary>
internal static class UserTable
{
    private const int MostUsersListed = 24;

    /// <summary>Wider than the solver's precision, since a rate is less sharply settled than the optimum that it gives.</summary>
    private const double Binding = 1e-6;

    public static string Render(Problem problem, Solution solution)
    {
        var instance = problem.Instance;
        var links = solution.Allocation.Links.ToLookup(link => link.User);
        var everyone = Enumerable.Range(0, instance.UserCount);
        int[] listed = instance.UserCount <= MostUsersListed
            ? [.. everyone]
            : [.. everyone.Where(links.Contains).OrderByDescending(RateBps).Take(MostUsersListed).Order()];
        (Column Column, Func<int, string> Cell)[] columns =
        [
            (new("User", IsNumeric: instance.UserNames is null), user => Phrases.User(instance, user)),
            (new("Weight", true), user => Numerics.Short(instance.Weights[user])),
            (new("Rate", true), user => Quantity(RateBps(user), "bit/s")),
            .. LimitColumns("Minimum", "bit/s", problem.MinRateBps, RateBps),
            (new("Power", true), user => Quantity(PowerW(user), "W")),
            .. LimitColumns("Cap", "W", problem.UserPowerCapW, PowerW),
            (new("Subcarriers", true), user => $"{links[user].Count()}"),
        ];
        var table = TextTable.Render(
            Array.ConvertAll(columns, column => column.Column),
            listed.Select(user => Array.ConvertAll(columns, column => column.Cell(user))));
        var unlisted = everyone.Except(listed).ToLookup(links.Contains);
        var (slower, idle) = (unlisted[true].Count(), unlisted[false].Count());
        var slowerBps = unlisted[true].Sum(RateBps);
        return table
            + (slower == 0 ? "" : $"and {Wording.Count(slower, "slower user")} with {Quantity(slowerBps, "bit/s")} in all\n")
            + (idle == 0 ? "" : $"and {Wording.Count(idle, "user")} with no power\n")
            + (listed.Length == instance.UserCount ? "" : BindingCount("minimum", problem.MinRateBps, RateBps))
            + (listed.Length == instance.UserCount ? "" : BindingCount("cap", problem.UserPowerCapW, PowerW))
            + WhyIdle(problem, solution, [.. everyone.Where(user => !links.Contains(user))]);

        double RateBps(int user) => solution.UserRatesBps[user];

        double PowerW(int user) => links[user].Sum(link => link.PowerW);

        string BindingCount(string name, PerUser? limit, Func<int, double> actual) => limit is null
            ? ""
            : $"The {name} binds for {everyone.Count(user => Binds(limit[user], actual(user)))} of the {instance.UserCount} users.\n";
    }

    private static (Column, Func<int, string>)[] LimitColumns(string heading, string unit, PerUser? limit, Func<int, double> actual) =>
        limit is null
            ? []
            : [
                (new(heading, true), user => Quantity(limit[user], unit)),
                (new("Binds"), user => Binds(limit[user], actual(user)) ? "yes" : "no"),
            ];

    private static bool Binds(double limit, double actual) => limit > 0 && Math.Abs(actual - limit) <= Binding * limit;

    /// <summary>A newcomer takes a starved user for a fault. A user with no channel is left out, as no option helps it.</summary>
    private static string WhyIdle(Problem problem, Solution solution, int[] idle)
    {
        var instance = problem.Instance;
        var isBestSumRate = solution is { Status: SolutionStatus.Optimal, Objective: Objective.WeightedSumRate, WeightedSumRate: > 0 }
            && problem is { MinRateBps: null, UserPowerCapW: null, Model.HasPlainRates: true };
        var count = isBestSumRate ? idle.Count(HasChannel) : 0;
        return count == 0
            ? ""
            : $"{Wording.Count(count, "user")} {(count == 1 ? "gets" : "get")} nothing, as power adds more weighted rate elsewhere; "
                + "--min-rate or --weights changes that.\n";

        bool HasChannel(int user) => Enumerable.Range(0, instance.SubcarrierCount)
            .Any(subcarrier => instance.Gains[user, subcarrier] > 0 && instance.PowerLimitW(subcarrier) > 0);
    }
}
