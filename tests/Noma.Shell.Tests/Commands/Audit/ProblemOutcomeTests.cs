using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Commands.Audit;

public sealed class ProblemOutcomeTests : IDisposable
{
    // At 1 bit/s each, the near user needs 1 W and the far one 11 W; at 2 bit/s each they need 42 W in all.
    private const string Pair =
        """{"format":"noma-instance/1","gains":[[1],[0.1]],"weights":[1,1],"totalPowerW":20,"""
        + """ "noiseW":1,"subcarrierBandwidthHz":1,"maxUsersPerSubcarrier":2}""";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", @"1 user gets nothing, .*--min-rate or --weights")]
    [InlineData("--min-rate 1", @"2\.585 bit/s +1 bit/s +no +5 W.*\n.* 1 bit/s +1 bit/s +yes +15 W")]
    [InlineData("--min-rate 1 --objective min-power", @"Total power +12 W\nStatus +optimal")]
    [InlineData("--min-rate 2", @"Status +infeasible.*\nReason .*\nLeast power +42(\.0001)? W")]
    [InlineData("--user-cap 10", @"10 W +10 W +yes")]
    [InlineData("--knowledge statistics", @"Rates +expected values")]
    [InlineData("--knowledge statistics --outage 1%", @"Rates .*outage of 1%")]
    public void The_table_speaks_of_the_problem(string options, string pattern) => Assert.Matches(
        pattern, Cli.Pipe(Pair, ["solve", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Succeeded().Output);

    [Fact]
    public void A_long_table_counts_the_minimums_that_bind()
    {
        // The least power gives no user more than its minimum.
        var drop = Cli.Run("generate", "--users", "26", "--subcarriers", "26").Output;

        var table = Cli.Pipe(drop, "solve", "-", "--min-rate", "1kbps", "--objective", "min-power", "--algorithm", "near-far");

        Assert.Contains("The minimum binds for 26 of the 26 users.", table.Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_figure_names_the_objective()
    {
        var figure = folder.Write("power.svg", "");

        Cli.Pipe(Pair, "solve", "-", "--min-rate", "1", "--objective", "min-power", "--plot", figure).Succeeded();

        Assert.Contains("Total power 12 W, optimal", File.ReadAllText(figure), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("json", "1", "Loss +0%")]
    [InlineData("mat", "1", "Loss +0%")]
    [InlineData("npz", "1", "Loss +0%")]
    [InlineData("csv", "1", "Loss +0%")]
    [InlineData("json", "2", "infeasible is confirmed")]
    [InlineData("mat", "2", "infeasible is confirmed")]
    [InlineData("npz", "2", "infeasible is confirmed")]
    [InlineData("csv", "2", "claims nothing")]
    public void An_outcome_is_read_back_from_every_format(string format, string rate, string pattern)
    {
        var (cell, saved) = (folder.Write("cell.json", Pair), folder.Write($"out.{format}", ""));
        string[] options = ["--min-rate", rate, "--objective", "min-power"];
        Cli.Run(["solve", cell, "-o", saved, .. options]).Succeeded();

        Assert.Matches(pattern, Cli.Run(["audit", cell, saved, .. options]).Succeeded().Output);
    }

    [Theory]
    [InlineData("mat")]
    [InlineData("npz")]
    public void The_claims_of_arrays_are_refuted_for_another_problem(string format)
    {
        var (cell, saved) = (folder.Write("cell.json", Pair), folder.Write($"out.{format}", ""));
        Cli.Run("solve", cell, "-o", saved, "--min-rate", "2", "--objective", "min-power").Succeeded();

        var audit = Cli.Run("audit", cell, saved, "--min-rate", "1");

        Assert.Equal(1, audit.Status);
        Assert.Matches("objective is min-power, but.*\n.*status is infeasible, but", audit.Output);
    }

    [Theory]
    [InlineData("jsonl")]
    [InlineData("npz", "--allocation-batch-axis", "0")]
    [InlineData("mat", "--allocation-batch-axis", "0")]
    public void A_batch_counts_its_infeasible_problems(string format, params string[] options)
    {
        var drops = folder.Write("drops.jsonl", $"{Pair[..^1]},\"minRateBps\":1}}\n{Pair[..^1]},\"minRateBps\":2}}\n");
        var saved = folder.Write($"out.{format}", "");
        Cli.Run("solve", drops, "-o", saved).Succeeded();

        var table = Cli.Run(["audit", drops, saved, "--max-loss", "0", .. options]).Succeeded().Output;

        Assert.Matches(@"(?s)infeasible, as claimed.*Feasible +1 of 2.*No optimum +1 of", table);
        Assert.Matches(@"(?s)Objective.*3\.584963 bit/s +optimal.*infeasible: ", Cli.Run("solve", drops).Output);
    }
}
