using System.Text;
using System.Text.Json;
using LanguageExt;

namespace Noma.Domain;

/// <summary>Reads noma-solution/1 from any program, as claims to be audited.</summary>
public static class ClaimsJson
{
    private const string ErrorFormat = "noma-error/1";

    private static readonly string[] TextKeys = ["format", ClaimsDraft.StatusKey, "message"];
    private static readonly string[] Keys = [.. ClaimsDraft.NumericKeys, .. TextKeys];

    /// <summary>
    /// Reads one solution, or a bare K × N list of watts. Only <c>powerW</c> or <c>beams</c> is required, and unknown keys
    /// are ignored. A power that is negative, NaN, infinite or null is read, for the audit to report. The flattened lists of
    /// MATLAB's <c>jsonencode</c> are accepted.
    /// With a <c>status</c> of infeasible or unknown, <c>powerW</c> may be null or left out.
    /// </summary>
    /// <param name="instance">The instance that the solution is for.</param>
    /// <param name="json">The text.</param>
    public static Validation<InputError, Claims> Read(Instance instance, string json)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return ReadDraft(Encoding.UTF8.GetBytes(json)).Bind(draft => draft.Validate(instance));
    }

    internal static Validation<InputError, ClaimsDraft> ReadDraft(ReadOnlySpan<byte> utf8)
    {
        var json = new JsonCursor(utf8);
        try
        {
            return ReadValue(ref json);
        }
        catch (JsonException error)
        {
            return json.Explain(error);
        }
        catch (InputException error)
        {
            return error.Errors.ToSeq().Strict();
        }
    }

    private static Validation<InputError, ClaimsDraft> ReadValue(ref JsonCursor json)
    {
        Dictionary<string, JsonNumbers> numbers = [];
        Dictionary<string, string> texts = [];
        List<InputError> errors = [];
        var draft = new ClaimsDraft(numbers);
        if (json.Next() && json.Token == JsonTokenType.StartObject)
        {
            draft = ReadObject(ref json, numbers, texts, errors);
        }
        else
        {
            ReadNumbers(ref json, ClaimsDraft.PowerKey, numbers, errors);
        }

        json.Next(); // Throws if anything follows the value.
        var format = texts.GetValueOrDefault("format", SolutionJson.Format);
        var (status, objective) = (texts.GetValueOrDefault(ClaimsDraft.StatusKey), texts.GetValueOrDefault(ClaimsDraft.ObjectiveKey));
        return !format.Equals(SolutionJson.Format, StringComparison.OrdinalIgnoreCase)
            ? WrongFormat(format, texts.GetValueOrDefault("message"))
            : Validated.Unless(errors, () => draft with { Status = status, Objective = objective });
    }

    /// <returns>A draft of the numbers, which lacks the texts.</returns>
    private static ClaimsDraft ReadObject(
        ref JsonCursor json, Dictionary<string, JsonNumbers> numbers, Dictionary<string, string> texts, List<InputError> errors)
    {
        Certificate? certificate = null;
        AntennaArray? beams = null;
        List<InputError> orderFaults = [], beamFaults = [];
        while (json.NextProperty(out var written))
        {
            var key = Array.Find(Keys, known => known.Equals(written, StringComparison.OrdinalIgnoreCase));
            if (written.Equals(CertificateWriter.Key, StringComparison.OrdinalIgnoreCase) && json.Token != JsonTokenType.Null)
            {
                certificate = CertificateReader.Read(ref json);
            }
            else if (written.Equals(OrderTable.Key, StringComparison.OrdinalIgnoreCase) && json.Token != JsonTokenType.Null)
            {
                if (StatedOrder.Read(ref json, orderFaults) is { } order && !numbers.TryAdd(OrderTable.Key, order))
                {
                    orderFaults.AddRange(InputException.Twice(OrderTable.Key).Errors);
                }
            }
            else if (written.Equals(SolutionFields.BeamsKey, StringComparison.OrdinalIgnoreCase)
                && json.Token != JsonTokenType.Null)
            {
                beamFaults.AddRange(beams is null ? [] : InputException.Twice(SolutionFields.BeamsKey).Errors);
                beams = AntennaJson.Read(ref json, SolutionFields.BeamsKey, beamFaults);
            }
            else if (key is null)
            {
                ReadProblemKey(ref json, written, numbers, texts);
            }
            else if (json.Token == JsonTokenType.Null && key != ClaimsDraft.PowerKey)
            {
                json.Skip();
            }
            else if (numbers.ContainsKey(key) || texts.ContainsKey(key))
            {
                throw InputException.Twice(key);
            }
            else if (!TextKeys.Contains(key))
            {
                ReadNumbers(ref json, key, numbers, errors);
            }
            else
            {
                // Another program's numeric status is not the word "optimal", and so claims nothing.
                texts[key] = json.Token == JsonTokenType.String ? json.Text() : json.Description;
                json.Skip();
            }
        }

        if (orderFaults.Count > 0)
        {
            numbers.Remove(OrderTable.Key);
        }

        return new(numbers)
        {
            Certificate = certificate,
            OrderFaults = [.. orderFaults],
            Beams = beamFaults.Count == 0 ? beams : null,
            BeamFaults = [.. beamFaults],
        };
    }

    private static void ReadProblemKey(
        ref JsonCursor json, string written, Dictionary<string, JsonNumbers> numbers, Dictionary<string, string> texts)
    {
        var key = ClaimsDraft.ProblemKeys.FirstOrDefault(known => known.Equals(written, StringComparison.OrdinalIgnoreCase));
        if (key is not null && json.Token == JsonTokenType.Number)
        {
            ReadNumbers(ref json, key, numbers, errors: []);
            return;
        }

        if (json.Token == JsonTokenType.String && written.Equals(ClaimsDraft.ObjectiveKey, StringComparison.OrdinalIgnoreCase))
        {
            texts[ClaimsDraft.ObjectiveKey] = json.Text();
        }

        json.Skip();
    }

    private static void ReadNumbers(ref JsonCursor json, string key, Dictionary<string, JsonNumbers> numbers, List<InputError> errors)
    {
        if (JsonNumbers.Read(ref json, key, errors, nullIsNaN: true) is { } read)
        {
            numbers[key] = read;
        }
    }

    private static InputError WrongFormat(string format, string? message) => format switch
    {
        ErrorFormat => new(
            "",
            $"it is an error from an earlier run, not an allocation: {Wording.Quote(message ?? "")}",
            "Mend that input, and solve it again"),
        InstanceJson.Format => new("format", "it is an instance, not an allocation", "Give the instance first and the allocation second"),
        _ => new(
            "format",
            $"{Wording.Quote(format)} is not {SolutionJson.Format}",
            $"Write \"format\": \"{SolutionJson.Format}\", or leave it out"),
    };
}
