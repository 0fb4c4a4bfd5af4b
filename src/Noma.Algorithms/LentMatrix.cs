using Noma.Domain;

namespace Noma.Algorithms;

/// <summary>
/// A caller's own memory as a <see cref="Domain.Matrix"/>, without a copy. The memory must stay pinned and unchanged
/// until this is disposed. From then on, reading the matrix throws.
/// </summary>
internal sealed unsafe class LentMatrix : Matrix.Store, IDisposable
{
    private readonly double* first;
    private readonly int length;
    private bool isReturned;

    public LentMatrix(double* rowMajor, int rows, int columns)
    {
        first = rowMajor;
        length = checked(rows * columns);
        Matrix = Matrix.Borrow(rows, columns, this);
    }

    public Matrix Matrix { get; }

    public override ReadOnlySpan<double> Cells
    {
        get
        {
            ObjectDisposedException.ThrowIf(isReturned, this);
            return new(first, length);
        }
    }

    public void Dispose() => isReturned = true;
}
