using LanguageExt;
using Noma.Domain;
using Noma.Shell.Formats;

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
        var claimed = choice is { Slice: null, BatchAxis: null } ? ClaimsBeside(powersName, contents) : [];
        var stack = MatrixStack.Load(contents, claimed.Count == 0 ? choice : choice with { Variable = powersName });
        foreach (var note in stack.Notes.Concat(claimed.Count == 0 ? [] : [$"read the claims {string.Join(", ", claimed.Keys)}; text, such as a status, is not read"]))
        {
            streams.Tell($"noma: {file.Name}: {note}.");
        }

        return Sources.OfStack<UnfittedClaims>(file, stack, drop => instance => stack[drop].Fit(instance.UserCount, instance.SubcarrierCount)
            .Bind(powers => new ClaimsDraft(new Dictionary<string, JsonNumbers>(claimed) { [ClaimsDraft.PowerKey] = new(2, powers) }).Validate(instance)));
    }

    /// <summary>If the powers have a solution's name, the solution's other numbers in the same file or struct.</summary>
    private static Dictionary<string, JsonNumbers> ClaimsBeside(string powersName, FileContents contents)
    {
        var parent = powersName[..(powersName.AsSpan().LastIndexOfAny('.', '/') + 1)];
        return ClaimsDraft.NumericKeys
            .Where(key => powersName == parent + ClaimsDraft.PowerKey && key != ClaimsDraft.PowerKey)
            .Where(key => contents.Arrays.Exists(array => array.Name == parent + key && array.Count > 0))
            .ToDictionary(key => key, key =>
            {
                var read = MatrixStack.Load(contents, new(MatrixRole.Allocation) { Variable = parent + key })[0];
                return new JsonNumbers(2, Matrix.Own(read.Rows, read.Columns, read.Cells));
            });
    }
}
