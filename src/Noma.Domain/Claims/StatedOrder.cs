using System.Text.Json;

namespace Noma.Domain;

/// <summary>Reads another program's <c>decodingOrder</c>, in the forms of <see cref="OrderTable"/>.</summary>
internal static class StatedOrder
{
    private const string Key = OrderTable.Key;
    private const string Remedy = "Give a list of users for each subcarrier, counted from 0, the first decoded first";

    /// <summary>
    /// Reads the value that a cursor is on as rows of equal length; null if it adds an error. MATLAB's jsonencode writes a
    /// list of one user as a bare number.
    /// </summary>
    public static JsonNumbers? Read(ref JsonCursor json, List<InputError> errors)
    {
        if (json.Token != JsonTokenType.StartArray)
        {
            return JsonNumbers.Read(ref json, Key, errors);
        }

        var (rows, isFlat, errorsBefore) = (new List<double[]>(), true, errors.Count);
        while (json.NextItem())
        {
            isFlat &= json.Token != JsonTokenType.StartArray;
            rows.Add(errors.Count == errorsBefore ? ReadRow(ref json, $"{Key}[{rows.Count}]", errors) : []);
            json.Skip();
        }

        var width = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        if ((long)rows.Count * width > Limits.MaxGains)
        {
            errors.Add(new(Key, $"it has more places than the limit of {Limits.MaxGains}", Remedy));
        }

        return errors.Count > errorsBefore ? null : isFlat ? new(1, Matrix.Own(1, rows.Count, Filled(1))) : new(2, AsRows());

        Matrix AsRows() => Matrix.Own(rows.Count, Math.Max(1, width), Filled(Math.Max(1, width)));

        double[] Filled(int length) =>
            [.. rows.SelectMany(row => row.Concat(Enumerable.Repeat((double)OrderTable.Filler, length - row.Length)))];
    }

    /// <summary>Whether it states nothing, as an empty array and one of NaN do.</summary>
    public static bool IsBlank(JsonNumbers order) => !order.Cells.AsSpan().ContainsAnyExcept(double.NaN);

    /// <summary>What keeps it from being N lists of an instance's users, or null.</summary>
    public static InputError? Misfit(JsonNumbers order, Instance instance)
    {
        var (users, subcarriers) = (instance.UserCount, instance.SubcarrierCount);
        if (order.AsMatrix(subcarriers) is not { } rows || rows.Rows != subcarriers)
        {
            var given = order.Rank == 2 ? Wording.Count(order.Cells.Rows, "list") : Wording.Count(order.Cells.Columns, "number");
            return new(Key, $"it has {given}, but the instance has {Wording.Count(subcarriers, "subcarrier")}", Remedy);
        }

        var at =
            Array.FindIndex(rows.ToRowMajor(), cell => !IsFiller(cell) && !(double.IsInteger(cell) && cell >= 0 && cell < users));
        return at < 0 ? null : new(
            ParameterChecks.Cell(Key, rows, at), $"{Numerics.Text(rows.AsSpan()[at])} is not a user from 0 to {users - 1}", Remedy);
    }

    /// <summary>The lists of an order with no <see cref="Misfit"/>.</summary>
    public static IEnumerable<IEnumerable<int>> Lists(JsonNumbers order, int subcarriers)
    {
        var rows = order.AsMatrix(subcarriers)!;
        return Enumerable.Range(0, subcarriers)
            .Select(row => rows.Row(row).ToArray().Where(cell => !IsFiller(cell)).Select(cell => (int)cell));
    }

    private static bool IsFiller(double cell) => cell is OrderTable.Filler or double.NaN;

    private static double[] ReadRow(ref JsonCursor json, string place, List<InputError> errors)
    {
        var (isList, errorsBefore) = (json.Token == JsonTokenType.StartArray, errors.Count);
        List<double> users = [];
        for (var isFirst = true; isList ? json.NextItem() : isFirst; isFirst = false)
        {
            if (json.Token is JsonTokenType.Number or JsonTokenType.Null)
            {
                users.Add(json.Token == JsonTokenType.Null ? double.NaN : json.Number);
            }
            else if (errors.Count == errorsBefore)
            {
                errors.Add(new(place, $"{json.Description} is not a user's index", Remedy));
            }

            json.Skip();
        }

        return [.. users];
    }
}
