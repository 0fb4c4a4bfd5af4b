using System.Text.Json;

namespace Noma.Domain;

/// <summary>Reads one flat object of settings. Keys may be in any letter case, and null is the same as leaving one out.</summary>
/// <param name="Parameters">The keys that it may have.</param>
/// <param name="What">What the object is, as in "an algorithm's settings".</param>
/// <param name="Whose">What a key is a setting of, as in "any algorithm".</param>
/// <param name="NameKey">One more key, which holds any text.</param>
internal sealed record FlatJson(Parameter[] Parameters, string What, string Whose, string? NameKey = null)
{
    /// <summary>The values by key, with their ranges unchecked, and the name. A bad key or value adds an error.</summary>
    /// <exception cref="InputException">The text is not one JSON object.</exception>
    public (Dictionary<string, Value?> Given, string? Name) Read(ReadOnlySpan<byte> utf8, List<InputError> errors)
    {
        var json = new JsonCursor(utf8);
        try
        {
            return json.Next() && json.Token == JsonTokenType.StartObject
                ? ReadKeys(ref json, errors)
                : throw new InputException(new InputError("", $"it is {json.Description}, not {What}", "Give one JSON object"));
        }
        catch (JsonException error)
        {
            throw new InputException(json.Explain(error));
        }
    }

    private (Dictionary<string, Value?>, string?) ReadKeys(ref JsonCursor json, List<InputError> errors)
    {
        var (values, name) = (new JsonValues(errors), (string?)null);
        var given = new Dictionary<string, Value?>(StringComparer.OrdinalIgnoreCase);
        while (json.NextProperty(out var key))
        {
            var parameter = Array.Find(Parameters, known => known.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
            if (parameter is null && !key.Equals(NameKey, StringComparison.OrdinalIgnoreCase))
            {
                errors.Add(Unknown(key));
                json.Skip();
            }
            else if (json.Token != JsonTokenType.Null)
            {
                name = parameter is null ? values.Text(ref json, NameKey!) : name;
                var value = parameter is null ? null : values.Read(ref json, parameter);
                errors.AddRange(given.TryAdd(key, value) ? [] : [new(key, "it is given twice", "Keep one")]);
            }
        }

        json.Next(); // Throws if anything follows the object.
        return (given, name);
    }

    private InputError Unknown(string key)
    {
        string[] keys = [.. Parameters.Select(parameter => parameter.Key).Prepend(NameKey).OfType<string>()];
        var remedy = Wording.Nearest(key, keys) is { } meant
            ? $"Write \"{meant}\" if you meant that"
            : $"Use {string.Join(", ", keys)}";
        return new(Wording.Quote(key), $"this is not a setting of {Whose}", remedy);
    }
}
