using Noma.Domain;

namespace Noma.Algorithms.Demands.Precompute;

/// <summary>
/// With MCS levels on equal bands, a user's rate is a sum of levels. So what it needs can be rounded up to one, which the
/// master's mixes of items would not see.
/// </summary>
internal sealed class LevelSums
{
    // Later sums lie too close together to matter.
    private const int MostSums = 2000;
    private const int MostSteps = 256;

    private readonly List<double> sumsBps = [];

    public LevelSums(Problem problem, int mostSharers)
    {
        var (levels, bands) = (problem.Model.Map.LevelNats, problem.Instance.SubcarrierBandwidthHz);
        if (levels.Count * mostSharers is 0 or > MostSteps
            || Enumerable.Range(0, problem.Instance.SubcarrierCount).Any(each => bands[each] != bands[0]))
        {
            return;
        }

        // Each step keeps the first sum to which it has not been added yet.
        var bpsPerNat = bands[0] / Numerics.Ln2;
        double[] steps = [.. from nats in levels from m in Enumerable.Range(1, mostSharers) select nats / m * bpsPerNat];
        var next = new int[steps.Length];
        for (sumsBps.Add(0); sumsBps.Count < MostSums;)
        {
            var least = double.PositiveInfinity;
            for (var step = 0; step < steps.Length; step++)
            {
                while (sumsBps[next[step]] + steps[step] <= sumsBps[^1] * (1 + 1e-14) && next[step] + 1 < sumsBps.Count)
                {
                    next[step]++;
                }

                least = Math.Min(least, sumsBps[next[step]] + steps[step]);
            }

            sumsBps.Add(least);
        }
    }

    /// <summary>The least sum that is not short of a rate by more than a share, or else that rate.</summary>
    public double AtLeast(double bps, double tolerance)
    {
        var place = sumsBps.BinarySearch(bps * (1 - tolerance));
        return (place < 0 ? ~place : place) is var first && first < sumsBps.Count ? sumsBps[first] : bps;
    }
}
