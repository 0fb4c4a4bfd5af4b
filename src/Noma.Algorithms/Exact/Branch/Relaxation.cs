using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Branch;

/// <summary>The best choice at a price within one node: the budget is priced, and everything else is kept.</summary>
internal sealed class Relaxation<T>(PieceTable pieces, Work work, Scratch scratch)
    where T : struct, ILanes<T>
{
    private readonly Buffer<double> floors = scratch.Filled(pieces.Budget.Count, 0.0);
    private readonly Buffer<double> ceilings = scratch.Filled(pieces.Budget.Count, double.PositiveInfinity);
    private readonly List<(Buffer<double> Floors, Buffer<double> Ceilings)> classes = [];
    private readonly List<Choice> offers = [];
    private GroupCounts[] counts = [];
    private int classCount;
    private CountAssignment? assignment;

    public Groups Groups => field ??= new(pieces.Budget, scratch);

    public void Enter(Node node)
    {
        floors.Span.Clear();
        ceilings.Span.Fill(double.PositiveInfinity);
        for (var ancestor = node; ancestor is not null; ancestor = ancestor.Parent)
        {
            if (ancestor.Split is Split.OnSubcarrier(var weight, var subcarrier))
            {
                Narrow(ref floors[subcarrier], ref ceilings[subcarrier], ancestor.Heavier ? weight : 0, ancestor.Heavier ? double.PositiveInfinity : weight);
            }
        }

        counts = node.Counts;
        classCount = counts.Length == 0 ? 0 : counts.Max(group => group.Ranges.Length) + 1;
        for (var index = 0; index < classCount; index++)
        {
            BoundClass(index);
        }
    }

    /// <summary>Whether the node lets a subcarrier choose on both sides of a weight.</summary>
    public bool Straddles(int subcarrier, double weight)
    {
        var (lighter, heavier) = (false, false);
        var (first, end) = pieces.CellsOf(subcarrier);
        for (var cell = first; cell < end; cell += T.Count)
        {
            var allowed = pieces.Holds(cell) && pieces.Weight[cell] >= floors[subcarrier] && pieces.Weight[cell] <= ceilings[subcarrier];
            (lighter, heavier) = (lighter || (allowed && pieces.Weight[cell] <= weight), heavier || (allowed && pieces.Weight[cell] > weight));
        }

        return lighter && heavier;
    }

    /// <inheritdoc cref="Chooser"/>
    public double Choose(double price, Choice choice)
    {
        if (counts.Length == 0)
        {
            Choose(price, floors, ceilings, choice);
            return FillKernel.Sum<T>(choice.Surplus);
        }

        for (var index = 0; index < classCount; index++)
        {
            Choose(price, classes[index].Floors, classes[index].Ceilings, offers[index]);
        }

        // A group with no count has all its pieces in the first class.
        choice.CopyFrom(offers[0]);
        assignment ??= new(floors.Length, work, scratch);
        var allowance = 0.0;
        foreach (var (group, ranges) in counts)
        {
            allowance += assignment.Choose(pieces, Groups.Members(group), offers, ranges, choice);
        }

        return FillKernel.Sum<T>(choice.Surplus) + allowance;
    }

    private static void Narrow(ref double floor, ref double ceiling, double above, double upTo) =>
        (floor, ceiling) = (Math.Max(floor, Math.BitIncrement(above)), Math.Min(ceiling, upTo));

    /// <summary>The weights of a group's counts cut its pieces into classes. Each subcarrier will offer its best of each class.</summary>
    private void BoundClass(int index)
    {
        if (index == classes.Count)
        {
            classes.Add((scratch.Take<double>(floors.Length), scratch.Take<double>(floors.Length)));
            offers.Add(new(floors.Length, scratch));
        }

        var (least, most) = classes[index];
        floors.Span.CopyTo(least.Span);
        ceilings.Span.CopyTo(most.Span);
        work.Spend(2L * floors.Length);
        foreach (var (group, ranges) in counts)
        {
            foreach (var subcarrier in index <= ranges.Length ? Groups.Members(group) : [])
            {
                Narrow(ref least[subcarrier], ref most[subcarrier], index == 0 ? 0 : ranges[index - 1].Weight, index == ranges.Length ? double.PositiveInfinity : ranges[index].Weight);
            }
        }
    }

    private void Choose(double price, Buffer<double> least, Buffer<double> most, Choice choice)
    {
        work.Spend(((pieces.Budget.OnGrid ? 2 : 1) * (long)pieces.Cells) + least.Length);
        DemandKernel.Choose<T>(pieces, price, least, most, choice);
    }
}
