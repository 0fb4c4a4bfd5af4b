using LanguageExt;
using Noma.Domain;
using Noma.Shell.Formats;
using Noma.Shell.Formats.Arrays;
using Noma.Shell.Formats.Files;
using Noma.Shell.Formats.Json;

namespace Noma.Shell.Input;

/// <summary>An allocation that has been read, and waits for the instance that settles its shape.</summary>
internal delegate Validation<InputError, Claims> UnfittedClaims(Instance instance);

/// <summary>Reads ALLOCATION: a solution in any form that <c>noma solve</c> writes, or matrices of watts in any format.</summary>
internal static class ClaimsSource
{
    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public static Source<UnfittedClaims> Open(string path, MatrixChoice choice, Streams streams) => Sources.Open(path, streams, file =>
        JsonEntries.Find(file) is { } entries ? Sources.OfJson(file, entries, (text, _) => OfJson(text, choice))
        : ClaimsCsv.Holds(file) ? ClaimsCsv.Open(file, choice)
        : OfArrays(file, choice, streams));

    private static UnfittedClaims OfJson(ReadOnlyMemory<byte> text, MatrixChoice choice)
    {
        (choice with { Transpose = false }).ThrowIfGiven("JSON");
        var draft = ClaimsJson.ReadDraft(text.Span).OrThrow();
        return instance => draft.Validate(instance, choice.Transpose);
    }

    private static Source<UnfittedClaims> OfArrays(InputFile file, MatrixChoice choice, Streams streams)
    {
        // A reader may pass over what the named variable does not hold, and a solution's claims lie beside its powers.
        var contents = MatrixFiles.Read(file, choice.Variable == ClaimsDraft.PowerKey ? choice with { Variable = null } : choice);
        var powersName = Variables.Choose(contents, choice).Name;
        var claimed = SavedClaims.Beside(powersName, contents, choice);
        var stack = MatrixStack.Load(contents, claimed.Notes.Count == 0 ? choice : choice with { Variable = powersName });
        Sources.Tell(streams, file, [.. stack.Notes, .. claimed.Notes]);
        return Sources.OfStack<UnfittedClaims>(file, stack, drop => instance => stack[drop].Fit(instance.UserCount, instance.SubcarrierCount)
            .Bind(powers => claimed.Draft(powers, drop, stack.Count).Validate(instance)));
    }
}
