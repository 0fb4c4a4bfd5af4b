using LanguageExt;
using Noma.Domain;

namespace Noma.Formats;

/// <summary>The exceptions that the readers throw.</summary>
internal static class Refusal
{
    // ENOMEM, which on Unix is the HResult when a file cannot be mapped.
    private const int NoMemory = 12;

    public static InputException Of(string place, string cause, string remedy) => new(new InputError(place, cause, remedy));

    public static InputException Damaged(string cause) =>
        Of("", $"the file is damaged or cut short: {cause}", "Copy it or save it again");

    public static InputException TooLong() =>
        Of(
            "",
            $"it is past the limit of {Limits.MaxTextBytes} bytes",
            "Use a smaller instance, or a binary file such as .npy");

    /// <summary>A reader's value, or its refusal as errors inside a place, which may be empty.</summary>
    public static Validation<InputError, T> Catch<T>(string place, Func<T> read)
    {
        try
        {
            return Validation<InputError, T>.Success(read());
        }
        catch (InputException failure)
        {
            return Within(place, failure.Errors).ToSeq();
        }
    }

    public static ValueArray<InputError> Within(string place, ValueArray<InputError> errors) =>
        place.Length == 0 ? errors : errors.Select(error => error.Within(place)).ToValueArray();

    /// <summary>Puts into words what streams and decompressors throw at a bad file.</summary>
    public static T IfDamaged<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            throw OfTheMachine(failure) ?? Damaged(
                failure is EndOfStreamException ? "it ends too soon" : "its data cannot be unpacked");
        }
    }

    /// <summary>The same for a package, which may throw anything at a bad file.</summary>
    public static T IfPackageFails<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not InputException)
        {
            throw OfTheMachine(failure) ?? Of(
                "",
                $"it cannot be read as {format} ({Wording.Quote(failure.Message.TrimEnd('.'))})",
                "Check that it is whole, or save the matrix in another format");
        }
    }

    /// <summary>A failure that is not the file's fault, however deep a package has wrapped it; otherwise null.</summary>
    private static InputException? OfTheMachine(Exception? failure) => failure switch
    {
        null => null,
        OutOfMemoryException or IOException { HResult: NoMemory } =>
            Of("", "there is not enough memory to read it", "Use a smaller input, or give the process more memory"),
        _ => OfTheMachine(failure.InnerException),
    };
}
