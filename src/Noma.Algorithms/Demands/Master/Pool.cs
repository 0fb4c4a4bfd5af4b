using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Master;

/// <summary>The items that the master problem knows, as columns. Each subcarrier can stay empty at first.</summary>
internal sealed class Pool(Goal goal, Restriction restriction, Work work)
{
    /// <summary>For each group of subcarriers.</summary>
    public List<Column>[] Columns { get; } =
        [.. restriction.Groups.Select((_, group) => new List<Column> { new(group, 0, []) })];

    /// <summary>Adds an item to its subcarrier's group. Null if it breaks the restriction.</summary>
    public Column? Add(Item item)
    {
        // An item is a much shorter loop than those that work is counted by.
        work.Spend(item.Rates.Length - 16);
        var group = restriction.GroupIndex[item.Subcarrier];
        var column = Column.Of(item.OnTwin(goal.Cell, restriction.Groups[group][0]), group, goal, restriction);
        if (column is not null)
        {
            // Where a link is required, staying empty only stood in until there was an item.
            var isStandIn = restriction.RequiredOn(item.Subcarrier) > 0 && Columns[group] is [{ Item: null, IsBasic: false }];
            Columns[group].RemoveRange(0, isStandIn ? 1 : 0);
            Columns[group].Add(column);
        }

        return column;
    }

    /// <summary>Adds items of another restriction, each also to the groups of twins that it suits.</summary>
    public void Inherit(Item[] items)
    {
        var cell = goal.Cell;
        var firsts = restriction.Groups.Select(group => group[0]);
        var twinsOf = firsts.Where(first => !cell.IsCapped(first)).ToLookup(first => cell.Twin[first]);
        foreach (var item in items)
        {
            Add(item);
            foreach (var twin in twinsOf.Count < Columns.Length ? twinsOf[cell.Twin[item.Subcarrier]] : [])
            {
                if (restriction.GroupIndex[twin] != restriction.GroupIndex[item.Subcarrier] && HasAllHeld(item, twin))
                {
                    Add(item.OnTwin(cell, twin));
                }
            }
        }
    }

    /// <summary>Once there are many columns, forgets those that fall furthest short of their group's best.</summary>
    public void Prune(double[] prices)
    {
        var kept = (4 * Columns.Length) + (12 * prices.Length);
        if (Columns.Sum(columns => columns.Count) > 2 * kept)
        {
            var dropped = Ranked(prices).Skip(kept).ToHashSet();
            Array.ForEach(Columns, columns => columns.RemoveAll(column => !column.IsBasic && dropped.Contains(column)));
        }
    }

    /// <summary>The basic items, and those that come nearest to their group's best.</summary>
    public Item[] Best(double[] prices) =>
        [.. Ranked(prices).Take(Columns.Length + (6 * prices.Length)).Select(column => column.Item!)];

    private bool HasAllHeld(Item item, int twin)
    {
        var held = goal.Cell.MostUsers - restriction.RoomOn(twin);
        foreach (var rate in item.Rates)
        {
            held -= restriction.IsHeld(goal.Cell.OnTwin(rate.Link, twin)) ? 1 : 0;
        }

        return held == 0;
    }

    private ArraySegment<Column> Ranked(double[] prices)
    {
        var total = Columns.Sum(columns => columns.Count);
        var (ranked, lacks, count) = (new Column[total], new double[total], 0);
        foreach (var columns in Columns)
        {
            var (first, most) = (count, 0.0);
            foreach (var column in columns)
            {
                if (column.Item is not null)
                {
                    (ranked[count], lacks[count]) = (column, column.Surplus(prices));
                    most = Math.Max(most, lacks[count++]);
                }
            }

            for (var index = first; index < count; index++)
            {
                lacks[index] = ranked[index].IsBasic ? -1 : most - lacks[index];
            }
        }

        work.Spend(6 * count);
        Array.Sort(lacks, ranked, 0, count);
        return new(ranked, 0, count);
    }
}
