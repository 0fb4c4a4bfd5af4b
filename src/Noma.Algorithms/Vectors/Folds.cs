using System.Runtime.CompilerServices;

namespace Noma.Algorithms.Vectors;

/// <summary>One number from all lanes, the same way at every width.</summary>
internal static class Folds
{
    // With stackalloc and a loop, a method would be optimised before its first call, which slows the program's start.
    public static double Least<T>(T lanes)
        where T : struct, ILanes<T>
    {
        var least = double.PositiveInfinity;
        for (var lane = 0; lane < T.Count; lane++)
        {
            least = Math.Min(least, Unsafe.Add(ref Unsafe.As<T, double>(ref lanes), lane));
        }

        return least;
    }
}
