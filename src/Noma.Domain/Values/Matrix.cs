using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Noma.Domain;

/// <summary>
/// An immutable table of numbers. Gains, noise and powers have a row for each user and a column for each subcarrier.
/// </summary>
public sealed record Matrix
{
    // In a shorter row, finding the highest cell costs more than it can save.
    private const int FewestColumnsForHighs = 64;

    private readonly double[]? owned;
    private readonly Store? store;
    private readonly double[] rowHighs;

    /// <summary>Copies the cells, unless they are those of the array or the lender.</summary>
    private Matrix(int rows, int columns, ReadOnlySpan<double> rowMajor, double[]? owned, Store? lender)
    {
        if (rows < 0 || columns < 0 || (long)rows * columns != rowMajor.Length)
        {
            var message = $"{rowMajor.Length} numbers do not fill {rows} rows of {columns}.";
            throw new ArgumentException(message, nameof(rowMajor));
        }

        (Rows, Columns, this.owned, store) = (rows, columns, owned, lender);
        rowHighs = columns < FewestColumnsForHighs ? [] : new double[rows];
        if (owned is not null || lender is not null)
        {
            Magnitudes = Magnitudes.Of(rowMajor, rowHighs);
        }
        else if (Bands.Suit(rowMajor.Length, columns))
        {
            store = new Bands(rowMajor, columns, rowHighs, out var magnitudes);
            Magnitudes = magnitudes;
        }
        else
        {
            this.owned = GC.AllocateUninitializedArray<double>(rowMajor.Length);
            Magnitudes = Magnitudes.Of(rowMajor, rowHighs, copy: this.owned);
        }
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The range of the cells, which spares most checks a pass of their own.</summary>
    internal Magnitudes Magnitudes { get; }

    internal int CellCount => Rows * Columns;

    internal CellReader Reader => store is Bands bands ? new(bands, Columns) : new(AsSpan(), Columns);

    /// <summary>The cell at a row and a column, both from 0.</summary>
    public double this[int row, int column] => Row(row)[column];

    /// <summary>Copies a two-dimensional array.</summary>
    public static implicit operator Matrix(double[,] cells) => From(cells);

    /// <summary>Copies a two-dimensional array.</summary>
    public static Matrix From(double[,] cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        return FromRowMajor(cells.GetLength(0), cells.GetLength(1), RowMajor(cells));
    }

    /// <summary>Copies numbers that are listed row after row.</summary>
    public static Matrix FromRowMajor(int rows, int columns, ReadOnlySpan<double> cells) =>
        new(rows, columns, cells, owned: null, lender: null);

    /// <summary>Takes the array without a copy; the caller must never write to it again.</summary>
    internal static Matrix Own(int rows, int columns, double[] rowMajor) =>
        new(rows, columns, rowMajor, rowMajor, lender: null);

    /// <summary>Reads another's memory. Such a matrix must never reach the library's caller.</summary>
    internal static Matrix Borrow(int rows, int columns, Store lender) =>
        new(rows, columns, lender.Cells, owned: null, lender);

    /// <summary>No cell of the row is above this, which may be NaN.</summary>
    internal double HighOf(int row) => rowHighs.Length == 0 ? Magnitudes.High : rowHighs[row];

    /// <summary>One row, without a copy.</summary>
    public ReadOnlySpan<double> Row(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
        return store is Bands bands ? bands.Row(row, Columns) : AsSpan().Slice(row * Columns, Columns);
    }

    /// <summary>All cells, row after row. A matrix that is held in parts joins them once, and keeps the result.</summary>
    public ReadOnlySpan<double> AsSpan() => store is null ? owned : store.Cells;

    /// <summary>A copy as a two-dimensional array.</summary>
    public double[,] ToArray()
    {
        var copy = new double[Rows, Columns];
        CopyTo(RowMajor(copy));
        return copy;
    }

    /// <summary>Whether both have the same shape and equal cells.</summary>
    public bool Equals(Matrix? other) =>
        other is not null && (Rows, Columns) == (other.Rows, other.Columns) && Cells() == other.Cells();

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rows, Columns, Cells());

    /// <summary>The shape and the first cells.</summary>
    public override string ToString() => $"{Rows} × {Columns} {Cells()}";

    /// <summary>A copy of all cells, row after row.</summary>
    internal double[] ToRowMajor()
    {
        var copy = GC.AllocateUninitializedArray<double>(CellCount);
        CopyTo(copy);
        return copy;
    }

    private void CopyTo(Span<double> rowMajor)
    {
        for (var row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(rowMajor[(row * Columns)..]);
        }
    }

    private ValueArray<double> Cells() => ValueArray.Own(owned ?? ToRowMajor());

    private static Span<double> RowMajor(double[,] array)
    {
        ref var first = ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(array));
        return MemoryMarshal.CreateSpan(ref first, array.Length);
    }

    /// <summary>Holds the cells of a matrix that has no one array of its own.</summary>
    internal abstract class Store
    {
        public abstract ReadOnlySpan<double> Cells { get; }
    }
}
