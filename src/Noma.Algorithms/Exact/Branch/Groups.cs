using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Branch;

/// <summary>
/// Subcarriers of like bandwidth, which are counted together. A count over all of them would force nothing:
/// narrow subcarriers would meet it at little cost, and leave the wide ones free to jump.
/// </summary>
internal sealed class Groups
{
    // In the order of bandwidth, a rise by more than this factor starts a group.
    private const double Unlike = 1.05;

    private readonly Buffer<int> groupOf;
    private readonly Buffer<int> members;
    private readonly List<int> firstMember = [];

    public Groups(Budget budget, Scratch scratch)
    {
        (groupOf, members) = (scratch.Take<int>(budget.Count), scratch.Take<int>(budget.Count));
        var scales = scratch.Take<double>(budget.Count).Span;
        for (var subcarrier = 0; subcarrier < budget.Count; subcarrier++)
        {
            (members[subcarrier], scales[subcarrier]) = (subcarrier, budget.Scale[subcarrier]);
        }

        scales.Sort(members.Span);
        for (var rank = 0; rank < scales.Length; rank++)
        {
            if (rank == 0 || scales[rank] > Unlike * scales[rank - 1])
            {
                firstMember.Add(rank);
            }

            groupOf[members[rank]] = firstMember.Count - 1;
        }

        firstMember.Add(scales.Length);
    }

    public int Of(int subcarrier) => groupOf[subcarrier];

    public ReadOnlySpan<int> Members(int group) => members.Span[firstMember[group]..firstMember[group + 1]];
}
