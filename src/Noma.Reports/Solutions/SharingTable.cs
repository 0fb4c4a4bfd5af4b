using Noma.Domain;
using Noma.Reports.Text;
using static Noma.Domain.Readable;

namespace Noma.Reports.Solutions;

/// <summary>Who shares which subcarrier: a row for each subcarrier or, where those are many, for each set of users.</summary>
internal static class SharingTable
{
    private const int MostSubcarriersListed = 32;
    private const int RowsOfASummary = 16;
    private const int MostUsersInARow = 4;
    private const int MostRangesInARow = 3;
    private const string UsersHeading = "Users, in decoding order";

    public static string Render(Problem problem, Allocation allocation)
    {
        var subcarriers = allocation.SubcarrierCount;
        if (subcarriers <= MostSubcarriersListed)
        {
            return BySubcarrier(problem, allocation, subcarriers);
        }

        var commonest = Enumerable.Range(0, subcarriers)
            .GroupBy(subcarrier => InDecodingOrder(problem, allocation, subcarrier))
            .OrderByDescending(set => set.Count())
            .Take(RowsOfASummary)
            .ToArray();

        // Where nearly every subcarrier has a set of its own, the sets summarise nothing.
        var (table, shown) = commonest.Sum(set => set.Count()) is var covered && 2 * covered >= subcarriers
            ? (BySet(problem, allocation, commonest), covered)
            : (BySubcarrier(problem, allocation, RowsOfASummary), RowsOfASummary);
        return shown == subcarriers
            ? table
            : $"{table}and {Wording.Count(subcarriers - shown, "more subcarrier")}; --format csv lists every power\n";
    }

    private static string BySubcarrier(Problem problem, Allocation allocation, int rows) => TextTable.Render(
        [new("Subcarrier", true), new("Power", true), new(UsersHeading)],
        Enumerable.Range(0, rows).Select(subcarrier => new[]
        {
            $"{subcarrier}",
            Quantity(allocation.SubcarrierPowerW(subcarrier), "W"),
            Users(
                InDecodingOrder(problem, allocation, subcarrier),
                user => $"{Phrases.User(problem.Instance, user)} ({Quantity(allocation[user, subcarrier], "W")})"),
        }));

    private static string BySet(
        Problem problem, Allocation allocation, IEnumerable<IGrouping<ValueArray<int>, int>> sets) => TextTable.Render(
        [new(UsersHeading), new("Power", true), new("Subcarriers", true), new("Which")],
        sets.Select(set => new[]
        {
            Users(set.Key, user => Phrases.User(problem.Instance, user)),
            Quantity(set.Sum(allocation.SubcarrierPowerW), "W"),
            $"{set.Count()}",
            Ranges([.. set]),
        }));

    private static ValueArray<int> InDecodingOrder(Problem problem, Allocation allocation, int subcarrier) => problem.Model
        .DecodingOrder(problem.Instance, subcarrier, allocation.On(subcarrier).ToArray().Select(link => link.User))
        .Select(channel => channel.User)
        .ToValueArray();

    private static string Users(ValueArray<int> users, Func<int, string> describe)
    {
        var more = users.Count > MostUsersInARow ? $" and {users.Count - MostUsersInARow} more" : "";
        return users.Count == 0 ? "nobody" : string.Join(", ", users.Take(MostUsersInARow).Select(describe)) + more;
    }

    /// <summary>Ascending numbers as in 0-3, 7, 9-12.</summary>
    private static string Ranges(int[] numbers)
    {
        var runs = numbers.Index().GroupBy(each => each.Item - each.Index, each => each.Item).ToArray();
        var listed = runs.Take(MostRangesInARow).Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        return string.Join(", ", listed) + (runs.Length > MostRangesInARow ? ", …" : "");
    }
}
