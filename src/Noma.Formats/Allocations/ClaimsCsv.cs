using System.Globalization;
using System.Text;
using LanguageExt;
using Noma.Domain;
using Noma.Formats.Bytes;
using Noma.Formats.Entries;
using Noma.Formats.Writers;

namespace Noma.Formats.Allocations;

/// <summary>
/// Reads back one solution of <see cref="SolutionCsv"/>: its powers, any order, and its rates as claims about each user.
/// </summary>
internal static class ClaimsCsv
{
    private static readonly string[] Names = SolutionCsv.Header.TrimEnd().Split(',');

    /// <summary>Whether the first line names all of a solution's columns, in any order.</summary>
    public static bool Holds(InputBytes file) => !MatrixFiles.IsBinary(file) && !Layout.Of(file).Columns.Contains(-1);

    public static Listing<UnfittedClaims> List(InputBytes file, MatrixChoice choice)
    {
        choice.ThrowIfGiven("a solution");
        var layout = Layout.Of(file);
        List<Row> rows = [];
        var unsolved = 0;
        foreach (var (index, line) in file.ReadLines().Index().Skip(1))
        {
            var text = Encoding.UTF8.GetString((line ?? throw Refusal.TooLong()).Span);
            if (Cells(text, layout.Separator) is var cells && IsUnsolved(cells, layout))
            {
                unsolved++;
            }
            else if (!text.AsSpan().Trim(" \t\r,;\x1a").IsEmpty)
            {
                rows.Add(Parse(text, index + 1, layout));
                ThrowIfBatch(rows[0], rows[^1]);
            }
        }

        if (unsolved > 0 && unsolved + rows.Count > 1)
        {
            throw Refusal.Of(
                "",
                "it holds several outcomes, and CSV cannot show that a batch is whole",
                "Write the batch as JSON Lines, with --format json");
        }

        var claims = new Noted<UnfittedClaims>(
            (instance, _, _) =>
                unsolved > 0 ? Claims.WithoutPowers(instance, SolutionStatus.Unknown) : Fit(rows, instance, layout));
        return new([new(1, file.Name, () => claims)], () => false);
    }

    /// <summary>An outcome with no allocation has one row, which holds only its line.</summary>
    private static bool IsUnsolved(string[] cells, Layout layout) => cells.Length == layout.Width
        && Number(cells[layout.Columns[0]]) is not null
        && layout.Columns.Skip(1).All(column => cells[column].Length == 0);

    // A line with no power has no row, so a batch that was cut short, or had a bad line, would look whole.
    private static void ThrowIfBatch(Row first, Row last)
    {
        if (last.Solution != first.Solution)
        {
            throw Refusal.Of(
                $"line {last.Line}",
                "a second solution starts here, and CSV cannot show that a batch is whole",
                "Write the batch as JSON Lines, with --format json");
        }
    }

    private static Row Parse(string text, int line, Layout layout)
    {
        var cells = Cells(text, layout.Separator);
        var numbers = cells.Length == layout.Width ? Array.ConvertAll(layout.Columns, column => Number(cells[column])) : [];
        if (numbers is [{ } solution, { } user, { } subcarrier, { } powerW, { } rateBps] && IsIndex(user)
            && IsIndex(subcarrier))
        {
            return new(
                line, solution, new((int)user, (int)subcarrier, powerW), rateBps, layout.Place < 0 ? "" : cells[layout.Place]);
        }

        throw Refusal.Of(
            $"line {line}",
            $"{Wording.Quote(text)} does not fit the header",
            $"Give a plain number for each of {string.Join(", ", Names)}, with indices from 0");
    }

    private static string[] Cells(string text, char separator) =>
        Array.ConvertAll(text.Split(separator), cell => cell.Trim().Trim('"'));

    private static bool IsIndex(double number) => number >= 0 && double.IsInteger(number);

    private static double? Number(string text)
    {
        var spelledOut = text.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? $"{text}inity" : text;
        return double.TryParse(spelledOut, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
    }

    private static Validation<InputError, Claims> Fit(List<Row> rows, Instance instance, Layout layout)
    {
        var rates = new double[instance.UserCount];
        System.Collections.Generic.HashSet<(int, int)> seen = [];
        foreach (var (line, _, (user, subcarrier, _), rateBps, _) in rows)
        {
            if (user >= instance.UserCount || subcarrier >= instance.SubcarrierCount || !seen.Add((user, subcarrier)))
            {
                return new InputError(
                    $"line {line}",
                    $"user {user} on subcarrier {subcarrier} is outside the instance's {instance.UserCount} × "
                        + $"{instance.SubcarrierCount}, or is given twice",
                    "Give each link once, with indices from 0");
            }

            rates[user] += rateBps;
        }

        var allocation = Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, rows.Select(row => row.Link));
        var claims = new Claims(allocation) { UserRatesBps = ValueArray.Own(rates) };
        return layout.Place < 0 ? claims : WithOrder(claims, rows.FindAll(row => row.Place.Length > 0 && row.Link.PowerW != 0));
    }

    /// <summary>Only the order of the places counts, so they may start at 0 or at 1.</summary>
    private static Claims WithOrder(Claims claims, List<Row> placed)
    {
        System.Collections.Generic.HashSet<(int, double)> seen = [];
        bool IsNewPlace(Row row) => Number(row.Place) is { } place && IsIndex(place) && seen.Add((row.Link.Subcarrier, place));
        if (placed.Find(row => !IsNewPlace(row)) is { } bad)
        {
            var cause =
                $"{Wording.Quote(bad.Place)} is no place in an order, or is given twice on subcarrier {bad.Link.Subcarrier}";
            return claims with
            {
                OrderFaults = [new($"line {bad.Line}: {OrderTable.Key}", cause, "Number its users from 0, the first decoded first")],
            };
        }

        var users = placed.OrderBy(row => Number(row.Place)).ToLookup(row => row.Link.Subcarrier, row => row.Link.User);
        var lists = Enumerable.Range(0, claims.Allocation.SubcarrierCount).Select(subcarrier => users[subcarrier]);
        return claims with { Allocation = claims.Allocation.WithDecodingOrder(lists) };
    }

    private sealed record Row(int Line, double Solution, LinkPower Link, double RateBps, string Place);

    /// <summary>The separator, the number of cells in a line, and the position of each name and of the place, or −1.</summary>
    private sealed record Layout(char Separator, int Width, int[] Columns, int Place)
    {
        private const int LongestHeader = 1000;

        public static Layout Of(InputBytes file)
        {
            var header = file.PeekLine(0) is { Length: <= LongestHeader } first ? Encoding.UTF8.GetString(first.Span) : "";
            var separator = header.FirstOrDefault(letter => letter is ',' or ';' or '\t', ',');
            var cells = Cells(header, separator);
            return new(separator, cells.Length, Array.ConvertAll(Names, ColumnOf), ColumnOf(OrderTable.Key));

            int ColumnOf(string name) =>
                Array.FindIndex(cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        }
    }
}
