using LanguageExt;

namespace Noma.Domain;

/// <summary>Reads an algorithm from one flat object, such as <c>{"algorithm": "opt", "stepW": 0.1, "form": "basic"}</c>.</summary>
internal static class AlgorithmJson
{
    private const string NameKey = "algorithm";

    private static readonly FlatJson Keys = new(AlgorithmParameters.All, "an algorithm's settings", "any algorithm", NameKey);

    /// <summary>Reports all errors at once.</summary>
    /// <param name="utf8">The text of the object.</param>
    /// <param name="unnamed">The algorithm if the text names none; exact if left out.</param>
    public static Validation<InputError, Algorithm> Read(ReadOnlySpan<byte> utf8, Algorithm? unnamed = null)
    {
        try
        {
            return ReadObject(utf8, unnamed ?? AlgorithmParameters.Algorithms[0]);
        }
        catch (InputException error)
        {
            return error.Errors.ToSeq();
        }
    }

    private static Validation<InputError, Algorithm> ReadObject(ReadOnlySpan<byte> utf8, Algorithm unnamed)
    {
        List<InputError> errors = [];
        var (given, name) = Keys.Read(utf8, errors);
        var algorithm = name is null ? unnamed : AlgorithmParameters.Named(NameKey, name);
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
}
