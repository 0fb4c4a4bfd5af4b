namespace Noma.Algorithms.Demands.Precompute;

/// <summary>What a split decides, and what its side of "more" says.</summary>
internal enum SplitOn
{
    /// <summary>The link is held. On the other side it and its twins are barred.</summary>
    Link,

    /// <summary>The user has more than so many links. On the other side it has at most that.</summary>
    Count,

    /// <summary>The link has at least so many nats. On the other side it and its twins have at most that.</summary>
    Rate,

    /// <summary>If both links have power, the first is decoded first. On the other side the second is.</summary>
    Order,
}

/// <summary>Two sides that leave no allocation out.</summary>
/// <param name="On">What it decides.</param>
/// <param name="User">Whose links are decided.</param>
/// <param name="Links">The link and then its twins, or the two to order; none for a split on the count.</param>
/// <param name="At">The count or the rate.</param>
internal sealed record Split(SplitOn On, int User, int[] Links, double At = 0);

/// <summary>One side of a split, and the decisions that came before it.</summary>
internal sealed record Decision(Decision? Earlier, Split Split, bool IsMore)
{
    /// <summary>
    /// True of a cover cut, which decides nothing, and of whose split only the user counts. It says what every allocation
    /// keeps and the master need not: that user has two links, or else one that carries its whole minimum.
    /// </summary>
    public bool IsCut { get; private init; }

    public static Decision Cut(Decision? earlier, int user) =>
        new(earlier, new(SplitOn.Count, user, []), IsMore: true) { IsCut = true };

    public static IEnumerable<Decision> FromFirst(Decision? last)
    {
        Stack<Decision> path = [];
        for (var decision = last; decision is not null; decision = decision.Earlier)
        {
            path.Push(decision);
        }

        return path;
    }
}
