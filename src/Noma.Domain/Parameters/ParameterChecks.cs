namespace Noma.Domain;

/// <summary>
/// Holds the values of parameters to their ranges and extents. Places are keys, with an index in a list or a matrix.
/// </summary>
internal static class ParameterChecks
{
    public const string EachUser = "user (row of gains)";

    // A matrix in dB has millions of negative gains; past this many, a field's errors are counted.
    private const int ErrorsListedPerField = 20;

    /// <summary>The errors of all parameters that a record has.</summary>
    /// <param name="parameters">What to check, in the order of the errors.</param>
    /// <param name="owner">The record.</param>
    /// <param name="gains">What lists and matrices must fit; null if that is not known.</param>
    public static List<InputError> Check<TOwner>(this Parameter<TOwner>[] parameters, TOwner owner, Matrix? gains = null)
        where TOwner : class
    {
        List<InputError> errors = [];
        foreach (var parameter in parameters)
        {
            if (parameter.IsOf(owner) && parameter.CheckValue(parameter.Get(owner), gains) is { Length: > 0 } found)
            {
                errors.AddRange(found);
            }
        }

        return errors;
    }

    public static InputError[] CheckValue(this Parameter parameter, Value? value, Matrix? gains = null)
    {
        if (value is null)
        {
            return parameter.Requirement is { } what ? [Missing(parameter.Key, what)] : [];
        }

        var (key, range) = (parameter.Key, parameter.Range);
        return range is null ? [] : value switch
        {
            Value.List list => parameter.Extent switch
            {
                Extent.PerSubcarrier =>
                    CheckList(key, list.Each, range, gains?.Columns, "subcarrier (column of gains), or a single number"),
                Extent.PerUser => CheckList(key, list.Each, range, gains?.Rows, $"{EachUser}, or a single number"),
                Extent.Levels => CheckList(key, list.Each, range, expected: null, "level"),
                _ => CheckList(key, list.Each, range, gains?.Rows, EachUser),
            },
            Value.Links links => CheckMatrix(key, links.Each, range, gains),
            _ => range.Check(key, value.AsNumber()),
        };
    }

    /// <summary>A library's error, with the option's name in place of the key if it is about one of the parameters.</summary>
    public static InputError AtOption(this Parameter[] parameters, InputError error) =>
        parameters.Aggregate(error, (placed, parameter) => parameter.AtOption(placed));

    public static InputError Missing(string place, string what) => new(place, "it is missing", $"Give {what}");

    public static InputError[] CheckLength(string place, int length, int? expected, string owner)
    {
        if (expected is null || length == expected)
        {
            return [];
        }

        var (entries, are) = (length == 1 ? "entry" : "entries", expected == 1 ? "is" : "are");
        return [new(place, $"it has {length} {entries} where {expected} {are} needed", $"Give one for each {owner}")];
    }

    public static InputError[] CheckCells(string place, int count, Func<int, bool> accepts, Func<int, InputError> explain)
    {
        List<InputError> errors = [];
        var invalid = 0;
        for (var index = 0; index < count; index++)
        {
            if (!accepts(index) && ++invalid <= ErrorsListedPerField)
            {
                errors.Add(explain(index));
            }
        }

        if (invalid > errors.Count)
        {
            errors.Add(new(place, $"{invalid - errors.Count} more of its numbers are invalid", "Mend them in the same way"));
        }

        return [.. errors];
    }

    public static bool SameShape(Matrix left, Matrix right) => left.Rows == right.Rows && left.Columns == right.Columns;

    public static string Cell(string place, Matrix matrix, int index) => $"{place}[{index / matrix.Columns}][{index % matrix.Columns}]";

    private static InputError[] CheckList(string key, ValueArray<double> list, Rule range, int? expected, string owner)
    {
        var length = CheckLength(key, list.Count, expected, owner);
        return SurelyAccepts(range, Magnitudes.Of(list.AsSpan()), () => list.AsSpan().Contains(0)) ? length :
        [
            .. length,
            .. CheckCells(key, list.Count, index => range.Accepts(list[index]), index => range.Explain($"{key}[{index}]", list[index])),
        ];
    }

    private static bool SurelyAccepts(Rule range, Magnitudes magnitudes, Func<bool> hasZero) =>
        range is NumberRule rule && magnitudes.AreWithin(rule.Smallest, rule.Largest) && (rule.AllowsZero || !hasZero());

    private static InputError[] CheckMatrix(string key, Matrix matrix, Rule range, Matrix? gains)
    {
        bool HasZero() => Enumerable.Range(0, matrix.Rows).Any(row => matrix.Row(row).Contains(0));
        var cells = SurelyAccepts(range, matrix.Magnitudes, HasZero) ? [] : CheckCells(
            key,
            matrix.CellCount,
            index => range.Accepts(matrix.AsSpan()[index]),
            index => range.Explain(Cell(key, matrix, index), matrix.AsSpan()[index]));
        if (gains is null || SameShape(matrix, gains))
        {
            return cells;
        }

        var cause = $"it is {matrix.Rows} × {matrix.Columns}, but gains is {gains.Rows} × {gains.Columns}";
        return [new(key, cause, "Give the shape of gains, or a single number"), .. cells];
    }
}
