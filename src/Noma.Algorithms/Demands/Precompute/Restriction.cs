namespace Noma.Algorithms.Demands.Precompute;

/// <summary>What is decided about a link.</summary>
internal enum LinkState : byte
{
    Undecided,

    /// <summary>It counts towards the limits of its subcarrier and its user, whatever its rate.</summary>
    Held,

    /// <summary>It has no power.</summary>
    Barred,
}

/// <summary>The allocations that keep to some decisions. Each quota and cut gets a row, after those of the goal.</summary>
internal sealed class Restriction
{
    private readonly Cell cell;
    private readonly Rows rows;
    private readonly LinkState[] states;
    private readonly int[] roomOn;
    private readonly int[] held;
    private readonly int[] least;
    private readonly int[] most;

    /// <param name="goal">Whose links and rows these are. Its level does not matter.</param>
    /// <param name="last">The last decision, or null for all allocations.</param>
    public Restriction(Goal goal, Decision? last)
    {
        (cell, rows, states) = (goal.Cell, goal.Rows, new LinkState[goal.Cell.Links.Length]);
        (held, least, most) = (new int[cell.UserCount], new int[cell.UserCount], [.. rows.MostLinks]);
        roomOn = [.. Enumerable.Repeat(cell.MostUsers, cell.SubcarrierCount)];
        (MostRow, LeastRow) = ([.. rows.Links], [.. Enumerable.Repeat(Rows.None, cell.UserCount)]);
        CoverRow = [.. LeastRow];
        var count = rows.Count;

        // In the order of their making, so that later quotas are tighter and the rows of earlier ones stay.
        foreach (var decision in Decision.FromFirst(last))
        {
            var (_, (user, links, split), isMore) = decision;
            if (decision.IsCut)
            {
                CoverRow[user] = count++;
            }
            else if (links.Length == 0)
            {
                var (own, quotas) = isMore ? (LeastRow, least) : (MostRow, most);
                own[user] = own[user] == Rows.None ? count++ : own[user];
                quotas[user] = isMore ? split + 1 : split;
            }
            else if (isMore)
            {
                states[links[0]] = LinkState.Held;
                roomOn[cell.Links[links[0]].Subcarrier]--;
                held[user]++;
            }
            else
            {
                Array.ForEach(links, link => states[link] = LinkState.Barred);
            }
        }

        Limits = LimitsOf(count, powerLimit: goal.Stretches ? 0 : 1);
        (Groups, GroupIndex) = (Grouped(), new int[cell.SubcarrierCount]);
        for (var group = 0; group < Groups.Length; group++)
        {
            foreach (var subcarrier in Groups[group])
            {
                GroupIndex[subcarrier] = group;
            }
        }
    }

    /// <summary>For each user, the row that limits its links from above.</summary>
    public int[] MostRow { get; }

    /// <summary>For each user, the row that limits its links from below.</summary>
    public int[] LeastRow { get; }

    /// <summary>For each user, its cover cut's row: its links plus those with its whole minimum are 2 or more.</summary>
    public int[] CoverRow { get; }

    /// <summary>The right side of each row, all written as "at most".</summary>
    public double[] Limits { get; }

    /// <summary>
    /// The subcarriers, with twins that are decided alike together. A group is priced once, on its first subcarrier.
    /// </summary>
    public int[][] Groups { get; }

    /// <summary>For each subcarrier, its place in <see cref="Groups"/>.</summary>
    public int[] GroupIndex { get; }

    public int[] GroupOf(int subcarrier) => Groups[GroupIndex[subcarrier]];

    /// <summary>Whether two subcarriers are twins and decided alike, and so can swap in any allocation.</summary>
    public bool AreAlike(int left, int right) => cell.Twin[left] == cell.Twin[right] && On(left).SequenceEqual(On(right));

    /// <summary>How many users a subcarrier may take beyond those that it holds.</summary>
    public int RoomOn(int subcarrier) => roomOn[subcarrier];

    /// <summary>How many links a user may take beyond those that it holds.</summary>
    public int RoomFor(int user) => most[user] - held[user];

    public int HeldBy(int user) => held[user];

    /// <summary>Whether "at most this count" and "more" are both new. A user with one link has no quotas.</summary>
    public bool CanSplit(int user, int count) =>
        !rows.HasOneLink[user] && count >= Math.Max(least[user], held[user]) && count < most[user];

    public bool IsUndecided(int link) => states[link] == LinkState.Undecided;

    public bool IsHeld(int link) => states[link] == LinkState.Held;

    /// <summary>Whether a link may have power.</summary>
    public bool IsOpen(int link) => states[link] == LinkState.Undecided
        ? roomOn[cell.Links[link].Subcarrier] > 0 && RoomFor(cell.Links[link].User) > 0
        : states[link] == LinkState.Held;

    public int[] OpenLinks(int subcarrier)
    {
        var (first, count) = (cell.FirstLink[subcarrier], 0);
        var open = new int[cell.FirstLink[subcarrier + 1] - first];
        for (var link = first; link < first + open.Length; link++)
        {
            open[count] = link;
            count += IsOpen(link) ? 1 : 0;
        }

        return count == open.Length ? open : open[..count];
    }

    private double[] LimitsOf(int count, double powerLimit)
    {
        var limits = new double[count];
        limits.AsSpan().Fill(-1);
        limits.AsSpan(0, rows.PowerRows).Fill(powerLimit);
        for (var user = 0; user < cell.UserCount; user++)
        {
            if (MostRow[user] != Rows.None)
            {
                limits[MostRow[user]] = RoomFor(user);
            }

            if (LeastRow[user] != Rows.None)
            {
                limits[LeastRow[user]] = held[user] - least[user];
            }

            if (CoverRow[user] != Rows.None)
            {
                limits[CoverRow[user]] = held[user] - 2;
            }
        }

        return limits;
    }

    // A capped subcarrier has a price of its own, so it stays alone.
    private int[][] Grouped()
    {
        var subcarriers = Enumerable.Range(0, cell.SubcarrierCount);
        var alike = EqualityComparer<int>.Create(
            (left, right) => left == right || (!cell.IsCapped(left) && AreAlike(left, right)),
            each => cell.IsCapped(each) ? ~each : HashCode.Combine(cell.Twin[each], On(each).IndexOf(LinkState.Held)));
        return cell.HasTwins
            ? [.. subcarriers.GroupBy(each => each, (_, group) => group.ToArray(), alike)]
            : [.. subcarriers.Select(each => new[] { each })];
    }

    private ReadOnlySpan<LinkState> On(int subcarrier) =>
        states.AsSpan(cell.FirstLink[subcarrier]..cell.FirstLink[subcarrier + 1]);
}
