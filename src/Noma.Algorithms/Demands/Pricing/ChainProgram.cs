using System.Runtime.InteropServices;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>A chain with nothing above it, and its surplus.</summary>
internal readonly record struct Finalist(double Surplus, int Chain);

/// <summary>
/// The dynamic program for the users and rates that leave the largest surplus on one subcarrier. Users join from the
/// strongest up, and for each number of them an envelope keeps the best chain so far under every load. Its lists are
/// used again by the next run.
/// </summary>
internal sealed class ChainProgram(Work work)
{
    /// <summary>No link may reach further, so that loads stay finite.</summary>
    public const double MostGrowth = 1e250;

    private const int NoChain = -1;

    // A run that takes more than this reports its work on the way, so that it can be cancelled.
    private const long LongRun = 1_000_000;

    // An envelope holds no single points, so it is kept for some range of loads even below users who add none.
    private const double LeastReach = 1e-3;

    // A best load that rounding puts just outside its piece must not be lost. A needless candidate costs only time.
    private const double Doubt = 1e-6;

    private readonly List<Envelope> envelopes = [];
    private readonly List<Layer> layers = [];
    private readonly List<Piece> extended = [];
    private readonly List<Finalist> finalists = [];
    private readonly List<(double Any, double Held)> reachAfter = [];

    /// <summary>The best chain for each top user that has one with a surplus, in no order.</summary>
    /// <param name="links">From the strongest user down. A link may come twice in a row, and is taken once at most.</param>
    /// <param name="room">How many of the links that are not held may be taken.</param>
    public Span<Finalist> Run(ReadOnlySpan<LinkValue> links, int room)
    {
        finalists.Clear();
        layers.Clear();
        var isContested = Prepare(links, room);
        var (top, looked) = (isContested ? room : 0, 0L);
        for (var (index, end) = (0, 0); index < links.Length; index = end)
        {
            end = index + (index + 1 < links.Length && links[index + 1].Link == links[index].Link ? 2 : 1);
            var (taken, reach) = (isContested && links[index].NeedsRoom ? 1 : 0, reachAfter[end - 1]);
            var lowest = taken * (1 + Math.Min(links[index].Outdone, links[end - 1].Outdone));
            for (var level = top; level >= lowest; level--)
            {
                // With no room left, only users whose links are held can still come on top.
                var mostGrowth = isContested && level == top ? reach.Held : reach.Any;
                extended.Clear();
                foreach (ref readonly var user in links[index..end])
                {
                    looked += level >= taken * (1 + user.Outdone) ? PutOn(envelopes[level - taken], user, mostGrowth) : 0;
                }

                looked += Merge(envelopes[level], mostGrowth, isFinal: level == top);
            }

            if (looked > LongRun)
            {
                work.Spend(looked);
                looked = 0;
            }
        }

        work.Spend(looked);
        return CollectionsMarshal.AsSpan(finalists);
    }

    /// <summary>The rates of a chain of the last run, from the strongest user up.</summary>
    public LinkRate[] RatesOf(int chain)
    {
        var count = 0;
        for (var layer = chain; layer != NoChain; layer = layers[layer].Below)
        {
            count++;
        }

        var (rates, above) = (new LinkRate[count], 0.0);
        for (var layer = chain; layer != NoChain; layer = layers[layer].Below)
        {
            var (_, link, given, isFixed) = layers[layer];
            var nats = isFixed ? given : Math.Max(0, given - above);
            rates[--count] = new(link, nats);
            above += nats;
        }

        return rates;
    }

    /// <summary>The load within a piece at which one more nat of a user on top of it costs just what it earns.</summary>
    private static Load Balance(in Piece below, double cost, double weight)
    {
        var slope = cost - below.Cost;
        var growth = (weight - below.Weight - slope) / slope;
        return !(growth > below.From.Growth) ? below.From : growth >= below.To.Growth ? below.To : Load.OfGrowth(growth);
    }

    /// <summary>Readies the envelopes, and says whether there are more links than room.</summary>
    private bool Prepare(ReadOnlySpan<LinkValue> links, int room)
    {
        CollectionsMarshal.SetCount(reachAfter, links.Length);
        var (any, held, wanted) = (0.0, 0.0, 0);
        for (var index = links.Length - 1; index >= 0; index--)
        {
            reachAfter[index] = (any, held);
            var reach = Math.Max(links[index].Reach, LeastReach);
            any = Math.Max(any, reach);
            (held, wanted) = links[index].NeedsRoom ? (held, wanted + 1) : (Math.Max(held, reach), wanted);
        }

        var most = Load.OfGrowth(any);
        for (var level = 0; level <= (wanted > room ? room : 0); level++)
        {
            if (level == envelopes.Count)
            {
                envelopes.Add(new());
            }

            envelopes[level].Reset(most, NoChain);
        }

        return wanted > room;
    }

