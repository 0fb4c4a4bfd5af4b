using System.Text.Json;

namespace Noma.Domain;

/// <summary>A JSON number, a list of numbers, or a list of rows.</summary>
/// <param name="Rank">0 for a number, 1 for a list, 2 for rows.</param>
/// <param name="Cells">The numbers; a number or a list is one row.</param>
internal sealed record JsonNumbers(int Rank, Matrix Cells)
{
    private const int ErrorsListed = 20;

    /// <summary>
    /// The matrix, for a known number of rows. MATLAB's jsonencode flattens one row or one column into a list,
    /// so a list is a row if one is expected, and a column if it has that length. Null if it can be neither.
    /// </summary>
    public Matrix? AsMatrix(int rows) =>
        Rank == 2 || rows == 1 ? Cells : Cells.Columns == rows ? Matrix.FromRowMajor(rows, 1, Cells.AsSpan()) : null;

    /// <summary>
    /// Reads the value that the cursor is on, and leaves the cursor on its last token. NaN and infinities are read, bare or in quotes.
    /// A cell of the wrong type adds an error and becomes NaN; a wrong shape adds an error and gives null.
    /// </summary>
    /// <param name="json">A cursor on the value's first token.</param>
    /// <param name="place">The value's key, for errors.</param>
    /// <param name="errors">Where errors are added.</param>
    /// <param name="nullIsNaN">Whether null is read as NaN, which is how MATLAB and JavaScript write one, or is an error.</param>
    /// <exception cref="InputException">There are more numbers than the limit, so reading on is pointless.</exception>
    public static JsonNumbers? Read(ref JsonCursor json, string place, List<InputError> errors, bool nullIsNaN = false)
    {
        if (json.Token == JsonTokenType.StartArray)
        {
            return new ListReader(place, errors, nullIsNaN, ExpectedCount(json.Rest, place)).Read(ref json);
        }

        if (NumberAt(ref json, nullIsNaN) is { } number)
        {
            return new(0, Matrix.Own(1, 1, [number]));
        }

        errors.Add(NotANumber(ref json, place));
        json.Skip();
        return null;
    }

    private static double? NumberAt(ref JsonCursor json, bool nullIsNaN) => json.Token switch
    {
        JsonTokenType.Number => json.Number,
        JsonTokenType.Null when nullIsNaN => double.NaN,
        JsonTokenType.String => json.Text() switch
        {
            "NaN" => double.NaN,
            "Infinity" or "Inf" => double.PositiveInfinity,
            "-Infinity" or "-Inf" => double.NegativeInfinity,
            _ => null,
        },
        _ => null,
    };

    private static InputError NotANumber(ref JsonCursor json, string place) => new(
        place,
        $"{json.Description} is not a number",
        json.Token == JsonTokenType.String ? "Give a number, with no quotes and no unit" : "Give a number");

    /// <summary>
    /// Counts commas, which is exact for plain JSON, so that a large matrix is allocated once and one past the limit
    /// never.
    /// </summary>
    public static int CountAhead(ReadOnlySpan<byte> rest)
    {
        var numbers = rest.IndexOfAny("\"}/"u8) is >= 0 and var end ? rest[..end] : rest;
        numbers = numbers[..(numbers.LastIndexOf((byte)']') + 1)];
        return numbers.Count((byte)',') + 1;
    }

    private static int ExpectedCount(ReadOnlySpan<byte> rest, string place) =>
        CountAhead(rest) is var count && count <= Limits.MaxGains ? count : throw TooMany(place);

    private static InputException TooMany(string place) =>
        new(new InputError(place, $"it has more numbers than the limit of {Limits.MaxGains}", "Use a smaller instance"));

    private sealed class ListReader(string place, List<InputError> errors, bool nullIsNaN, int expectedCount)
    {
        private double[] cells = GC.AllocateUninitializedArray<double>(expectedCount);
        private int count;
        private int faults;

        public JsonNumbers? Read(ref JsonCursor json)
        {
            var (items, columns, isRegular, hasRows) = (0, 0, true, false);
            for (; json.NextItem(); items++)
            {
                hasRows = items == 0 ? json.Token == JsonTokenType.StartArray : hasRows;
                if (!hasRows)
                {
                    ReadCell(ref json, row: -1, items);
                    continue;
                }

                var length = ReadRow(ref json, items);
                columns = items == 0 ? length : columns;
                isRegular &= length == columns;
                if (length >= 0 && length != columns && IsListed())
                {
                    errors.Add(new($"{place}[{items}]",
                        $"it has {Wording.Count(length, "number")}, but {place}[0] has {columns}", "Give every row the same length"));
                }
            }

            if (faults > ErrorsListed)
            {
                errors.Add(new(place, $"{faults - ErrorsListed} more of its entries are invalid", "Mend them in the same way"));
            }

            Array.Resize(ref cells, count);
            return !isRegular ? null : hasRows ? new(2, Matrix.Own(items, columns, cells)) : new(1, Matrix.Own(1, items, cells));
        }

        /// <summary>The row's length, or −1 if it is not a list.</summary>
        private int ReadRow(ref JsonCursor json, int row)
        {
            if (json.Token != JsonTokenType.StartArray)
            {
                if (IsListed())
                {
                    errors.Add(new($"{place}[{row}]", $"{json.Description} is not a row", "Give a list of numbers, as in the first row"));
                }

                json.Skip();
                return -1;
            }

            var length = 0;
            for (; json.NextItem(); length++)
            {
                ReadCell(ref json, row, length);
            }

            return length;
        }

        private void ReadCell(ref JsonCursor json, int row, int column)
        {
            var number = NumberAt(ref json, nullIsNaN);
            if (number is null)
            {
                if (IsListed())
                {
                    errors.Add(NotANumber(ref json, row < 0 ? $"{place}[{column}]" : $"{place}[{row}][{column}]"));
                }

                json.Skip();
            }

            if (count == cells.Length)
            {
                Array.Resize(ref cells, count < Limits.MaxGains ? Math.Min(2 * count, Limits.MaxGains) : throw TooMany(place));
            }

            cells[count++] = number ?? double.NaN;
        }

        private bool IsListed() => ++faults <= ErrorsListed;
    }
}
