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
    private const int MostUsersInAnOrder = 8;
    private const int MostRangesInARow = 3;
    private const int MostRangesOfSic = 16;
    private const string UsersHeading = "Users, in decoding order";

    public static string Render(Problem problem, Allocation allocation)
    {
        var subcarriers = allocation.SubcarrierCount;
        if (subcarriers <= MostSubcarriersListed)
        {
            return BySubcarrier(problem, allocation, subcarriers);
        }

        var commonest = Enumerable.Range(0, subcarriers)
            .GroupBy(subcarrier => SharingOn(problem, allocation, subcarrier))
            .OrderByDescending(set => set.Count())
            .Take(RowsOfASummary)
            .ToArray();

        // Where nearly every subcarrier has a set of its own, the sets summarise nothing. Nor do they show levels.
        var (table, shown) = commonest.Sum(set => set.Count()) is var covered && 2 * covered >= subcarriers
            && !problem.Model.Map.HasLevels
            ? (BySet(problem, allocation, commonest), covered)
            : (BySubcarrier(problem, allocation, RowsOfASummary), RowsOfASummary);
        return shown == subcarriers
            ? table
            : $"{table}and {Wording.Count(subcarriers - shown, "more subcarrier")}; --format csv lists every power\n";
    }

    /// <summary>Under hybrid, which subcarriers use SIC: the table may not list them all.</summary>
    public static (string, string)[] UseOfSic(Problem problem, Allocation allocation)
    {
        if (problem.Scheme != Scheme.Hybrid)
        {
            return [];
        }

        int[] cancelling =
            [.. Enumerable.Range(0, allocation.SubcarrierCount).Where(each => SharingOn(problem, allocation, each).UsesSic)];
        var count = $"on {cancelling.Length} of {Wording.Count(allocation.SubcarrierCount, "subcarrier")}";
        return [("SIC", cancelling is [] ? count : $"{count}: {Ranges(cancelling, MostRangesOfSic)}")];
    }

    private static string BySubcarrier(Problem problem, Allocation allocation, int rows)
    {
        var levels = (ModelPhrases.Levels(problem, allocation) ?? []).Index()
            .ToDictionary(each => (allocation.Links[each.Index].User, allocation.Links[each.Index].Subcarrier), each => each.Item);
        return TextTable.Render(
            [new("Subcarrier", true), new("Power", true), .. SharingColumns(problem)],
            Enumerable.Range(0, rows).Select(string[] (subcarrier) =>
            [
                $"{subcarrier}",
                Quantity(allocation.SubcarrierPowerW(subcarrier), "W"),
                .. SharingCells(problem, SharingOn(problem, allocation, subcarrier), user => Link(user, subcarrier)),
            ]));

        string Link(int user, int subcarrier)
        {
            var level = !levels.TryGetValue((user, subcarrier), out var reached) ? ""
                : reached == 0 ? ", no level"
                : $", level {reached}: {Numerics.Text(problem.McsBitsPerHz!.Value[reached - 1])} bit/s/Hz";
            return $"{Phrases.User(problem.Instance, user)} ({Quantity(allocation[user, subcarrier], "W")}{level})";
        }
    }

    private static string BySet(Problem problem, Allocation allocation, IEnumerable<IGrouping<Sharing, int>> sets) => TextTable.Render(
        [.. SharingColumns(problem), new("Power", true), new("Subcarriers", true), new("Which")],
        sets.Select(string[] (set) =>
        [
            .. SharingCells(problem, set.Key, user => Phrases.User(problem.Instance, user)),
            Quantity(set.Sum(allocation.SubcarrierPowerW), "W"),
            $"{set.Count()}",
            Ranges([.. set]),
        ]));

    private static Sharing SharingOn(Problem problem, Allocation allocation, int subcarrier) =>
        problem.Model.HasOrder && OrderTable.ListOn(problem, allocation, subcarrier) is { Count: > 1 } order
            ? new(order, UsesSic: true)
            : new([.. allocation.On(subcarrier).ToArray().Select(link => link.User)], UsesSic: false);

    private static Column[] SharingColumns(Problem problem) => problem.Scheme switch
    {
        Scheme.Oma => [new("Users, in equal bands")],
        Scheme.Sdma => [new("Users, with no SIC")],
        Scheme.Dpc => [new("Users, in encoding order")],
        Scheme.Hybrid => [new("SIC"), new(UsersHeading)],
        _ => [new(UsersHeading)],
    };

    private static string[] SharingCells(Problem problem, Sharing sharing, Func<int, string> describe)
    {
        var (users, most) = (sharing.Users, problem.NamesModel ? MostUsersInAnOrder : MostUsersInARow);
        var more = users.Count > most ? $" and {users.Count - most} more" : "";
        var listed = users.Count == 0 ? "nobody" : string.Join(", ", users.Take(most).Select(describe)) + more;
        return problem.Scheme == Scheme.Hybrid ? [sharing.UsesSic ? "yes" : "no", listed] : [listed];
    }

    /// <summary>Ascending numbers as in 0-3, 7, 9-12.</summary>
    private static string Ranges(int[] numbers, int most = MostRangesInARow)
    {
        var runs = numbers.Index().GroupBy(each => each.Item - each.Index, each => each.Item).ToArray();
        var listed = runs.Take(most).Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        return string.Join(", ", listed) + (runs.Length > most ? ", …" : "");
    }

    private sealed record Sharing(ValueArray<int> Users, bool UsesSic);
}
