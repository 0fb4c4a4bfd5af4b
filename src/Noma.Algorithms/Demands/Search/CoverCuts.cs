using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Search;

/// <summary>
/// The master may give a user one and a half links, each with two thirds of its minimum. No allocation can, and at a high
/// SNR it saves most of the watts. A split mends that for one user, and doubles the nodes; a cut mends it for all at once.
/// </summary>
internal static class CoverCuts
{
    /// <summary>The users in need with between one link and two, if they are enough for another relaxation.</summary>
    public static int[] For(Relaxation relaxation)
    {
        var rows = relaxation.Restriction.CoverRow;
        int[] users =
        [
            .. from each in Branching.FractionalCounts(relaxation)
               where each.Count is > 1 and < 2 && relaxation.Goal.NeedBps[each.User] > 0 && rows[each.User] == Rows.None
               select each.User,
        ];
        return 8 * users.Length > rows.Count(row => row != Rows.None) ? users : [];
    }
}
