namespace Noma.Algorithms.Certificates;

/// <summary>What a user earns on a subcarrier: Weight × nats + Price × min(1, nats / Knee) − LinkPrice.</summary>
/// <param name="Link">Its channel there.</param>
/// <param name="Weight">The worth of a nat per hertz.</param>
/// <param name="Knee">The nats per hertz that are its whole minimum.</param>
/// <param name="Price">The price of that minimum.</param>
/// <param name="LinkPrice">The price of one more subcarrier for it.</param>
/// <param name="IsHeld">Whether it is in every set.</param>
/// <param name="HasOneLink">Whether its rate must be its whole minimum or more.</param>
/// <param name="IsNeeded">Whether it has a minimum and is barred from all its other links.</param>
internal sealed record Candidate(
    RoundedLink Link, Interval Weight, Interval Knee, double Price, double LinkPrice, bool IsHeld, bool HasOneLink, bool IsNeeded)
{
    /// <summary>
    /// The most that it earns less slope × (nats − at). That is piecewise linear, so it is largest at a corner.
    /// </summary>
    public double MostAgainst(Interval slope, Interval at)
    {
        var knee = Interval.Min(Knee, Link.Top);
        var fromKnee = Math.Max(Net(knee), Net(Link.Top));
        return HasOneLink ? fromKnee : Math.Max(Net(0), fromKnee);

        double Net(Interval nats) =>
            ((Weight * nats) + (Price * Interval.Min(1, nats / Knee)) - LinkPrice - (slope * (nats - at))).High;
    }
}

/// <summary>Bounds the surplus of every set of users on one subcarrier.</summary>
internal static class SetPricing
{
    /// <summary>Leaves out the candidates who are in no set, and holds those who need never be left out.</summary>
    public static List<Candidate> Narrowed(List<Candidate> candidates, int mostUsers)
    {
        var able = candidates.FindAll(user => user.IsHeld || !user.HasOneLink || user.Knee.Low <= user.Link.Top);

        // If the needed links do not fit there is no allocation, which prices can show only against sets that do.
        var neededFit = able.Count(user => user.IsHeld || user.IsNeeded) <= mostUsers;
        return able.ConvertAll(user => (user.IsNeeded && neededFit) || JoinsForFree(user) ? user with { IsHeld = true } : user);

        bool JoinsForFree(Candidate user) => able.Count <= mostUsers && !user.HasOneLink && user.LinkPrice <= 0;
    }

    /// <summary>The sum of the sizes of all sets. Past three users a set counts for more, as its guess takes longer.</summary>
    public static double UsersInAllSets(List<Candidate> candidates, int mostUsers)
    {
        var held = candidates.Count(user => user.IsHeld);
        var (users, sets) = (0.0, 1.0);
        for (var size = held; size <= Math.Max(held, Math.Min(mostUsers, candidates.Count)); size++)
        {
            users += sets * size * Math.Max(1, (double)size * size / 9);
            sets = sets * (candidates.Count - size) / (size - held + 1);
        }

        return users;
    }

    /// <summary>A number that no set's earnings less the price of its watts pass.</summary>
    public static double LargestSurplus(List<Candidate> able, int mostUsers, Interval wattPrice, CancellationToken cancellation)
    {
        return Largest(SinrGuess.Empty(wattPrice.High), 0, mostUsers - able.Count(user => user.IsHeld));

        // Each user in turn joins the set, or stays out if it may. It goes on in a loop when it stays out, to save the stack.
        double Largest(SinrGuess set, int next, int room)
        {
            cancellation.ThrowIfCancellationRequested();
            var largest = double.NegativeInfinity;
            for (; next < able.Count && !able[next].IsHeld; next++)
            {
                largest = room > 0 ? Math.Max(largest, Largest(set.With(able[next]), next + 1, room - 1)) : largest;
            }

            var isWhole = next == able.Count;
            var rest = isWhole ? Surplus(set.Sinrs(), wattPrice) : Largest(set.With(able[next]), next + 1, room);
            return Math.Max(largest, rest);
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
