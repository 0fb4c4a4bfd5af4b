using System.Text.Json;
using LanguageExt;
using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>
/// Reads what <see cref="ProblemModel"/> draws from one flat object, such as <c>{"users": 8, "minRateBps": 1e5}</c>. Its keys
/// are the columns of a sweep.
/// </summary>
internal static class ModelJson
{
    private static readonly Parameter[] Keys = [.. ChannelParameters.All, .. ProblemSettings.Parameters];

    /// <summary>Reports all errors at once. Keys may be in any letter case, and null is the same as leaving a key out.</summary>
    public static Validation<InputError, (ChannelSettings Channel, ProblemSettings Posed)> Read(ReadOnlySpan<byte> utf8)
    {
        var json = new JsonCursor(utf8);
        try
        {
            return ReadObject(ref json);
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

    private static Validation<InputError, (ChannelSettings, ProblemSettings)> ReadObject(ref JsonCursor json)
    {
        if (!json.Next() || json.Token != JsonTokenType.StartObject)
        {
            return new InputError("", $"it is {json.Description}, not the settings of the channel model", "Give one JSON object");
        }

        List<InputError> errors = [];
        List<string> given = [];
        var (channel, posed) = (new ChannelSettings(), new ProblemSettings());
        var values = new JsonValues(errors);
        while (json.NextProperty(out var key))
        {
            if (Array.Find(Keys, known => known.Key.Equals(key, StringComparison.OrdinalIgnoreCase)) is not { } parameter)
            {
                errors.Add(Unknown(key));
                json.Skip();
            }
            else if (json.Token != JsonTokenType.Null && values.Read(ref json, OneIfPerLink(parameter)) is { } value)
            {
                errors.AddRange(given.Contains(parameter.Key) ? [new(key, "it is given twice", "Keep one")] : []);
                given.Add(parameter.Key);
                (channel, posed) = parameter is Parameter<ChannelSettings> ofModel
                    ? (ofModel.Set(channel, value), posed)
                    : (channel, posed.With(parameter, value));
            }
        }

        json.Next(); // Throws if anything follows the object.
        return Validated.Unless([.. errors, .. ChannelRules.Check(channel), .. posed.Check()], () => (channel, posed));
    }

    // A number for each link would belong to one drop.
    private static Parameter OneIfPerLink(Parameter parameter) =>
        parameter.Extent == Extent.PerUserOrLink ? parameter with { Extent = Extent.One } : parameter;

    private static InputError Unknown(string key)
    {
        var keys = Array.ConvertAll(Keys, parameter => parameter.Key);
        var remedy = Wording.Nearest(key, keys) is { } meant ? $"Write \"{meant}\" if you meant that" : $"Use {string.Join(", ", keys)}";
        return new(Wording.Quote(key), "this is not a setting of the channel model or of a problem", remedy);
    }
}
