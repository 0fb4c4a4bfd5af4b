using Noma.Shell.Host;
using Noma.Shell.Options;
using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Options;

public sealed class UsageTests
{
    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("solce x.json", "solce: there is no such command. Write solve")]
    [InlineData("--frobnicate", "--frobnicate: `noma` has no such option")]
    [InlineData("solve", "INPUT: it is missing")]
    [InlineData("solve absent.json", "absent.json: ")]
    [InlineData("solve CELL CELL", "takes no further argument")]
    [InlineData("solve --algoritm opt CELL", "--algoritm: `noma solve` has no such option. Write --algorithm")]
    [InlineData("solve CELL --step", "--step: its value is missing")]
    [InlineData("solve CELL -o --transpose", "--output: its value is missing")]
    [InlineData("solve CELL --version", "has no such option. See")]
    [InlineData("solve CELL --step 1 --step 2", "--step: it is given more than once")]
    [InlineData("solve CELL --step 0", "--step: 0 is not allowed")]
    [InlineData("solve CELL --step -1", "--step: '-1' is negative")]
    [InlineData("solve CELL --step 1e-20", "small-cell.json: --step: ")]
    [InlineData("solve CELL --algorithm best", "--algorithm: 'best' is not known. Use one of exact, opt, eps, grad, tsdp, equal, ftpc")]
    [InlineData("solve CELL --algorithm opt --step 1e-9", "solve with exact")]
    [InlineData("solve CELL --algorithm eps --epsilon 1", "noma: --epsilon: 1 is not between 0 and 1")]
    [InlineData("solve CELL --algorithm eps --epsilon NaN", "--epsilon: 'NaN' is not a finite number")]
    [InlineData("solve CELL --algorithm ftpc --decay 2", "noma: --decay: 2 is not from 0 to 1")]
    [InlineData("solve CELL --gap -0.1", "noma: --gap: ")]
    [InlineData("solve CELL --work-limit 1.5", "--work-limit: '1.5' is not a whole number")]
    [InlineData("solve CELL --format xml", "--format: 'xml' is not known")]
    [InlineData("solve CELL -o result.xlsx", "does not write .xlsx files")]
    [InlineData("solve CELL --plot power.png", "End the name with .svg")]
    [InlineData("solve CELL --plot same.svg -o same.svg --format json", "the same place")]
    [InlineData("convert CELL -o cell.mat", "does not write .mat files")]
    [InlineData("generate --count 0", "--count: ")]
    [InlineData("bench CELL --seconds 0", "--seconds: ")]
    [InlineData("bench CELL --algorithm opt --step 1e-9", "solve with exact")]
    public void Bad_usage_names_the_place(string commandLine, string message) =>
        Cli.Run([.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "CELL" ? Samples.SmallCell : word)]).Refused(message);

    [Theory]
    [InlineData("gains", "[[1],[-0.1]]", "gains[1][0]: -0.1 is negative. Give")]
    [InlineData("gains", "[[1],[1e999]]", "gains[1][0]: ")]
    [InlineData("gains", "[[1,2],[1]]", "gains[1]")]
    [InlineData("weights", "[1,2,3]", "weights: it has 3 entries where 2 are needed. Give")]
    public void Bad_input_names_the_file_and_the_place(string key, string json, string message) =>
        Cli.Pipe(Samples.TwoUsers((key, json)), "solve", "-", "--format", "json").Refused("noma: standard input: ", message);

    [Theory]
    [InlineData("--step 0.1", "exact opt eps tsdp")]
    [InlineData("--gap 0.01", "exact")]
    [InlineData("--work-limit 5", "exact")]
    [InlineData("--epsilon 0.5", "eps")]
    [InlineData("--form basic", "opt grad")]
    [InlineData("--tolerance 0.5", "grad")]
    [InlineData("--max-iterations 5", "grad")]
    [InlineData("--decay 0.5", "ftpc")]
    public void An_option_that_the_algorithm_does_not_use_is_an_error(string option, string usedBy)
    {
        foreach (var algorithm in "exact opt eps grad tsdp equal ftpc".Split(' '))
        {
            var outcome = Cli.Run(["solve", Samples.Case("two-users"), "--algorithm", algorithm, .. option.Split(' ')]);
            if (usedBy.Split(' ').Contains(algorithm))
            {
                outcome.Succeeded();
            }
            else
            {
                outcome.Refused($"{option.Split(' ')[0]}: it is not a setting of {algorithm}");
            }
        }
    }

    [Fact]
    public void The_help_states_the_defaults_that_are_used()
    {
        foreach (var setting in Noma.Domain.AlgorithmParameters.Settings)
        {
            var defaults = AlgorithmOptions.Help(setting).Split("Default: ")[1].TrimEnd('.').Split("; ").Select(each => each.Split(" for "));
            foreach (var algorithm in Noma.Domain.AlgorithmParameters.With(setting))
            {
                var stated = defaults.Last(each => each.Length == 1 || each[1] == algorithm.Name)[0];
                Assert.Equal(algorithm, setting.Set(algorithm, setting.Read(stated)));
            }
        }
    }

    [Fact]
    public void Every_command_has_help_with_an_example()
    {
        var overview = Cli.Run("--help").Succeeded().Output;
        var commands = overview.Split("Examples:\n")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(example => example.Trim().Split(' ')[1]).ToArray();
        Assert.Superset(new HashSet<string> { "solve", "convert", "generate", "bench" }, commands.ToHashSet());
        Assert.All(commands, command => Assert.Contains($"noma {command} ", Cli.Run(command, "--help").Succeeded().Output.Split("Examples:")[1], StringComparison.Ordinal));
    }

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+", Cli.Run("--version").Succeeded().Output);

    [Fact]
    public void A_fault_of_our_own_is_one_line_without_a_trace()
    {
        using var error = new MemoryStream();
        Assert.Equal(2, Failures.Guard(new(Stream.Null, Stream.Null, error), () => throw new InvalidOperationException("two\nlines")));
        Assert.Matches("^noma: a fault in Noma itself[^\n]*\n$", System.Text.Encoding.UTF8.GetString(error.ToArray()));
    }
}
