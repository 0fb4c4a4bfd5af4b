namespace Noma.Domain;

/// <summary>
/// The rate formula. With η = noise / gain, a user gets W·log2(1 + p / (η + I)) bit/s on a subcarrier, where I is the
/// power of the users decoded after it: those of smaller η, and those of equal η and higher index.
/// </summary>
/// <remarks>The formula means nothing for a negative or non-finite power; check constraint C3 first.</remarks>
public static class Rates
{
    /// <summary>The rate in bit/s of each of <see cref="Allocation.Links"/>, in the same order.</summary>
    public static ValueArray<double> LinkRatesBps(Instance instance, Allocation allocation) =>
        RateModel.Known.LinkRatesBps(instance, allocation);

    /// <summary>Each user's rate in bit/s, summed over the subcarriers.</summary>
    public static ValueArray<double> UserRatesBps(Instance instance, Allocation allocation) =>
        RateModel.Known.UserRatesBps(instance, allocation);

    /// <summary>The objective: the sum of each user's weight times its rate in bit/s.</summary>
    public static double WeightedSumRate(Instance instance, Allocation allocation) =>
        Weigh(instance, UserRatesBps(instance, allocation));

    /// <summary>Jain's fairness index, from 1 / K (one user has everything) to 1 (all equal); null if all rates are 0.</summary>
    public static double? JainIndex(ValueArray<double> userRatesBps)
    {
        var largest = userRatesBps.Count == 0 ? 0 : userRatesBps.Max();
        var (sum, squares) = (0.0, 0.0);
        foreach (var rate in userRatesBps.AsSpan())
        {
            // Shares of the largest rate, so that squares neither overflow nor vanish.
            var share = rate / largest;
            (sum, squares) = (sum + share, squares + (share * share));
        }

        return largest > 0 ? sum * sum / (userRatesBps.Count * squares) : null;
    }

    /// <summary>1 − value / optimum, or 0 if the optimum is 0.</summary>
    public static double RelativeLoss(double weightedSumRate, double optimum) => optimum == 0 ? 0 : 1 - (weightedSumRate / optimum);

    internal static double Weigh(Instance instance, ValueArray<double> userRatesBps)
    {
        var weights = instance.Weights.AsSpan();
        var rates = userRatesBps.AsSpan();
        var total = 0.0;
        for (var user = 0; user < rates.Length; user++)
        {
            total += weights[user] * rates[user];
        }

        return total;
    }
}
