using Noma.Algorithms.Costs;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;

namespace Noma.Algorithms.UserCaps;

/// <summary>
/// The bins in which the boundaries between a subcarrier's users may lie. Bin 0 is the depth 0. On the power grid every bin
/// is one depth; in a bound it is the whole span from the depth before it, so that no depth is left out.
/// </summary>
internal sealed class DepthGrid
{
    private readonly double[] depthsW;
    private readonly int span;

    private DepthGrid(Subcarrier subcarrier, double[] depthsW, int span, Tally tally)
    {
        (Subcarrier, this.depthsW, this.span) = (subcarrier, depthsW, span);
        Rates = new double[subcarrier.Positions][];
        for (var position = 0; position < Rates.Length; position++)
        {
            tally.ThrowIfCancelled();
            Rates[position] = Array.ConvertAll(depthsW, depthW => subcarrier.LayerValue(position, 0, depthW));
        }

        tally.Add((long)Subcarrier.LayerOperations * Rates.Length * depthsW.Length);
    }

    public Subcarrier Subcarrier { get; }

    /// <summary>By position and bin: the weighted rate with all the watts up to the bin's top. A layer is a difference.</summary>
    public double[][] Rates { get; }

    public int Bins => depthsW.Length;

    public static DepthGrid OfLevels(Subcarrier subcarrier, PowerGrid grid, double limitW, Tally tally) =>
        new(subcarrier, [.. Enumerable.Range(0, (int)grid.Levels(limitW) + 1).Select(levels => grid.PowerW(levels))], span: 0, tally);

    /// <summary>Spans that cover 0 to a limit, and are each worth the same to the strongest user.</summary>
    public static DepthGrid OfSpans(Subcarrier subcarrier, int spans, double limitW, Tally tally)
    {
        var eta = subcarrier.Positions == 0 ? limitW : Math.Min(subcarrier.NoiseToGain[^1], limitW);
        var nats = limitW > 0 ? Math.Log(1 + (limitW / eta)) : 0;
        var inner = Enumerable.Range(0, spans).Select(bin => eta * Numerics.Expm1(nats * bin / spans));
        return new(subcarrier, [.. inner, limitW], span: 1, tally);
    }

    public double LowW(int bin) => depthsW[Math.Max(0, bin - span)];

    public double HighW(int bin) => depthsW[bin];

    /// <summary>
    /// The most and the least that rate − price·depth takes on each bin. It is concave, so the least is at an end, and
    /// the most is below its tangent.
    /// </summary>
    public void Net(int position, double price, Span<double> most, Span<double> least)
    {
        var (rates, eta) = (Rates[position], Subcarrier.NoiseToGain[position]);
        var perNat = Subcarrier.BitsPerNat * Subcarrier.Weights[position];
        for (var high = 0; high < depthsW.Length; high++)
        {
            var low = Math.Max(0, high - span);
            var atLow = rates[low] - (price * depthsW[low]);
            var tangent = Math.Max(0, (perNat / (depthsW[low] + eta)) - price) * (depthsW[high] - depthsW[low]);
            most[high] = atLow + Math.Min(tangent, rates[high] - rates[low]);
            least[high] = Math.Min(atLow, rates[high] - (price * depthsW[high]));
        }
    }
}
