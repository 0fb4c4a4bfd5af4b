using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Benchmarks;

/// <summary>The yardstick: one pass at the full vector width that multiplies each gain by its user's weight and keeps each subcarrier's maximum.</summary>
internal readonly struct Scan(Instance instance, Buffer<double> best) : IKernel<double>
{
    public static double Of(Instance instance)
    {
        using var scratch = Scratch.Rent();
        return Widths.Run<Scan, double>(new(instance, scratch.Filled(instance.SubcarrierCount, 0.0)), Widths.Widest);
    }

    public double Run<T>()
        where T : struct, ILanes<T>
    {
        ref var maximum = ref best.First;
        nint length = best.Length;
        for (var user = 0; user < instance.UserCount; user++)
        {
            ref var gain = ref MemoryMarshal.GetReference(instance.Gains.Row(user));
            nint at = 0;
            for (var weight = T.All(instance.Weights[user]); at + T.Count <= length; at += T.Count)
            {
                T.Max(weight * T.Load(in gain, at), T.Load(in maximum, at)).Store(ref maximum, at);
            }

            for (var weight = Lanes1.All(instance.Weights[user]); at < length; at++)
            {
                Lanes1.Max(weight * Lanes1.Load(in gain, at), Lanes1.Load(in maximum, at)).Store(ref maximum, at);
            }
        }

        return maximum;
    }
}
