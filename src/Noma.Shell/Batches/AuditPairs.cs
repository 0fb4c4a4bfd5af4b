using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Formats.Allocations;
using Noma.Formats.Entries;
using Noma.Shell.Host;
using Noma.Shell.Input;

namespace Noma.Shell.Batches;

/// <summary>The report of one line, or else why it has none.</summary>
internal sealed record AuditedLine(long Line, AuditReport? Report, ValueArray<InputError> Errors);

/// <summary>
/// Pairs the n-th instance with the n-th allocation. Past the end of the shorter file, each entry of the longer is an
/// error.
/// </summary>
internal sealed class AuditPairs(Source<Problem> instances, Source<UnfittedClaims> allocations, AuditSettings settings)
{
    public bool IsBatch => instances.IsBatch || allocations.IsBatch;

    /// <summary>Audits in parallel, and yields in order. Enumerate it once.</summary>
    public IEnumerable<AuditedLine> Audit()
    {
        using var instance = instances.Items.GetEnumerator();
        using var allocation = allocations.Items.GetEnumerator();

        // The first pair is audited on this thread, and its size tells how far to read ahead.
        var first = Next();
        yield return Audit(first);
        var gains = first.Instance!.Read().Match(read => read.Instance.Gains.CellCount, _ => 0);
        foreach (var line in IsBatch ? InOrder.Map(Rest(), Audit, mostAhead: Answers.MostAhead(2 * gains)) : [])
        {
            yield return line;
        }

        Pair Next() =>
            new(instance.MoveNext() ? instance.Current : null, allocation.MoveNext() ? allocation.Current : null);

        IEnumerable<Pair> Rest()
        {
            while (Next() is var pair and not (null, null))
            {
                yield return pair;
            }
        }
    }

    private static AuditedLine Unpaired<T>(SourceItem<T> item, string lacking) =>
        new(item.Line, null, [new(item.Place, lacking, "Give one allocation for each instance, in the same order")]);

    private AuditedLine Audit(Pair pair) => pair switch
    {
        ({ } instance, { } allocation) => Audit(instance, allocation),
        ({ } instance, null) => Unpaired(instance, $"it has no allocation, as {allocations.Name} is shorter"),
        (null, var allocation) => Unpaired(allocation!, $"it has no instance, as {instances.Name} is shorter"),
    };

    private AuditedLine Audit(SourceItem<Problem> instanceItem, SourceItem<UnfittedClaims> allocationItem)
    {
        try
        {
            var problem = instanceItem.Read().OrThrow();
            var fitted = allocationItem.Read().OrThrow()(problem.Instance, instanceItem.Labels);

            // Once the claims fit, only the solver's limits can refuse a problem.
            var fits = fitted.IsSuccess && !(problem.NamesModel && fitted.OrThrow().Unread(problem) is [_, ..]);
            var place = fits && !problem.IsPlain ? instanceItem.Place : allocationItem.Place;
            return fitted.Bind(claims => Auditor.AuditProblem(problem, claims, settings)).Match(
                report => new AuditedLine(instanceItem.Line, report, []),
                errors => new(instanceItem.Line, null, [.. errors.Select(error => error.Within(place))]));
        }
        catch (InputException failure)
        {
            return new(instanceItem.Line, null, failure.Errors);
        }
        catch (OutOfMemoryException failure)
        {
            return new(instanceItem.Line, null, [Failures.Explain(failure)[0].Within(instanceItem.Place)]);
        }
    }

    private sealed record Pair(SourceItem<Problem>? Instance, SourceItem<UnfittedClaims>? Allocation);
}
