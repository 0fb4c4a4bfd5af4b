using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>How far pruning goes.</summary>
/// <param name="MostSurvivors">The longest list that can be afforded.</param>
/// <param name="ToEnvelope">
/// Whether users off the envelope may go too. No optimum needs them, but a reader of all the pieces does.
/// </param>
internal readonly record struct PruningRule(int MostSurvivors, bool ToEnvelope);

/// <summary>
/// Stage 1. Power at depth z is worth w / (z + η) to a user, and two such curves cross once at most. So a user
/// whom another beats both at depth 0 and at the subcarrier's limit is beaten everywhere, and is dropped.
/// </summary>
internal static class Pruning
{
    public static Survivors Run<T>(Instance instance, Budget budget, PruningRule rule, Work work, Scratch scratch)
        where T : struct, ILanes<T>
    {
        var finder = new Records<T>(instance, budget.Count, work, scratch);
        var limitTest = new LimitTest<T>(instance.Weights, budget, rule.MostSurvivors, scratch);
        var spare = RecordLists.For(instance.UserCount, T.Count, scratch);
        var survivors = Survivors.None(budget.Count / T.Count, scratch);
        for (var block = 0; block < survivors.Blocks; block++)
        {
            var records = rule.ToEnvelope ? Envelope.Thin<T>(finder.Of(block), spare) : finder.Of(block);

            // The first block tells how much room to take, which saves growing it later.
            var expectedRows = block == 0 ? Math.Min(2 * records.Length / T.Count, rule.MostSurvivors) : 0;
            var mostRows = survivors.FirstRow[block] + Math.Min(records.Length, instance.UserCount);
            survivors = survivors.WithRoom(Math.Max(expectedRows * budget.Count, mostRows * T.Count), scratch);

            var (rows, slack) = limitTest.Keep(records, block, survivors);
            survivors.FirstRow[block + 1] = survivors.FirstRow[block] + rows;
            survivors = slack == survivors.Slack ? survivors : survivors with { Slack = slack };
        }

        return survivors;
    }
}
