using Noma.Domain;

namespace Noma.Algorithms.Knapsack;

/// <summary>An answer to a <see cref="KnapsackProblem"/>: one item from each class, within the capacity.</summary>
public sealed record Packing
{
    internal Packing(KnapsackProblem problem, int[] itemIndices, long operations)
    {
        Items = itemIndices.Select((item, subcarrier) => problem.Classes[subcarrier][item]).ToValueArray();
        TotalsW = Items.Select(item => problem.Grid.PowerW(item.Levels)).ToValueArray();
        (Value, Operations) = (Items.Sum(item => item.Value), operations);
    }

    /// <summary>The item of each subcarrier.</summary>
    public ValueArray<Item> Items { get; }

    /// <summary>The total of each subcarrier in watts.</summary>
    public ValueArray<double> TotalsW { get; }

    /// <summary>The sum of the items' values.</summary>
    public double Value { get; }

    /// <summary>The operations of the knapsack method; 0 for one of your own.</summary>
    public long Operations { get; }
}
