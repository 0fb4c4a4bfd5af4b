using System.Text.Json;

namespace Noma.Domain;

/// <summary>Everything that makes a draft invalid. Places are the keys of noma-instance/1.</summary>
internal static class InstanceRules
{
    // A matrix in dB has millions of negative gains; past this many, a field's errors are counted.
    private const int ErrorsListedPerField = 20;

    private static readonly NumberRule Budget = Magnitude("a budget in watts", allowsZero: false);
    private static readonly NumberRule Bandwidth = Magnitude("a bandwidth in hertz", allowsZero: false);
    private static readonly NumberRule Weight = Magnitude("a weight", allowsZero: true);
    private static readonly NumberRule Cap = Magnitude("a cap in watts", allowsZero: true) with { Largest = double.MaxValue };
    private static readonly NumberRule Noise = new("a noise power in watts", AllowsZero: false, Limits.MinNoiseW, Limits.MaxNoiseW);
    private static readonly NumberRule Gain = new("a linear power gain", AllowsZero: true, double.Epsilon, double.MaxValue);

    public static List<InputError> Check(InstanceDraft draft)
    {
        var shape = draft.Gains is { Rows: > 0, Columns: > 0 } ? draft.Gains : null;
        return
        [
            .. draft.TotalPowerW is { } budget ? Budget.Check("totalPowerW", budget) : Missing("totalPowerW", "the budget in watts"),
            .. CheckMaxUsers(draft.MaxUsersPerSubcarrier),
            .. draft.Weights is { } weights ? CheckList("weights", weights, Weight, shape?.Rows, "user (row of gains)") : Missing("weights", "a weight for each user"),
            .. draft.SubcarrierBandwidthHz is { } bandwidth
                ? CheckPerSubcarrier("subcarrierBandwidthHz", bandwidth, Bandwidth, shape)
                : Missing("subcarrierBandwidthHz", "the bandwidth of a subcarrier in hertz"),
            .. draft.SubcarrierPowerCapW is { } cap ? CheckPerSubcarrier("subcarrierPowerCapW", cap, Cap, shape) : [],
            .. draft.NoiseW is { } noise ? CheckNoise(noise, shape) : Missing("noiseW", "the noise power on a subcarrier in watts"),
            .. draft.Gains is { } gains ? CheckGains(gains, draft) : Missing("gains", "a row of linear power gains for each user"),
            .. draft.UserNames is { } names ? CheckUserNames(names, shape) : [],
            .. draft.MetadataJson is { } metadata ? CheckMetadata(metadata) : [],
        ];
    }

    private static NumberRule Magnitude(string what, bool allowsZero) => new(what, allowsZero, Limits.MinMagnitude, Limits.MaxMagnitude);

    private static InputError[] Missing(string place, string what) => [new(place, "it is missing", $"Give {what}")];

    private static InputError[] CheckMaxUsers(int? maxUsers) => maxUsers switch
    {
        null => Missing("maxUsersPerSubcarrier", "the most users that may share a subcarrier"),
        < 1 => [new("maxUsersPerSubcarrier", $"{Numerics.Text(maxUsers.Value)} is less than 1", "Give 1 for orthogonal access, or more for NOMA")],
        _ => [],
    };

    private static InputError[] CheckLength(string place, int length, int? expected, string owner) => expected is null || length == expected
        ? []
        : [new(place, $"it has {length} {(length == 1 ? "entry" : "entries")} where {expected} {(expected == 1 ? "is" : "are")} needed", $"Give one for each {owner}")];

    private static InputError[] CheckList(string place, ValueArray<double> list, NumberRule rule, int? expected, string owner) =>
    [
        .. CheckLength(place, list.Count, expected, owner),
        .. CheckCells(place, list.Count, index => rule.Accepts(list[index]), index => rule.Explain($"{place}[{index}]", list[index])),
    ];

    private static IEnumerable<InputError> CheckPerSubcarrier(string place, PerSubcarrier values, NumberRule rule, Matrix? shape) => values.Each is { } each
        ? CheckList(place, each, rule, shape?.Columns, "subcarrier (column of gains), or a single number")
        : rule.Check(place, values[0]);

