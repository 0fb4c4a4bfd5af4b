using System.Collections.Concurrent;
using LanguageExt;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Formats;
using Noma.Formats.Allocations;
using Noma.Formats.Bytes;
using Noma.Formats.Entries;
using Noma.Formats.Instances;
using Noma.Formats.Sweeps;
using Noma.Shell.Host;

namespace Noma.Shell.Input;

/// <summary>Opens a path, or standard input for <c>-</c>, hands it to a reader, and prints the reader's notes.</summary>
internal static class Sources
{
    /// <summary>Reads INPUT. Reading the first item says on standard error how it was understood.</summary>
    /// <exception cref="InputException">The input as a whole cannot be read.</exception>
    public static Source<Problem> Problems(string path, InstanceChoices choices, Streams streams) =>
        Open(path, streams, file => InstanceSource.List(file, choices));

    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public static Source<UnfittedClaims> Allocations(string path, MatrixChoice choice, Streams streams)
    {
        var told = new ConcurrentDictionary<string, bool>();
        return Open(path, streams, file =>
        {
            var listing = ClaimsSource.List(file, choice);
            var items = listing.Items.Select(item => item with { Read = () => item.Read().Map(Remarking) });
            return listing with { Items = items };
        });

        Noted<UnfittedClaims> Remarking(Noted<UnfittedClaims> claims) =>
            new((instance, labels, _) => claims.Value(instance, labels, TellOnce), claims.Remarks);

        // Every drop of a batch would say the same.
        void TellOnce(string note) =>
            Tell(told.TryAdd(note, true) ? [note] : [], path == "-" ? "standard input" : path, streams);
    }

    /// <summary>Whether the text of an option such as <c>--weights</c> is its numbers, and not their file.</summary>
    public static bool IsTyped(Parameter list, string text) =>
        text != "-" && (TypedList.Is(list, text) || !Path.Exists(text));

    /// <summary>The list or the file that such an option names.</summary>
    public static UserNumbers NumbersOf(Parameter list, string text, MatrixChoice choice, Streams streams)
    {
        var numbers = IsTyped(list, text) ? UserNumbers.FromList(list, text) : NumbersInFile(list, text, choice, streams);
        numbers.ThrowIfOutOfRange();
        return numbers;
    }

    /// <summary>The levels that the text of <c>--mcs</c> names, lists or has in a file, which may give their SINRs too.</summary>
    public static Override[] Levels(string text, MatrixChoice choice, Streams streams)
    {
        var (key, option) = (ProblemParameters.McsBits, ProblemParameters.McsBits.Usage.Option);
        var typed = Refusal.Catch("", () => key.Read(text));
        if (typed.IsSuccess || (text != "-" && !Path.Exists(text)))
        {
            var levels = key.Set(new(), typed.OrThrow());
            InputException.ThrowIfAny(ProblemRules.Check(new(), levels).ConvertAll(key.AtOption));
            return choice.FirstGiven is { } unused
                ? throw ForAFile(unused, option)
                : [new(key, typed.OrThrow())];
        }

        using var file = InputFile.Open(text, streams.Input);
        return Refusal.Catch($"{option} {file.Name}", () => McsFile.Read(file, choice)).OrThrow();
    }

    /// <summary>The refusal of an option that says how to read a file, where another option names none.</summary>
    public static InputException ForAFile(string unused, string option) =>
        Refusal.Of(unused, $"it is for a file, and {option} names none", "Leave it out");

    /// <summary>The merged rows of the files of sweeps, each of which is open only while it is read.</summary>
    public static SweepResults Sweeps(IEnumerable<string> paths, Streams streams)
    {
        return SweepReader.Merge(Files());

        IEnumerable<InputBytes> Files()
        {
            foreach (var path in paths)
            {
                using var file = InputFile.Open(path, streams.Input);
                yield return file;
            }
        }
    }

    private static UserNumbers NumbersInFile(Parameter list, string path, MatrixChoice choice, Streams streams)
    {
        using var file = InputFile.Open(path, streams.Input);
        return Refusal.Catch(file.Name, () => UserNumbers.FromFile(list, file, choice)).OrThrow();
    }

    private static Source<T> Open<T>(string path, Streams streams, Func<InputBytes, Listing<T>> list) =>
        FilePatterns.IsPattern(path) ? OpenAll(path, streams, list) : OpenOne(path, streams, list, isFirst: true);

    /// <summary>The files of a pattern as one batch, with one open at a time. A bad file costs only its own line.</summary>
    private static Source<T> OpenAll<T>(string pattern, Streams streams, Func<InputBytes, Listing<T>> list)
    {
        var paths = FilePatterns.Expand(pattern);
        Tell([$"{Wording.Count(paths.Length, "file")}, from {paths[0]} to {paths[^1]}"], pattern, streams);
        var items = paths.SelectMany(Items).Select((item, index) => item with { Line = index + 1 });
        return new(pattern, items, isBatch: () => true, file: null);

        IEnumerable<SourceItem<T>> Items(string path, int index)
        {
            var opened = Refusal.Catch("", () => OpenOne(path, streams, list, isFirst: index == 0));
            using var source = opened.IsSuccess ? opened.OrThrow() : null;
            if (index == 0 && opened.Errors().Any(error => error.Place.StartsWith($"{path}: --", StringComparison.Ordinal)))
            {
                opened.OrThrow(); // A fault in the options would be that of every file.
            }

            foreach (var item in source?.Items ?? [new(0, path, () => opened.Errors().ToSeq())])
            {
                yield return item;
            }
        }
    }

    /// <summary>Of the later files of a batch only the warnings are printed.</summary>
    private static Source<T> OpenOne<T>(string path, Streams streams, Func<InputBytes, Listing<T>> list, bool isFirst)
    {
        var file = InputFile.Open(path, streams.Input);
        try
        {
            var listing = list(file);
            Remark(listing.Notes);
            return listing.Faults.Count == 0
                ? new(file.Name, listing.Items.Select(item => Telling(item, Remark)), listing.IsBatch, file)
                : throw new InputException(listing.Faults);
        }
        catch (InputException failure)
        {
            file.Dispose();
            throw new InputException(Refusal.Within(file.Name, failure.Errors));
        }

        void Remark(IEnumerable<string> notes) =>
            Tell(isFirst ? notes : notes.Where(Noted<T>.IsWarning), file.Name, streams);
    }

    /// <summary>An item that is read, and whose notes are printed, the first time that it is asked for.</summary>
    private static SourceItem<T> Telling<T>(SourceItem<Noted<T>> item, Action<IEnumerable<string>> remark)
    {
        var once = new Lazy<Validation<InputError, T>>(() =>
        {
            var result = item.Read();
            if (!result.IsSuccess)
            {
                return result.Errors().ToSeq();
            }

            var noted = result.OrThrow();
            remark(noted.Remarks);
            return Validation<InputError, T>.Success(noted.Value);
        });
        return new(item.Line, item.Place, () => once.Value) { Labels = item.Labels };
    }

    private static void Tell(IEnumerable<string> notes, string name, Streams streams)
    {
        foreach (var note in notes)
        {
            streams.Tell($"noma: {name}: {note}.");
        }
    }
}
