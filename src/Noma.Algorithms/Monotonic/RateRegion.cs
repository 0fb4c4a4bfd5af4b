using Noma.Algorithms.Costs;
using Noma.Domain;

namespace Noma.Algorithms.Monotonic;

/// <summary>
/// The points that C1 to C4 allow, a set that is closed downwards. A point has each link's weighted rate, which is
/// w·W·log2 of z = 1 + SINR, so the objective is the sum of its coordinates. Links that are worth nothing have none.
/// </summary>
internal sealed class RateRegion(Instance instance, Tally tally)
{
    private const int OperationsPerLink = 8;

    // By subcarrier, and on each from the user who hears no interference.
    private readonly Link[] links =
    [
        .. from subcarrier in Enumerable.Range(0, instance.SubcarrierCount)
           from channel in RateModel.Known.DecodingOrder(instance, subcarrier, UsefulUsers(instance, subcarrier)).Reverse()
           let perNat = instance.Weights[channel.User] * instance.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2
           select new Link(channel.User, subcarrier, channel.NoiseToGain, perNat, instance.PowerLimitW(subcarrier)),
    ];

    public int Dimensions => links.Length;

    public static int CountLinks(Instance instance) =>
        Enumerable.Range(0, instance.SubcarrierCount).Sum(subcarrier => UsefulUsers(instance, subcarrier).Count());

    /// <summary>What each link could have alone. No point of the region passes it.</summary>
    public double[] Corner() =>
        Array.ConvertAll(links, link => link.PerNat * RateModel.Known.LayerNats(link.LimitW, interferenceW: 0, link.Eta));

    /// <summary>Whether the least powers for a point keep the constraints.</summary>
    public bool Contains(ReadOnlySpan<double> point) => LeastPowers(point, []);

    public Allocation ToAllocation(double[] point)
    {
        var powersW = new double[links.Length];
        LeastPowers(point, powersW);
        var powered = links.Zip(powersW, (link, powerW) => new LinkPower(link.User, link.Subcarrier, powerW));
        return Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, powered);
    }

    private static IEnumerable<int> UsefulUsers(Instance instance, int subcarrier) => Enumerable.Range(0, instance.UserCount)
        .Where(user => instance.Weights[user] > 0 && instance.Gains[user, subcarrier] > 0 && instance.PowerLimitW(subcarrier) > 0);

    /// <summary>Each link needs its SINR times its noise and interference. It stops at the first broken constraint.</summary>
    private bool LeastPowers(ReadOnlySpan<double> point, Span<double> powersW)
    {
        tally.Add(OperationsPerLink * (long)links.Length);
        var (subcarrier, users, beneathW, totalW) = (-1, 0, 0.0, 0.0);
        for (var index = 0; index < links.Length; index++)
        {
            if (point[index] <= 0)
            {
                continue;
            }

            ref readonly var link = ref links[index];
            (subcarrier, users, beneathW) = link.Subcarrier == subcarrier ? (subcarrier, users + 1, beneathW) : (link.Subcarrier, 1, 0);
            var powerW = RateModel.Known.LayerWatts(point[index] / link.PerNat, beneathW, link.Eta);
            (beneathW, totalW) = (beneathW + powerW, totalW + powerW);
            if (users > instance.MaxUsersPerSubcarrier || beneathW > link.LimitW || totalW > instance.TotalPowerW)
            {
                return false;
            }

            if (!powersW.IsEmpty)
            {
                powersW[index] = powerW;
            }
        }

        return true;
    }

    private readonly record struct Link(int User, int Subcarrier, double Eta, double PerNat, double LimitW);
}
