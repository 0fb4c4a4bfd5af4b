using LanguageExt;
using Noma.Domain;
using Noma.Shell.Formats.Arrays;
using Noma.Shell.Formats.Files;
using Noma.Shell.Formats.Json;

namespace Noma.Shell.Input;

/// <summary>What the sources of instances and of allocations share.</summary>
internal static class Sources
{
    /// <summary>Opens a file for a source. If that fails, the file is closed and the errors name it.</summary>
    public static T Open<T>(string path, Streams streams, Func<InputFile, T> open)
    {
        var file = InputFile.Open(path, streams.Input);
        try
        {
            return open(file);
        }
        catch (InputException failure)
        {
            file.Dispose();
            throw new InputException(Within(file.Name, failure.Errors));
        }
    }

    /// <summary>Says on standard error how a file was understood.</summary>
    public static void Tell(Streams streams, InputFile file, IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            streams.Tell($"noma: {file.Name}: {note}.");
        }
    }

    /// <summary>The JSON values of a file. The function gets each one's text, and whether it is the first.</summary>
    public static Source<T> OfJson<T>(InputFile file, JsonEntries entries, Func<ReadOnlyMemory<byte>, bool, T> read) => new(
        file.Name,
        entries.All.Select((entry, index) => Item(file, entry.Line, entry.Place, () => read(entry.Text(), index == 0))),
        () => entries.IsBatch,
        file);

    /// <summary>The matrices of a stack. The function gets each one's index.</summary>
    public static Source<T> OfStack<T>(InputFile file, MatrixStack stack, Func<int, T> read) => new(
        file.Name,
        Enumerable.Range(0, stack.Count).Select(drop => Item(file, drop + 1, stack.IsBatch ? $"drop {drop}" : "", () => read(drop))),
        () => stack.IsBatch,
        file);

    private static SourceItem<T> Item<T>(InputFile file, long line, string placeInFile, Func<T> read)
    {
        var place = placeInFile.Length == 0 ? file.Name : $"{file.Name}: {placeInFile}";
        // Once only, since gains are converted in place.
        var result = new Lazy<Validation<InputError, T>>(() =>
        {
            try
            {
                return Validation<InputError, T>.Success(read());
            }
            catch (InputException failure)
            {
                return Within(place, failure.Errors).ToSeq();
            }
        });
        return new(line, place, () => result.Value);
    }

    private static ValueArray<InputError> Within(string place, ValueArray<InputError> errors) => errors.Select(error => error.Within(place)).ToValueArray();
}
