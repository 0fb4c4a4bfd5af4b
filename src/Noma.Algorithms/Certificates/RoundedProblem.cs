using Noma.Domain;

namespace Noma.Algorithms.Certificates;

/// <summary>A user on a subcarrier where it has a channel.</summary>
/// <param name="User">Its index.</param>
/// <param name="Eta">Noise / gain, rounded down.</param>
/// <param name="Top">The nats per hertz that it carries alone at the subcarrier's limit, rounded up.</param>
internal readonly record struct RoundedLink(int User, double Eta, double Top);

/// <summary>
/// A problem with every number moved in the allocations' favour, so that a bound on it holds for the problem too.
/// </summary>
internal sealed class RoundedProblem
{
    /// <param name="problem">With known channels.</param>
    /// <param name="level">Each user needs its weight times this, if that is more than its minimum.</param>
    /// <param name="hasWorth">Whether rates count by their weights, or not at all.</param>
    public RoundedProblem(Problem problem, double level, bool hasWorth)
    {
        var instance = Instance = problem.Instance;
        Worth = [.. instance.Weights.Select(weight => hasWorth ? weight : 0)];
        NeedBps = [.. instance.Weights.Select((weight, user) => Math.Max(problem.MinRateBps?[user] ?? 0, AtLevel(weight)))];
        Links = [.. Enumerable.Range(0, instance.SubcarrierCount).Select(LinksOn)];

        // Each user in need takes one of the N·M links, which the others cannot have.
        var capacity = (long)instance.SubcarrierCount * Math.Min(instance.MaxUsersPerSubcarrier, instance.UserCount);
        var spare = capacity - NeedBps.Count(need => need > 0);
        var linksOf = Links.SelectMany(links => links).CountBy(link => link.User).ToDictionary();
        MostLinks = [.. NeedBps.Select((need, user) => (int)Math.Clamp(spare + (need > 0 ? 1 : 0), 0, Allowed(user)))];

        double AtLevel(double weight) => ((Interval)level * weight).Low;

        int Allowed(int user) => Math.Min(linksOf.GetValueOrDefault(user), problem.MaxSubcarriersPerUser ?? int.MaxValue);
    }

    public Instance Instance { get; }

    public double[] Worth { get; }

    public double[] NeedBps { get; }

    public int[] MostLinks { get; }

    /// <summary>For each subcarrier, from the strongest user to the weakest.</summary>
    public RoundedLink[][] Links { get; }

    /// <summary>Whether two subcarriers can change places in any allocation.</summary>
    public bool AreEqual(int one, int other) => Links[one].SequenceEqual(Links[other])
        && Instance.SubcarrierBandwidthHz[one] == Instance.SubcarrierBandwidthHz[other]
        && Instance.PowerLimitW(one) == Instance.PowerLimitW(other);

    private RoundedLink[] LinksOn(int subcarrier) =>
    [
        .. from user in Enumerable.Range(0, Instance.UserCount)
           where Instance.Gains[user, subcarrier] > 0 && Instance.PowerLimitW(subcarrier) > 0
           let eta = ((Interval)Instance.NoiseW[user, subcarrier] / Instance.Gains[user, subcarrier]).Low
           orderby eta, user descending
           select new RoundedLink(user, eta, Elementary.Log1P((Interval)Instance.PowerLimitW(subcarrier) / eta).High),
    ];
}
