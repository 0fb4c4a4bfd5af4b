namespace Noma.Domain;

/// <summary>Reads an algorithm from one flat object, such as <c>{"algorithm": "opt", "stepW": 0.1, "form": "basic"}</c>.</summary>
internal static class AlgorithmJson
{
    private const string NameKey = "algorithm";

    public static readonly string[] Keys = [NameKey, .. FlatJson.KeysOf(AlgorithmParameters.All)];

    /// <param name="given">The object, which may have other keys too.</param>
    /// <param name="unnamed">The algorithm if it names none.</param>
    /// <exception cref="InputException">It lists the errors of all settings at once.</exception>
    public static Algorithm Read(FlatJson given, Algorithm unnamed)
    {
        List<InputError> errors = [];
        var algorithm = given.Text(NameKey) is { } name ? AlgorithmParameters.Named(NameKey, name) : unnamed;
        foreach (var parameter in AlgorithmParameters.All)
        {
            if (given.Value(parameter, errors) is { } value)
            {
                var isUsed = parameter.IsOf(algorithm);
                errors.AddRange(isUsed ? parameter.CheckValue(value) : [AlgorithmParameters.Unused(parameter, [algorithm])]);
                algorithm = isUsed ? parameter.Set(algorithm, value) : algorithm;
            }
        }

        return Validated.Unless(errors, () => algorithm).OrThrow();
    }
}
