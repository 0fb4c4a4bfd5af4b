namespace Noma.Algorithms.Audit.SecondOpinion;

/// <summary>
/// The best value of one subcarrier for each total power, as the maximum of one piece for each user who could be on
/// top.
/// </summary>
/// <remarks>
/// One piece for each top user is enough. Of two stacks with the same top, the one that is worth more at the limit is
/// worth more wherever both have started. Below its start its next user beats the top user, so there the other stack
/// would gain by a swap and is not the best.
/// </remarks>
internal sealed class Curve
{
    private readonly Piece[] pieces;
    private readonly double limitW;

    /// <param name="contenders">The users, lightest first.</param>
    /// <param name="maxUsers">The most users in a stack.</param>
    /// <param name="limitW">The most watts that the subcarrier can get.</param>
    public Curve(Link[] contenders, int maxUsers, double limitW)
    {
        this.limitW = limitW;
        pieces = [.. contenders.Select(alone => new Piece(alone, 0, 0))];

        // Going down, the pieces below still hold one user fewer, so a pass adds one user. Going up, a single pass adds
        // any number.
        var tops = Enumerable.Range(0, pieces.Length);
        for (var pass = 0; pass < Passes(pieces.Length, maxUsers); pass++)
        {
            foreach (var top in maxUsers < pieces.Length ? tops.Reverse() : tops)
            {
                pieces[top] = BestWithOneMore(top);
            }
        }
    }

    /// <summary>How many stacks the constructor compares at most.</summary>
    public static double Work(int contenders, int maxUsers) =>
        Passes(contenders, maxUsers) * (contenders - 1.0) * contenders / 2;

    /// <summary>The best value with a total of this many watts.</summary>
    public double ValueAt(double powerW) => pieces
        .Where(piece => piece.StartW <= powerW)
        .Select(piece => piece.ValueAt(powerW))
        .DefaultIfEmpty()
        .Max();

    /// <summary>The total that leaves the most value after paying a price for each watt, and that surplus.</summary>
    public (double PowerW, double Surplus) BestAt(double price)
    {
        var best = (PowerW: 0.0, Surplus: 0.0);
        foreach (var piece in pieces)
        {
            var powerW = Math.Clamp(piece.Top.DepthAt(price), piece.StartW, limitW);
            var surplus = piece.ValueAt(powerW) - (price * powerW);
            best = surplus > best.Surplus ? (powerW, surplus) : best;
        }

        return best;
    }

    private static int Passes(int contenders, int maxUsers) => maxUsers < contenders ? maxUsers - 1 : 1;

    private Piece BestWithOneMore(int top)
    {
        var best = pieces[top];
        foreach (var below in pieces.AsSpan(0, top))
        {
            var startW = below.Top.CrossingWith(best.Top);
            if (startW > below.StartW && startW < limitW)
            {
                var stacked = new Piece(best.Top, startW, below.ValueAt(startW));
                best = stacked.ValueAt(limitW) > best.ValueAt(limitW) ? stacked : best;
            }
        }

        return best;
    }

    /// <summary>A stack of users whose top user takes every watt from a depth on.</summary>
    private readonly record struct Piece(Link Top, double StartW, double ValueAtStart)
    {
        public double ValueAt(double powerW) => ValueAtStart + Top.Value(StartW, powerW);
    }
}
