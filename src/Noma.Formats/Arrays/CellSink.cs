using System.Runtime.CompilerServices;

namespace Noma.Formats.Arrays;

/// <summary>One axis of a stored array, and where its indices go.</summary>
/// <param name="Length">Its length in the file.</param>
/// <param name="Pick">The indices that are taken.</param>
/// <param name="Stride">The distance in the result from one of them to the next.</param>
internal readonly record struct SinkAxis(int Length, AxisPick Pick, int Stride);

/// <summary>
/// Takes the cells of an array in the order of its file, and puts the chosen ones straight where they belong, so that
/// no slice, transposition or change of order needs a second copy. After the last cell it starts again and adds, which
/// joins the two parts of complex numbers.
/// </summary>
/// <param name="axes">The axes, fastest first; at least one.</param>
/// <param name="count">The number of cells in the result.</param>
/// <param name="part">What it wants of complex cells.</param>
internal sealed class CellSink(SinkAxis[] axes, int count, ComplexPart part)
{
    private readonly long storedCount = axes.Aggregate(1L, (product, axis) => product * axis.Length);
    private double[]? cells;
    private long position;

    /// <summary>Allocated late, so that a reader checks its sizes first.</summary>
    public double[] Cells => cells ??= new double[count];

    public ComplexPart Part => part;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        var (length, pick, stride) = axes[0];
        var result = Cells;
        while (!values.IsEmpty)
        {
            var (run, first) = Math.DivRem(position, length);
            var taken = (int)Math.Min(values.Length, length - first);
            if (OffsetOfRun(run) is >= 0 and var offset)
            {
                // Reading a fresh page before writing it would cost a second page fault.
                var (isWhole, adds) = (pick.Count == length && pick.Step == 1, position >= storedCount);
                for (var index = 0; index < taken; index++)
                {
                    var at = isWhole ? (int)first + index : pick.PositionOf((int)first + index);
                    if (at >= 0)
                    {
                        ref var cell = ref result[offset + (at * stride)];
                        cell = adds ? cell + values[index] : values[index];
                    }
                }
            }

            values = values[taken..];
            position += taken;
        }
    }

    /// <summary>Adds to one cell, by its index in the order of the file.</summary>
    public void AddAt(long index, double value)
    {
        position = storedCount + index;
        Add([value]);
    }

    /// <summary>Where a run along the fastest axis starts in the result, or −1 if it is not taken.</summary>
    private int OffsetOfRun(long run)
    {
        var offset = 0;
        foreach (var (length, pick, stride) in axes.AsSpan(1))
        {
            (run, var index) = Math.DivRem(run, length);
            var at = pick.PositionOf((int)index);
            if (at < 0)
            {
                return -1;
            }

            offset += at * stride;
        }

        return offset;
    }
}
