namespace Noma.Algorithms.Demands.Precompute;

/// <summary>
/// Two sides that leave no allocation out. On a link, one side holds it and the other bars it and its twins. On a user's
/// count, one side has more than <paramref name="Count"/> links and the other at most that.
/// </summary>
/// <param name="User">Whose links are decided.</param>
/// <param name="Links">The link and then its twins; none for a split on the count.</param>
/// <param name="Count">For a split on the count.</param>
internal sealed record Split(int User, int[] Links, int Count = 0);

/// <summary>One side of a split, and the decisions that came before it.</summary>
internal sealed record Decision(Decision? Earlier, Split Split, bool IsMore)
{
    /// <summary>
    /// True of a cover cut, which decides nothing, and of whose split only the user counts. It says what every allocation
    /// keeps and the master need not: that user has two links, or else one that carries its whole minimum.
    /// </summary>
    public bool IsCut { get; private init; }

    public static Decision Cut(Decision? earlier, int user) => new(earlier, new(user, []), IsMore: true) { IsCut = true };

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
