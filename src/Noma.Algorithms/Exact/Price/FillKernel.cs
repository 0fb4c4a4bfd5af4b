using System.Runtime.CompilerServices;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>The passes of water-filling over the chosen pieces.</summary>
internal static class FillKernel
{
    public static double Sum<T>(Buffer<double> values)
        where T : struct, ILanes<T>
    {
        var sum = T.All(0);
        for (nint at = 0; at < values.Length; at += T.Count)
        {
            sum += T.Load(in values.First, at);
        }

        return sum.Sum();
    }

    /// <summary>
    /// Sets each total to slope × level − η within its range. Returns their sum, and its derivative in the level.
    /// </summary>
    public static (double Demand, double Rate) Pour<T>(ChosenPieces chosen, double waterLevel, Buffer<double> powers)
        where T : struct, ILanes<T>
    {
        var (demand, rate, level) = (T.All(0), T.All(0), T.All(waterLevel));
        for (nint at = 0; at < powers.Length; at += T.Count)
        {
            var slope = T.Load(in chosen.Slope.First, at);
            var start = T.Load(in chosen.Start.First, at);
            var limit = T.Load(in chosen.Budget.Limit.First, at);
            var wanted = (slope * level) - T.Load(in chosen.Eta.First, at);
            var power = T.Min(T.Max(wanted, start), limit);
            power.Store(ref powers.First, at);
            demand += power;
            rate += slope & (wanted > start) & (wanted < limit);
        }

        return (demand.Sum(), rate.Sum());
    }

    /// <summary>Moves each total to the better neighbouring level at a price, and returns their sum.</summary>
    public static double Round<T>(ChosenPieces chosen, double price)
        where T : struct, ILanes<T>
    {
        var demand = T.All(0);
        for (nint at = 0; at < chosen.Budget.Count; at += T.Count)
        {
            var level = T.Load(in chosen.Power.First, at).Floor();
            var nextPays = NextLevelGain(chosen, at, level) > T.All(price);
            level += T.All(1) & nextPays & (level < T.Load(in chosen.Budget.Limit.First, at));
            level.Store(ref chosen.Power.First, at);
            demand += level;
        }

        return demand.Sum();
    }

    /// <summary>What a piece gains from a level to the next. From level 0, that includes its constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NextLevelGain<T>(ChosenPieces chosen, nint at, T level)
        where T : struct, ILanes<T> => T.MultiplyAdd(
            T.Load(in chosen.Slope.First, at),
            Logarithm.Log1P(T.All(1) / (level + T.Load(in chosen.Eta.First, at))),
            T.Load(in chosen.Constant.First, at) & (level < T.All(1)));

    /// <summary>
    /// The value of the totals, and the least that the last unit of power earns on any subcarrier that could give it
    /// up.
    /// </summary>
    public static (double Value, double LastGain) Appraise<T>(ChosenPieces chosen)
        where T : struct, ILanes<T>
    {
        var (value, least, zero) = (T.All(0), T.All(double.PositiveInfinity), T.All(0));

        // Where limits use up the budget, rounding can leave a trace on the next subcarrier, at a far lower gain.
        var dust = T.All(chosen.Budget.Tolerance);
        for (nint at = 0; at < chosen.Budget.Count; at += T.Count)
        {
            var slope = T.Load(in chosen.Slope.First, at);
            var eta = T.Load(in chosen.Eta.First, at);
            var power = T.Load(in chosen.Power.First, at);
            var earned = T.MultiplyAdd(slope, Logarithm.Log1P(power / eta), T.Load(in chosen.Constant.First, at));
            value += earned & (power > zero);
            var lastGain = chosen.Budget.OnGrid ? NextLevelGain(chosen, at, power - T.All(1)) : slope / (power + eta);
            least = T.Min(least, T.Select(power > T.Load(in chosen.Start.First, at) + dust, lastGain, least));
        }

        return (value.Sum(), Folds.Least(least));
    }
}
