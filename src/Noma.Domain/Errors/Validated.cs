using LanguageExt;

namespace Noma.Domain;

/// <summary>Ways out of a <c>Validation</c> that need no knowledge of LanguageExt.</summary>
public static class Validated
{
    /// <summary>The value of a validation that passed.</summary>
    /// <exception cref="InputException">It failed; the exception lists every error.</exception>
    public static T OrThrow<T>(this Validation<InputError, T> validation) =>
        validation.IsSuccess ? (T)validation : throw new InputException(validation.Errors());

    /// <summary>The errors of a validation; none if it passed.</summary>
    public static ValueArray<InputError> Errors<T>(this Validation<InputError, T> validation) =>
        validation.IsSuccess ? [] : ((Seq<InputError>)validation).ToValueArray();

    /// <summary>Fails with all the errors, or builds the value if there are none.</summary>
    internal static Validation<InputError, T> Unless<T>(IEnumerable<InputError> errors, Func<T> build)
    {
        var found = errors.ToArray();
        return found.Length == 0 ? Validation<InputError, T>.Success(build()) : Validation<InputError, T>.Fail(found.ToSeq());
    }
}
