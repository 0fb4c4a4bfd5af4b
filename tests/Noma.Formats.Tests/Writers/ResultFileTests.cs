using Noma.Domain;
using Noma.Formats.Writers;
using Noma.Testing;

namespace Noma.Formats.Tests.Writers;

/// <summary>That NumPy, SciPy and Octave load these files is checked by tests/scripts/formats.sh.</summary>
public sealed class ResultFileTests
{
    private static readonly Instance Instance = Instance.Create(new double[,] { { 1, 2, 3 }, { 4, 5, 6 } }, 20, 1, 1, 2).OrThrow();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_solution_reads_back(bool isMat)
    {
        var file = Write(isMat, SavedArray.Of(Instance, Solved(7)));
        Assert.Equal("7 0 1; 0 2 3", Reading.Bytes(file).Gains());
        Assert.Equal(Solved(7).WeightedSumRate, Reading.Bytes(file, "--values power --variable weightedSumRate").Instance().Gains[0, 0]);
        Assert.Equal("0.4", Reading.Bytes(file, "--values power --variable settings.decay").Gains());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_batch_is_stacked_along_the_first_axis(bool isMat)
    {
        var file = Write(isMat, SavedArray.Stack([(1, SavedArray.Of(Instance, Solved(7))), (3, SavedArray.Of(Instance, Solved(9)))]));
        Assert.Equal("9 0 1; 0 2 3", Reading.Bytes(file, "--values power --variable powerW --slice 1").Gains());
        Assert.Equal([1, 3], Reading.Bytes(file, "--values power --variable line").Instance().Gains.AsSpan().ToArray());
    }

    [Fact]
    public void Solutions_of_different_sizes_do_not_stack()
    {
        var other = Cases.Named("two-users").Instance;
        var solution = Solution.Create(other, new Algorithm.Ftpc(), Allocation.FromLinks(2, 1, []));
        Assert.Contains(
            "differ in size",
            Assert.Throws<InputException>(() => SavedArray.Stack([(1, SavedArray.Of(Instance, Solved(7))), (2, SavedArray.Of(other, solution))])).Message,
            StringComparison.Ordinal);
    }

    private static Solution Solved(double first) =>
        Solution.Create(Instance, new Algorithm.Ftpc(), Allocation.FromMatrix(new[,] { { first, 0, 1 }, { 0, 2, 3 } }));

    private static byte[] Write(bool isMat, List<SavedArray> fields)
    {
        var output = new MemoryStream();
        (isMat ? (Action<List<SavedArray>, Stream>)MatWriter.Write : NpzWriter.Write)(fields, output);
        return output.ToArray();
    }
}
