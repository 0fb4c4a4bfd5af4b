using System.Text;
using System.Text.Json;
using Noma.Domain;

namespace Noma.Native;

/// <summary>The JSON object of a request. Keys may be in any letter case, and null is the same as leaving one out.</summary>
internal sealed class Settings
{
    private readonly Dictionary<string, string> jsonByKey = [];

    /// <param name="utf8">The text.</param>
    /// <param name="keys">Those that the call knows; any other is refused.</param>
    public Settings(ReadOnlySpan<byte> utf8, string[] keys)
    {
        var json = new JsonCursor(utf8);
        try
        {
            if (!json.Next() || json.Token != JsonTokenType.StartObject)
            {
                throw Refusal.Of("settings", "it is not a JSON object", "Put its keys between { and }");
            }

            while (json.NextProperty(out var written))
            {
                var key = Find(keys, written) ?? throw Refusal.Unknown(written, "a key of this call", keys);
                if (json.Token != JsonTokenType.Null && !jsonByKey.TryAdd(key, Copy(ref json, key)))
                {
                    throw Refusal.Twice(key);
                }
            }

            json.Next(); // Throws if anything follows the object.
        }
        catch (JsonException error)
        {
            throw new InputException(json.Explain(error).Within("settings"));
        }
    }

    /// <summary>The key in its proper letter case, or null.</summary>
    public static string? Find(string[] keys, string written) =>
        Array.Find(keys, key => key.Equals(written, StringComparison.OrdinalIgnoreCase));

    public static string[] KeysOf(Parameter[] parameters) => Array.ConvertAll(parameters, parameter => parameter.Key);

    /// <summary>The JSON text of a value, or null if the key is left out.</summary>
    public string? Json(string key) => jsonByKey.GetValueOrDefault(key);

    /// <summary>A flag. MATLAB and NumPy write theirs as numbers.</summary>
    public bool IsOn(string key) => Json(key) switch
    {
        null or "false" or "0" or "0.0" => false,
        "true" or "1" or "1.0" => true,
        var other => throw Refusal.Of(key, $"{Wording.Quote(other)} is neither true nor false", "Give one of those"),
    };

    /// <summary>An object of those of the keys that are given.</summary>
    public byte[] Only(string[] keys) => Encoding.UTF8.GetBytes(
        $"{{{string.Join(',', keys.Where(jsonByKey.ContainsKey).Select(key => $"\"{key}\":{jsonByKey[key]}"))}}}");

    /// <summary>A parameter's value with its range unchecked, or null if it is left out.</summary>
    public Value? Value(Parameter parameter) =>
        Read(parameter.Key, (ref json, errors) => new JsonValues(errors).Read(ref json, parameter));

    public JsonNumbers? Numbers(string key) => Read(key, (ref json, errors) => JsonNumbers.Read(ref json, key, errors));

    public string? Text(string key) => Read(key, (ref json, errors) => new JsonValues(errors).Text(ref json, key));

    /// <summary>A record with the value of each of its parameters that is given.</summary>
    public TOwner Fill<TOwner>(TOwner owner, Parameter<TOwner>[] parameters)
        where TOwner : class =>
        parameters.Aggregate(owner, (filled, parameter) => Value(parameter) is { } value ? parameter.Set(filled, value) : filled);

    // NaN and the infinities are not JSON, but Python writes them, and the range checks have the best words for them.
    private static string Copy(ref JsonCursor json, string key) => json.Token switch
    {
        JsonTokenType.Number when json.Digits.IsEmpty => $"\"{Numerics.Text(json.Number)}\"",
        JsonTokenType.StartObject => throw Refusal.Of(key, "an object is not a setting", "Give a number or a word"),
        _ => JsonCopy.Compact(ref json),
    };

    private T? Read<T>(string key, Reader<T> read)
        where T : class
    {
        if (Json(key) is not { } text)
        {
            return null;
        }

        List<InputError> errors = [];
        var json = new JsonCursor(Encoding.UTF8.GetBytes(text));
        json.Next();
        var value = read(ref json, errors);
        Refusal.ThrowIfAny(errors);
        return value;
    }

    private delegate T? Reader<T>(ref JsonCursor json, List<InputError> errors);
}