    private static IEnumerable<InputError> CheckNoise(PerLink noise, Matrix? shape)
    {
        if (noise.Each is not { } each)
        {
            return Noise.Check("noiseW", noise[0, 0]);
        }

        var cells = CheckCells("noiseW", each.AsSpan().Length, index => Noise.Accepts(each.AsSpan()[index]), index => Noise.Explain(Cell("noiseW", each, index), each.AsSpan()[index]));
        return shape is null || SameShape(each, shape)
            ? cells
            : [new("noiseW", $"it is {each.Rows} × {each.Columns}, but gains is {shape.Rows} × {shape.Columns}", "Give the shape of gains, or a single number"), .. cells];
    }

    private static InputError[] CheckGains(Matrix gains, InstanceDraft draft)
    {
        if (gains.Rows == 0 || gains.Columns == 0)
        {
            return [new("gains", "it is empty", "Give at least one user and one subcarrier")];
        }

        if (Limits.CheckSize("gains", gains.Rows, gains.Columns) is { } tooLarge)
        {
            return [tooLarge];
        }

        // An SNR is judged only from a valid budget and noise, so that one slip gives one error.
        var budget = draft.TotalPowerW is { } given && Budget.Accepts(given) ? given : double.NaN;
        var noiseEach = draft.NoiseW?.Each is { } each && SameShape(each, gains) ? each : null;
        var sharedSnrPerGain = draft.NoiseW is { Each: null } shared ? SnrPerGain(shared[0, 0]) : double.NaN;
        return CheckCells("gains", gains.AsSpan().Length, Accepts, Explain);

        double SnrPerGain(double noiseW) => Noise.Accepts(noiseW) ? budget / noiseW : double.NaN;

        double SnrPerGainAt(int index) => noiseEach is null ? sharedSnrPerGain : SnrPerGain(noiseEach.AsSpan()[index]);

        // Runs for every gain of every instance, so it asks one question: an SNR in range implies a valid gain.
        bool Accepts(int index)
        {
            var gain = gains.AsSpan()[index];
            var snr = gain * SnrPerGainAt(index);
            return double.IsNaN(snr) || gain == 0 ? Gain.Accepts(gain) : snr >= Limits.MinSnr && snr <= Limits.MaxSnr;
        }

        InputError Explain(int index) => ExplainGain(Cell("gains", gains, index), gains.AsSpan()[index], gains.AsSpan()[index] * SnrPerGainAt(index));
    }

    private static InputError ExplainGain(string place, double gain, double snr) => (Gain.Accepts(gain), snr > 1) switch
    {
        (false, _) => Gain.Explain(place, gain),
        (true, true) => new(place, $"{Numerics.Text(gain)} gives an SNR above the limit of {Numerics.Text(Limits.MaxSnr)}", "Check the units of gain, noise and power"),
        (true, false) => new(
            place,
            $"{Numerics.Text(gain)} gives an SNR below the limit of {Numerics.Text(Limits.MinSnr)}",
            "Write 0 for a dead link, or check the units of gain, noise and power"),
    };

    private static InputError[] CheckCells(string place, int count, Func<int, bool> accepts, Func<int, InputError> explain)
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

        return invalid == errors.Count ? [.. errors] : [.. errors, new(place, $"{invalid - errors.Count} more of its numbers are invalid", "Mend them in the same way")];
    }

    private static InputError[] CheckUserNames(ValueArray<string> names, Matrix? shape) =>
    [
        .. CheckLength("userNames", names.Count, shape?.Rows, "user (row of gains)"),
        .. names.Any(name => name is null) ? [new InputError("userNames", "a name is null", "Give each user a name")] : Array.Empty<InputError>(),
    ];

    private static InputError[] CheckMetadata(string json)
    {
        try
        {
            // The object sits one level down in the instance's own JSON.
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = Limits.MaxNesting - 1 });
            return document.RootElement.ValueKind == JsonValueKind.Object ? [] : [new("metadata", "it is not a JSON object", "Put it between { and }")];
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return [new("metadata", $"it is not valid JSON of at most {Limits.MaxNesting - 1} levels", "Give a JSON object")];
        }
    }

    private static bool SameShape(Matrix left, Matrix right) => left.Rows == right.Rows && left.Columns == right.Columns;

    private static string Cell(string place, Matrix matrix, int index) => $"{place}[{index / matrix.Columns}][{index % matrix.Columns}]";
}
