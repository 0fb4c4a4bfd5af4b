using Noma.Domain;

namespace Noma.Shell.Formats.Text;

/// <summary>Catches tables whose names show that some of their numbers are not what was asked for.</summary>
internal static class TableChecks
{
    private static readonly string[] OtherQuantities = ["weight", "weights", "distance", "total", "sum", "mean", "average", "avg"];

    public static void ThrowIfListOfLinks(Row? header, TablePlaces places)
    {
        var names = header?.Cells.Take(8).Select(cell => cell.Text.ToLowerInvariant()).ToArray() ?? [];
        if (names.Intersect(["user", "ue", "user_id", "k"]).Any() && names.Intersect(["subcarrier", "sc", "tone", "n"]).Any())
        {
            throw Refusal.Of(
                places.Row(header!.Line), "the table has a row for each user on each subcarrier", "Pivot it into a row for each user and a column for each subcarrier");
        }
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<string>? rowNames, IReadOnlyList<string>? columnNames, MatrixChoice choice) =>
        from name in choice is { Role: not MatrixRole.Weights, Slice: null } ? (rowNames ?? []).Concat(columnNames ?? []) : []
        where OtherQuantities.Contains(name, StringComparer.OrdinalIgnoreCase)
        select $"warning: {Wording.Quote(name)} was read as part of the matrix; {choice.Option("slice")} leaves it out, as :,1: does the first column and :-1,: the last row";
}
