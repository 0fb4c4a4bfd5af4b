using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// The inverse of a square basis, as one line for each row of the program with a number for each place in the basis.
/// </summary>
internal sealed class Inverse(int size)
{
    public const double Dust = 1e-14;

    private readonly double[] cells = new double[size * size];

    public Span<double> this[int row] => cells.AsSpan(row * size, size);

    public void SetToIdentity()
    {
        Array.Clear(cells);
        for (var row = 0; row < size; row++)
        {
            this[row][row] = 1;
        }
    }

    /// <summary>Adds a multiple of a column, as the basis expresses it.</summary>
    public void AddSolved(Span<double> target, Entry[] entries, double factor)
    {
        foreach (var (row, amount) in entries)
        {
            Lines.AddScaled(target, this[row], amount * factor);
        }
    }

    /// <summary>Puts a column in a place of the basis, and returns how many lines changed.</summary>
    /// <param name="place">Whose column leaves.</param>
    /// <param name="solved">How the old basis expressed the new column.</param>
    /// <param name="touched">Where that is not 0.</param>
    /// <param name="prices">They move by the column's gain times its new part of the inverse.</param>
    /// <param name="gain">Its reduced gain.</param>
    public int Replace(int place, ReadOnlySpan<double> solved, ReadOnlySpan<int> touched, Span<double> prices, double gain)
    {
        var (changed, scale) = (0, 1 / solved[place]);
        for (var (row, at) = (0, place); row < size; row++, at += size)
        {
            // What is left where terms cancel would soon make every line dense.
            var factor = Math.Abs(cells[at]) > Dust ? cells[at] * scale : 0;
            if (factor != 0)
            {
                var line = this[row];
                if (4 * touched.Length < size)
                {
                    foreach (var each in touched)
                    {
                        line[each] -= factor * solved[each];
                    }
                }
                else
                {
                    Lines.AddScaled(line, solved, -factor);
                }

                prices[row] += gain * factor;
                changed++;
            }

            cells[at] = factor;
        }

        return changed;
    }
}
