using Noma.Domain;

namespace Noma.Formats.Writers;

/// <summary>A solution as CSV: a row for each power other than 0, by subcarrier and then by user.</summary>
internal static class SolutionCsv
{
    public const string Header = "line,user,subcarrier,powerW,rateBps\n";

    /// <summary>With each link's place in its subcarrier's decoding order, from 0; empty where there is no order.</summary>
    public const string OrderedHeader = $"line,user,subcarrier,powerW,rateBps,{OrderTable.Key}\n";

    /// <summary>Whether a file that starts with this outcome has the <see cref="OrderedHeader"/>.</summary>
    public static bool IsOrdered(Problem problem, Outcome outcome) => OrderTable.IsDueFor(problem) || NeedsOrder(problem, outcome);

    /// <summary>Whether rows with no places would be read back as another allocation.</summary>
    public static bool NeedsOrder(Problem problem, Outcome outcome) =>
        outcome is Outcome.Solved { Solution.Allocation: { DecodingOrder: not null } allocation }
        && problem.LinkRatesBps(allocation) != problem.LinkRatesBps(allocation.WithDecodingOrder(null));

    public static void WriteRows(long line, Problem problem, Outcome outcome, bool isOrdered, TextWriter writer)
    {
        if (outcome is not Outcome.Solved { Solution: var solution })
        {
            // No rows at all would say that every power is 0.
            writer.Write($"{line},,,,{(isOrdered ? "," : "")}\n");
            return;
        }

        var (rated, allocation) = (solution.RatedBy(problem.Instance), solution.Allocation);
        var (subcarrier, order) = (-1, default(ValueArray<int>));
        foreach (var (link, rateBps) in allocation.Links.Zip(rated.LinkRatesBps(allocation)))
        {
            if (isOrdered && rated.Model.HasOrder && link.Subcarrier != subcarrier)
            {
                (subcarrier, order) = (link.Subcarrier, OrderTable.ListOn(rated, allocation, link.Subcarrier));
            }

            var place = !isOrdered ? "" : order.Count == 0 ? "," : $",{order.AsSpan().IndexOf(link.User)}";
            writer.Write($"{line},{link.User},{link.Subcarrier},{Numerics.Text(link.PowerW)},{Numerics.Text(rateBps)}{place}\n");
        }
    }
}
