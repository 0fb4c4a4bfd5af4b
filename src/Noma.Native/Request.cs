using System.Runtime.InteropServices;
using Noma.Domain;

namespace Noma.Native;

/// <summary><c>noma_request</c> of include/noma.h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct Request
{
    private readonly byte* settings;
    private readonly NativeArray* inputs;
    private readonly long inputCount;
    private readonly NativeArray* outputs;
    private readonly long outputCount;
    private readonly long firstDrop;
    private readonly long dropCount;
    private readonly int* cancel;

    public ReadOnlySpan<byte> Settings =>
        settings is null ? "{}"u8 : MemoryMarshal.CreateReadOnlySpanFromNullTerminated(settings);

    public int* Cancel => cancel;

    public NamedArray[] Inputs() => Named("inputs", inputs, inputCount);

    public NamedArray[] Outputs() => Named("outputs", outputs, outputCount);

    /// <summary>The drops to work on, of a batch that has so many.</summary>
    public (long First, long End) Part(long drops) =>
        firstDrop < 0 || dropCount < 0 || firstDrop > drops - dropCount
            ? throw InputException.Of("first_drop", $"the part is outside the {Wording.Count(drops, "drop")}", "Give one inside")
            : (firstDrop, dropCount == 0 ? drops : firstDrop + dropCount);

    private static NamedArray[] Named(string place, NativeArray* arrays, long count)
    {
        if (count is < 0 or > short.MaxValue || (arrays is null && count > 0))
        {
            throw InputException.Of(place, $"there are not {count} arrays there", "Give their address and their number");
        }

        var named = new NamedArray[count];
        for (var index = 0; index < count; index++)
        {
            named[index] = arrays[index].Named(place);
        }

        return named;
    }
}

/// <summary><c>noma_array</c> of include/noma.h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeArray
{
    private readonly byte* key;
    private readonly double* data;
    private readonly long rank;
    private fixed long shape[3];
    private fixed long strides[3];

    public NamedArray Named(string place)
    {
        var name = Marshal.PtrToStringUTF8((nint)key) ?? throw InputException.Of(place, "an array has no key", "Give each one");
        if (rank is < 0 or > 3)
        {
            throw InputException.Of(name, $"it has {rank} axes", "Give at most three");
        }

        var array = new NamedArray(name, data, (int)rank, AxisFromEnd(3), AxisFromEnd(2), AxisFromEnd(1));
        var shortest = Math.Min(array.Drops.Length, Math.Min(array.Rows.Length, array.Columns.Length));
        return shortest < 0 || (data is null && shortest > 0)
            ? throw InputException.Of(name, "it has no data, or a negative length", "Give its address and its shape")
            : array;
    }

    private Axis AxisFromEnd(int place) => rank < place ? Axis.Absent : new(shape[rank - place], strides[rank - place]);
}
