using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Tests.Domain;

/// <summary>A copy of middling size is held in bands of rows, which no caller may notice.</summary>
public sealed class MatrixTests
{
    // One array; a last band of one row; whole bands; one row or one column a band; a row too long for a band.
    public static TheoryData<int, int> Shapes => new()
    {
        { 100, 100 }, { 129, 100 }, { 64, 273 }, { 3, 10_000 }, { 20_000, 1 }, { 2, 10_001 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_copy_has_the_cells_of_its_source(int rows, int columns)
    {
        var (cells, source) = (Draw(rows * columns, seed: 1), Draw(rows * columns, seed: 1));
        var (copy, whole) = (Matrix.FromRowMajor(rows, columns, source), Matrix.Own(rows, columns, cells));
        Array.Clear(source);

        Assert.Equal(cells, Enumerable.Range(0, rows).SelectMany(row => copy.Row(row).ToArray()));
        Assert.Equal(cells, cells.Select((_, cell) => copy[cell / columns, cell % columns]));
        Assert.Equal(cells, cells.Select((_, cell) => copy.Reader.At(cell / columns, cell % columns)));
        Assert.Equal(cells, copy.ToArray().Cast<double>());
        Assert.Equal(cells, copy.AsSpan().ToArray());
        Assert.Equal((whole, whole.GetHashCode(), whole.ToString()), (copy, copy.GetHashCode(), copy.ToString()));
        Assert.Throws<ArgumentOutOfRangeException>(() => copy[rows, 0]);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_copy_is_solved_as_one_array_is(int rows, int columns)
    {
        var (gains, noise, weights) = (Draw(rows * columns, seed: 1), Draw(rows * columns, seed: 2), Draw(rows, seed: 3));

        Assert.Equal(Solve(cells => Matrix.Own(rows, columns, cells)), Solve(cells => Matrix.FromRowMajor(rows, columns, cells)));

        Solution Solve(Func<double[], Matrix> hold) =>
            ExactSolver.Solve(Instance.Create(hold(gains), 5.0 * columns, new PerLink(hold(noise)), 1, 2, weights).OrThrow());
    }

    [Theory]
    [InlineData(double.NaN, "gains")]
    [InlineData(-1, "gains")]
    [InlineData(1e-150, "gains")]
    [InlineData(1e150, "gains")]
    [InlineData(0, "noiseW")]
    public void One_odd_cell_is_found_in_any_band(double odd, string key) => Assert.All([0, 63, 64, 127, 128], row =>
    {
        var cells = Draw(129 * 100, seed: 1);
        var sound = Matrix.FromRowMajor(129, 100, cells);
        cells[(row * 100) + 99] = odd;
        var spoilt = Matrix.FromRowMajor(129, 100, cells);
        var (gains, noise) = key == "gains" ? (spoilt, sound) : (sound, spoilt);

        Assert.Equal($"{key}[{row}][99]", Assert.Single(Instance.Create(gains, 1, new PerLink(noise), 1, 1).Errors()).Place);
    });

    [Fact]
    public void Numbers_that_do_not_fill_the_bands_are_refused() =>
        Assert.Throws<ArgumentException>(() => Matrix.FromRowMajor(200, 100, new double[19_999]));

    private static double[] Draw(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 0.01 + random.NextDouble())];
    }
}
