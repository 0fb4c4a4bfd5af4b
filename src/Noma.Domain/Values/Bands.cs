using System.Numerics;

namespace Noma.Domain;

/// <summary>
/// A matrix's copy of its cells, as bands of whole rows that each stay off the large-object heap. That heap is freed
/// only by full collections, which also give its pages back, so a new array there costs several times the copy itself.
/// </summary>
internal sealed class Bands : Matrix.Store
{
    // An array goes to the large-object heap from 85,000 bytes on.
    private const int MostCellsInABand = 10_000;

    // A larger matrix would outlast a collection of the young objects, and be moved by it.
    private const int MostCells = 1 << 19;

    private double[]? joined;

    /// <summary>Copies the cells, and finds their ranges in the same pass.</summary>
    public Bands(ReadOnlySpan<double> cells, int columns, Span<double> rowHighs, out Magnitudes magnitudes)
    {
        RowBits = BitOperations.Log2((uint)(MostCellsInABand / columns));
        var length = columns << RowBits;
        Arrays = new double[(cells.Length + length - 1) / length][];
        magnitudes = Magnitudes.OfNone;
        for (var band = 0; band < Arrays.Length; band++)
        {
            var part = cells.Slice(band * length, Math.Min(length, cells.Length - (band * length)));
            Arrays[band] = GC.AllocateUninitializedArray<double>(part.Length);
            var highs = rowHighs.IsEmpty ? rowHighs : rowHighs.Slice(band << RowBits, part.Length / columns);
            magnitudes = magnitudes.And(Magnitudes.Of(part, highs, copy: Arrays[band]));
        }
    }

    /// <summary>The bands in order. The last may have fewer rows.</summary>
    public double[][] Arrays { get; }

    /// <summary>A band has 2 to the power of this many rows.</summary>
    public int RowBits { get; }

    /// <summary>Joins the bands when first asked. Threads that race here make equal arrays.</summary>
    public override ReadOnlySpan<double> Cells => joined ??= [.. Arrays.SelectMany(band => band)];

    public static bool Suit(int cells, int columns) =>
        cells is > MostCellsInABand and <= MostCells && columns is > 0 and <= MostCellsInABand;

    public ReadOnlySpan<double> Row(int row, int columns) =>
        Arrays[row >> RowBits].AsSpan((row & ((1 << RowBits) - 1)) * columns, columns);
}
