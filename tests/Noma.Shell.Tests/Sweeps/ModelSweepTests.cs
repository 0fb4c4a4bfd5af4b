using System.Text.Json;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Shell.Tests.Sweeps;

/// <summary>Sweeps and drops under the other rate models.</summary>
public sealed class ModelSweepTests : IDisposable
{
    private const string Cell = "--users 3 --subcarriers 2 --seed 3";
    private const string Quick = "--gap 1e-4 --drops 1";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--sic-residual -30dB --snr-gap 3dB", "sicResidual snrGap")]
    [InlineData("--scheme oma --mcs cqi-256qam", "scheme mcsBitsPerHz")]
    [InlineData("--mcs 0.5,1,2", "mcsBitsPerHz")]
    [InlineData("--direction uplink --user-cap 200mW --weights fair", "userPowerCapW direction")]
    public void A_row_is_what_solve_gives_for_the_drop_of_generate(string options, string columns)
    {
        var solved = Cli.Pipe(Run($"generate {Cell} {options}"), Args("solve - --gap 1e-4 --format json")).Succeeded().Json;
        var row = Assert.Single(Sweep(options));

        Assert.Equal(solved.GetProperty("weightedSumRate").GetDouble(), row.Number("objectiveValue"));
        Assert.Equal(row["objectiveValue"], row["optimum"]);
        Assert.Equal(Args($"{columns} objectiveValue objectiveBound leastPowerW"), row.Keys.Except(Sweep("")[0].Keys));
    }

    [Fact]
    public void Each_table_of_levels_is_a_setting_that_its_cells_state()
    {
        var file = folder.Write("levels.csv", "1,2\n3,20\n");
        var rows = Rows(Cli.Run(Args($"sweep {Cell} {Quick} --mcs", $"none,CQI-64QAM,1 3,{file}")).Succeeded().Output);

        Assert.Equal(["|", "cqi-64qam|", "1 3|", "1 3|2 20"], rows.Select(row => $"{row["mcsBitsPerHz"]}|{row["mcsSinr"]}"));
        Near.Equal(Sweep("")[0].Number("weightedSumRate"), rows[0].Number("weightedSumRate"));
        Assert.Equal(Run($"sweep {Cell} {Quick}"), Run($"sweep {Cell} {Quick} --mcs none"));
    }

    [Fact]
    public void A_sweep_goes_on_only_with_its_own_levels()
    {
        const string Levels = $"sweep {Cell} --drops 3 --mcs";
        var whole = Run($"{Levels} 1,2");
        var path = folder.Write("sweep.csv", whole[..^150]);

        Cli.Run(Args($"{Levels} 1,3 -o", path)).Refused("mcsBitsPerHz");
        Cli.Run(Args($"{Levels} 1,2 -o", path)).Succeeded();
        Assert.Equal(whole, folder.Read("sweep.csv"));
    }

    [Fact]
    public void With_caps_the_loss_of_lddp_is_against_exact_if_that_runs_too()
    {
        var rows = Sweep("--user-cap 2W --algorithms exact,lddp");

        Assert.All(rows, row => Assert.Equal(rows[0]["objectiveValue"], row["optimum"]));
        Assert.NotEqual(rows[0]["objectiveValue"], rows[1]["objectiveValue"]);
    }

    [Fact]
    public void A_sweep_does_not_go_on_with_channels_of_the_same_gains_and_other_phases()
    {
        const string Keys = """ "totalPowerW":1, "noiseW":1, "subcarrierBandwidthHz":1, "maxUsersPerSubcarrier":2, "weights":[1,1] """;
        CliResult SweepOf(string second) => Cli.Pipe(
            $$"""{"format":"noma-instance/1", {{Keys}}, "channels":[[[[1,0],[1,0]]], [[[1,0],{{second}}]]]}""",
            Args($"sweep --input - {Quick} --scheme noma,sdma -o", folder.PathOf("sweep.csv")));

        SweepOf("[0,1]").Succeeded();
        SweepOf("[-1,0]").Refused("from other drops");
    }

    [Fact]
    public void A_residual_does_not_multiply_oma() => Assert.Equal(
        ["noma 0.001", "noma 0.01", "oma "],
        Sweep("--scheme noma,oma --sic-residual 0.1%,1%").Select(row => $"{row["scheme"]} {row["sicResidual"]}").Order());

    [Theory]
    [InlineData("--user-cap 250mW", 0.75)]
    [InlineData("--user-cap 1W,2W,4W", 7)]
    [InlineData("--user-cap 250mW --power 0.5W", 0.5)]
    public void The_uplinks_budget_is_the_sum_of_the_caps_unless_it_is_given(string options, double budgetW) => Assert.Equal(
        budgetW, JsonElement.Parse(Run($"generate {Cell} --direction uplink {options}")).GetProperty("totalPowerW").GetDouble());

    [Theory]
    [InlineData("--direction uplink --user-cap 0.1W", "--direction uplink --user-cap 0.1W,20W")]
    [InlineData("--mcs cqi-64qam", "--mcs none,cqi-256qam --sic-residual 0,1%")]
    public void Settings_replace_those_of_an_input(string own, string grid)
    {
        var swept = Cli.Pipe(Run($"generate {Cell} {own}"), Args($"sweep --input - {Quick} {grid}")).Succeeded().Output;
        var columns = Args("totalPowerW userPowerCapW mcsBitsPerHz sicResidual objectiveValue");
        IEnumerable<string?> Results(List<Dictionary<string, string>> rows) => rows.SelectMany(row => columns.Select(row.GetValueOrDefault));

        Assert.Equal(Results(Sweep(grid)), Results(Rows(swept)));
    }

    [Theory]
    [InlineData("--scheme noma,sdma", "--scheme: sdma needs antennas")]
    [InlineData("--direction downlink,uplink", "--user-cap")]
    [InlineData("--scheme noma,noma-best-order --sic-residual 0,1%", "--scheme")]
    [InlineData("--antennas 2 --sic-residual 0,1%", "--sic-residual")]
    [InlineData("--antennas 2 --direction uplink --user-cap 1W", "--direction")]
    [InlineData("--antennas 2 --knowledge statistics --outage 1%", "--knowledge")]
    [InlineData("--antennas 2 --max-users 2,3", "--max-users: it is 3")]
    [InlineData("--mcs cqi-64qam --mcs-transpose", "--mcs-transpose")]
    [InlineData("--mcs-transpose", "--mcs-transpose")]
    [InlineData("--antennas 2 --fading-depth 0.5", "--fading-depth")]
    [InlineData("--antennas 2,100000000", "--antennas")]
    [InlineData("--rician-factor 4 --knowledge statistics", "--rician-factor")]
    [InlineData("--snr-gap 0dB,3dB --knowledge statistics", "--snr-gap")]
    [InlineData("--sic-residual 0,1% --algorithms exact,ftpc", "--sic-residual: ftpc cannot honour")]
    [InlineData("--sic-residual 20dB", "--sic-residual")]
    [InlineData("--mcs none,cqi-16qam", "--mcs")]
    [InlineData("--mcs none,1,2", "mixes tables and single levels")]
    [InlineData("--mcs 2,1", "rising")]
    public void What_is_not_modelled_is_refused_before_a_file_is_made(string options, string message)
    {
        Cli.Run(Args($"sweep {Cell} {options} -o", folder.PathOf("sweep.csv"))).Refused(message);
        Assert.Empty(folder.Names);
    }

    private static List<Dictionary<string, string>> Sweep(string options) => Rows(Run($"sweep {Cell} {Quick} {options}"));

    private static string Run(string line) => Cli.Run(Args(line)).Succeeded().Output;
}
