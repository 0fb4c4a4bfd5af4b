using System.CommandLine;
using System.Globalization;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Host;
using Noma.Shell.Options;
using Noma.Shell.Sweeps;

namespace Noma.Shell.Commands;

/// <summary><c>noma sweep</c>: every algorithm on every drop of every setting, as rows of a CSV file.</summary>
internal sealed class SweepCommand
{
    private const int DefaultDrops = 100;

    private readonly ChannelOptions channel = new();
    private readonly ProblemOptions problem = new();
    private readonly SweepInput input = new();
    private readonly AlgorithmOptions settings = new();
    private readonly Option<string> names =
        OptionValues.Text(
            "--algorithms",
            "NAMES",
            $"Any of {AlgorithmParameters.Listed("and")}, with commas between. Default: as in noma solve.");
    private readonly Option<string> drops =
        OptionValues.Text(
            "--drops", "COUNT", $"The drops of each setting, in all shards together. Default: {DefaultDrops}, or all of --input.");
    private readonly Option<string> shard =
        OptionValues.Text("--shard", "I/N", "Run only part I of N, counted from 1: drop I - 1 and every Nth after it.");
    private readonly Option<string> jobs = SweepRun.JobsOption();
    private readonly Option<string> output =
        OptionValues.OutputFile(
            "Append to this CSV file; if it holds the start of this sweep, go on from there. Default: standard output.");

    public static NomaCommand Create(Streams streams) => new SweepCommand().Build(streams);

    private NomaCommand Build(Streams streams)
    {
        var command = new NomaCommand(
            "sweep",
            "Run algorithms on drops of the channel model, or your own. "
            + "Any setting may be a list, such as 1,2,3, or a range FIRST:LAST:STEP.",
            "noma sweep --users 5:60:5 --max-users 1,2,3 --algorithms exact,equal --drops 1000 -o sweep.csv",
            "noma sweep --users 30 --power 20dBm:40dBm:5dB --algorithms exact,eps --epsilon 0.1,0.5 --shard 1/4 -o shard-1.csv",
            "noma sweep --users 4:12:4 --subcarriers 4 --antennas 4 --scheme noma,sdma,hybrid,dpc,oma --gap 1e-3 -o schemes.csv",
            "noma sweep --input drops.jsonl --max-users 1,2 --min-rate 1Mbps:5Mbps --algorithms exact,near-far -o own.csv")
        {
            output, names, drops, shard, jobs,
        };
        names.Aliases.Add("--algorithm");
        channel.AddTo(command);
        problem.AddTo(command);
        settings.AddTo(command);
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            SweepRun.Complete(ReadPlan(parsed, streams), parsed.GetValue(output), SweepRun.Jobs(parsed, jobs), streams);
            return ExitStatus.Done;
        });
        return command;
    }

    private SweepPlan ReadPlan(ParseResult parsed, Streams streams)
    {
        input.ThrowIfMixed(parsed, ChannelOptions.Names.Append(ProblemSettings.ErrorShare.Usage.Option));
        var posed = problem.Read(parsed, takesLists: true, streams);
        var (wanted, part) = (parsed.Whole(drops, least: 1, Limits.MaxSweepDrops), ReadShard(parsed));
        var (scenarios, seed, count) = input.IsGiven(parsed) ? Own(parsed, posed, wanted, streams) : Drawn(parsed, posed, wanted);
        var algorithms = ReadAlgorithms(parsed, scenarios);
        ValueList.ThrowIfTooMany(names.Name, (double)scenarios.Count * algorithms.Count);
        return SweepPlan.Of(scenarios, algorithms, seed, count, part)
            .MapFail(error => InstanceParameters.MaxUsers.AtOption(problem.AtOption(settings.AtOption(error)))).OrThrow();
    }

    private (ValueArray<Scenario> Scenarios, long Seed, long Drops) Drawn(ParseResult parsed, List<ProblemSettings> posed, long? wanted)
    {
        if (problem.ForEachUser(parsed, takesLists: true) is [var listed, ..])
        {
            throw Refusal.Of(
                listed.Usage.Option, "a file of users' numbers needs --input", "Draw the drops with noma generate, and sweep those");
        }

        var (channels, seed) = (channel.ReadAll(parsed), channel.Seed(parsed));
        ValueList.ThrowIfTooMany(names.Name, (double)channels.Count * posed.Count);
        return ([.. channels.SelectMany(_ => posed, (model, asked) => Scenario.Drawn(model, asked, seed))], seed, wanted ?? DefaultDrops);
    }

    private (ValueArray<Scenario> Scenarios, long Seed, long Drops) Own(
        ParseResult parsed, List<ProblemSettings> posed, long? wanted, Streams streams)
    {
        var changes = channel.ReadChanges(parsed);
        ValueList.ThrowIfTooMany(names.Name, (double)changes.Count * posed.Count);
        var (own, count) = input.Read(parsed, posed[0], problem.ForEachUser(parsed, takesLists: true), wanted, streams);
        return ([.. changes.SelectMany(_ => posed, (change, asked) =>
            own.Under(change, asked).MapFail(problem.AtOption).OrThrow())], 0, count);
    }

    // A list of values multiplies only the algorithms that have the setting.
    private ValueArray<Algorithm> ReadAlgorithms(ParseResult parsed, ValueArray<Scenario> scenarios)
    {
        var given = (parsed.GetValue(names) ?? SweepPlan.DefaultAlgorithm(scenarios).Name).Split(',', StringSplitOptions.TrimEntries);
        return settings.ReadAll(parsed, [.. given.Select(name => AlgorithmParameters.Named(names.Name, name)).Distinct()]);
    }

    private Shard ReadShard(ParseResult parsed) => parsed.GetValue(shard) is not { } text ? Shard.Whole
        : text.Split('/') is [var part, var parts] && int.TryParse(part, CultureInfo.InvariantCulture, out var index)
            && int.TryParse(parts, CultureInfo.InvariantCulture, out var count) && index >= 1 && index <= count
            ? new(index, count)
            : throw new InputException(new InputError(
                shard.Name, $"{Wording.Quote(text)} is not a shard", "Write I/N with I from 1 to N, such as 2/4"));
}
