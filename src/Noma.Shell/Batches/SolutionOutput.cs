using System.Collections.Concurrent;
using System.Text;
using Noma.Domain;
using Noma.Formats.Entries;
using Noma.Formats.Writers;
using Noma.Reports.Solutions;
using Noma.Shell.Host;
using Noma.Shell.Input;
using Noma.Shell.Options;
using Noma.Shell.Output;

namespace Noma.Shell.Batches;

/// <summary>Solves one entry, on any thread; throws <see cref="InputException"/> to refuse it.</summary>
internal delegate Outcome SolveEntry(SourceItem<Problem> item, Problem problem);

/// <summary>Writes the solutions of an input in each format.</summary>
internal static class SolutionOutput
{
    private delegate void TextOf(long line, Problem problem, Outcome outcome, TextWriter text);

    /// <inheritdoc cref="Answers.Write"/>
    public static int Write(
        ResultFormat format, Source<Problem> source, SolveEntry solve, Destination output, Streams streams) =>
        format is ResultFormat.Mat or ResultFormat.Npz
            ? WriteArrays(format, source, solve, output, streams)
            : TextAnswers(format, source, solve).Write(source, output, streams);

    private static Answers TextAnswers(ResultFormat format, Source<Problem> source, SolveEntry solve) => format switch
    {
        ResultFormat.Json => new(AsText(solve, WriteJsonLine), ErrorLine.Json),
        ResultFormat.Csv => CsvAnswers(solve),
        _ when source.IsBatch => new(
            AsText(solve, (line, problem, outcome, text) => text.Write(BatchTable.Row(line, problem, outcome))),
            (line, _) => BatchTable.ErrorRow(line),
            BatchTable.Header,
            BatchTable.ProblemHeader),
        _ =>
            new(
                AsText(solve, (_, problem, outcome, text) => text.Write(OutcomeTable.Render(problem, outcome))),
                Nothing),
    };

    /// <summary>The first entry, which is answered before any other starts, settles the columns.</summary>
    private static Answers CsvAnswers(SolveEntry solve)
    {
        bool? isOrdered = null;
        var rows = AsText(
            Solve, (line, problem, outcome, text) => SolutionCsv.WriteRows(line, problem, outcome, isOrdered is true, text));
        return new(rows, Nothing) { LateHeader = () => (isOrdered ??= false) ? SolutionCsv.OrderedHeader : SolutionCsv.Header };

        Outcome Solve(SourceItem<Problem> item, Problem problem)
        {
            var outcome = solve(item, problem);
            return (isOrdered ??= SolutionCsv.IsOrdered(problem, outcome)) || !SolutionCsv.NeedsOrder(problem, outcome)
                ? outcome
                : throw InputException.Of(
                    item.Place,
                    "its solution has a decoding order of its own, and the first line gave the CSV no column for that",
                    "Write the batch as JSON Lines, or add --scheme noma if no line names a scheme");
        }
    }

    private static Func<SourceItem<Problem>, Problem, Action<Stream>> AsText(SolveEntry solve, TextOf write) => (item, problem) =>
    {
        var outcome = solve(item, problem);
        return stream =>
        {
            // Not disposed, since that would write again after a write has failed.
            var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
            write(item.Line, problem, outcome, text);
            text.Flush();
        };
    };

    private static void WriteJsonLine(long line, Problem problem, Outcome outcome, TextWriter text)
    {
        OutcomeJson.Write(problem, outcome, text);
        text.Write('\n');
    }

    private static string Nothing(long line, ValueArray<InputError> errors) => "";

    /// <summary>An array states its shape first, so a batch is gathered, and written at its end.</summary>
    private static int WriteArrays(
        ResultFormat format, Source<Problem> source, SolveEntry solve, Destination output, Streams streams)
    {
        ConcurrentBag<(long Line, SavedOutcome Outcome)> gathered = [];
        var status = new Answers(Gather, Nothing).Write(source, output, streams);
        if (gathered.IsEmpty)
        {
            throw new InputException(new InputError(
                source.Name, "no line could be solved, so there are no arrays to write", "Mend the errors above"));
        }

        Action<List<SavedArray>, Stream> write = format == ResultFormat.Mat ? MatWriter.Write : NpzWriter.Write;
        write(source.IsBatch ? SavedOutcome.Stack(gathered) : gathered.Single().Outcome.Alone, output.Stream);
        return status;

        Action<Stream> Gather(SourceItem<Problem> item, Problem problem)
        {
            gathered.Add((item.Line, new(problem, solve(item, problem))));
            return _ => { };
        }
    }
}
