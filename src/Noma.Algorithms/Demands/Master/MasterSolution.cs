using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Master;

/// <summary>A link in the master's solution.</summary>
/// <param name="Link">Its index in the cell.</param>
/// <param name="Share">The share of the time in which it is assigned.</param>
/// <param name="Nats">Its mean rate.</param>
internal readonly record struct LinkShare(int Link, double Share, double Nats)
{
    /// <summary>The links of some items, in the cell's order.</summary>
    public static LinkShare[] Of(IEnumerable<(Item Item, double Share)> items)
    {
        Dictionary<int, LinkShare> links = [];
        foreach (var (item, share) in items)
        {
            foreach (var (link, nats) in item.Rates)
            {
                var known = links.GetValueOrDefault(link);
                links[link] = new(link, known.Share + share, known.Nats + (share * nats));
            }
        }

        return [.. links.Values.OrderBy(link => link.Link)];
    }
}

/// <summary>A solution of the master problem: each group of subcarriers shares its time among some items.</summary>
/// <param name="Items">Their columns, with their shares.</param>
/// <param name="Value">The goal's function.</param>
/// <param name="Promised">The same with the box's columns: the lowest bound that prices in the box could give.</param>
/// <param name="Pressed">The sides of the box that are in use.</param>
/// <param name="IsFeasible">Whether it keeps every row.</param>
internal sealed record MasterSolution(
    List<(Column Column, double Share)> Items, double Value, double Promised, List<Column> Pressed, bool IsFeasible)
{
    private const double Negligible = 1e-12;
    private const double Whole = 1 - 1e-9;

    public static MasterSolution Of(Simplex program, Box box, Column? stretch)
    {
        List<(Column Column, double Share)> items = [];
        List<Column> pressed = [];
        var (value, ofBox, isFeasible) = (0.0, 0.0, true);
        foreach (var (column, share) in program.Solution())
        {
            var isSide = column.Group == Column.NoGroup && column != stretch;
            (value, ofBox) = isSide ? (value, ofBox + (share * column.Gain)) : (value + (share * column.Gain), ofBox);
            if (share > Negligible && isSide)
            {
                pressed.Add(column);
                isFeasible &= !box.Breaks(column);
            }
            else if (share > Negligible && column.Item is not null)
            {
                items.Add((column, share));
            }
        }

        return new(items, value, value + ofBox, pressed, isFeasible && double.IsFinite(value));
    }

    /// <summary>Each group's items, dealt out to its subcarriers.</summary>
    public List<(Item Item, double Share)> Dealt(Cell cell, Restriction restriction)
    {
        List<(Item Item, double Share)> dealt = [];
        foreach (var items in Items.GroupBy(each => each.Column.Group))
        {
            var twins = restriction.Groups[items.Key];
            if (twins.Length > 1)
            {
                Deal(items, twins);
                continue;
            }

            foreach (var (column, share) in items)
            {
                Put(column.Item!, twins[0], share);
            }
        }

        return dealt;

        void Put(Item item, int subcarrier, double share) => dealt.Add((item.OnTwin(cell, subcarrier), share));

        // Each set of users takes whole subcarriers first. The largest remainders take one each, and the rest fill those up.
        void Deal(IEnumerable<(Column Column, double Share)> items, int[] twins)
        {
            // Where a mix of items is no item, only those of about the same rates go together.
            bool AreAlike(LinkRate left, LinkRate right) =>
                left.Link == right.Link && (cell.IsConvex || Math.Abs(left.Nats - right.Nats) <= 0.02 * left.Nats);
            var sameUsers = EqualityComparer<Item>.Create(
                (left, right) => left!.Rates.SequenceEqual(right!.Rates, EqualityComparer<LinkRate>.Create(AreAlike)),
                Item.SameLinks.GetHashCode);
            var parts =
                from set in items.GroupBy(each => each.Column.Item!, sameUsers)
                let total = set.Sum(each => each.Share)
                from copy in Enumerable.Range(0, (int)Math.Max(1, Math.Ceiling(total * Whole)))
                let size = Math.Min(1, total - copy)
                orderby size descending
                select (Set: set, Total: total, Size: size);
            var (free, next) = (new double[twins.Length], 0);
            foreach (var (set, total, size) in parts)
            {
                var place = next < twins.Length ? next++ : Array.IndexOf(free, free.Max());
                free[place] -= size;
                foreach (var (column, share) in set)
                {
                    Put(column.Item!, twins[place], size * share / total);
                }
            }
        }
    }
}
