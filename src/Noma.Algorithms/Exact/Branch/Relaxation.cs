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
    private CountRange[] counts = [];
    private Classes? classes;

    public void Enter(Node node)
    {
        floors.Span.Clear();
        ceilings.Span.Fill(double.PositiveInfinity);
        counts = node.Counts;
        for (var ancestor = node; ancestor is not null; ancestor = ancestor.Parent)
        {
            if (ancestor.Split is Split.OnSubcarrier(var weight, var subcarrier))
            {
                (floors[subcarrier], ceilings[subcarrier]) = Narrow(floors[subcarrier], ceilings[subcarrier], ancestor.Heavier ? weight : 0, ancestor.Heavier ? double.PositiveInfinity : weight);
            }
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

        // The weights of the counts cut the pieces into classes. Each subcarrier offers its best of each class.
        var (offers, classFloors, classCeilings, assignment) = classes ??= new([], scratch.Take<double>(floors.Length), scratch.Take<double>(floors.Length), new(floors.Length, work, scratch));
        for (var index = 0; index <= counts.Length; index++)
        {
            if (index == offers.Count)
            {
                offers.Add(new(floors.Length, scratch));
            }

            var (above, upTo) = (T.All(Math.BitIncrement(index == 0 ? 0 : counts[index - 1].Weight)), T.All(index == counts.Length ? double.PositiveInfinity : counts[index].Weight));
            for (var at = 0; at < floors.Length; at += T.Count)
            {
                T.Max(above, T.Load(in floors.First, at)).Store(ref classFloors.First, at);
                T.Min(upTo, T.Load(in ceilings.First, at)).Store(ref classCeilings.First, at);
            }

            Choose(price, classFloors, classCeilings, offers[index]);
        }

        return assignment.Choose(pieces, offers, counts, choice);
    }

    private static (double Floor, double Ceiling) Narrow(double floor, double ceiling, double above, double upTo) => (Math.Max(floor, Math.BitIncrement(above)), Math.Min(ceiling, upTo));

    private void Choose(double price, Buffer<double> least, Buffer<double> most, Choice choice)
    {
        work.Spend(((pieces.Budget.OnGrid ? 2 : 1) * (long)pieces.Cells) + least.Length);
        DemandKernel.Choose<T>(pieces, price, least, most, choice);
    }

    private sealed record Classes(List<Choice> Offers, Buffer<double> Floors, Buffer<double> Ceilings, CountAssignment Assignment);
}
