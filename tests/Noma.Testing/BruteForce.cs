using Noma.Domain;

namespace Noma.Testing;

/// <summary>
/// Optima of small instances by trying every set of users. It prunes nothing, shares no code with the solvers,
/// and values each candidate by the definition of the rate.
/// </summary>
public static class BruteForce
{
    /// <summary>F^n: the best value of one subcarrier with a given total.</summary>
    public static double SubcarrierValue(Instance instance, int subcarrier, double powerW) =>
        UserSets(instance, subcarrier).Max(users => SetValue(instance, subcarrier, users, powerW));

    /// <summary>The optimum when each subcarrier's total is a multiple of the step.</summary>
    public static double GridOptimum(Instance instance, double stepW)
    {
        var grid = PowerGrid.Create(instance, stepW).OrThrow();
        var best = new double[grid.Levels(instance.TotalPowerW) + 1];
        foreach (var subcarrier in Enumerable.Range(0, instance.SubcarrierCount))
        {
            var values = Enumerable.Range(0, (int)grid.Levels(instance.PowerLimitW(subcarrier)) + 1).Select(level => SubcarrierValue(instance, subcarrier, grid.PowerW(level))).ToArray();
            var before = best;
            best = [.. before.Select((_, budget) => values.Take(budget + 1).Select((value, level) => value + before[budget - level]).Max())];
        }

        return best[^1];
    }

    /// <summary>The optimum with continuous power: every choice of a user set on each subcarrier, each a concave problem.</summary>
    public static double Optimum(Instance instance) => Enumerable.Range(0, instance.SubcarrierCount)
        .Aggregate<int, IEnumerable<int[][]>>([[]], (choices, subcarrier) =>
        {
            var sets = UserSets(instance, subcarrier);
            return choices.SelectMany(choice => sets.Select(int[][] (users) => [.. choice, users]));
        })
        .Max(choice => WaterFill(instance, choice));

    // Sets of at most M users, strongest first. A user whom a stronger one outweighs would get nothing, so a smaller set covers that one.
    private static int[][] UserSets(Instance instance, int subcarrier) => Enumerable.Range(0, instance.UserCount)
        .Where(user => instance.Gains[user, subcarrier] > 0 && instance.Weights[user] > 0)
        .OrderBy(user => instance.NoiseToGain(user, subcarrier))
        .Aggregate<int, int[][]>([[]], (sets, user) =>
        [
            .. sets,
            .. sets.Where(set => set.Length < instance.MaxUsersPerSubcarrier && (set.Length == 0 || instance.Weights[set[^1]] < instance.Weights[user])).Select(int[] (set) => [.. set, user]),
        ]);

    // The boundary between two neighbours is where the objective is stationary. Clamping keeps the candidate feasible if there is no such point.
    private static double SetValue(Instance instance, int subcarrier, int[] users, double powerW)
    {
        var (value, belowW) = (0.0, 0.0);
        for (var layer = 0; layer < users.Length; layer++)
        {
            var (weight, eta) = (instance.Weights[users[layer]], instance.NoiseToGain(users[layer], subcarrier));
            var topW = powerW;
            if (layer + 1 < users.Length)
            {
                var (nextWeight, nextEta) = (instance.Weights[users[layer + 1]], instance.NoiseToGain(users[layer + 1], subcarrier));
                topW = Math.Clamp(((weight * nextEta) - (nextWeight * eta)) / (nextWeight - weight), belowW, powerW);
            }

            value += weight * instance.SubcarrierBandwidthHz[subcarrier] * Log2OnePlus((topW - belowW) / (belowW + eta));
            belowW = topW;
        }

        return value;
    }

    private static double WaterFill(Instance instance, int[][] sets)
    {
        var (low, high) = (1e-250, 1e250);
        for (var round = 0; round < 70; round++)
        {
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = Demand(middle).Sum() > instance.TotalPowerW ? (middle, high) : (low, middle);
        }

        // At low SNR the last digit of the price moves much power, so meet the budget between the two ends.
        var (more, less) = (Demand(low), Demand(high));
        var share = more.Sum() > less.Sum() ? Math.Min(1, (instance.TotalPowerW - less.Sum()) / (more.Sum() - less.Sum())) : 0;
        return sets.Select((users, subcarrier) => SetValue(instance, subcarrier, users, less[subcarrier] + (share * (more[subcarrier] - less[subcarrier])))).Sum();

        double[] Demand(double price)
        {
            var wanted = new double[sets.Length];
            for (var subcarrier = 0; subcarrier < sets.Length; subcarrier++)
            {
                foreach (var user in sets[subcarrier])
                {
                    var depthW = (instance.Weights[user] * instance.SubcarrierBandwidthHz[subcarrier] / price) - instance.NoiseToGain(user, subcarrier);
                    wanted[subcarrier] = Math.Max(wanted[subcarrier], Math.Min(depthW, instance.PowerLimitW(subcarrier)));
                }
            }

            return wanted;
        }
    }

    private static double Log2OnePlus(double x) => x < 1 ? 2 * Math.Atanh(x / (2 + x)) / Math.Log(2) : Math.Log2(1 + x);
}
