using Noma.Domain;

namespace Noma.Algorithms.Levels;

/// <summary>Subcarriers that are equal, as under flat fading, have one value curve.</summary>
internal static class Twins
{
    /// <summary>For each subcarrier, the first of its run of equal ones.</summary>
    public static int[] FirstOf(Problem problem)
    {
        var (instance, first) = (problem.Instance, new int[problem.Instance.SubcarrierCount]);
        for (var n = 1; n < first.Length; n++)
        {
            var isTwin = instance.SubcarrierBandwidthHz[n] == instance.SubcarrierBandwidthHz[n - 1]
                && instance.PowerLimitW(n) == instance.PowerLimitW(n - 1)
                && Enumerable.Range(0, instance.UserCount).All(user => IsAsBefore(user, n));
            first[n] = isTwin ? first[n - 1] : n;
        }

        return first;

        bool IsAsBefore(int user, int n) => instance.NoiseToGain(user, n) == instance.NoiseToGain(user, n - 1)
            && (problem.Channels is not { } channels || channels.Vector(user, n).SequenceEqual(channels.Vector(user, n - 1)));
    }
}
