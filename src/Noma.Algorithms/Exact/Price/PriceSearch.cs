using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>The choices on the two sides of a price at which demand jumps across the budget.</summary>
/// <param name="Over">The choice just below the price, which takes the budget or more.</param>
/// <param name="Under">The choice just above it, which takes less.</param>
internal sealed record Jump(Choice Over, Choice Under);

/// <summary>A price, the bound that it proves, and the jump there, if the search ended at one. The next search overwrites the jump.</summary>
internal readonly record struct Priced(double Price, double Bound, Jump? Jump);

/// <summary>Fills in the best choice at a price, and returns an upper bound on its total surplus: −∞ if nothing can be chosen.</summary>
internal delegate double Chooser(double price, Choice choice);

/// <summary>
/// Stage 3. At any price λ ≥ 0, λ × budget + the subcarriers' surpluses bounds the optimum. That bound is convex in λ,
/// with slope budget − demand; this finds the largest λ at which it is lowest.
/// </summary>
internal sealed class PriceSearch<T>(Budget budget, Incumbent<T> incumbent, Scratch scratch)
    where T : struct, ILanes<T>
{
    private const double Converged = 1e-13;
    private const int MostSteps = 200;
    private const double HighestPrice = 1e250;

    // A node that must branch anyway needs its bound only to this share of its gap.
    private const double ShareOfGap = 0.02;

    private readonly Choice current = new(budget.Count, scratch);
    private readonly Jump jump = new(new(budget.Count, scratch), new(budget.Count, scratch));

    /// <summary>The mean of what one more unit would earn if power were split equally.</summary>
    public static double FirstGuess(PieceTable pieces)
    {
        var (sum, share) = (T.All(0), T.All(pieces.Budget.Total / pieces.Budget.Count));
        for (var block = 0; block < pieces.Blocks; block++)
        {
            var best = T.All(0);
            for (nint cell = pieces.FirstRow[block] * T.Count; cell < pieces.FirstRow[block + 1] * T.Count; cell += T.Count)
            {
                var holds = T.Load(in pieces.Constant.First, cell) > T.All(double.NegativeInfinity);
                best = T.Max(best, (T.Load(in pieces.Weight.First, cell) / (share + T.Load(in pieces.Eta.First, cell))) & holds);
            }

            sum += (best * T.Load(in pieces.Budget.Scale.First, block * T.Count)) & (T.Load(in pieces.Budget.Limit.First, block * T.Count) > T.All(0));
        }

        return sum.Sum() / pieces.Budget.Count;
    }

    /// <summary>Searches from a guess. Every choice met on the way is water-filled and offered to the incumbent.</summary>
    /// <param name="pieces">The pieces that <paramref name="choose"/> chooses from.</param>
    /// <param name="choose">Finds the best choice at a price.</param>
    /// <param name="price">The first price to try.</param>
    /// <param name="gap">Null to find the price itself. Otherwise the search only decides whether the bound is within this gap of the incumbent.</param>
    public Priced Run(PieceTable pieces, Chooser choose, double price, double? gap)
    {
        Tangent? over = null, under = null;
        var (lowest, floor) = (new Priced(price, double.PositiveInfinity, null), double.NegativeInfinity);
        for (var step = 1; step <= MostSteps && price < HighestPrice; step++)
        {
            var bound = (price * budget.Total) + choose(price, current);
            lowest = bound <= lowest.Bound ? new(price, bound, null) : lowest;
            if (lowest.Bound <= incumbent.Value * (1 + gap))
            {
                return lowest;
            }

            var tangent = new Tangent(price, bound, budget.Total - FillKernel.Sum<T>(current.Power));
            var isOver = tangent.Slope <= budget.Tolerance;
            var side = isOver ? jump.Over : jump.Under;
            var isKnown = (isOver ? over : under) is not null && side.Row.Span.SequenceEqual(current.Row.Span);
            side.CopyFrom(current);
            (over, under) = (isOver ? tangent : over, isOver ? under : tangent);

            // The floor is a value that no bound goes below, and that only the wanted price can reach.
            if (bound - floor <= (Converged * bound) + (gap is null ? 0 : ShareOfGap * (bound - incumbent.Value)))
            {
                lowest = lowest with { Price = price };
                break;
            }

            // The price that clears the chosen pieces is the answer unless some subcarrier jumps on the way to it.
            var filled = isKnown ? (Value: double.NegativeInfinity, Price: double.NaN) : incumbent.Try(pieces, current, price);
            if (lowest.Bound <= incumbent.Value * (1 + gap))
            {
                return lowest;
            }

            if (filled.Price > (over?.Price ?? -1) && filled.Price < (under?.Price ?? double.PositiveInfinity))
            {
                (price, floor) = (filled.Price, filled.Value);
            }
            else if (bound - filled.Value <= Converged * bound && filled.Price <= price)
            {
                lowest = lowest with { Price = price };
                break;
            }
            else if ((over, under) is ({ } left, { } right))
            {
                (price, floor) = left.Meet(right);
                if (!(price > left.Price && price < right.Price))
                {
                    break;
                }
            }
            else if (price > 0)
            {
                (price, floor) = (Math.ScaleB(price, isOver ? step : -step), double.NegativeInfinity);
            }
            else
            {
                break;
            }
        }

        return lowest with { Jump = over is not null && under is not null ? jump : null };
    }

    private readonly record struct Tangent(double Price, double Bound, double Slope)
    {
        public (double Price, double Bound) Meet(Tangent right)
        {
            var fromLeft = (Bound - right.Bound + (right.Slope * (right.Price - Price))) / (right.Slope - Slope);
            return (Price + fromLeft, right.Bound - (right.Slope * (right.Price - Price - fromLeft)));
        }
    }
}
