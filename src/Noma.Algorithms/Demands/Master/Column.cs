using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Master;

/// <summary>What a column puts in one row.</summary>
internal readonly record struct Entry(int Row, double Amount);

/// <summary>A variable of the master problem: an item's share of its group of subcarriers, or a loose one.</summary>
internal sealed class Column(int group, double gain, Entry[] entries, Item? item = null)
{
    public const int NoGroup = -1;

    public int Group => group;

    public double Gain { get; set; } = gain;

    public Entry[] Entries => entries;

    /// <summary>Null for a loose column, and for a subcarrier that stays empty.</summary>
    public Item? Item => item;

    public bool IsBasic { get; set; }

    /// <summary>The factor by which all limits on power stretch, which is what max-min makes least.</summary>
    public static Column Stretch(int powerRows) =>
        new(NoGroup, -1, [.. Enumerable.Range(0, powerRows).Select(row => new Entry(row, -1))]);

    /// <summary>The column of an item, or null if the item breaks the restriction or is too large to compute with.</summary>
    public static Column? Of(Item item, int group, Goal goal, Restriction restriction)
    {
        var (cell, rows, count) = (goal.Cell, goal.Rows, 0);
        var (gain, room) = (-goal.WattCost * item.PowerW, restriction.RoomOn(item.Subcarrier));

        // Two rows on power, and five for each user.
        var entries = item.Rates.Length <= 4 ? stackalloc Entry[22] : new Entry[2 + (5 * item.Rates.Length)];
        var bpsPerNat = cell.BpsPerNat(item.Subcarrier);
        Put(entries, ref count, rows.Budget, item.PowerW / cell.BudgetW);
        Put(entries, ref count, rows.Cap[item.Subcarrier], item.PowerW / cell.LimitW(item.Subcarrier));
        if (!cell.IsConvex && !restriction.Allows(item))
        {
            return null;
        }

        var powersW = cell.HasUserCaps ? item.PowersW(cell) : [];
        for (var place = 0; place < powersW.Length; place++)
        {
            var user = cell.Links[item.Rates[place].Link].User;
            Put(entries, ref count, rows.UserCap[user], powersW[place] / cell.UserCapW(user));
        }

        foreach (var (link, nats) in item.Rates)
        {
            var (user, taken) = (cell.Links[link].User, restriction.IsHeld(link) ? 0 : 1);
            var (shareOfMinimum, hasOneLink) = (nats * bpsPerNat / goal.NeedBps[user], rows.HasOneLink[user]);
            var isWhole = shareOfMinimum > 1 - 1e-12;
            room -= taken;
            if (!restriction.IsOpen(link) || room < 0 || (hasOneLink && !isWhole))
            {
                return null;
            }

            gain += goal.Worth(user) * bpsPerNat * nats;
            Put(entries, ref count, rows.Rate[user], isWhole ? -1 : -shareOfMinimum);
            Put(entries, ref count, restriction.MostRow[user], taken);
            Put(entries, ref count, restriction.LeastRow[user], -taken);
            Put(entries, ref count, restriction.CoverRow[user], -taken - (isWhole ? 1 : 0));
        }

        return double.IsFinite(gain + item.PowerW) ? new(group, gain, entries[..count].ToArray(), item) : null;
    }

    /// <summary>Its gain, less what its entries cost.</summary>
    public double Surplus(double[] prices)
    {
        var surplus = Gain;
        foreach (var (row, amount) in entries)
        {
            surplus -= prices[row] * amount;
        }

        return surplus;
    }

    private static void Put(Span<Entry> entries, ref int count, int row, double amount)
    {
        if (row != Rows.None && amount != 0)
        {
            entries[count++] = new(row, amount);
        }
    }
}
