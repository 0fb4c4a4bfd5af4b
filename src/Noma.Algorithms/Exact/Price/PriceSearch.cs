using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>The choices on the two sides of a price at which demand jumps across the budget.</summary>
/// <param name="Over">The choice just below the price, which takes the budget or more.</param>
/// <param name="Under">The choice just above it, which takes less.</param>
internal sealed record Jump(Choice Over, Choice Under);

/// <summary>
/// A price, the bound that it proves, and the jump there, if the search ended at one.
/// The next search overwrites the jump.
/// </summary>
internal readonly record struct Priced(double Price, double Bound, Jump? Jump);

/// <summary>Fills in the best choice at a price.</summary>
/// <returns>An upper bound on its total surplus; −∞ if nothing can be chosen.</returns>
internal delegate double Chooser(double price, Choice choice);

/// <summary>
/// Stage 3. At any price λ ≥ 0, g(λ) = λ × budget + the subcarriers' surpluses bounds the optimum. g is convex, with
/// slope budget − demand; this finds the largest λ at which it is lowest. However the search ends, the bound that it
/// returns is g at some price, and so is true.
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

    /// <summary>Searches from a guess. Every choice met on the way is water-filled and offered to the incumbent.</summary>
    /// <param name="pieces">The pieces that <paramref name="choose"/> chooses from.</param>
    /// <param name="choose">Finds the best choice at a price.</param>
    /// <param name="guess">The first price to try.</param>
    /// <param name="gap">
    /// Null to find the price itself. Otherwise the search only decides whether the bound is within this gap of the
    /// incumbent.
    /// </param>
    public Priced Run(PieceTable pieces, Chooser choose, double guess, double? gap)
    {
        var bracket = Bracket.Before(guess);
        var move = Move.Try(guess);
        while (move is { Kind: MoveKind.Try, Price: < HighestPrice } && bracket.Steps < MostSteps)
        {
            var tangent = TangentAt(move.Price, choose);
            var isNew = KeepChoice(tangent, bracket);
            bracket = bracket.With(tangent);
            move = Stop(tangent, move.Floor, bracket, gap) ?? Step(tangent, Fill(pieces, tangent, isNew), bracket, gap);
        }

        return new(
            Price: move.Kind == MoveKind.Found ? move.Price : bracket.Lowest.Price,
            Bound: bracket.Lowest.Bound,
            Jump: move.Kind != MoveKind.Closed && bracket.HasBothEnds ? jump : null);
    }

    /// <summary>Evaluates g, and leaves the best choice at the price in <see cref="current"/>.</summary>
    private Tangent TangentAt(double price, Chooser choose)
    {
        var bound = (price * budget.Total) + choose(price, current);
        var slope = budget.Total - FillKernel.Sum<T>(current.Power);
        return new(price, bound, slope, IsOver: slope <= budget.Tolerance);
    }

    /// <summary>Keeps the current choice as its side of the jump, and returns whether its pieces are new there.</summary>
    private bool KeepChoice(Tangent tangent, in Bracket bracket)
    {
        var side = tangent.IsOver ? jump.Over : jump.Under;
        var isKnown = bracket.HasEndLike(tangent) && side.HasPiecesOf(current);
        side.CopyFrom(current);
        return !isKnown;
    }

    /// <summary>A reason to stop that the bound alone gives, or null.</summary>
    private Move? Stop(Tangent tangent, double floor, in Bracket bracket, double? gap)
    {
        if (IsClosed(bracket, gap))
        {
            return Move.Closed;
        }

        var needless = gap is null ? 0 : ShareOfGap * (tangent.Bound - incumbent.Value);
        return tangent.Bound - floor <= (Converged * tangent.Bound) + needless ? Move.Found(tangent.Price) : null;
    }

    // The same pieces would fill to the same price, which the search has already followed or refused.
    private Filled Fill(PieceTable pieces, Tangent tangent, bool isNew) =>
        isNew ? incumbent.Try(pieces, current, tangent.Price) : Filled.Skipped;

    /// <summary>The move after water-filling the pieces that are best at the tangent's price.</summary>
    private Move Step(Tangent tangent, Filled filled, in Bracket bracket, double? gap)
    {
        // Filling may have raised the incumbent.
        if (IsClosed(bracket, gap))
        {
            return Move.Closed;
        }

        // The price that clears the chosen pieces is the answer unless some subcarrier jumps on the way to it.
        var lowest = bracket.Lowest;
        if (IsMet(lowest, filled) && Math.Abs(filled.Price - lowest.Price) <= Converged * lowest.Price)
        {
            return Move.Found(lowest.Price);
        }

        if (bracket.Surrounds(filled.Price))
        {
            return Move.Try(filled.Price, floor: filled.Value);
        }

        var isFound = IsMet(tangent, filled) && filled.Price <= tangent.Price;
        return isFound ? Move.Found(tangent.Price) : bracket.Narrow(tangent);
    }

    private static bool IsMet(Tangent tangent, Filled filled) =>
        tangent.Bound - filled.Value <= Converged * tangent.Bound;

    private bool IsClosed(in Bracket bracket, double? gap) =>
        gap is { } allowed && bracket.Lowest.Bound <= incumbent.Value * (1 + allowed);
}
