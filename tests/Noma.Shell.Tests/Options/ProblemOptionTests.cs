using System.Text;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Options;

public sealed class ProblemOptionTests : IDisposable
{
    private const string Matrix = "--values power --power 1W --noise 1W --bandwidth 360kHz --max-users 2";

    private static readonly string Cell = Samples.TwoUsers(("subcarrierBandwidthHz", "180000"));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("250", "250")]
    [InlineData("500kbps", "500000")]
    [InlineData("500 kbit/s", "500000")]
    [InlineData("0.1Mbps", "100000")]
    [InlineData("2mbps", "2000000")]
    [InlineData("1.5Gb/s", "1500000000")]
    [InlineData("100,0", "[100,0]")]
    [InlineData("1 Mbps, 0bps", "[1000000,0]")]
    [InlineData("0,5Mbps;1kbps", "[500000,1000]")]
    [InlineData("2bps/Hz", "360000")]
    [InlineData("1bit/s/Hz,0.5bps/hz", "[180000,90000]")]
    public void A_minimum_rate_is_read_in_its_unit(string rate, string json) =>
        Assert.Equal(json, Rates(Cli.Pipe(Cell, "convert", "-", "--min-rate", rate)));

    [Fact]
    public void A_rate_per_hertz_says_what_it_came_to_with_the_bandwidth_of_the_option() => Assert.Contains(
        "--min-rate: 2 bit/s/Hz is taken as 2 Mbit/s, by the 1 MHz of one subcarrier",
        Cli.Pipe(Cell, "convert", "-", "--min-rate", "2bps/Hz", "--bandwidth", "1MHz").Succeeded().Error,
        StringComparison.Ordinal);

    [Fact]
    public void A_rate_per_hertz_needs_one_bandwidth()
    {
        string[] args = ["convert", "-", "--min-rate", "2bps/Hz"];

        Assert.Equal("10", Rates(Cli.Pipe(Samples.TwoUsers(("gains", "[[1,1],[1,1]]"), ("subcarrierBandwidthHz", "[5,5]")), args)));
        Cli.Pipe(Samples.TwoUsers(("gains", "[[1,1],[1,1]]"), ("subcarrierBandwidthHz", "[5,6]")), args)
            .Refused("--min-rate: it is per hertz of a subcarrier, and their bandwidths differ");
    }

    [Fact]
    public void A_file_of_rates_is_matched_to_the_users_by_name()
    {
        var rates = folder.Write("rates.csv", "user,rate\nfar,20\nnear,10\n");

        Assert.Equal("[10,20]", Rates(Cli.Pipe("near,1,2\nfar,3,4\n", ["convert", "-", .. Matrix.Split(' '), "--min-rate", rates])));
        Cli.Pipe(Cell, "convert", "-", "--min-rate", rates, "-o", rates).Refused();
        Assert.StartsWith("user,rate", File.ReadAllText(rates), StringComparison.Ordinal);
    }

    [Fact]
    public void Rates_may_be_a_variable_of_the_input()
    {
        const string Saved = "# name: H\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n\n\n"
            + "# name: r\n# type: matrix\n# rows: 1\n# columns: 2\n 7 8\n";
        string[] args = ["convert", folder.Write("saved.txt", Saved), .. Matrix.Split(' '), "--variable", "H", "--min-rate-variable"];

        Assert.Equal("[7,8]", Rates(Cli.Run([.. args, "r"])));
        Cli.Run([.. args, "q"]).Refused("--min-rate-variable");
    }

    [Fact]
    public void Options_override_and_complete_the_keys_of_a_file()
    {
        var file = Samples.TwoUsers(("minRateBps", "[1,2]"), ("objective", "\"min-power\""));
        var options = "--objective energy-efficiency --circuit-power 30dBm --amplifier-efficiency 25% --max-subcarriers-per-user 1";
        var expected = new ProblemDraft
        {
            MinRateBps = new double[] { 1, 2 },
            MaxSubcarriersPerUser = 1,
            Objective = Objective.EnergyEfficiency,
            CircuitPowerW = 1,
            AmplifierEfficiency = 0.25,
        };

        var output = Cli.Pipe(file, ["convert", "-", .. options.Split(' ')]).Succeeded().Output;

        Assert.Equal(expected, ProblemJson.Read(output).OrThrow().ToDraft());
    }

    [Theory]
    [InlineData("--min-rate 1,2,3", "--min-rate: it has 3 numbers, but the gains have 2 users")]
    [InlineData("--min-rate 1,-2", "--min-rate[1]: -2 is negative")]
    [InlineData("--min-rate NaN", "--min-rate: ")]
    [InlineData("--min-rate 1MBps", "--min-rate: '1MBps' is neither a number nor a file. Write a rate like 500kbps")]
    [InlineData("--min-rate 0,5Mbps", "--min-rate: '0,5Mbps' mixes")]
    [InlineData("--min-rate 1bps/Hz,5Mbps", "mixes")]
    [InlineData("--min-rate -", "--min-rate: INPUT already reads standard input")]
    [InlineData("--min-rate-variable r", "--min-rate-variable: JSON has no variables")]
    [InlineData("--max-subcarriers-per-user 0", "--max-subcarriers-per-user: '0' is not a whole number from 1")]
    [InlineData("--objective best", "--objective: 'best' is not known")]
    [InlineData("--objective min-power", "--min-rate: it is missing")]
    [InlineData("--objective energy-efficiency", "--circuit-power: it is missing")]
    [InlineData("--objective max-min-rate --weights 0,0", "--weights: all are 0")]
    [InlineData("--circuit-power 1W", "--circuit-power: only energy-efficiency uses it")]
    [InlineData("--amplifier-efficiency 38", "--amplifier-efficiency: 38 is not a fraction")]
    public void An_error_names_the_option_that_gave_the_value(string options, string message)
    {
        foreach (var command in new[] { "solve", "convert", "bench" })
        {
            Cli.Pipe(Cell, [command, "-", .. options.Split(' ')]).Refused(message);
        }
    }

    [Fact]
    public void An_error_names_the_key_if_the_file_gave_the_value() => Cli
        .Pipe(Samples.TwoUsers(("minRateBps", "-1")), "convert", "-", "--objective", "min-power")
        .Refused("minRateBps: -1 is negative");

    [Theory]
    [InlineData("solve")]
    [InlineData("bench")]
    public void An_algorithm_that_cannot_honour_a_demand_refuses_it(string command) =>
        Cli.Pipe(Cell, command, "-", "--algorithm", "opt", "--min-rate", "1").Refused("opt");

    [Fact]
    public void The_audit_takes_a_minimum_rate_as_an_option() => Assert.Contains(
        "C5  user 1 has 0 bit/s",
        Cli.Pipe("[20,0]", "audit", folder.Write("cell.json", Cell), "-", "--min-rate", "1").Output,
        StringComparison.Ordinal);

    [Fact]
    public void The_library_never_drops_a_demand()
    {
        var asking = Samples.TwoUsers(("minRateBps", "3"));
        var (one, two) = (Encoding.UTF8.GetBytes(asking), Encoding.UTF8.GetBytes($"{Cell}\n{asking}\n"));

        Assert.Equal("Read it with FromBytes.Problems", Assert.Single(FromBytes.Instance(one).Errors()).Remedy);
        Assert.Equal("line 2: minRateBps", Assert.Single(FromBytes.Instances(two).Errors()).Place);
        Assert.Equal([null, 3], FromBytes.Problems(two).OrThrow().Value.Select(problem => problem.MinRateBps?[0]));
    }

    private static string Rates(CliResult result) => result.Succeeded().Json.GetProperty("minRateBps").GetRawText();
}
