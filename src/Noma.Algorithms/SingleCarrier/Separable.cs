using Noma.Algorithms.Costs;
using Noma.Domain;

namespace Noma.Algorithms.SingleCarrier;

/// <summary>
/// The separable functions f_{j,i} of Lemmas 1 and 2, and Argmax f (Algorithm 1). Each costs O(1). The paper's j and i
/// are the positions <c>first</c> and <c>last</c>, which count from 0; a is the user at <c>last</c>, and b the one
/// before <c>first</c>.
/// </summary>
public static class Separable
{
    /// <summary>The most operations of one Argmax f and one f.</summary>
    internal const int MostOperations = CrossingOperations + (2 * TermOperations) + 3;

    private const int CrossingOperations = 7;
    private const int TermOperations = 3;

    /// <summary>
    /// f_{j,i}(x) − f_{j,i}(0) = W_n·(w_a·log2(1 + x/η_a) − w_b·log2(1 + x/η_b)), in weighted bit/s, with no second
    /// term if <c>first</c> is 0. Measured from 0, the terms sum to the weighted sum-rate with no constant A, and
    /// nothing cancels at low SNR.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The positions are out of order or range, or x is not above the pole at −η_a.
    /// </exception>
    public static double F(Subcarrier subcarrier, int first, int last, double xW)
    {
        ThrowIfNotARun(subcarrier, first, last);
        return xW > -subcarrier.NoiseToGain[last] && xW <= Limits.MaxMagnitude
            ? F(subcarrier, first, last, xW, new Tally())
            : throw new ArgumentOutOfRangeException(
                nameof(xW),
                xW,
                $"Give watts above {Numerics.Text(-subcarrier.NoiseToGain[last])}, up to {Numerics.Text(Limits.MaxMagnitude)}.");
    }

    /// <summary>Algorithm 1: the x in watts, from 0 to the total, at which f_{j,i} is largest.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The positions are out of order or range, or the total is not valid.
    /// </exception>
    public static double Argmax(Subcarrier subcarrier, int first, int last, double totalW)
    {
        ThrowIfNotARun(subcarrier, first, last);
        Subcarrier.ThrowIfNotATotal(totalW, Limits.MaxMagnitude);
        return Argmax(subcarrier, first, last, totalW, new Tally());
    }

    internal static double F(Subcarrier subcarrier, int first, int last, double xW, Tally tally)
    {
        tally.Add(first == 0 ? TermOperations + 1 : (2 * TermOperations) + 2);
        return subcarrier.BitsPerNat * (first == 0 ? Term(last) : Term(last) - Term(first - 1));

        double Term(int position) => subcarrier.Weights[position] * subcarrier.LayerNats(position, 0, xW);
    }

    internal static double Argmax(Subcarrier subcarrier, int first, int last, double totalW, Tally tally)
    {
        var w = subcarrier.Weights.AsSpan();
        var eta = subcarrier.NoiseToGain.AsSpan();
        var (a, b) = (last, first - 1);
        tally.Add(1);
        if (first == 0 || w[a] >= w[b])
        {
            return totalW;
        }

        if (subcarrier.Model is RateModel.ExpectedRates)
        {
            return ExpectedCrossing.DepthW(strong: (w[a], eta[a]), weak: (w[b], eta[b]), totalW, tally);
        }

        tally.Add(CrossingOperations);
        return Math.Max(0, Math.Min(((w[b] * eta[a]) - (w[a] * eta[b])) / (w[a] - w[b]), totalW));
    }

    private static void ThrowIfNotARun(Subcarrier subcarrier, int first, int last)
    {
        ArgumentNullException.ThrowIfNull(subcarrier);
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, last);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(last, subcarrier.Positions);
    }
}
