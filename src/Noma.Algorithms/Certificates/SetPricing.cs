namespace Noma.Algorithms.Certificates;

/// <summary>What a user earns on a subcarrier: Weight × nats + Price × min(1, nats / Knee) − LinkPrice, and Cover.</summary>
/// <param name="Link">Its channel there.</param>
/// <param name="Weight">The worth of a nat per hertz.</param>
/// <param name="Knee">The nats per hertz that are its whole minimum.</param>
/// <param name="Price">The price of that minimum.</param>
/// <param name="LinkPrice">The price of one more subcarrier for it.</param>
/// <param name="IsHeld">Whether it is in every set.</param>
/// <param name="HasOneLink">Whether its rate must be its whole minimum or more.</param>
/// <param name="IsNeeded">Whether it has a minimum and is barred from all its other links.</param>
/// <param name="Cover">The price of its cover cut, which a link earns once, and twice with the whole minimum.</param>
internal sealed record Candidate(
    RoundedLink Link,
    Interval Weight,
    Interval Knee,
    double Price,
    double LinkPrice,
    bool IsHeld,
    bool HasOneLink,
    bool IsNeeded,
    double Cover = 0)
{
    /// <summary>The ways for it to be in a set. A cover's price jumps at the knee, so the rates from there on are one more.</summary>
    public Candidate[] Forms() => Cover > 0 && !HasOneLink && Knee.Low <= Link.Top ? [this, this with { HasOneLink = true }] : [this];

    /// <summary>
    /// The most that it earns less slope × (nats − at). That is piecewise linear, so it is largest at a corner.
    /// </summary>
    public double MostAgainst(Interval slope, Interval at)
    {
        var (knee, cover) = (Interval.Min(Knee, Link.Top), (Interval)Cover * (HasOneLink ? 2 : 1));
        var fromKnee = Math.Max(Net(knee), Net(Link.Top));
        return HasOneLink ? fromKnee : Math.Max(Net(0), fromKnee);

        double Net(Interval nats) =>
            ((Weight * nats) + (Price * Interval.Min(1, nats / Knee)) + cover - LinkPrice - (slope * (nats - at))).High;
    }
}

/// <summary>Bounds the surplus of every set of users on one subcarrier.</summary>
internal static class SetPricing
{
    /// <summary>Leaves out the candidates who are in no set, and holds those who need never be left out.</summary>
    public static List<Candidate> Narrowed(List<Candidate> candidates, int mostUsers)
    {
        // A held link that cannot carry its user's whole minimum leaves no allocation at all, so it may as well earn nothing.
        var able = candidates.FindAll(user => user.IsHeld || CanCarry(user))
            .ConvertAll(user => CanCarry(user) ? user : user with { Weight = 0, Price = 0, Cover = 0, HasOneLink = false });

        // If the needed links do not fit there is no allocation, which prices can show only against sets that do.
        var neededFit = able.Count(user => user.IsHeld || user.IsNeeded) <= mostUsers;
        return able.ConvertAll(user => (user.IsNeeded && neededFit) || JoinsForFree(user) ? user with { IsHeld = true } : user);

        static bool CanCarry(Candidate user) => !user.HasOneLink || user.Knee.Low <= user.Link.Top;

        bool JoinsForFree(Candidate user) => able.Count <= mostUsers && !user.HasOneLink && user.LinkPrice <= 0;
    }

    /// <summary>The sum of the sizes of all sets. Past three users a set counts for more, as its guess takes longer.</summary>
    public static double UsersInAllSets(List<Candidate> candidates, int mostUsers)
    {
        var held = candidates.Count(user => user.IsHeld);
        var (users, sets, twofold) = (0.0, 1.0, candidates.Sum(user => user.Forms().Length - 1));
        for (var size = held; size <= Math.Max(held, Math.Min(mostUsers, candidates.Count)); size++)
        {
            users += sets * Math.ScaleB(1, Math.Min(size, twofold)) * size * Math.Max(1, (double)size * size / 9);
            sets = sets * (candidates.Count - size) / (size - held + 1);
        }

        return users;
    }

    /// <summary>A number that no set's earnings less the price of its watts pass.</summary>
    public static double LargestSurplus(List<Candidate> able, int mostUsers, Interval wattPrice, CancellationToken cancellation)
    {
        var forms = able.ConvertAll(user => user.Forms());
        return Largest(SinrGuess.Empty(wattPrice.High), 0, mostUsers - able.Count(user => user.IsHeld));

        // Each user in turn joins the set, or stays out if it may. It goes on in a loop when it stays out, to save the stack.
        double Largest(SinrGuess set, int next, int room)
        {
            cancellation.ThrowIfCancellationRequested();
            var largest = double.NegativeInfinity;
            for (; next < able.Count && !able[next].IsHeld; next++)
            {
                largest = room > 0 ? Math.Max(largest, Joined(set, next, room - 1)) : largest;
            }

            var isWhole = next == able.Count;
            var rest = isWhole ? Surplus(set.Sinrs(), wattPrice) : Joined(set, next, room);
            return Math.Max(largest, rest);
        }

        double Joined(SinrGuess set, int user, int room)
        {
            var largest = Largest(set.With(forms[user][0]), user + 1, room);
            return forms[user] is [_, var whole] ? Math.Max(largest, Largest(set.With(whole), user + 1, room)) : largest;
        }
    }

    /// <summary>
    /// The watts are convex in the rates, so they lie above their tangent plane at any point. Against that plane each user
    /// stands alone. The point is given by each user's SINR, from the strongest user up, and need not be trusted.
    /// </summary>
    private static double Surplus((Candidate Candidate, double Sinr)[] set, Interval wattPrice)
    {
        var heard = new Interval[set.Length];
        Interval watts = 0;
        for (var index = 0; index < set.Length; index++)
        {
            watts += (watts + set[index].Candidate.Link.Eta) * set[index].Sinr;
            heard[index] = watts + set[index].Candidate.Link.Eta;
        }

        var (surplus, price) = (-(wattPrice * watts), wattPrice);
        for (var index = set.Length - 1; index >= 0; index--)
        {
            var (user, sinr) = set[index];
            surplus += user.MostAgainst(slope: price * heard[index], at: Elementary.Log1P(sinr));
            price *= (Interval)1 + sinr;
        }

        return surplus.High;
    }
}