    /// <summary>Puts a user on top of the chains of an envelope. Returns the work.</summary>
    private int PutOn(Envelope from, in LinkValue user, double mostGrowth)
    {
        var (reach, looked) = (user.Reach, 2);
        foreach (ref readonly var below in from.Pieces)
        {
            if (below.From.Growth <= reach)
            {
                Extend(below, user, mostGrowth);
            }

            // A user who is paid for a link may take it at no rate.
            if (user.Fee < 0 && below.From.Growth <= mostGrowth)
            {
                extended.Add(below with { Base = below.Base - user.Fee, Chain = layers.Count });
                layers.Add(new(below.Chain, user.Link, 0, IsFixed: true));
            }

            looked++;
        }

        return looked;
    }

    /// <summary>Puts the chains that were just extended into an envelope. Returns the work.</summary>
    private int Merge(Envelope into, double mostGrowth, bool isFinal)
    {
        var (best, looked) = (new Finalist(0, NoChain), 0);
        foreach (ref readonly var piece in CollectionsMarshal.AsSpan(extended))
        {
            if (piece.From.Growth == 0 && piece.Base > best.Surplus)
            {
                best = new(piece.Base, piece.Chain);
            }

            looked += mostGrowth > 0 ? 2 + (into.Raise(piece) ? 8 : 0) : 1;
        }

        if (isFinal && best.Chain != NoChain)
        {
            finalists.Add(best);
        }

        return looked;
    }

    /// <summary>
    /// The ways to put a user on one piece. As the load rises, its rate is the top, beyond the knee, the knee, and
    /// short of it.
    /// </summary>
    private void Extend(in Piece below, in LinkValue user, double mostGrowth)
    {
        // What one more nat of the user costs, in watts and in the surplus of those below, at the two ends of the piece.
        var slope = user.Cost - below.Cost;
        var least = below.Weight + (slope * (1 + below.From.Growth));
        var most = below.Weight + (slope * (1 + below.To.Growth));
        if (least > user.ShortWeight * (1 + Doubt))
        {
            return;
        }

        if (most < user.Weight * (1 - Doubt))
        {
            AddFixed(below, user, user.Top, (below.From, below.To), mostGrowth);
            return;
        }

        var (metFrom, metTo) = (below.From, below.To);
        if (user.Weight > 0 && least <= user.Weight * (1 + Doubt))
        {
            metFrom = Balance(below, user.Cost, user.Weight);
            AddFixed(below, user, user.Top, (below.From, metFrom), mostGrowth);
            var beyond = (metFrom.Less(user.Top), metFrom.Less(user.Knee));
            AddFree(below, user, user.Weight, user.Credit - user.Fee, metFrom, beyond, mostGrowth);
        }

        if (user.Knee.Nats == 0)
        {
            return;
        }

        if (most >= user.ShortWeight * (1 - Doubt))
        {
            metTo = Balance(below, user.Cost, user.ShortWeight);
            AddFree(below, user, user.ShortWeight, -user.Fee, metTo, (metTo.Less(user.Knee), metTo), mostGrowth);
        }

        AddFixed(below, user, user.Knee, (metFrom, metTo), mostGrowth);
    }

    /// <summary>A user of a fixed rate, which moves a range of the piece to lower loads.</summary>
    private void AddFixed(in Piece below, in LinkValue user, Knee rate, (Load From, Load To) passedOn, double mostGrowth)
    {
        if (passedOn.To.Growth >= rate.Growth && passedOn.From.Less(rate) is var from && from.Growth <= mostGrowth)
        {
            var lifted = (user.Cost - below.Cost) * rate.Growth;
            var surplus = below.Base - (below.Weight * rate.Nats) - lifted + user.At(rate);
            var to = passedOn.To.Less(rate);
            extended.Add(new(Load.Max(default, from), to, surplus, below.Weight, below.Cost - lifted, layers.Count));
            layers.Add(new(below.Chain, user.Link, rate.Nats, IsFixed: true));
        }
    }

    /// <summary>A user whose rate fills whatever lies between the load on it and the load that it passes on.</summary>
    private void AddFree(
        in Piece below, in LinkValue user, double weight, double bonus,
        Load passedOn, (Load From, Load To) range, double mostGrowth)
    {
        if (range.To.Growth >= 0 && range.From.Growth <= mostGrowth)
        {
            var surplus = below.At(passedOn) + (weight * passedOn.Nats) - (user.Cost * passedOn.Growth) + bonus;
            extended.Add(new(Load.Max(default, range.From), range.To, surplus, weight, user.Cost, layers.Count));
            layers.Add(new(below.Chain, user.Link, passedOn.Nats, IsFixed: false));
        }
    }

    /// <summary>The top of a chain. Nats is its rate if that is fixed, and else the load that it passes on.</summary>
    private readonly record struct Layer(int Below, int Link, double Nats, bool IsFixed);
}
