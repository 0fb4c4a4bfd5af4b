using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>
/// A goal on a fixed assignment, which is convex in the rates. Its rows are the caps, the minimum rates and the budget, in
/// that order, each written as a function that must be at least 0.
/// </summary>
internal sealed class ConvexProgram
{
    /// <param name="goal">Under max-min, the minimums that its level sets are multiplied by a variable.</param>
    /// <param name="links">In the cell's order.</param>
    public ConvexProgram(Goal goal, int[] links)
    {
        var cell = goal.Cell;
        (Goal, Links, RateRow) = (goal, links, new int[cell.UserCount]);
        (Row, Amount) = (new int[links.Length], new double[links.Length]);
        (Worth, Rise) = (new double[links.Length], new double[links.Length]);
        List<Block> blocks = [];
        for (var (first, end) = (0, 1); first < links.Length; end++)
        {
            var subcarrier = cell.Links[links[first]].Subcarrier;
            if (end == links.Length || cell.Links[links[end]].Subcarrier != subcarrier)
            {
                blocks.Add(new(subcarrier, first, end, cell.IsCapped(subcarrier) ? RowCount++ : Rows.None));
                first = end;
            }
        }

        for (var user = 0; user < cell.UserCount; user++)
        {
            RateRow[user] = goal.NeedBps[user] > 0 ? RowCount++ : Rows.None;
        }

        (Blocks, BudgetRow) = ([.. blocks], goal.Objective == Objective.MinPower ? Rows.None : RowCount++);
        Scales = new double[RowCount];
        foreach (var (subcarrier, first, end, _) in Blocks)
        {
            for (var index = first; index < end; index++)
            {
                var (user, _, eta) = cell.Links[links[index]];
                (Row[index], Worth[index]) = (RateRow[user], goal.Worth(user) * cell.BpsPerNat(subcarrier));
                Rise[index] = index == first ? eta : eta - cell.Links[links[index - 1]].Eta;
                if (Row[index] != Rows.None)
                {
                    Amount[index] = cell.BpsPerNat(subcarrier) / goal.NeedBps[user];
                    var growsWithLevel = goal.Stretches && cell.Instance.Weights[user] * goal.Level >= goal.NeedBps[user];
                    Scales[Row[index]] = growsWithLevel ? 1 : 0;
                }
            }
        }
    }

    public Goal Goal { get; }

    public int[] Links { get; }

    /// <summary>The subcarriers that have a link.</summary>
    public Block[] Blocks { get; }

    public int RowCount { get; }

    public int BudgetRow { get; }

    /// <summary>For each user.</summary>
    public int[] RateRow { get; }

    /// <summary>For each row: 1 if it is a minimum that grows with the max-min level, and else 0.</summary>
    public double[] Scales { get; }

    /// <summary>For each link, the row of its user's minimum.</summary>
    public int[] Row { get; }

    /// <summary>For each link, the share of that minimum which a nat is.</summary>
    public double[] Amount { get; }

    /// <summary>For each link, what a nat adds to the objective.</summary>
    public double[] Worth { get; }

    /// <summary>For each link, its η less that of the link below it.</summary>
    public double[] Rise { get; }

    /// <summary>The rows' values and the watts' derivatives at some rates. Returns the watts.</summary>
    /// <param name="nats">For each link.</param>
    /// <param name="factor">The max-min level as a multiple of the goal's.</param>
    /// <param name="values">Receives each row's value.</param>
    /// <param name="curvature">Receives the second derivative of the watts in each link's load.</param>
    /// <param name="gradient">Receives their derivative in each link's rate.</param>
    public double Evaluate(ReadOnlySpan<double> nats, double factor, double[] values, double[] curvature, double[] gradient)
    {
        for (var row = 0; row < RowCount; row++)
        {
            values[row] = Scales[row] > 0 ? -factor : -1;
        }

        var totalW = 0.0;
        foreach (var (subcarrier, first, end, capRow) in Blocks)
        {
            var (load, powerW) = (0.0, 0.0);
            for (var link = end - 1; link >= first; link--)
            {
                load += nats[link];
                var addedW = Rise[link] * Numerics.Expm1(load);
                (powerW, curvature[link]) = (powerW + addedW, Rise[link] + addedW);
                if (Row[link] != Rows.None)
                {
                    values[Row[link]] += Amount[link] * nats[link];
                }
            }

            for (var link = first; link < end; link++)
            {
                gradient[link] = curvature[link] + (link == first ? 0 : gradient[link - 1]);
            }

            totalW += powerW;
            if (capRow != Rows.None)
            {
                values[capRow] = 1 - (powerW / Goal.Cell.LimitW(subcarrier));
            }
        }

        if (BudgetRow != Rows.None)
        {
            values[BudgetRow] = 1 - (totalW / Goal.Cell.BudgetW);
        }

        return totalW;
    }

    /// <summary>What the rows charge for a watt on a block, at some prices or changes of prices.</summary>
    public double Charge(in Block block, ReadOnlySpan<double> prices) =>
        (BudgetRow == Rows.None ? 0 : prices[BudgetRow] / Goal.Cell.BudgetW)
        + (block.CapRow == Rows.None ? 0 : prices[block.CapRow] / Goal.Cell.LimitW(block.Subcarrier));

    /// <summary>What the rows pay for a nat on a link.</summary>
    public double Pay(int link, ReadOnlySpan<double> prices) =>
        Row[link] == Rows.None ? 0 : prices[Row[link]] * Amount[link];

    /// <summary>The links of one subcarrier, from First up to End.</summary>
    internal readonly record struct Block(int Subcarrier, int First, int End, int CapRow);
}
