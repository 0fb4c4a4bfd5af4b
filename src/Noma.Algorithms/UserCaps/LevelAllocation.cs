using Noma.Domain;

namespace Noma.Algorithms.UserCaps;

/// <summary>The levels of the user at a position.</summary>
internal readonly record struct LinkLevels(int Position, int Levels);

/// <summary>An allocation in levels, which a repair changes in place. It never leaves a call of LDDP.</summary>
internal sealed class LevelAllocation
{
    public const int OperationsPerLink = 2;

    // Each subcarrier's links, strongest first. An inner array is replaced and never changed, so copies share them.
    private readonly LinkLevels[][] links;
    private readonly int[] totals;
    private readonly double[] values;

    /// <summary>No power at all.</summary>
    public LevelAllocation(LevelCell cell)
    {
        (Cell, Used) = (cell, new int[cell.Caps.Length]);
        (totals, values) = (new int[cell.DepthGrids.Length], new double[cell.DepthGrids.Length]);
        links = [.. cell.DepthGrids.Select(_ => Array.Empty<LinkLevels>())];
    }

    /// <summary>A copy.</summary>
    public LevelAllocation(LevelAllocation other) =>
        (Cell, Used, Spent, links, totals, values) =
            (other.Cell, [.. other.Used], other.Spent, [.. other.links], [.. other.totals], [.. other.values]);

    public LevelCell Cell { get; }

    /// <summary>The levels of each user.</summary>
    public int[] Used { get; }

    public int Spent { get; private set; }

    public double Value => values.Sum();

    public LinkLevels[] On(int subcarrier) => links[subcarrier];

    public int User(int subcarrier, int position) => Cell.DepthGrids[subcarrier].Subcarrier.DecodingOrder[position];

    /// <summary>The levels that the user at a position has left under its cap; negative if it is over.</summary>
    public int Room(int subcarrier, int position) => Cell.Caps[User(subcarrier, position)] - Used[User(subcarrier, position)];

    public bool IsAtLimit(int subcarrier) => totals[subcarrier] == Cell.DepthGrids[subcarrier].Bins - 1;

    /// <summary>What <see cref="Change"/> would add to the value.</summary>
    public double Gain(int subcarrier, int position, int levels)
    {
        var (rates, value, depth) = (Cell.DepthGrids[subcarrier].Rates, 0.0, 0);
        foreach (var link in links[subcarrier])
        {
            if (levels != 0 && link.Position < position)
            {
                Stack(position, levels);
                levels = 0;
            }

            var own = link.Position == position ? levels : 0;
            Stack(link.Position, link.Levels + own);
            levels -= own;
        }

        Stack(position, levels);
        return value - values[subcarrier];

        void Stack(int user, int thickness) =>
            (value, depth) = (value + (rates[user][depth + thickness] - rates[user][depth]), depth + thickness);
    }

    /// <summary>Adds levels to the user at a position, or takes them away.</summary>
    public void Change(int subcarrier, int position, int levels)
    {
        var before = links[subcarrier];
        var held = Array.Find(before, link => link.Position == position).Levels + levels;
        var others = Array.FindAll(before, link => link.Position != position);
        LinkLevels[] after = held == 0 ? others : [.. others, new(position, held)];
        Array.Sort(after, (left, right) => right.Position.CompareTo(left.Position));
        (links[subcarrier], values[subcarrier]) = (after, 0);
        values[subcarrier] = Gain(subcarrier, position, 0);
        Used[User(subcarrier, position)] += levels;
        totals[subcarrier] += levels;
        Spent += levels;
    }

    public Allocation ToAllocation() => Allocation.FromLinks(
        Used.Length,
        links.Length,
        links.SelectMany((each, n) =>
            each.Select(link => new LinkPower(User(n, link.Position), n, Cell.Grid.PowerW(link.Levels)))));
}
