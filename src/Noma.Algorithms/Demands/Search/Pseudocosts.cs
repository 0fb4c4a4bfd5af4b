using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Search;

/// <summary>Pseudocost branching: it learns how much each kind of split lowers the bound, and scores by product.</summary>
internal sealed class Pseudocosts(Cell cell)
{
    // Until it is known, a split on a count or a mix is thought to do this many times as much as one on a link.
    private const double Prior = 4;

    private readonly Dictionary<(Kind Kind, int Index, bool IsMore), Mean> falls = [];

    private enum Kind
    {
        AnyCount,
        AnyLink,
        Count,
        Link,
        LinksOfUser,
        AnyMix,
        Mix,
    }

    public Branch? Choose(IEnumerable<Branch> branches) =>
        branches.MaxBy(each => Expected(each, isMore: true) * Expected(each, isMore: false));

    /// <summary>Notes what a new node's estimate came to.</summary>
    public void Learn(Node node, double estimate)
    {
        if (node is { Branch: { } branch, Last.IsMore: var isMore })
        {
            var perDistance = double.MaxNumber(0, node.Estimate - estimate) / branch.Distance(isMore);
            Array.ForEach(Keys(branch.Split, isMore), key => falls[key] = falls.GetValueOrDefault(key).With(perDistance));
        }
    }

    /// <summary>From the most particular to the most general. Links on twins are one.</summary>
    private (Kind, int, bool)[] Keys(Split split, bool isMore) => split.On switch
    {
        SplitOn.Count => [(Kind.Count, split.User, isMore), (Kind.AnyCount, 0, isMore)],
        SplitOn.Link =>
            [(Kind.Link, OnFirstTwin(split.Links[0]), isMore), (Kind.LinksOfUser, split.User, isMore), (Kind.AnyLink, 0, isMore)],
        _ => [(Kind.Mix, OnFirstTwin(split.Links[0]), isMore), (Kind.AnyMix, 0, isMore)],
    };

    private int OnFirstTwin(int link) => cell.OnTwin(link, cell.Twin[cell.Links[link].Subcarrier]);

    private double Expected(Branch branch, bool isMore)
    {
        var most = Math.Max(Known((Kind.AnyLink, 0, isMore)).Value, Known((Kind.AnyCount, 0, isMore)).Value);
        var usual = most > 0 ? most : 1;
        var own = Keys(branch.Split, isMore).Select(Known).FirstOrDefault(mean => mean.Count > 0);
        var prior = branch.Split.On == SplitOn.Link ? usual : Prior * usual;
        return branch.Distance(isMore) * (own.Count > 0 ? Math.Max(own.Value, 1e-3 * usual) : prior);
    }

    private Mean Known((Kind, int, bool) key) => falls.GetValueOrDefault(key);

    private readonly record struct Mean(double Value, int Count)
    {
        public Mean With(double next) => new(Value + ((next - Value) / (Count + 1)), Count + 1);
    }
}
