using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>The best totals for the chosen pieces, with continuous power or on a grid.</summary>
internal sealed class WaterFilling<T>(ChosenPieces chosen, Work work, Scratch scratch)
    where T : struct, ILanes<T>
{
    private const double NarrowBracket = 1e-14;
    private const int NewtonSteps = 24;

    // Up to this many levels from the budget, walking there is cheaper than pouring first.
    private const int ShortWalk = 8;

    private readonly Budget budget = chosen.Budget;
    private readonly Buffer<double> spare = scratch.Take<double>(chosen.Budget.Count);
    private PriorityQueue<int, double>? steps;

    /// <summary>Fills the totals, starting from a guess of the price.</summary>
    /// <returns>
    /// Their value, or −∞ if the pieces' starts exceed the budget; and the largest price at which these pieces
    /// take the whole budget, which is 0 if they never do.
    /// </returns>
    public (double Value, double Price) Run(double priceGuess)
    {
        var (least, most) = (FillKernel.Sum<T>(chosen.Start), FillKernel.Sum<T>(budget.Limit));
        work.Spend(4 * budget.Count);
        if (least > budget.Total + budget.Tolerance)
        {
            return (double.NegativeInfinity, double.PositiveInfinity);
        }

        if (most <= budget.Total + budget.Tolerance || least >= budget.Total - budget.Tolerance)
        {
            (most <= budget.Total + budget.Tolerance ? budget.Limit : chosen.Start).Span.CopyTo(chosen.Power.Span);
        }
        else if (budget.OnGrid)
        {
            FillLevels(priceGuess);
        }
        else
        {
            FillContinuous(1 / priceGuess);
        }

        var (value, lastGain) = FillKernel.Appraise<T>(chosen);
        return (value, most < budget.Total - budget.Tolerance || budget.Total == 0 ? 0 : lastGain);
    }

    /// <summary>Newton's method on the water level, 1 / price, in which demand is piecewise linear; bisection guards it.</summary>
    private double FillContinuous(double level)
    {
        var (low, high) = (1e-280, 1e280);
        for (var step = 0; high > low * (1 + NarrowBracket); step++)
        {
            level = level > low && level < high && step < NewtonSteps ? level : Math.Sqrt(low) * Math.Sqrt(high);
            var (demand, rate) = Pour(level, chosen.Power);
            var shortfall = budget.Total - demand;
            if (Math.Abs(shortfall) <= Budget.SumTolerance * budget.Total)
            {
                return level;
            }

            (low, high) = shortfall > 0 ? (level, high) : (low, level);
            level = rate > 0
                ? level + Math.CopySign(Math.Max(Math.Abs(shortfall) / rate, level * NarrowBracket / 2), shortfall)
                : Math.ScaleB(level, Math.Sign(shortfall) * (step + 1));
        }

        // Where η is far above the budget, the level's last digit moves much power: meet the budget between the two ends.
        var (less, more) = (Pour(low, chosen.Power).Demand, Pour(high, spare).Demand);
        var share = (budget.Total - less) / (more - less);
        for (var subcarrier = 0; subcarrier < budget.Count; subcarrier++)
        {
            chosen.Power[subcarrier] += share * (spare[subcarrier] - chosen.Power[subcarrier]);
        }

        return high;
    }

    /// <summary>Levels that are best at some price are the best for their own sum, and adding or removing levels greedily keeps that true.</summary>
    private void FillLevels(double priceGuess)
    {
        var missing = LevelsMissingAt(priceGuess);
        if (Math.Abs(missing) > ShortWalk)
        {
            // Rounding a continuous fill misses by less than a level on each subcarrier. On a coarse grid, the guess can be nearer.
            var missingAfterFill = budget.Total - FillKernel.Round<T>(chosen, 1 / FillContinuous(1 / priceGuess));
            missing = Math.Abs(missingAfterFill) <= Math.Abs(missing) ? missingAfterFill : LevelsMissingAt(priceGuess);
        }

        if (missing != 0)
        {
            Walk((long)Math.Abs(missing), Math.Sign(missing));
        }
    }

    private double LevelsMissingAt(double price)
    {
        Pour(1 / price, chosen.Power);
        work.Spend(2 * budget.Count);
        return budget.Total - FillKernel.Round<T>(chosen, price);
    }

    private void Walk(long levels, int direction)
    {
        const int WorkOfAStep = 24;
        work.Spend((6 * budget.Count) + (WorkOfAStep * levels));
        var queue = steps ??= new(budget.Count);
        queue.Clear();
        var power = chosen.Power.Span;
        var ends = (direction > 0 ? budget.Limit : chosen.Start).Span;
        for (var at = 0; at < budget.Count; at += T.Count)
        {
            Loss(at, T.Load(in chosen.Power.First, at), direction).Store(ref spare.First, at);
        }

        for (var subcarrier = 0; subcarrier < budget.Count; subcarrier++)
        {
            if (power[subcarrier] != ends[subcarrier])
            {
                queue.Enqueue(subcarrier, spare[subcarrier]);
            }
        }

        for (; levels > 0; levels--)
        {
            var subcarrier = queue.Peek();
            power[subcarrier] += direction;
            _ = power[subcarrier] == ends[subcarrier] ? queue.Dequeue() : queue.DequeueEnqueue(subcarrier, Loss(subcarrier, new Lanes1(power[subcarrier]), direction).Sum());
        }
    }

    /// <summary>The value lost by moving one level up (a negative loss) or down.</summary>
    private TLanes Loss<TLanes>(int at, TLanes level, int direction)
        where TLanes : struct, ILanes<TLanes> => TLanes.All(-direction) * FillKernel.NextLevelGain(chosen, at, level + TLanes.All(Math.Min(direction, 0)));

    private (double Demand, double Rate) Pour(double level, Buffer<double> powers)
    {
        work.Spend(budget.Count / 2);
        return FillKernel.Pour<T>(chosen, level, powers);
    }
}
