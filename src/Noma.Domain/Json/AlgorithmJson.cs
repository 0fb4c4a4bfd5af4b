using System.Text.Json;
using LanguageExt;

namespace Noma.Domain;

/// <summary>Reads an algorithm from one flat object, such as <c>{"algorithm": "opt", "stepW": 0.1, "form": "basic"}</c>.</summary>
internal static class AlgorithmJson
{
    private const string NameKey = "algorithm";

    /// <summary>Reports all errors at once. Keys may be in any letter case, and null is the same as leaving a key out.</summary>
    /// <param name="utf8">The text of the object.</param>
    /// <param name="unnamed">The algorithm if the text names none; exact if left out.</param>
    public static Validation<InputError, Algorithm> Read(ReadOnlySpan<byte> utf8, Algorithm? unnamed = null)
    {
        var json = new JsonCursor(utf8);
        try
        {
            return ReadObject(ref json, unnamed ?? AlgorithmParameters.Algorithms[0]);
        }
        catch (JsonException error)
        {
            return json.Explain(error);
        }
        catch (InputException error)
        {
            return error.Errors.ToSeq();
        }
    }

    private static Validation<InputError, Algorithm> ReadObject(ref JsonCursor json, Algorithm algorithm)
    {
        if (!json.Next() || json.Token != JsonTokenType.StartObject)
        {
            return new InputError("", $"it is {json.Description}, not an algorithm's settings", "Give one JSON object");
        }

        List<InputError> errors = [];
        var values = new JsonValues(errors);
        var given = new Dictionary<string, Value?>(StringComparer.OrdinalIgnoreCase);
        string? name = null;
        while (json.NextProperty(out var key))
        {
            var parameter = Array.Find(AlgorithmParameters.All, known => known.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
            if (parameter is null && !key.Equals(NameKey, StringComparison.OrdinalIgnoreCase))
            {
                errors.Add(Unknown(key));
                json.Skip();
            }
            else if (json.Token != JsonTokenType.Null)
            {
                name = parameter is null ? values.Text(ref json, NameKey) : name;
                var value = parameter is null ? null : values.Read(ref json, parameter);
                errors.AddRange(given.TryAdd(key, value) ? [] : [new(key, "it is given twice", "Keep one")]);
            }
        }

        json.Next(); // Throws if anything follows the object.
        algorithm = name is null ? algorithm : AlgorithmParameters.Named(NameKey, name);
        foreach (var parameter in AlgorithmParameters.All)
        {
            if (given.GetValueOrDefault(parameter.Key) is { } value)
            {
                var isUsed = parameter.IsOf(algorithm);
                errors.AddRange(isUsed ? parameter.CheckValue(value) : [AlgorithmParameters.Unused(parameter, [algorithm])]);
                algorithm = isUsed ? parameter.Set(algorithm, value) : algorithm;
            }
        }

        return Validated.Unless(errors, () => algorithm);
    }

    private static InputError Unknown(string key)
    {
        string[] keys = [NameKey, .. AlgorithmParameters.All.Select(parameter => parameter.Key)];
        var remedy = Wording.Nearest(key, keys) is { } meant ? $"Write \"{meant}\" if you meant that" : $"Use {string.Join(", ", keys)}";
        return new(Wording.Quote(key), "this is not a setting of any algorithm", remedy);
    }
}
