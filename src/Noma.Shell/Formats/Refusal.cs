using Noma.Domain;

namespace Noma.Shell.Formats;

/// <summary>The exceptions that the readers throw.</summary>
internal static class Refusal
{
    public static InputException Of(string place, string cause, string remedy) => new(new InputError(place, cause, remedy));

    public static InputException Damaged(string cause) => Of("", $"the file is damaged or cut short: {cause}", "Copy it or save it again");

    public static InputException TooLong() => Of("", $"the text is past the limit of {Limits.MaxTextBytes} bytes", "Use a smaller instance, or a binary format such as .npy");
}
