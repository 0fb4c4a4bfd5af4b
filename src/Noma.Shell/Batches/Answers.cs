using System.Text;
using Noma.Domain;
using Noma.Formats.Entries;
using Noma.Shell.Host;
using Noma.Shell.Input;
using Noma.Shell.Output;

namespace Noma.Shell.Batches;

/// <summary>How the entries of an input are answered, line for line.</summary>
/// <param name="Answer">Does the work for one instance, on any thread, and returns what writes its result. It throws
/// <see cref="InputException"/> to refuse.</param>
/// <param name="InPlaceOfError">What stands in the result for a bad line.</param>
/// <param name="Header">What comes before the first answer.</param>
/// <param name="ProblemHeader">What comes in its place if the first entry asks more than an instance does.</param>
internal sealed record Answers(
    Func<SourceItem<Problem>, Problem, Action<Stream>> Answer,
    Func<long, ValueArray<InputError>, string> InPlaceOfError,
    string Header = "",
    string? ProblemHeader = null)
{
    private const int GainsInFlight = 4_000_000;

    /// <summary>What comes in place of either header, if that depends on the first answer.</summary>
    public Func<string>? LateHeader { get; init; }

    /// <summary>How many instances of a size may wait in memory for their turn.</summary>
    public static int MostAhead(int gainsEach) => GainsInFlight / Math.Max(1, gainsEach);

    /// <summary>
    /// Formats a result now, on the calling worker, since that is a good part of the work. A huge one is left to
    /// stream.
    /// </summary>
    public static Action<Stream> Prepared(Action<Stream> write, Instance instance)
    {
        if (MostAhead(instance.Gains.CellCount) <= 1)
        {
            return write;
        }

        var text = new MemoryStream();
        write(text);
        return text.WriteTo;
    }

    /// <summary>
    /// Answers every entry in order, each as soon as it can be. A bad line costs only itself, and makes the status a
    /// failure.
    /// </summary>
    /// <exception cref="InputException">The input is one instance, and it is bad; nothing was written.</exception>
    public int Write(Source<Problem> source, Destination output, Streams streams)
    {
        // The first entry is answered on this thread: one instance then needs no other, and its size tells how far to read ahead.
        using var items = source.Items.GetEnumerator();
        items.MoveNext();
        var first = Attempt(items.Current);
        if (first.Errors.Count > 0 && !source.IsBatch)
        {
            throw new InputException(first.Errors);
        }

        output.Write(LateHeader?.Invoke() ?? (first.IsPlain ? Header : ProblemHeader ?? Header));
        var status = Emit(first, output, streams);
        return source.IsBatch ? Math.Max(status, WriteRest(items, first.Gains, output, streams)) : status;
    }

    private static IEnumerable<SourceItem<Problem>> Rest(IEnumerator<SourceItem<Problem>> items)
    {
        while (items.MoveNext())
        {
            yield return items.Current;
        }
    }

    private int WriteRest(IEnumerator<SourceItem<Problem>> items, int gainsEach, Destination output, Streams streams)
    {
        var status = ExitStatus.Done;
        foreach (var reply in InOrder.Map(Rest(items), Attempt, mostAhead: MostAhead(gainsEach)))
        {
            status = Math.Max(status, Emit(reply, output, streams));
        }

        return status;
    }

    private Reply Attempt(SourceItem<Problem> item)
    {
        try
        {
            var problem = item.Read().OrThrow();
            return new(Prepared(Answer(item, problem), problem.Instance), [], problem.Instance.Gains.CellCount, problem.IsPlain);
        }
        catch (Exception failure) when (failure is InputException or OutOfMemoryException)
        {
            var errors = failure is InputException bad ? bad.Errors : [Failures.Explain(failure)[0].Within(item.Place)];
            return new(output => output.Write(Encoding.UTF8.GetBytes(InPlaceOfError(item.Line, errors))), errors, 0);
        }
    }

    private static int Emit(Reply reply, Destination output, Streams streams)
    {
        reply.Write(output.Stream);
        output.Show();
        Failures.Report(streams, reply.Errors);
        return reply.Errors.Count == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    private sealed record Reply(Action<Stream> Write, ValueArray<InputError> Errors, int Gains, bool IsPlain = true);
}
