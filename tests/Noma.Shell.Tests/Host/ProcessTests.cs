using System.Diagnostics;
using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Host;

/// <summary>What only a real process shows. tests/scripts/outputs.sh does more of it with a shell.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task A_closed_pipe_ends_an_endless_run_with_one_line()
    {
        Skip.If(OperatingSystem.IsWindows());
        using var process = Cli.Start(["generate", "--count", "2e9"]);
        await process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        process.StandardOutput.Close();
        Assert.Equal(2, process.Finish());
        Assert.Matches("^noma: standard output: the reader closed the pipe[^\n]*\n$", await process.StandardError.ReadToEndAsync());
    }

    [Fact]
    public async Task Each_line_is_answered_before_the_next_is_sent()
    {
        using var process = Cli.Start(["solve", "-", "--format", "json"]);
        foreach (var name in new[] { "first", "second", "third" })
        {
            await process.StandardInput.WriteLineAsync(Samples.TwoUsers(("name", $"\"{name}\"")));
            Assert.Contains(name, await process.StandardOutput.ReadLineAsync().WaitAsync(Patience), StringComparison.Ordinal);
        }

        process.StandardInput.Close();
        Assert.Equal(0, process.Finish());
    }

    [SkippableFact]
    public void A_signal_leaves_the_old_result_and_no_other_file()
    {
        Skip.If(OperatingSystem.IsWindows());
        using var process = Cli.Start(["solve", "-", "-o", folder.Write("result.jsonl", "old")]);
        process.StandardInput.WriteLine(Samples.TwoUsers());
        var began = SpinWait.SpinUntil(() => folder.Names.Length == 2 || process.HasExited, Patience) && !process.HasExited;
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -TERM {process.Id}"]);
        Assert.NotEqual(0, process.Finish());
        Assert.True(began);
        Assert.Equal(["result.jsonl"], folder.Names);
        Assert.Equal("old", folder.Read("result.jsonl"));
    }

    [Fact]
    public void Too_little_memory_is_one_line_and_leaves_no_file()
    {
        string[] generate = ["generate", "--users", "5000", "--subcarriers", "10000", "-o", folder.PathOf("huge.json")];
        var outcome = Cli.RunProcess(generate, ("DOTNET_GCHeapHardLimit", "0x4000000"));
        outcome.Refused("not enough memory");
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.Empty(folder.Names);
    }

    [Fact]
    public void Threads_and_locale_do_not_change_a_byte()
    {
        string[] solve = ["solve", folder.Write("drops.jsonl", Cli.Run("generate", "--users", "10", "--count", "30").Output), "--format", "csv"];
        var alone = Cli.RunProcess(solve, ("DOTNET_PROCESSOR_COUNT", "1"), ("LC_ALL", "de_DE.UTF-8")).Succeeded();
        Assert.Equal(alone.Output, Cli.RunProcess(solve, ("DOTNET_PROCESSOR_COUNT", "8"), ("LC_ALL", "C")).Succeeded().Output);
    }
}
