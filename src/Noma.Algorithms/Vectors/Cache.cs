using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Noma.Algorithms.Vectors;

/// <summary>Hints for reads that the processor cannot foresee.</summary>
internal static class Cache
{
    /// <summary>Starts fetching a value. It does no harm if the collector has moved its array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch<T>(ref T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref value));
        }
    }
}
