namespace Noma.Domain;

/// <summary>The errors of a failed validation, as <see cref="Validated.OrThrow"/> throws them.</summary>
public sealed class InputException : Exception
{
    /// <summary>Makes an exception whose message has a line for each error.</summary>
    public InputException(params ValueArray<InputError> errors)
        : base(string.Join('\n', errors)) => Errors = errors;

    /// <summary>Everything that was wrong.</summary>
    public ValueArray<InputError> Errors { get; }
}
