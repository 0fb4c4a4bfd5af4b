using System.Text.Json;

namespace Noma.Domain;

/// <summary>Reads noma-instance/1 into a draft, and gathers every fault of structure on the way.</summary>
internal sealed class InstanceReader
{
    private const int KeyErrorsListed = 20;

    private readonly List<InputError> errors = [];
    private readonly List<string> seenKeys = [];
    private readonly List<string> unreadKeys = [];
    private readonly Dictionary<Parameter, JsonNumbers> matrices = new(ReferenceEqualityComparer.Instance);
    private readonly JsonValues values;
    private int keyErrors;
    private InstanceReading reading = new(new(), []);
    private string? format;
    private JsonNumbers? gains;
    private AntennaArray? channels;

    private InstanceReader() => values = new(errors);

    private InstanceDraft Draft
    {
        get => reading.Draft!;
        set => reading = reading with { Draft = value };
    }

    /// <summary>Never throws: whatever is wrong is in the result.</summary>
    /// <param name="utf8">The text of one JSON object.</param>
    /// <param name="userCount">What settles a flat list of gains if the text has no weights.</param>
    public static InstanceReading Read(ReadOnlySpan<byte> utf8, int? userCount = null)
    {
        var json = new JsonCursor(utf8);
        try
        {
            return new InstanceReader().ReadObject(ref json, userCount);
        }
        catch (JsonException error)
        {
            return new(null, [json.Explain(error)]);
        }
        catch (InputException error)
        {
            return new(null, error.Errors);
        }
    }

    private static InputError WrongFormat(string format) => new(
        "format",
        $"{Wording.Quote(format)} is not {InstanceJson.Format}",
        format.StartsWith("noma-instance/", StringComparison.Ordinal)
            ? "Use a release of Noma that reads that version"
            : $"Give an instance, with \"format\": \"{InstanceJson.Format}\"");

    private InstanceReading ReadObject(ref JsonCursor json, int? userCount)
    {
        if (!json.Next() || json.Token != JsonTokenType.StartObject)
        {
            return new(null, [new("", $"it is {json.Description}, not an instance", "Give one JSON object, or one on each line")]);
        }

        while (json.NextProperty(out var key))
        {
            ReadProperty(ref json, key);
        }

        json.Next(); // Throws if anything follows the object.
        if (format is not null && !format.Equals(InstanceJson.Format, StringComparison.OrdinalIgnoreCase))
        {
            return new(null, [WrongFormat(format)]);
        }

        if (!seenKeys.Contains("format") && !unreadKeys.Contains("format"))
        {
            errors.Add(new("format", "it is missing", $"Add \"format\": \"{InstanceJson.Format}\""));
        }

        Draft = Draft with { Gains = ShapeGains(Draft.Weights?.Count ?? userCount) };
        TakeChannels();
        foreach (var (parameter, numbers) in matrices)
        {
            Keep(parameter, values.Of(parameter, numbers, Draft.Gains));
        }

        return reading with { Errors = [.. errors], UnreadKeys = [.. unreadKeys] };
    }

    private void ReadProperty(ref JsonCursor json, string written)
    {
        var key = InstanceKeys.Find(written);
        if (key is null || seenKeys.Contains(key))
        {
            RejectKey(written, key);
            json.Skip();
            return;
        }

        seenKeys.Add(key);
        var parameter = Array.Find(InstanceKeys.Parameters, known => known.Key == key);
        var isOptional = parameter is { Requirement: null } || key is "name" or "channels" or "userNames" or "metadata";
        if (json.Token == JsonTokenType.Null && isOptional)
        {
            return;
        }

        if (parameter is { IsOfLinks: false })
        {
            Keep(parameter, values.Read(ref json, parameter));
        }
        else if (parameter is not null && JsonNumbers.Read(ref json, key, errors) is { } numbers)
        {
            matrices.Add(parameter, numbers); // They wait for the shape of the gains.
        }
        else if (parameter is not null || !ReadOther(ref json, key))
        {
            unreadKeys.Add(key);
        }
    }

    private void Keep(Parameter parameter, Value? value)
    {
        unreadKeys.AddRange(value is null ? [parameter.Key] : []);
        reading = value is null ? reading : reading.With(parameter, value);
    }

    /// <summary>Keeps the value of a key that is no parameter; false if it cannot be read.</summary>
    private bool ReadOther(ref JsonCursor json, string key) => key switch
    {
        "format" => (format = values.Text(ref json, key)) is not null,
        "gains" => (gains = JsonNumbers.Read(ref json, key, errors)) is not null,
        "channels" => (channels = AntennaJson.Read(ref json, key, errors)) is not null,
        "name" => (Draft = Draft with { Name = values.Text(ref json, key) }).Name is not null,
        "userNames" => (Draft = Draft with { UserNames = values.Names(ref json, key) }).UserNames is not null,
        _ => (Draft = Draft with { MetadataJson = JsonCopy.Compact(ref json) }).MetadataJson is not null,
    };

    private void RejectKey(string written, string? repeated)
    {
        if (++keyErrors > KeyErrorsListed)
        {
            return;
        }

        var suggestion = repeated is null ? InstanceKeys.Suggest(written) : null;
        errors.Add(repeated is null ? InstanceKeys.Unknown(written, suggestion) : new(repeated, "it is given twice", "Keep one"));
        if (suggestion is not null && !seenKeys.Contains(suggestion) && Wording.Nearest(written, [suggestion]) is not null)
        {
            unreadKeys.Add(suggestion); // One misspelling is one error.
        }
    }

    private void TakeChannels()
    {
        if (channels is not null)
        {
            errors.AddRange(seenKeys.Contains("gains") ? [new("channels", "gains is given too, and their ‖h‖² are the gains", "Keep one")] : []);
            reading = reading.WithChannels(channels);
        }

        unreadKeys.AddRange(unreadKeys.Contains("channels") ? ["gains", ProblemParameters.Access.Key] : []);
    }

    private Matrix? ShapeGains(int? userCount)
    {
        if (gains is null or { Rank: 2 } or { Cells.Columns: <= 1 })
        {
            return gains?.Cells;
        }

        if (gains.AsMatrix(userCount ?? 0) is { } matrix)
        {
            return matrix;
        }

        var count = gains.Cells.Columns;
        var cause = $"it is a flat list of {count} numbers, which needs 1 weight (one user) or {count} (one subcarrier)";
        errors.Add(new("gains", cause, "Give a row for each user, as [[…], […]]"));
        unreadKeys.Add("gains");
        return null;
    }
}
