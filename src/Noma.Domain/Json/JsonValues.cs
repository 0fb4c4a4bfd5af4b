using System.Text.Json;

namespace Noma.Domain;

/// <summary>
/// Reads the value that a cursor is on, up to its last token. One of the wrong kind adds an error and gives null.
/// </summary>
internal sealed class JsonValues(List<InputError> errors)
{
    /// <summary>A parameter's value, with its range not yet checked.</summary>
    public Value? Read(ref JsonCursor json, Parameter parameter)
    {
        if (parameter.Notation.IsWord)
        {
            return Text(ref json, parameter.Key) is { } word ? ToWord(parameter, word) : null;
        }

        return JsonNumbers.Read(ref json, parameter.Key, errors) is { } numbers ? Of(parameter, numbers, gains: null) : null;
    }

    /// <inheritdoc cref="Read"/>
    public Value? Of(Parameter parameter, JsonNumbers numbers, Matrix? gains) => parameter.Extent switch
    {
        Extent.One => ToNumber(parameter, numbers),
        Extent.PerLink or Extent.PerUserOrLink => ToLinks(parameter, numbers, gains),
        _ => ToList(parameter, numbers),
    };

    public string? Text(ref JsonCursor json, string place)
    {
        if (json.Token == JsonTokenType.String)
        {
            return json.Text();
        }

        errors.Add(new(place, $"{json.Description} is not text", "Give text in double quotes"));
        json.Skip();
        return null;
    }

    public ValueArray<string>? Names(ref JsonCursor json, string place)
    {
        if (json.Token != JsonTokenType.StartArray)
        {
            return Text(ref json, place) is { } only ? ValueArray.Create([only]) : (ValueArray<string>?)null;
        }

        List<string> names = [];
        var isValid = true;
        while (json.NextItem())
        {
            if (isValid && names.Count <= Limits.MaxUserCount)
            {
                var name = Text(ref json, $"{place}[{names.Count}]");
                isValid = name is not null;
                names.Add(name ?? "");
            }

            json.Skip();
        }

        return isValid ? names.ToValueArray() : (ValueArray<string>?)null;
    }

    private Value? ToWord(Parameter parameter, string word)
    {
        try
        {
            return parameter.Notation.Read(parameter.Key, word);
        }
        catch (InputException unknown)
        {
            return Fail(unknown.Errors[0]);
        }
    }

    private Value? ToNumber(Parameter parameter, JsonNumbers numbers)
    {
        if (numbers.Rank > 0)
        {
            return Fail(new(parameter.Key, "a list is not a number", "Give one number"));
        }

        var number = numbers.Cells[0, 0];
        return !parameter.Notation.IsWhole ? new Value.Real(number)
            : double.IsInteger(number) ? new Value.Whole((long)number)
            : Fail(new(parameter.Key, $"{Numerics.Text(number)} is not a whole number", parameter.Range?.Remedy ?? "Give one"));
    }

    private Value? ToList(Parameter parameter, JsonNumbers numbers)
    {
        if (numbers.Cells is { Rows: > 1, Columns: > 1 } cells)
        {
            return Fail(new(parameter.Key, $"it is {cells.Rows} × {cells.Columns}, not a list", "Give a flat list of numbers"));
        }

        var isShared = numbers.Rank == 0 && parameter.Extent is not (Extent.UserList or Extent.Levels);
        return isShared ? new Value.Real(numbers.Cells[0, 0]) : new Value.List(ValueArray.Create(numbers.Cells.AsSpan()));
    }

    /// <summary>One number or a matrix; a flat list is a row or a column if the gains are.</summary>
    private Value? ToLinks(Parameter parameter, JsonNumbers numbers, Matrix? gains)
    {
        if (numbers.Rank == 0)
        {
            return new Value.Real(numbers.Cells[0, 0]);
        }

        var takesUsers = parameter.Extent == Extent.PerUserOrLink;
        if (takesUsers && numbers.Rank == 1 && numbers.Cells.Columns == gains?.Rows)
        {
            return Value.Of(PerLink.OfUsers(numbers.Cells.AsSpan(), gains.Columns));
        }

        var each = numbers.AsMatrix(gains?.Rows ?? 1);
        if (each is not null && (numbers.Rank == 2 || gains is null || gains.Columns == each.Columns))
        {
            return new Value.Links(each);
        }

        var cause = $"it is a flat list of {Wording.Count(numbers.Cells.Columns, "number")}";
        var remedy = $"Give the shape of gains, {(takesUsers ? "one for each user, " : "")}or a single number";
        return Fail(new(parameter.Key, cause, remedy));
    }

    private Value? Fail(InputError error)
    {
        errors.Add(error);
        return null;
    }
}
