using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Search;

/// <summary>Writes a search down as a certificate.</summary>
internal static class Recording
{
    /// <summary>
    /// A search's tree. Where none was needed, no prices but one on a watt of the least power give its bound.
    /// </summary>
    public static AssignmentTree Of(Cell cell, SearchResult? search) =>
        new([.. search is null ? [NoPrices(cell)] : Tree(cell, search.Leaves)]);

    /// <summary>A price of 1 on the minimum of each user of a crowd asks for more than their links can earn.</summary>
    public static AssignmentTree Of(Cell cell, int[] crowd)
    {
        var rates = new double[cell.UserCount];
        Array.ForEach(crowd, user => rates[user] = 1);
        return new([new AssignmentNode.Leaf(0, [], rates, new double[cell.UserCount])]);
    }

    /// <summary>
    /// The splits above some nodes that leave nothing out, and the nodes' own prices, in the certificate's order.
    /// </summary>
    private static IEnumerable<AssignmentNode> Tree(Cell cell, IEnumerable<Node> leaves)
    {
        // A side of a split leads to a leaf or to another split. Equal splits of different nodes must not be confused.
        var sides = new Dictionary<Split, object?[]>(ReferenceEqualityComparer.Instance);
        object? root = null;
        foreach (var leaf in leaves)
        {
            // Cuts come before every split, and show only in the prices.
            object next = leaf.Proof ?? NoPrices(cell);
            for (var decision = leaf.Last; decision is { IsCut: false }; decision = decision.Earlier)
            {
                sides.TryAdd(decision.Split, new object?[2]);
                sides[decision.Split][decision.IsMore ? 0 : 1] = next;
                next = decision.Split;
            }

            root = next;
        }

        for (var due = new Stack<object?>([root]); due.TryPop(out var node);)
        {
            if (node is not Split split)
            {
                yield return (AssignmentNode.Leaf)node!;
                continue;
            }

            yield return split.On == SplitOn.Count
                ? new AssignmentNode.OnCount(split.User, (int)split.At)
                : new AssignmentNode.OnLink(split.User, [.. split.Links.Select(link => cell.Links[link].Subcarrier)]);
            due.Push(sides[split][1]);
            due.Push(sides[split][0]);
        }
    }

    private static AssignmentNode.Leaf NoPrices(Cell cell) => new(
        Power: cell.Problem.Objective == Objective.MinPower ? 1 : 0,
        Caps: [],
        Rates: new double[cell.UserCount],
        Fees: new double[cell.UserCount]);

    // The one price of a user with one link is a price on its minimum if it is positive, and else a fee for its link.
    public static AssignmentNode.Leaf PricesOf(Relaxation relaxation)
    {
        var (goal, restriction, cell) = (relaxation.Goal, relaxation.Restriction, relaxation.Goal.Cell);
        var users = Enumerable.Range(0, cell.UserCount);
        var hasCaps = Array.Exists(goal.Rows.Cap, row => row != Rows.None);
        return new(
            Power: goal.WattCost + (Of(goal.Rows.Budget) / cell.BudgetW),
            Caps: hasCaps ? [.. goal.Rows.Cap.Select(CapPrice)] : [],
            Rates: [.. users.Select(user => Math.Max(0, Of(goal.Rows.Rate[user])))],
            Fees: [.. users.Select(Fee)])
        {
            Covers = restriction.CoverRow.Any(row => Of(row) > 0) ? [.. restriction.CoverRow.Select(Of)] : [],
        };

        double CapPrice(int row, int subcarrier) => row == Rows.None ? 0 : Of(row) / cell.LimitW(subcarrier);

        double Fee(int user) =>
            Of(restriction.MostRow[user]) - Of(restriction.LeastRow[user]) - Math.Min(0, Of(goal.Rows.Rate[user]));

        double Of(int row) => row == Rows.None ? 0 : relaxation.Dual.Prices[row];
    }
}
