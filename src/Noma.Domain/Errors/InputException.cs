namespace Noma.Domain;

/// <summary>The errors of a failed validation, as <see cref="Validated.OrThrow"/> throws them.</summary>
public sealed class InputException : Exception
{
    /// <summary>Makes an exception whose message has a line for each error.</summary>
    public InputException(params ValueArray<InputError> errors)
        : base(string.Join('\n', errors)) => Errors = errors;

    /// <summary>Everything that was wrong.</summary>
    public ValueArray<InputError> Errors { get; }

    internal static InputException Of(string place, string cause, string remedy) => new(new InputError(place, cause, remedy));

    internal static InputException Twice(string key) => Of(key, "it is given twice", "Keep one");

    internal static InputException Unknown(string key, string what, IEnumerable<string> keys) => Of(
        Wording.Quote(key),
        $"this is not {what}",
        Wording.Nearest(key, keys) is { } meant ? $"Write {meant} if you meant that" : $"Use {string.Join(", ", keys)}");

    internal static void ThrowIfAny(List<InputError> errors)
    {
        if (errors.Count > 0)
        {
            throw new InputException(errors.ToArray());
        }
    }
}
