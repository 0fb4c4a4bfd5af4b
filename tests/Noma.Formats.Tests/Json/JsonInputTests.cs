using System.Text;
using Noma.Domain;
using Noma.Shell.Host;
using Noma.Shell.Tests.Harness;

namespace Noma.Formats.Tests.Json;

public sealed class JsonInputTests
{
    private const string Line = """{"format":"noma-instance/1","totalPowerW":20,"maxUsersPerSubcarrier":2,"weights":[1,2],"subcarrierBandwidthHz":[1,3],"noiseW":1,"gains":[[1,2],[0.1,4]]}""";
    private static readonly Instance Expected = InstanceJson.Read(Line).OrThrow();
    private static readonly string Pretty = InstanceJson.Write(Expected, indented: true);

    [Theory]
    [InlineData("L", 1)]
    [InlineData("P", 1)]
    [InlineData("// remark\n\nP\n/* end */\n", 1)]
    [InlineData("/* a\n   remark */\nP", 1)]
    [InlineData("\uFEFFL\r\n\r\n\uFEFFL\rL\n", 3)]
    [InlineData("P\nP\n", 2)]
    [InlineData("[L,L]", 2)]
    [InlineData("[\nL,\nL\n]", 2)]
    public void Instances_are_told_apart_by_content(string layout, int count)
    {
        var text = string.Concat(layout.Select(letter => letter switch { 'L' => Line, 'P' => Pretty, _ => $"{letter}" }));
        Assert.Equal(Enumerable.Repeat(Expected, count), Cli.Pipe(text, "convert", "-").Instances());
        Assert.Equal(Enumerable.Repeat(Expected, count),
            Cli.Pipe([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))], "convert", "-").Instances());
    }

    [Theory]
    [InlineData("not json")]
    [InlineData("{")]
    [InlineData("[")]
    [InlineData("[1, 2")]
    [InlineData("{\"format\":\"noma-instance/1\",\"gains\":[[1,")]
    [InlineData("{\"format\":\"noma-inst")]
    [InlineData("{}")]
    [InlineData("1,2,3")]
    [InlineData("\0\0\0")]
    public void A_bad_line_costs_only_itself_wherever_it_is(string bad)
    {
        var outcome = Cli.Pipe($"{bad}\n\n{Line}\n{bad}\n{Line}\n", "convert", "-");
        Assert.Equal(ExitStatus.Failed, outcome.Status);
        Assert.Equal([1, 0, 4, 0], outcome.JsonLines.Select(line => line.TryGetProperty("line", out var number) ? number.GetInt32() : 0));
        Assert.Equal([Line, Line], outcome.Lines.Where(line => !line.Contains("noma-error/1", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_batch_is_described_once() =>
        Assert.Single(Cli.Pipe($"{Line}\n{Line}\n{Line}\n", "convert", "-").Succeeded().Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));

    [Fact]
    public void A_fault_in_an_indented_instance_has_its_line() =>
        Cli.Pipe(Pretty.Replace("\"noiseW\": 1,", "\"noiseW\": 1", StringComparison.Ordinal), "convert", "-").Refused("standard input: line 8, column 3");

    [Fact]
    public void Options_override_fields()
    {
        var read = Cli.Pipe(Line, "convert", "-", "--power", "30 dBm", "--cap", "200mW", "--max-users",
            "1", "--weights", "3,4", "--bandwidth", "5mhz", "--noise", "2").Instance();
        var expected = Expected.ToDraft() with
        {
            TotalPowerW = 1,
            SubcarrierPowerCapW = 0.2,
            MaxUsersPerSubcarrier = 1,
            Weights = [3, 4],
            SubcarrierBandwidthHz = 2.5e6,
            NoiseW = 2,
        };
        Assert.Equal(expected, read.ToDraft());
    }

    [Fact]
    public void A_noise_density_follows_each_subcarriers_bandwidth() =>
        Assert.Equal("2 6; 2 6", Reading.Show(Cli.Pipe(Line, "convert", "-", "--noise", "2W/Hz").Instance().NoiseW.Each!));

    [Fact]
    public void A_fault_in_the_file_is_not_blamed_on_an_option() =>
        Cli.Pipe(Line.Replace(":20", ":true", StringComparison.Ordinal), "convert", "-", "--power", "20").Refused("totalPowerW: true is not a number");

    [Fact]
    public void An_option_fills_a_missing_field() =>
        Assert.Equal(Expected, Cli.Pipe(Line.Replace("\"totalPowerW\":20,", "", StringComparison.Ordinal), "convert", "-", "--power", "20").Instance());

    [Theory]
    [InlineData("--values", "db")]
    [InlineData("--slice", "0")]
    [InlineData("--variable", "H")]
    [InlineData("--weights-variable", "w")]
    [InlineData("--weights", "1,2,3")]
    public void An_option_that_does_not_fit_an_instance_is_not_ignored(string option, string value) =>
        Cli.Pipe(Line, "convert", "-", option, value).Refused(option);
}
