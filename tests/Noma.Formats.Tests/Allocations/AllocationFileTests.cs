using System.Text;
using Noma.Domain;
using Noma.Shell.Input;
using Noma.Shell.Tests.Harness;

namespace Noma.Formats.Tests.Allocations;

public sealed class AllocationFileTests
{
    [Theory]
    [InlineData("0,NaN,-1\ninf,null,0.5", 2, 3, "0 NaN -1; Infinity NaN 0.5")]
    [InlineData("[[0, NaN, -1], [Infinity, null, 0.5]]", 2, 3, "0 NaN -1; Infinity NaN 0.5")]
    [InlineData("[NaN,1]", 2, 1, "NaN; 1")]
    [InlineData("[ null, 1]", 1, 2, "NaN 1")]
    [InlineData("[Infinity,1]", 2, 1, "Infinity; 1")]
    [InlineData("[\"-Infinity\",1]", 2, 1, "-Infinity; 1")]
    [InlineData("0,1,2\n0.5,0,0", 2, 3, "0 1 2; 0.5 0 0")]
    [InlineData("0,1,2\n0.5,0,0", 1, 3, "0.5 0 0")]
    [InlineData("0,0.5\n1,0\n2,3", 3, 2, "0 0.5; 1 0; 2 3")]
    [InlineData("0,0.5\n1,0\n2,3", 3, 1, "0.5; 0; 3")]
    [InlineData("0,8\n0,12", 2, 2, "0 8; 0 12")]
    [InlineData(",0\n0,8.0\n1,12.0", 2, 1, "8; 12")]
    [InlineData(",0,1,2\n0,,0.5,\n1,,,\n", 2, 3, "NaN 0.5 NaN; NaN NaN NaN")]
    public void Any_watts_pass_and_the_known_shape_settles_a_header(string text, int users, int subcarriers, string expected)
    {
        var powers = Read(text, users, subcarriers);
        var cells = Enumerable.Range(0, users * subcarriers).Select(index => powers[index / subcarriers, index % subcarriers]);
        Assert.Equal(expected, Reading.Show(Matrix.Own(users, subcarriers, [.. cells])));
    }

    [Theory]
    [InlineData("5,1,2\n0.5,0,0", 3, 2, "--allocation-transpose")]
    [InlineData("5,1,2\n0.5,0,0", 1, 3, "a row for each user")]
    [InlineData(",0,1\n0,0.5,1\n1,0.5", 2, 2, "it has 2 cells")]
    [InlineData("0.5,,1\n1,2,3", 2, 3, "the cell is empty")]
    public void Another_shape_is_an_error(string text, int users, int subcarriers, string fragment) =>
        Assert.Contains(fragment, $"{Assert.Single(Assert.Throws<InputException>(() => Read(text, users, subcarriers)).Errors)}", StringComparison.Ordinal);

    [Theory]
    [InlineData("result.mat")]
    [InlineData("result.npz")]
    public void Each_drop_of_a_saved_batch_has_its_own_claims(string file)
    {
        using var folder = new TempFolder();
        var drops = Cli.Run("generate", "--users", "3", "--subcarriers", "2", "--count", "3").Output;
        Cli.Pipe(drops, "solve", "-", "-o", folder.PathOf(file)).Succeeded();
        string[] audit = ["audit", "-", folder.PathOf(file), "--allocation-batch-axis", "0", "--format", "json"];

        Assert.Contains("the status is not read", Cli.Pipe(drops, audit).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(
            ["claim", "claim", "claim"],
            Cli.Pipe(drops, [.. audit, "--bandwidth", "1MHz"]).JsonLines.Select(report => report.GetProperty("violations")[0].GetProperty("constraint").GetString()));
    }

    private static Allocation Read(string text, int users, int subcarriers)
    {
        var gains = Matrix.Own(users, subcarriers, new double[users * subcarriers]);
        var instance = Instance.Create(gains, totalPowerW: 1, noiseW: 1, subcarrierBandwidthHz: 1, maxUsersPerSubcarrier: 1, weights: new double[users]).OrThrow();
        using var source = Sources.Allocations("-", new(MatrixRole.Allocation), new(new MemoryStream(Encoding.UTF8.GetBytes(text)), Stream.Null, Stream.Null));
        return source.Items.Single().Read().OrThrow()(instance).OrThrow().Allocation;
    }
}
