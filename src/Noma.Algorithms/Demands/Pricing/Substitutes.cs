using System.Numerics;
using System.Runtime.InteropServices;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// The stronger links of a subcarrier that could take a weaker one's place in any item, at any rate, with no loss. Their
/// watts cost less, so it is enough that they earn as much after paying for them.
/// </summary>
/// <param name="most">The most links that it will be given.</param>
internal sealed class Substitutes(int most)
{
    private readonly double[] firsts = new double[most + Vector<double>.Count];
    private readonly double[] laters = new double[most + Vector<double>.Count];
    private readonly double[] burdens = new double[most + Vector<double>.Count];
    private readonly double[] prices = new double[most + Vector<double>.Count];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public void Add(in UserValue value, double cost)
    {
        (firsts[Count], laters[Count], burdens[Count]) = KeysOf(value, cost);
        prices[Count++] = value.Price;

        // The lanes past the end then compare as false.
        new Vector<double>(double.NaN).CopyTo(firsts, Count);
    }

    /// <summary>How many could take a link's place. They must all be like it in having one link or not.</summary>
    public int For(in UserValue value, double cost)
    {
        var (first, later, burden) = KeysOf(value, cost);

        // A substitute whose knee comes sooner must still be ahead at this one's.
        var knee = value.HasOneLink ? 0 : value.Knee.Nats;
        var atKnee = value.HasOneLink ? double.NegativeInfinity : value.Price + (later * knee);
        var counts = Vector<long>.Zero;
        for (var index = 0; index < Count; index += Vector<double>.Count)
        {
            var slopes = Load(laters, index);
            counts -= Vector.GreaterThanOrEqual(Load(firsts, index), new Vector<double>(first))
                & Vector.GreaterThanOrEqual(slopes, new(later))
                & Vector.LessThanOrEqual(Load(burdens, index), new Vector<double>(burden))
                & Vector.GreaterThanOrEqual(Load(prices, index) + (slopes * knee), new(atKnee));
        }

        return (int)Vector.Sum(counts);
    }

    private static Vector<double> Load(double[] keys, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(keys), (nuint)index);

    // With one link: the gain at the knee, the slope beyond it, and the knee. Otherwise the two slopes, and the fee.
    private static (double First, double Later, double Burden) KeysOf(in UserValue value, double cost) => value.HasOneLink
        ? (value.Price + (value.Weight * value.Knee.Nats) - (cost * value.Knee.Growth), value.Weight - cost, value.Knee.Nats)
        : (value.ShortWeight - cost, value.Weight - cost, value.Fee);
}
