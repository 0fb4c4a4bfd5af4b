using System.Runtime.InteropServices;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The best of many chains at every load: pieces in order, each beginning where the last one ends.</summary>
internal sealed class Envelope
{
    /// <summary>
    /// A lead of less than this share of the terms is rounding. Without it, tangent pieces would shred each other.
    /// </summary>
    public const double Tie = 1e-15;

    private const int MostSteps = 100;

    private readonly List<Piece> pieces = [];
    private readonly List<(Load From, Load To)> won = [];

    public ReadOnlySpan<Piece> Pieces => CollectionsMarshal.AsSpan(pieces);

    /// <summary>Leaves only the chain of no users, which is worth nothing at any load.</summary>
    public void Reset(Load most, int noChain)
    {
        pieces.Clear();
        pieces.Add(new(default, most, 0, 0, 0, noChain));
    }

    /// <summary>Puts a piece in wherever it is higher, and says whether that is anywhere.</summary>
    public bool Raise(in Piece piece)
    {
        won.Clear();
        foreach (ref readonly var rival in Pieces[FirstPast(piece.From)..])
        {
            if (rival.From.Growth >= piece.To.Growth)
            {
                break;
            }

            Compare(piece, rival);
        }

        foreach (var (from, to) in won)
        {
            Overwrite(piece with { From = from, To = to });
        }

        return won.Count > 0;
    }

    /// <summary>
    /// The load at which a difference that only rises or only falls is 0, by Newton's method within the bracket.
    /// </summary>
    private static Load Crossing(in Piece lead, bool rises)
    {
        if (lead.Weight == 0)
        {
            return Load.OfGrowth(Math.Clamp(-lead.Base / lead.Cost, lead.From.Growth, lead.To.Growth));
        }

        var (low, high) = (lead.From.Nats, lead.To.Nats);
        var (nats, growth) = ((low + high) / 2, 0.0);
        for (var (count, lastStep) = (0, high - low); count < MostSteps && lastStep > 1e-14 * nats; count++)
        {
            growth = Numerics.Expm1(nats);
            var value = lead.At(new(nats, growth));
            (low, high) = value > 0 == rises ? (low, nats) : (nats, high);
            var newton = nats - (value / ((lead.Cost * (1 + growth)) - lead.Weight));
            var isFaster = newton >= low && newton <= high && Math.Abs(newton - nats) <= lastStep / 2;
            var next = isFaster ? newton : (low + high) / 2;
            (lastStep, nats) = (Math.Abs(next - nats), next);
        }

        return Load.OfGrowth(Math.Clamp(growth, lead.From.Growth, lead.To.Growth));
    }

    /// <summary>The first piece that ends beyond a load, by bisection.</summary>
    private int FirstPast(Load load)
    {
        var all = Pieces;
        var (low, high) = (0, all.Length);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            (low, high) = all[middle].To.Growth > load.Growth ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    // The difference of two pieces has the same form, and so turns once at most.
    private void Compare(in Piece piece, in Piece rival)
    {
        var (from, to) = (Load.Max(piece.From, rival.From), Load.Min(piece.To, rival.To));
        var lead = new Piece(from, to, piece.Base - rival.Base, piece.Weight - rival.Weight, piece.Cost - rival.Cost, 0);
        var turn = (lead.Weight - lead.Cost) / lead.Cost;
        if (turn > from.Growth && turn < to.Growth)
        {
            var middle = Load.OfGrowth(turn);
            TakeWhereAhead(lead with { To = middle }, rival);
            TakeWhereAhead(lead with { From = middle }, rival);
        }
        else
        {
            TakeWhereAhead(lead, rival);
        }
    }

    private void TakeWhereAhead(in Piece lead, in Piece rival)
    {
        var (first, last) = (lead.At(lead.From), lead.At(lead.To));
        if (first <= 0 && last <= 0)
        {
            return;
        }

        var (firstTie, lastTie) = (Tie * rival.SizeAt(lead.From), Tie * rival.SizeAt(lead.To));
        if (first <= firstTie && last <= lastTie)
        {
            return;
        }

        var from = first < -firstTie ? Crossing(lead, rises: true) : lead.From;
        var to = last < -lastTie ? Crossing(lead, rises: false) : lead.To;
        if (won.Count > 0 && won[^1].To.Growth == from.Growth)
        {
            won[^1] = (won[^1].From, to);
        }
        else if (from.Growth < to.Growth)
        {
            won.Add((from, to));
        }
    }

    private void Overwrite(in Piece piece)
    {
        var first = FirstPast(piece.From);
        var last = first;
        while (last + 1 < pieces.Count && pieces[last + 1].From.Growth < piece.To.Growth)
        {
            last++;
        }

        var (before, after) = (pieces[first] with { To = piece.From }, pieces[last] with { From = piece.To });
        var start = before.From.Growth < before.To.Growth ? 0 : 1;
        var end = after.From.Growth < after.To.Growth ? 3 : 2;
        ReadOnlySpan<Piece> replacement = [before, piece, after];
        pieces.RemoveRange(first, last - first + 1);
        pieces.InsertRange(first, replacement[start..end]);
    }
}
