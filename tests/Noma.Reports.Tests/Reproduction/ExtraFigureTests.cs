using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Reports.Tests.Reproduction;

/// <summary><c>noma reproduce --figure</c>.</summary>
public sealed class ExtraFigureTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_gain_with_perfect_SIC_is_a_sweeps_and_a_residual_only_lowers_it()
    {
        Cli.Run(Args("reproduce --figure sic-residual --drops 2 -o", folder.Root)).Succeeded();
        var curves = Rows(folder.Read("sic-residual.csv")).ToLookup(row => row["curve"], row => row.Number("gain"));
        var sums = Rows(Cli.Run(Args("sweep --max-users 1,2 --drops 2")).Succeeded().Output)
            .GroupBy(row => row["maxUsers"], (_, rows) => rows.Sum(row => row.Number("weightedSumRate"))).ToList();

        Assert.Equal((sums[1] / sums[0]) - 1, curves["Shannon rates, perfect SIC"].First(), 2e-3);
        Assert.All(["Shannon rates", "cqi-64qam", "cqi-256qam"], name =>
        {
            double[] falling = [curves[$"{name}, perfect SIC"].First(), .. curves[name], 0];
            Assert.All(falling.Skip(1).Index(), next => Near.AtMost(1 + next.Item, 1 + falling[next.Index], 2e-3));
        });
    }

    // The users' SNRs at full power are 100 and 10, and both get the SINR x.
    [Fact]
    public void The_ends_of_the_curves_by_angle_are_their_closed_forms()
    {
        Cli.Run(Args("reproduce --figure noma-sdma -o", folder.Root)).Succeeded();
        var curves = Rows(folder.Read("noma-sdma-angle.csv")).ToLookup(row => row["curve"], row => row.Number("rateBpsPerHz"));

        // Parallel: x / 100 + x (x / 100 + 1 / 10) = 1 with SIC, and x = 1 / (1 + 1 / 100 + 1 / 10) without.
        Near.Equal(Math.Log2(1 + ((Math.Sqrt(521) - 11) / 2)), curves["noma"].First(), 1e-4);
        Near.Equal(Math.Log2(1 + (1 / 1.11)), curves["sdma"].First(), 1e-4);

        // Orthogonal: x / 100 + x / 10 = 1, and twice that x in half of the band.
        Near.Equal(Math.Log2(1 + (1 / 0.11)), curves["sdma"].Last(), 1e-4);
        Near.Equal(Math.Log2(1 + (2 / 0.11)) / 2, curves["oma"].Last(), 1e-4);
        Assert.Contains("noma-sdma-gain.svg", folder.Names);
    }

    [Theory]
    [InlineData("--figure noma-sdma --drops 5", "--drops")]
    [InlineData("--figure noma-sdma --quick", "--quick")]
    [InlineData("--figure other", "sic-residual, noma-sdma")]
    public void What_does_not_apply_is_refused(string options, string message) =>
        Cli.Run(Args($"reproduce {options} -o", folder.Root)).Refused(message);
}
