using Noma.Domain;
using Noma.Shell.Formats;

namespace Noma.Shell.Input;

/// <summary>One allocation as its file gives it: a bare matrix, or else the text of a JSON object.</summary>
/// <param name="Matrix">Watts as they stand, NaN and negative ones too; <see cref="LoadedMatrix.Fit"/> makes them K × N. Null for a JSON object.</param>
/// <param name="Json">UTF-8 for <see cref="JsonCursor"/>; empty for a matrix.</param>
internal sealed record AllocationInput(LoadedMatrix? Matrix, ReadOnlyMemory<byte> Json);

/// <summary>Reads allocations: solutions as JSON or JSON Lines, or matrices of watts in any format.</summary>
internal static class AllocationSource
{
    /// <param name="path">A file, or <c>-</c>.</param>
    /// <param name="choice">From <see cref="MatrixOptions.ForAllocation"/>.</param>
    /// <param name="streams">Notes on what was skipped go to standard error.</param>
    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public static Source<AllocationInput> Open(string path, MatrixChoice choice, Streams streams) => Sources.Open(path, streams, file =>
    {
        if (JsonEntries.Find(file) is { } entries)
        {
            return Sources.OfJson(file, entries, (text, _) => FromJson(text, choice));
        }

        var stack = MatrixStack.Load(MatrixFiles.Read(file, choice), choice);
        foreach (var note in stack.Notes)
        {
            streams.Tell($"noma: {file.Name}: {note}.");
        }

        return Sources.OfStack(file, stack, drop => new AllocationInput(stack[drop], default));
    });

    private static AllocationInput FromJson(ReadOnlyMemory<byte> text, MatrixChoice choice)
    {
        if (JsonMatrix.Read(text.Span) is { } matrix)
        {
            return new(MatrixStack.Load(matrix, choice)[0], default);
        }

        choice.ThrowIfGiven("a solution");
        return new(null, text);
    }
}
