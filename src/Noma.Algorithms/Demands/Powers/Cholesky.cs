using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>A symmetric positive definite system, as its upper triangle, factored in place. Zeros cost little.</summary>
internal sealed class Cholesky(int size)
{
    private readonly double[] cells = new double[size * size];
    private readonly double[] diagonal = new double[size];

    public void Clear() => Array.Clear(cells);

    public void Add(int row, int column, double amount) =>
        cells[(Math.Min(row, column) * size) + Math.Max(row, column)] += amount;

    /// <summary>Factors as Uᵀ D U, and returns how many numbers were changed.</summary>
    public long Factor()
    {
        for (var row = 0; row < size; row++)
        {
            diagonal[row] = cells[(row * size) + row];
        }

        var changed = 0L;
        for (var row = 0; row < size; row++)
        {
            // A pivot that is all rounding belongs to a row that the others imply, so that row's unknown is left at 0.
            var line = From(row);
            var inverse = diagonal[row] = line[0] > 1e-15 * diagonal[row] ? 1 / line[0] : 0;
            for (var offset = 1; offset < line.Length; offset++)
            {
                if (line[offset] != 0)
                {
                    Lines.AddScaled(From(row + offset), line[offset..], -line[offset] * inverse);
                    changed += line.Length - offset;
                }
            }
        }

        return changed;
    }

    /// <summary>Replaces a right side by the solution.</summary>
    public void Solve(Span<double> vector)
    {
        for (var row = 0; row < size; row++)
        {
            Lines.AddScaled(vector[(row + 1)..], From(row)[1..], -vector[row] * diagonal[row]);
        }

        for (var row = size - 1; row >= 0; row--)
        {
            vector[row] = (vector[row] - Lines.Dot(From(row)[1..], vector[(row + 1)..])) * diagonal[row];
        }
    }

    private Span<double> From(int row) => cells.AsSpan((row * size) + row, size - row);
}
