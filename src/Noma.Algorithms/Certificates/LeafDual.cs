using Noma.Domain;

namespace Noma.Algorithms.Certificates;

/// <summary>One leaf's prices on its part of the allocations.</summary>
internal sealed class LeafDual
{
    private const int StepsForAUser = 20;

    private readonly RoundedProblem cell;
    private readonly Subproblem part;
    private readonly AssignmentNode.Leaf prices;
    private readonly int[] held;
    private readonly int[] unbarred;

    public LeafDual(RoundedProblem cell, Subproblem part, AssignmentNode.Leaf prices)
    {
        var (users, subcarriers) = (cell.Instance.UserCount, cell.Instance.SubcarrierCount);
        var capsFit = prices.Caps.Count == 0 || prices.Caps.Count == subcarriers;
        var coversFit = prices.Covers.Count == 0 || prices.Covers.Count == users;
        UnprovenException.Unless(
            prices.Rates.Count == users && prices.Fees.Count == users && capsFit && coversFit,
            "a leaf has too many prices or too few");
        UnprovenException.Unless(
            prices.Rates.Concat(prices.Caps).Concat(prices.Covers).Append(prices.Power).All(price => price >= 0),
            "a leaf has a negative price");
        (this.cell, this.part, this.prices) = (cell, part, prices);
        held = [.. Enumerable.Range(0, users).Select(HeldBy)];
        unbarred = new int[users];
        foreach (var subcarrier in Subcarriers)
        {
            Array.ForEach(cell.Links[subcarrier], link => unbarred[link.User] += part.HasPower[link.User, subcarrier] == false ? 0 : 1);
        }

        int HeldBy(int user) => Subcarriers.Count(subcarrier => part.HasPower[user, subcarrier] == true);
    }

    public double Power => prices.Power;

    private IEnumerable<int> Subcarriers => Enumerable.Range(0, cell.Instance.SubcarrierCount);

    /// <summary>The work of <see cref="Height"/>.</summary>
    public double Steps() =>
        Subcarriers.Sum(subcarrier => StepsForAUser * SetPricing.UsersInAllSets(Candidates(subcarrier), MostUsers));

    /// <summary>H: what the limits are worth at the prices, and the largest surplus of each subcarrier.</summary>
    public double Height(CancellationToken cancellation)
    {
        Interval sum = 0;
        for (var user = 0; user < held.Length; user++)
        {
            var linkPrice = prices.Fees[user];
            sum += ((Interval)linkPrice * (linkPrice >= 0 ? part.Most[user] : part.Least[user])) - RatePrice(user);
            sum -= (Interval)2 * CoverPrice(user);
        }

        foreach (var subcarrier in Subcarriers)
        {
            Interval capPrice = prices.Caps.Count == 0 ? 0 : prices.Caps[subcarrier];
            var surplus = SetPricing.LargestSurplus(Candidates(subcarrier), MostUsers, prices.Power + capPrice, cancellation);
            sum += (capPrice * cell.Instance.PowerLimitW(subcarrier)) + surplus;
        }

        return sum.High;
    }

    private int MostUsers => cell.Instance.MaxUsersPerSubcarrier;

    private double RatePrice(int user) => cell.NeedBps[user] > 0 ? prices.Rates[user] : 0;

    private double CoverPrice(int user) => cell.NeedBps[user] > 0 && prices.Covers.Count > 0 ? prices.Covers[user] : 0;

    /// <summary>The users who may be in a best set of a subcarrier, from the strongest to the weakest.</summary>
    private List<Candidate> Candidates(int subcarrier)
    {
        var bpsPerNat = cell.Instance.SubcarrierBandwidthHz[subcarrier] / Elementary.Ln2;
        List<Candidate> candidates = [];

        // A stronger user whose link is free and who earns as much for a bit can take over another's rate, with fewer watts.
        var dominated = double.NegativeInfinity;
        foreach (var link in cell.Links[subcarrier])
        {
            var (user, decided) = (link.User, part.HasPower[link.User, subcarrier]);
            var (worth, need, price, linkPrice) = (cell.Worth[user], cell.NeedBps[user], RatePrice(user), prices.Fees[user]);
            var steepest = price == 0 ? worth : (worth + ((Interval)price / need)).High;
            var (isNeeded, cover) = (need > 0 && unbarred[user] == 1, CoverPrice(user));
            if (decided ?? (held[user] < part.Most[user] && (isNeeded || linkPrice < 0 || cover > 0 || steepest > dominated)))
            {
                var hasOneLink = need > 0 && cell.MostLinks[user] == 1;
                var isHeld = decided == true;
                candidates.Add(new(link, worth * bpsPerNat, need / bpsPerNat, price, linkPrice, isHeld, hasOneLink, isNeeded, cover));
                dominated = !hasOneLink && (isHeld || linkPrice == 0) ? Math.Max(dominated, worth) : dominated;
            }
        }

        return SetPricing.Narrowed(candidates, MostUsers);
    }
}
