using Noma.Shell.Tests.Harness;

namespace Noma.Formats.Tests.Instances;

public sealed class InputOptionTests
{
    private const string Gains = "1,2,4\n5,3,7\n";

    [Fact]
    public void All_that_a_matrix_lacks_is_asked_for_at_once() =>
        Cli.Pipe(Gains, "convert", "-").Refused("--values", "--power", "--noise", "--bandwidth", "--max-users");

    [Fact]
    public void All_bad_values_are_reported_at_once() =>
        Cli.Pipe(Gains, "convert", "-", "--values", "linear", "--power", "10dB", "--noise", "-174", "--bandwidth", "0", "--max-users", "0", "--cap", "x")
            .Refused("--values", "--power", "--noise", "--bandwidth", "--max-users", "--cap");

    [Fact]
    public void A_missing_file_and_a_folder_are_named()
    {
        using var folder = new TempFolder();
        Reading.File(folder.PathOf("absent.csv")).Refused("absent.csv: there is no such file");
        Reading.File(folder.Root).Refused("it is a folder");
    }

    [Theory]
    [InlineData("1,2,3", "--transpose")]
    [InlineData("1,2,3,4", "4 weights", "2 users")]
    [InlineData("1,x", "'x' is not a number")]
    [InlineData("1,,2", "is not a number")]
    [InlineData("1,-2", "--weights[1]: -2 is negative")]
    [InlineData("1,nan", "--weights[1]: NaN")]
    [InlineData("absent.csv", "neither a number nor a file")]
    public void Bad_weights_are_explained(string weights, params string[] fragments) =>
        Reading.Text(Gains, $"--values power --weights {weights}").Refused(fragments);

    [Theory]
    [InlineData("1\n0.7\n")]
    [InlineData("1,0.7")]
    [InlineData("1\n0,7\n")]
    [InlineData("weight\r\n1,0\r\n0,7\r\n")]
    [InlineData("[1, 0.7]")]
    [InlineData("user,weight\nfar,0.7\nnear,1\n")]
    [InlineData("far,near\n0.7,1\n")]
    public void Weights_come_from_a_file_and_are_matched_by_name(string text)
    {
        using var folder = new TempFolder();
        Assert.Equal([1, 0.7], Reading.Text("near,1,2,4\nfar,5,3,7\n", $"--values power --weights {folder.Write("w", text)}").Instance().Weights);
    }

    [Theory]
    [InlineData("1e-12,2e-12\n1e-10,3e-13", "power", "-174dBm/Hz", null)]
    [InlineData("-120,-117\n-100,-125", "db", "-120dBm", null)]
    [InlineData("1e-6,2e-6\n1e-5,5e-7", "power", "-174dBm/Hz", "--values amplitude")]
    [InlineData("1e-12,2e-12\n1e-10,3e-13", "amplitude", "-174dBm/Hz", "--values power")]
    [InlineData("1e-12,2e-12\n1e-10,3e-13", "db", "-174dBm/Hz", "dB was applied twice")]
    [InlineData("120,117\n100,125", "db", "-174dBm/Hz", "--values loss-db")]
    [InlineData("-120,-117\n-100,-125", "loss-db", "-174dBm/Hz", "--values db")]
    [InlineData("120,117\n100,125", "power", "-174dBm/Hz", "--values loss-db")]
    [InlineData("1e-12,2e-12\n1e-10,3e-13", "power", "-174dBm", "--noise -174dBm/Hz")]
    [InlineData("1e-12,2e-12\n1e-10,3e-13", "power", "-120dBm/Hz", "leave out /Hz")]
    public void A_slip_of_units_is_named(string text, string values, string noise, string? hint)
    {
        var error = Cli.Pipe(text, "convert", "-", "--values", values, "--noise", noise,
            "--power", "1W", "--bandwidth", "500kHz", "--max-users", "2").Succeeded().Error;
        Assert.Equal(hint is not null, error.Contains("warning", StringComparison.Ordinal));
        Assert.Contains(hint ?? "K = 2 users, N = 2 subcarriers", error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_range_of_SNR_is_at_an_equal_split() =>
        // 4 W over 2 subcarriers with 1 W of noise: twice the gain.
        Assert.Contains("SNR from 0 dB to 20 dB", Reading.Text("0.5,0\n50,5\n").Succeeded().Error, StringComparison.Ordinal);
}
