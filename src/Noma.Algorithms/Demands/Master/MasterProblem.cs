using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// The restricted master problem: a linear program in which each subcarrier shares its time among the items known so far.
/// It knows nothing of the rate model. No bound is taken from it, so an error in it costs only time.
/// </summary>
internal sealed class MasterProblem
{
    private readonly Goal goal;
    private readonly Restriction restriction;
    private readonly Pool pool;
    private readonly Column? stretch;
    private readonly Simplex simplex;
    private double tolerance;
    private bool isSolved;

    /// <param name="goal">Whose function is maximised.</param>
    /// <param name="restriction">What the items must keep to.</param>
    /// <param name="start">The first items.</param>
    /// <param name="first">The bound at the first prices, which gives the scale.</param>
    /// <param name="work">Where the work is counted.</param>
    public MasterProblem(Goal goal, Restriction restriction, WarmStart start, DualPoint first, Work work)
    {
        (this.goal, this.restriction, pool, tolerance) = (goal, restriction, new(goal, restriction, work), first.Margin / 16);
        pool.Inherit(start.Items);
        Box = new(goal, first, start.IsGuess);
        stretch = goal.Stretches ? Column.Stretch(goal.Rows.PowerRows) : null;
        var counts = Array.ConvertAll(restriction.Groups, group => (double)group.Length);
        simplex = new(restriction.Limits, counts, pool.Columns, stretch is null ? Box.Sides : [.. Box.Sides, stretch], work);
    }

    public Box Box { get; }

    /// <summary>Adds the items of some prices, and says whether any would improve the last solution.</summary>
    public bool Add(DualPoint point, IEnumerable<Item> others)
    {
        var improves = false;
        foreach (var item in point.Items.SelectMany(items => items).Concat(others))
        {
            var column = pool.Add(item);
            improves |= column is not null && isSolved && simplex.Advantage(column) > tolerance;
        }

        return improves;
    }

    /// <summary>A guess of the bound, raised to what the known items show at its prices.</summary>
    public DualPoint Corrected(DualPoint guess)
    {
        if (!(guess.IsGuess || guess.Unproven > 0))
        {
            return guess;
        }

        var known = Lines.Dot(guess.Prices, restriction.Limits);
        for (var group = 0; group < pool.Columns.Length; group++)
        {
            known += restriction.Groups[group].Length * pool.Columns[group].Max(column => column.Surplus(guess.Prices));
        }

        return known > guess.Likely ? guess with { Likely = known } : guess;
    }

    /// <summary>The best solution with prices in the box around the best ones so far.</summary>
    public MasterSolution Solve(DualPoint best, long until)
    {
        Box.CentreOn(best.Prices);
        simplex.Solve(best.Prices, tolerance, until);
        isSolved = true;
        return MasterSolution.Of(simplex, Box, stretch);
    }

    /// <summary>The prices to try next.</summary>
    public double[] Suggestion(DualPoint best, MasterSolution solution)
    {
        // Items that together could add only a tenth of what is still open are not worth their pivots.
        tolerance = double.MaxNumber(best.Margin / 16, 0.1 * (best.Likely - solution.Promised) / goal.Cell.SubcarrierCount);
        pool.Prune(best.Prices);
        return Box.Clamp(simplex.Prices);
    }

    /// <summary>Where a narrower restriction may begin.</summary>
    public WarmStart Next(DualPoint best) => new(goal, best.Prices, pool.Best(best.Prices));
}
