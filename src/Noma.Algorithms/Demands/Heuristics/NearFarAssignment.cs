using Noma.Domain;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>
/// The textbook's near and far pairing. By mean gain over noise, the strongest user is paired with the weakest, the next
/// with the next, and so on; at M = 1 each is alone. The pairs take subcarriers greedily.
/// </summary>
internal static class NearFarAssignment
{
    /// <summary>
    /// In each round every pair takes one free subcarrier, the weakest pair first: the one where the product of its users'
    /// 1 + SNR is largest, at an equal split of the budget. Rounds go on while subcarriers and the users' limit last.
    /// </summary>
    public static IEnumerable<(int User, int Subcarrier)> Of(Problem problem, CancellationToken cancellation)
    {
        var (instance, pairs) = (problem.Instance, Pairs(problem.Instance));
        var isTaken = new bool[instance.SubcarrierCount];
        var mostTurns = (long)pairs.Length * (problem.MaxSubcarriersPerUser ?? int.MaxValue);
        var turns = (int)Math.Min(instance.SubcarrierCount, mostTurns);
        var wishes = pairs.Take(turns).Select(pair => (Pair: pair, Ranked: Ranked(instance, pair, cancellation))).ToList();
        for (var turn = 0; turn < turns; turn++)
        {
            var (pair, ranked) = wishes[turn % wishes.Count];
            while (isTaken[ranked.Peek()])
            {
                ranked.Dequeue();
            }

            isTaken[ranked.Peek()] = true;
            foreach (var user in pair)
            {
                yield return (user, ranked.Peek());
            }
        }
    }

    /// <summary>The one with the weakest user comes first. The middle one of an odd number of users is alone.</summary>
    private static int[][] Pairs(Instance instance)
    {
        int[] users = [.. Enumerable.Range(0, instance.UserCount).OrderByDescending(Strength)];
        return instance.MaxUsersPerSubcarrier == 1
            ? [.. users.Reverse().Select(user => new[] { user })]
            : [.. users.Zip(users.Reverse(), Pair).Take((users.Length + 1) / 2)];

        static int[] Pair(int near, int far) => near == far ? [near] : [near, far];

        double Strength(int user)
        {
            var sum = 0.0;
            for (var subcarrier = 0; subcarrier < instance.SubcarrierCount; subcarrier++)
            {
                sum += 1 / instance.NoiseToGain(user, subcarrier);
            }

            return sum;
        }
    }

    // Of equal subcarriers the first comes first.
    private static PriorityQueue<int, (double, int)> Ranked(Instance instance, int[] pair, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var scores = new (int, (double, int))[instance.SubcarrierCount];
        for (var subcarrier = 0; subcarrier < scores.Length; subcarrier++)
        {
            var (shareW, nats) = (Math.Min(instance.TotalPowerW / scores.Length, instance.PowerLimitW(subcarrier)), 0.0);
            foreach (var user in pair)
            {
                nats += Numerics.Log1P(shareW / instance.NoiseToGain(user, subcarrier));
            }

            scores[subcarrier] = (subcarrier, (-nats, subcarrier));
        }

        return new(scores);
    }
}
