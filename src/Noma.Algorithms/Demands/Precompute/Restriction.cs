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
    private readonly int[] requiredOn;
    private readonly Dictionary<int, (double Least, double Most)> nats = [];
    private readonly HashSet<(int First, int Later)> barredOrders = [];

    // What is decided about the rates and the order on each subcarrier; null if nothing is.
    private readonly List<(int Place, int Other, double At)>?[] details;

    /// <param name="goal">Whose links and rows these are. Its level does not matter.</param>
    /// <param name="last">The last decision, or null for all allocations.</param>
    public Restriction(Goal goal, Decision? last)
    {
        (cell, rows, states) = (goal.Cell, goal.Rows, new LinkState[goal.Cell.Links.Length]);
        (held, least, most) = (new int[cell.UserCount], new int[cell.UserCount], [.. rows.MostLinks]);
        roomOn = [.. Enumerable.Repeat(cell.MostUsers, cell.SubcarrierCount)];
        (MostRow, LeastRow) = ([.. rows.Links], [.. Enumerable.Repeat(Rows.None, cell.UserCount)]);
        CoverRow = [.. LeastRow];
        (requiredOn, details) = (new int[cell.SubcarrierCount], new List<(int, int, double)>?[cell.SubcarrierCount]);
        var count = rows.Count;

        // A search over SINRs is much shorter if it knows who must be there.
        for (var user = 0; user < cell.UserCount && !cell.IsConvex; user++)
        {
            if (rows.HasOneLink[user] && cell.LinksOf[user] is [var only])
            {
                Hold(only, leastNats: double.Epsilon);
            }
        }

        // In the order of their making, so that later quotas are tighter and the rows of earlier ones stay.
        foreach (var decision in Decision.FromFirst(last))
        {
            var (_, (on, user, links, at), isMore) = decision;
            if (decision.IsCut)
            {
                CoverRow[user] = count++;
            }
            else if (on == SplitOn.Count)
            {
                var (own, quotas) = isMore ? (LeastRow, least) : (MostRow, most);
                own[user] = own[user] == Rows.None ? count++ : own[user];
                quotas[user] = (int)at + (isMore ? 1 : 0);
            }
            else if (on == SplitOn.Order)
            {
                var (first, later) = isMore ? (links[0], links[1]) : (links[1], links[0]);
                barredOrders.Add((later, first));
                Note(first, later - first, 0);
            }
            else if (isMore)
            {
                Hold(links[0], at);
            }
            else if (on == SplitOn.Rate)
            {
                Array.ForEach(links, link => Narrow(link, 0, at));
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
    public bool AreAlike(int left, int right) => cell.Twin[left] == cell.Twin[right]
        && On(left).SequenceEqual(On(right))
        && (details[left] ?? []).SequenceEqual(details[right] ?? []);

    /// <summary>How many of a subcarrier's links have a least rate, and so are in each of its items.</summary>
    public int RequiredOn(int subcarrier) => requiredOn[subcarrier];

    /// <summary>The rates that a link may have.</summary>
    public (double Least, double Most) NatsOf(int link) =>
        nats.Count > 0 && nats.TryGetValue(link, out var range) ? range : (0, double.PositiveInfinity);

    public bool MayPrecede(int first, int later) =>
        cell.MayPrecede(first, later) && (barredOrders.Count == 0 || !barredOrders.Contains((first, later)));

    /// <summary>Whether an item keeps to what is decided about rates and orders.</summary>
    public bool Allows(Item item)
    {
        var (rates, required) = (item.Rates, 0);
        for (var place = 0; place < rates.Length && details[item.Subcarrier] is not null; place++)
        {
            var ((link, own), (low, high)) = (rates[place], NatsOf(rates[place].Link));
            required += low > 0 ? 1 : 0;
            var isInOrder = barredOrders.Count == 0 || rates.Take(place).All(later => MayPrecede(link, later.Link));
            if (own < low * (1 - 1e-12) || own > high * (1 + 1e-12) || !isInOrder)
            {
                return false;
            }
        }

        return required == requiredOn[item.Subcarrier];
    }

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

    private void Hold(int link, double leastNats)
    {
        var (user, subcarrier, _) = cell.Links[link];
        if (states[link] != LinkState.Held)
        {
            (states[link], roomOn[subcarrier], held[user]) = (LinkState.Held, roomOn[subcarrier] - 1, held[user] + 1);
        }

        if (leastNats > 0)
        {
            requiredOn[subcarrier] += NatsOf(link).Least > 0 ? 0 : 1;
            Narrow(link, leastNats, double.PositiveInfinity);
        }
    }

    private void Narrow(int link, double low, double high)
    {
        nats[link] = (Math.Max(low, NatsOf(link).Least), Math.Min(high, NatsOf(link).Most));
        Note(link, 0, low > 0 ? low : -high);
    }

    private void Note(int link, int other, double at)
    {
        var subcarrier = cell.Links[link].Subcarrier;
        (details[subcarrier] ??= []).Add((link - cell.FirstLink[subcarrier], other, at));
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
