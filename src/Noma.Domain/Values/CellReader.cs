using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Noma.Domain;

/// <summary>Finds the cells of a <see cref="Matrix"/> for a kernel. It checks no bounds.</summary>
internal readonly ref struct CellReader
{
    private readonly ref double first;
    private readonly double[][]? bands;
    private readonly int rowBits;
    private readonly nint rowMask;
    private readonly nint columns;

    public CellReader(ReadOnlySpan<double> rowMajor, int columns)
    {
        first = ref MemoryMarshal.GetReference(rowMajor);
        this.columns = columns;
    }

    public CellReader(Bands bands, int columns) =>
        (this.bands, rowBits, rowMask, this.columns) = (bands.Arrays, bands.RowBits, (1 << bands.RowBits) - 1, columns);

    /// <summary>A cell. The rest of its row follows it in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly double At(nint row, nint column)
    {
        if (bands is null)
        {
            return ref Unsafe.Add(ref first, (row * columns) + column);
        }

        var band = Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bands), row >> rowBits);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(band), ((row & rowMask) * columns) + column);
    }
}
