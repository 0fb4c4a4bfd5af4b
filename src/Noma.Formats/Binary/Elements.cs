using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Formats.Arrays;

namespace Noma.Formats.Binary;

/// <summary>How one real number is stored.</summary>
/// <param name="Kind">As NumPy names it: f, i or u.</param>
/// <param name="Size">In bytes.</param>
/// <param name="IsBigEndian">Its byte order.</param>
internal readonly record struct ElementType(char Kind, int Size, bool IsBigEndian = false)
{
    public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8);
}

/// <summary>What a run of stored numbers is to the cells of an array.</summary>
internal enum ElementUse
{
    Real,

    RealParts,
    ImaginaryParts,

    /// <summary>A real and an imaginary part in turn.</summary>
    BothParts,
}

/// <summary>Reads runs of binary numbers.</summary>
internal static class Elements
{
    /// <summary>No deflated data is smaller than this share of what it unpacks to.</summary>
    public const long BestDeflation = 1040;

    private const int ChunkLength = 8192;

    /// <summary>Gives a sink the cells of so many stored numbers, a little at a time.</summary>
    public static void Pour(Stream stream, ElementType type, long count, ElementUse use, CellSink sink)
    {
        var length = (int)Math.Min(count, ChunkLength);
        var (bytes, values) = (new byte[length * type.Size], new double[length]);
        for (; count > 0; count -= length)
        {
            length = (int)Math.Min(count, ChunkLength);
            stream.ReadExactly(bytes, 0, length * type.Size);
            Convert(bytes.AsSpan(0, length * type.Size), type, values);
            sink.Add(ToCells(values.AsSpan(0, length), use, sink.Part));
        }
    }

    /// <summary>Turns the parts of complex numbers into what a sink adds up, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<double> ToCells(Span<double> values, ElementUse use, ComplexPart part)
    {
        var cells = use == ElementUse.BothParts ? values[..(values.Length / 2)] : values;
        for (var index = 0; use != ElementUse.Real && index < cells.Length; index++)
        {
            cells[index] = use == ElementUse.BothParts ? part.Of(values[2 * index], values[(2 * index) + 1])
                : use == ElementUse.RealParts ? part.Of(values[index], 0)
                : part.Of(0, values[index]);
        }

        return cells;
    }

    /// <summary>The numbers of some bytes, which it may overwrite.</summary>
    public static double[] ToDoubles(Span<byte> bytes, ElementType type)
    {
        var values = new double[bytes.Length / type.Size];
        Convert(bytes, type, values);
        return values;
    }

    private static void Convert(Span<byte> bytes, ElementType type, Span<double> values)
    {
        if (type.IsBigEndian == BitConverter.IsLittleEndian)
        {
            Swap(bytes, type.Size);
        }

        _ = (type.Kind, type.Size) switch
        {
            ('f', 8) => Widen<double>(bytes, values),
            ('f', 4) => Widen<float>(bytes, values),
            ('f', _) => Widen<Half>(bytes, values),
            ('i', 8) => Widen<long>(bytes, values),
            ('i', 4) => Widen<int>(bytes, values),
            ('i', 2) => Widen<short>(bytes, values),
            ('i', _) => Widen<sbyte>(bytes, values),
            (_, 8) => Widen<ulong>(bytes, values),
            (_, 4) => Widen<uint>(bytes, values),
            (_, 2) => Widen<ushort>(bytes, values),
            _ => Widen<byte>(bytes, values),
        };
    }

    private static void Swap(Span<byte> bytes, int size)
    {
        switch (size)
        {
            case 2:
                BinaryPrimitives.ReverseEndianness(
                    MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case 4:
                BinaryPrimitives.ReverseEndianness(
                    MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
                break;
            case 8:
                BinaryPrimitives.ReverseEndianness(
                    MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        var stored = MemoryMarshal.Cast<byte, T>(bytes);
        for (var index = 0; index < stored.Length; index++)
        {
            values[index] = double.CreateTruncating(stored[index]);
        }

        return stored.Length;
    }
}
