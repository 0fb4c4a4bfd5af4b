using System.Text;
using Noma.Algorithms;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Shell.Host;
using Noma.Shell.Options;
using Noma.Shell.Sweeps;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Shell.Tests.Sweeps;

public sealed class SweepTests
{
    private const string Small = "sweep --users 2:4:2 --subcarriers 3 --max-users 1,2 --algorithms exact,equal --drops 7 --seed 5";

    [Fact]
    public void There_is_a_row_for_each_drop_setting_and_algorithm_in_that_order() => Assert.Equal(
        from drop in Enumerable.Range(0, 7)
        from users in "24"
        from maxUsers in "12"
        from algorithm in Args("exact equal")
        select $"5 {drop} {users} 3 {maxUsers} {algorithm}",
        Rows(Sweep(Small)).Select(row => $"{row["seed"]} {row["drop"]} {row["users"]} {row["subcarriers"]} {row["maxUsers"]} {row["algorithm"]}"));

    [Fact]
    public void A_row_holds_enough_to_replay_it()
    {
        var rows = Rows(Sweep("sweep --users 5 --subcarriers 4 --max-users 3 --power 30dBm --cap 400mW --bandwidth 1MHz --noise -170dBm/Hz "
            + "--weights fair --cell-radius 0.5km --min-distance 10 --path-loss 130dB --path-loss-slope 35 --shadowing 8dB --shadowing-per subcarrier "
            + "--fading-variance 2 --fading-depth 0.5 --algorithms eps --epsilon 0.5 --drops 3 --seed -9"));
        var channel = new ChannelSettings
        {
            Users = 5,
            Subcarriers = 4,
            MaxUsers = 3,
            TotalPowerW = 1,
            CapW = 0.4,
            BandwidthHz = 1e6,
            NoiseDbmPerHz = -170,
            Weights = WeightMode.Fair,
            CellRadiusM = 500,
            MinDistanceM = 10,
            PathLossAt1KmDb = 130,
            PathLossSlopeDb = 35,
            ShadowingDb = 8,
            ShadowingPer = ShadowingScope.Subcarrier,
            FadingVariance = 2,
            FadingDepth = 0.5,
        };
        var instance = ChannelModel.Draw(channel, -9, 2).OrThrow();
        var (solution, optimum) = (
            Solver.Solve(instance, new Algorithm.Eps { Epsilon = 0.5 }).OrThrow(),
            Solver.Solve(instance, new Algorithm.Exact()).OrThrow());
        var (row, rates) = (rows[2], solution.UserRatesBps);

        Assert.Equal("-9,2,5,4,3,1,eps,0.001,0.5,,,,,,,fair,0.4,1000000,-170,,500,10,130,35,8,subcarrier,2,0.5,3", string.Join(',', row.Values.Take(29)));
        Assert.Equal((solution.WeightedSumRate, optimum.WeightedSumRate), (row.Number("weightedSumRate"), row.Number("optimum")));
        Assert.Equal(("bounded", "optimal", (double?)solution.Operations), (row["status"], row["optimumStatus"], row.Number("operations")));
        Near.Equal(rates.Sum(), row.Number("sumRateBps"));
        Near.Equal(Math.Pow(rates.Sum(), 2) / 5 / rates.Sum(rate => rate * rate), row.Number("jainIndex"));
        Near.Equal(1 - (solution.WeightedSumRate / optimum.WeightedSumRate), row.Number("relativeLoss"));
    }

    [Fact]
    public void Drops_are_those_that_generate_prints()
    {
        var drops = Cli.Run(Args("generate --users 4 --subcarriers 3 --max-users 2 --seed 5 --count 7")).Succeeded().Output;

        Assert.Equal(
            Cli.Pipe(drops, Args("solve - --format json")).Succeeded().JsonLines.Select(solution => solution.GetProperty("weightedSumRate").GetDouble()),
            Rows(Sweep(Small)).Where(row => (row["users"], row["maxUsers"], row["algorithm"]) == ("4", "2", "exact"))
                .Select(row => row.Number("weightedSumRate")));
    }

    [Fact]
    public void A_setting_multiplies_only_the_algorithms_that_have_it() => Assert.Equal(
        ["opt 1 ", "opt 2 ", "eps 1 0.1", "eps 1 0.2", "eps 2 0.1", "eps 2 0.2", "ftpc  "],
        Rows(Sweep("sweep --users 2 --algorithms opt,eps,ftpc --step 1,2 --epsilon 0.1,0.2 --drops 1"))
            .Select(row => $"{row["algorithm"]} {row["stepW"]} {row["epsilon"]}"));

