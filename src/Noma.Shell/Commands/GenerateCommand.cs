using System.CommandLine;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Batches;
using Noma.Shell.Host;
using Noma.Shell.Input;
using Noma.Shell.Options;
using Noma.Shell.Output;

namespace Noma.Shell.Commands;

/// <summary><c>noma generate</c>.</summary>
internal static class GenerateCommand
{
    public static NomaCommand Create(Streams streams)
    {
        var command = new NomaCommand(
            "generate",
            "Draw instances from the paper's channel model, one on each line.",
            "noma generate --users 30 --max-users 3 --seed 7 --count 100 -o drops.jsonl",
            "noma generate --users 256 --subcarriers 273 --bandwidth 98.28MHz --power 40W --weights fair | noma solve -");
        var (channel, problem, output) = (new ChannelOptions(), new ProblemOptions(), OptionValues.OutputFile());
        var count = OptionValues.Text("--count", "COUNT", "How many drops, from drop 0 on. Default: 1.");
        command.Add(output);
        command.Add(count);
        channel.AddTo(command);
        problem.AddTo(command);
        command.SetAction(parsed =>
        {
            var (settings, seed) = (channel.Read(parsed), channel.Seed(parsed));
            var drops = (int)(parsed.Whole(count, least: 1) ?? 1);
            var posed = ReadPosed(parsed, problem, settings, drops, streams);
            return Run(settings, Draw, drops, parsed.GetValue(output), streams);

            Problem Draw(int drop) => ProblemModel.Draw(settings, posed(drop), seed, drop)
                .MapFail(error => problem.AtOption(error) is var placed && placed != error ? placed : error.Within($"drop {drop}"))
                .OrThrow();
        });
        return command;
    }

    /// <summary>What is asked of each drop. A file of users' numbers may have a row for each.</summary>
    private static Func<int, ProblemSettings> ReadPosed(
        ParseResult parsed, ProblemOptions problem, ChannelSettings channel, int drops, Streams streams)
    {
        var posed = problem.Read(parsed, takesLists: false, streams)[0];
        var lists = Array.ConvertAll(problem.ForEachUser(parsed, takesLists: false), key =>
            (Key: key, Numbers: Sources.NumbersOf(key, problem.Text(parsed, key)!, new(MatrixRole.Weights), streams)));
        Array.ForEach(lists, list => list.Numbers.ThrowIfUnfit(channel.Users, channel.Subcarriers, drops, transposeAdvice: null));
        var shape = lists.Length == 0 ? null : ChannelModel.Draw(channel, seed: 0, drop: 0).OrThrow().ToDraft();
        return drop => lists.Aggregate(posed, (partial, list) => partial.With(list.Key, list.Numbers.For(drop, shape!, new(null, null))!));
    }

    private static int Run(ChannelSettings channel, Func<int, Problem> draw, int count, string? path, Streams streams)
    {
        ResultOptions.ThrowUnlessJson(path);
        using var output = Destination.Open(path, streams);
        var mostAhead = Answers.MostAhead(channel.Users * channel.Subcarriers * (2 * channel.Antennas ?? 1));
        foreach (var write in InOrder.Map(Enumerable.Range(0, count), Draw, jobs: count == 1 ? 1 : null, mostAhead))
        {
            write(output.Stream);
            output.Show();
        }

        output.Commit();
        return ExitStatus.Done;

        Action<Stream> Draw(int drop)
        {
            var problem = draw(drop);
            return Answers.Prepared(stream => ConvertCommand.WriteLine(problem, stream), problem.Instance);
        }
    }
}
