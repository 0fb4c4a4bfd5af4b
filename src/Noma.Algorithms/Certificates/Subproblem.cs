using Noma.Domain;

namespace Noma.Algorithms.Certificates;

/// <summary>The allocations that the splits on a path leave.</summary>
/// <param name="HasPower">
/// For a user and a subcarrier: true if the link has power, false if it has none, and null if it may.
/// </param>
/// <param name="Least">The fewest subcarriers of each user.</param>
/// <param name="Most">The most.</param>
internal sealed record Subproblem(bool?[,] HasPower, int[] Least, int[] Most)
{
    public static Subproblem Of(RoundedProblem cell, Turn<AssignmentNode>[] path)
    {
        var (users, subcarriers) = (cell.Instance.UserCount, cell.Instance.SubcarrierCount);
        var part = new Subproblem(new bool?[users, subcarriers], new int[users], [.. cell.MostLinks]);
        foreach (var (split, isFirst) in path)
        {
            if (split is AssignmentNode.OnCount(var user, var count))
            {
                UnprovenException.Unless((uint)user < users && (uint)count <= subcarriers, "a split on a count is out of range");
                part.Least[user] = isFirst ? Math.Max(part.Least[user], count + 1) : part.Least[user];
                part.Most[user] = isFirst ? part.Most[user] : Math.Min(part.Most[user], count);
            }
            else
            {
                part.Decide(cell, (AssignmentNode.OnLink)split, isFirst);
            }
        }

        return part;
    }

    /// <summary>
    /// An allocation in which the user has power on one of some equal subcarriers has a twin of the same value in which
    /// that is the first of them. The twin is in the same part if all decisions so far treat those subcarriers alike.
    /// </summary>
    private void Decide(RoundedProblem cell, AssignmentNode.OnLink split, bool isHeld)
    {
        var (user, subcarriers) = split;
        var isInRange = (uint)user < Least.Length && subcarriers.Count > 0
            && subcarriers.All(each => (uint)each < HasPower.GetLength(1));
        UnprovenException.Unless(isInRange, "a split on a link is out of range");

        var first = subcarriers[0];
        UnprovenException.Unless(HasPower[user, first] is null, "a link is decided twice");
        UnprovenException.Unless(
            subcarriers.Skip(1).All(other => cell.AreEqual(first, other) && AreDecidedAlike(first, other)),
            "a split treats subcarriers as equal that are not");
        foreach (var subcarrier in isHeld ? [first] : subcarriers)
        {
            HasPower[user, subcarrier] = isHeld;
        }
    }

    private bool AreDecidedAlike(int one, int other) =>
        Enumerable.Range(0, Least.Length).All(user => HasPower[user, one] == HasPower[user, other]);
}
