using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Noma.Algorithms.Vectors;

/// <summary>The shuffles of <see cref="ILanes{TSelf}.Without"/>. They move 32-bit halves, as AVX2 does.</summary>
internal static class Packing
{
    private const int MostLanes = 8;
    private const int Halves = 2 * MostLanes;

    private static readonly uint[] Orders = AllOrders();

    /// <summary>The halves of the lanes whose bit is clear, in order. A narrower vector reads only the first ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref readonly uint Order(uint dropped) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Orders), (byte)dropped * Halves);

    private static uint[] AllOrders()
    {
        var orders = new uint[Halves << MostLanes];
        for (var dropped = 0; dropped < 1 << MostLanes; dropped++)
        {
            for (int half = 0, place = dropped * Halves; half < Halves; half++)
            {
                if ((dropped & (1 << (half / 2))) == 0)
                {
                    orders[place++] = (uint)half;
                }
            }
        }

        return orders;
    }
}
