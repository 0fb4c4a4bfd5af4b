using System.Text.Json;

namespace Noma.Domain;

/// <summary>Reads noma-instance/1 into a draft, and gathers every fault of structure on the way.</summary>
internal sealed class InstanceReader
{
    private const int KeyErrorsListed = 20;

    private readonly List<InputError> errors = [];
    private readonly List<string> seenKeys = [];
    private readonly List<string> unreadKeys = [];
    private int keyErrors;
    private InstanceDraft draft = new();
    private string? format;
    private JsonNumbers? gains;
    private JsonNumbers? noise;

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

        draft = draft with { Gains = ShapeGains(draft.Weights?.Count ?? userCount) };
        return new(draft with { NoiseW = ShapeNoise() }, [.. errors]) { UnreadKeys = [.. unreadKeys] };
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
        if (json.Token == JsonTokenType.Null && key is "name" or "userNames" or "metadata" or "subcarrierPowerCapW")
        {
            return;
        }

        var isRead = key switch
        {
            "format" => (format = ReadText(ref json, key)) is not null,
            "gains" => (gains = JsonNumbers.Read(ref json, key, errors)) is not null,
            "noiseW" => (noise = JsonNumbers.Read(ref json, key, errors)) is not null,
            _ => ReadField(ref json, key),
        };
        if (!isRead)
        {
            unreadKeys.Add(key);
        }
    }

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

    private bool ReadField(ref JsonCursor json, string key)
    {
        var read = key switch
        {
            "name" => ReadText(ref json, key) is { } name ? draft with { Name = name } : null,
            "totalPowerW" => ReadNumber(ref json, key) is { } budget ? draft with { TotalPowerW = budget } : null,
            "maxUsersPerSubcarrier" => ReadWholeNumber(ref json, key) is { } most ? draft with { MaxUsersPerSubcarrier = most } : null,
            "weights" => ReadList(ref json, key) is { } weights ? draft with { Weights = ValueArray.Create(weights.Cells.AsSpan()) } : null,
            "subcarrierBandwidthHz" => ReadPerSubcarrier(ref json, key) is { } bandwidth ? draft with { SubcarrierBandwidthHz = bandwidth } : null,
            "subcarrierPowerCapW" => ReadPerSubcarrier(ref json, key) is { } cap ? draft with { SubcarrierPowerCapW = cap } : null,
            "userNames" => ReadNames(ref json, key) is { } names ? draft with { UserNames = names } : null,
            _ => draft with { MetadataJson = JsonCopy.Compact(ref json) },
        };
        draft = read ?? draft;
        return read is not null;
    }

    private string? ReadText(ref JsonCursor json, string place)
    {
        if (json.Token == JsonTokenType.String)
        {
            return json.Text();
        }

        errors.Add(new(place, $"{json.Description} is not text", "Give text in double quotes"));
        json.Skip();
        return null;
    }

    private ValueArray<string>? ReadNames(ref JsonCursor json, string place)
    {
        if (json.Token != JsonTokenType.StartArray)
        {
            return ReadText(ref json, place) is { } only ? ValueArray.Create([only]) : (ValueArray<string>?)null;
        }

        List<string> names = [];
        var isValid = true;
        while (json.NextItem())
        {
            if (isValid && names.Count <= Limits.MaxUserCount)
            {
                var name = ReadText(ref json, $"{place}[{names.Count}]");
                isValid = name is not null;
                names.Add(name ?? "");
            }

            json.Skip();
        }

        return isValid ? names.ToValueArray() : (ValueArray<string>?)null;
    }

    private double? ReadNumber(ref JsonCursor json, string place) => JsonNumbers.Read(ref json, place, errors) switch
    {
        null => null,
        { Rank: 0 } number => number.Cells[0, 0],
        _ => Fail<double?>(new(place, "a list is not a number", "Give one number")),
    };

    private int? ReadWholeNumber(ref JsonCursor json, string place) => ReadNumber(ref json, place) switch
    {
        null => null,
        { } number when double.IsInteger(number) => (int)number, // Saturates, which keeps the meaning of a huge M.
        { } number => Fail<int?>(new(place, $"{Numerics.Text(number)} is not a whole number", "Give 1 for orthogonal access, or more for NOMA")),
    };

    private JsonNumbers? ReadList(ref JsonCursor json, string place) => JsonNumbers.Read(ref json, place, errors) switch
    {
        { Cells: { Rows: > 1, Columns: > 1 } cells } =>
            Fail<JsonNumbers>(new(place, $"it is {cells.Rows} × {cells.Columns}, not a list", "Give a flat list of numbers")),
        var list => list,
    };

    private PerSubcarrier? ReadPerSubcarrier(ref JsonCursor json, string place) => ReadList(ref json, place) switch
    {
        null => null,
        { Rank: 0 } shared => new PerSubcarrier(shared.Cells[0, 0]),
        var each => new PerSubcarrier(ValueArray.Create(each.Cells.AsSpan())),
    };

    private Matrix? ShapeGains(int? userCount) => gains switch
    {
        null => null,
        { Rank: 2 } or { Cells.Columns: <= 1 } => gains.Cells,
        _ => gains.AsMatrix(userCount ?? 0) ?? FailField<Matrix>(new(
            "gains",
            $"it is a flat list of {gains.Cells.Columns} numbers, which needs 1 weight (one user) or {gains.Cells.Columns} (one subcarrier)",
            "Give a row for each user, as [[…], […]]")),
    };

    private PerLink? ShapeNoise() => noise switch
    {
        null => null,
        { Rank: 0 } => new PerLink(noise.Cells[0, 0]),
        { Rank: 2 } => new PerLink(noise.Cells),
        _ => noise.AsMatrix(draft.Gains?.Rows ?? 1) is { } each && (draft.Gains?.Columns ?? each.Columns) == each.Columns
            ? new PerLink(each)
            : FailField<PerLink>(new("noiseW", $"it is a flat list of {Wording.Count(noise.Cells.Columns, "number")}",
                "Give the shape of gains, or a single number")),
    };

    private T? FailField<T>(InputError error)
    {
        unreadKeys.Add(error.Place);
        return Fail<T>(error);
    }

    private T? Fail<T>(InputError error)
    {
        errors.Add(error);
        return default;
    }
}