    [Fact]
    public void The_bytes_are_the_same_at_any_number_of_jobs()
    {
        const string Longer = "sweep --users 3,9 --subcarriers 4 --algorithms exact,ftpc,equal --drops 300";

        Assert.Equal(Sweep($"{Longer} --jobs 1"), Sweep($"{Longer} --jobs 5"));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(9)]
    public void Shards_are_the_whole(int count)
    {
        var whole = Lines(Sweep(Small));
        var shards = Enumerable.Range(1, count).Select(index => Lines(Sweep($"{Small} --shard {index}/{count}"))).ToList();

        Assert.All(shards, shard => Assert.Equal(whole[0], shard[0]));
        Assert.Equal(whole.Skip(1).Order(), shards.SelectMany(shard => shard.Skip(1)).Order());
    }

    [Theory]
    [InlineData("5:20:5", "5 10 15 20")]
    [InlineData("1:3, 8", "1 2 3 8")]
    [InlineData("1:10:4", "1 5 9")]
    [InlineData("4:4", "4")]
    [InlineData("0.1:0.3:0.1", "0.1 0.2 0.3")]
    [InlineData("-10dBm:0dBm:5dB,2W", "-10dBm -5dBm 0dBm 2W")]
    public void Ranges_are_written_out(string list, string expected) => Assert.Equal(Args(expected), ValueList.Expand("--option", list));

    [Theory]
    [InlineData("--users 5:5:60", "FIRST:LAST:STEP")]
    [InlineData("--users 60:5:5", "does not rise")]
    [InlineData("--users 1:5:0", "does not rise")]
    [InlineData("--users 1:x", "is not a range")]
    [InlineData("--users 1:1e20", "more than 100000 settings")]
    [InlineData("--users 1:1000 --subcarriers 1:1000", "more than 100000 settings")]
    [InlineData("--users 3,,4", "--users")]
    [InlineData("--users 0 --max-users 1.5", "--users", "--max-users")]
    [InlineData("--power 1W:40dBm", "mixes units")]
    [InlineData("--fading-depth 2 --min-distance 900", "--fading-depth", "--min-distance")]
    [InlineData("--algorithms exact,best", "'best'")]
    [InlineData("--algorithms eps --epsilon 0.1,1.5", "--epsilon")]
    [InlineData("--algorithms exact,tsdp --step 1e-7", "--step", "past the limit")]
    [InlineData("--algorithms grad --epsilon 0.1", "--epsilon")]
    [InlineData("--shard 0/4", "--shard")]
    [InlineData("--shard 5/4", "--shard")]
    [InlineData("--shard 2", "--shard")]
    [InlineData("--drops 0", "--drops")]
    [InlineData("--jobs 0", "--jobs")]
    public void Bad_options_are_refused_before_a_file_is_made(string options, params string[] fragments)
    {
        using var folder = new TempFolder();

        Cli.Run(Args($"sweep {options} -o", folder.PathOf("sweep.csv"))).Refused(fragments);
        Assert.Empty(folder.Names);
    }

    [Fact]
    public void Progress_shows_on_a_terminal_alone()
    {
        using MemoryStream output = new(), error = new();
        Program.Run(Args(Small), new Streams(Stream.Null, output, error, ErrorIsTerminal: true));

        Assert.Contains("0/56 rows", Encoding.UTF8.GetString(error.ToArray()), StringComparison.Ordinal);
        Assert.Empty(Cli.Run(Args(Small)).Error);
    }

    [Theory]
    [InlineData(0, 250, 10, "[#####...............]  25% 250/1000 rows, 30 s left")]
    [InlineData(490, 500, 2, "[##########..........]  50% 500/1000 rows, 1 min 40 s left")]
    [InlineData(0, 1, 10, "[....................]   0% 1/1000 rows, 2 h 46 min left")]
    public void The_time_left_follows_the_pace_of_this_run(long found, long done, double seconds, string expected) =>
        Assert.Equal(expected, Progress.Describe(found, done, 1000, TimeSpan.FromSeconds(seconds)));

    private static string Sweep(string line) => Cli.Run(Args(line)).Succeeded().Output;
}
