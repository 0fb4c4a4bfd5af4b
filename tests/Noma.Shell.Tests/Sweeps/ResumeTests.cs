using System.Diagnostics;
using Noma.Shell.Tests.Harness;
using static Noma.Shell.Tests.Harness.Table;

namespace Noma.Shell.Tests.Sweeps;

public sealed class ResumeTests : IDisposable
{
    private const string Small = "sweep --users 2,3 --subcarriers 2 --algorithms exact,ftpc --drops 4";
    private static readonly string Whole = Cli.Run(Args(Small)).Succeeded().Output;
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_cut_anywhere_ends_as_the_unbroken_run_does()
    {
        var aroundLineEnds = Whole.Index().Where(each => each.Item == '\n').SelectMany(each => new[] { each.Index, each.Index + 1 });
        foreach (var length in Enumerable.Range(0, Whole.Length).Where(length => length % 97 == 0).Concat(aroundLineEnds))
        {
            RunOn(Whole[..length], $"{Small} --jobs 1").Succeeded();
            Assert.Equal(Whole, folder.Read("sweep.csv"));
        }
    }

    [Fact]
    public void Rows_that_are_there_are_not_computed_again()
    {
        var marked = Text(Lines(Whole).Take(2)).Replace(",optimal\n", ",bounded\n", StringComparison.Ordinal);

        Assert.Contains("going on after 1 of 16 rows", RunOn(marked, Small).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(marked + Whole[marked.Length..], folder.Read("sweep.csv"));
    }

    [Fact]
    public void Zeros_that_a_loss_of_power_left_are_cut_off()
    {
        RunOn(Whole[..1000] + new string('\0', 200_000), Small).Succeeded();

        Assert.Equal(Whole, folder.Read("sweep.csv"));
    }

    [Theory]
    [InlineData(Small + " --seed 2", "seed is '1' where this run has '2'")]
    [InlineData(Small + " --shard 1/2", "another shard")]
    [InlineData(Small + " --shard 2/2", "another shard")]
    [InlineData(Small + " --shadowing 8", "shadowingDb")]
    [InlineData(Small + " --decay 0.5", "decay")]
    [InlineData("sweep --users 2,3 --subcarriers 2 --algorithms exact,ftpc --drops 5", "drops is '4' where this run has '5'")]
    [InlineData("sweep --users 2,3 --subcarriers 2 --algorithms exact --drops 4", "algorithm")]
    [InlineData("sweep --users 2,3,4 --subcarriers 2 --algorithms exact,ftpc --drops 4", "line 6")]
    public void A_file_of_other_settings_is_refused_and_kept(string line, string fragment) => AssertRefusedAndKept(Whole[..^30], line, fragment);

    [Theory]
    [InlineData("my thesis")]
    [InlineData("seed,drop,mine\n1,2,3\n")]
    [InlineData("\0\0\0")]
    [InlineData("\n")]
    public void Another_kind_of_file_is_refused_and_kept(string text) => AssertRefusedAndKept(text, Small, "left as it is");

    [Fact]
    public void An_edited_file_is_refused_and_kept()
    {
        var lines = Lines(Whole);

        AssertRefusedAndKept(Whole + "a note", Small, "line 18");
        AssertRefusedAndKept(Text(lines[..5]) + "a note", Small, "line 6");
        AssertRefusedAndKept(Text([.. lines[..3], .. lines[4..]]), Small, "line 4");
        AssertRefusedAndKept(Text([.. lines[..3], lines[3][..^3], .. lines[4..]]), Small, "line 4");
        AssertRefusedAndKept(Whole.ReplaceLineEndings("\r\n"), Small, "line 1");
    }

    [Fact]
    public void A_killed_sweep_ends_as_the_unbroken_run_does()
    {
        const string Long = "sweep --users 8 --subcarriers 4 --algorithms opt --drops 150";
        var path = folder.PathOf("sweep.csv");
        using var first = Cli.Start(Args($"{Long} --jobs 1 -o", path));
        try
        {
            WaitForRows(first);
        }
        finally
        {
            first.Kill();
            first.Finish();
        }

        Cli.Run(Args($"{Long} -o", path)).Succeeded();
        Assert.Equal(Cli.Run(Args(Long)).Output, folder.Read("sweep.csv"));
    }

    [Fact]
    public void Two_runs_never_write_one_file()
    {
        var endless = Args("sweep --users 20 --algorithms opt --drops 1e9 --jobs 1 -o", folder.PathOf("sweep.csv"));
        using var first = Cli.Start(endless);
        try
        {
            WaitForRows(first);

            // With another seed, a run that got past the lock would end too, with another message.
            Cli.Run([.. endless, "--seed", "2"]).Refused("another run is writing");
        }
        finally
        {
            first.Kill();
            first.Finish();
        }
    }

    [SkippableFact]
    public void A_full_disk_is_one_line()
    {
        Skip.IfNot(File.Exists("/dev/full"));

        Cli.Run(Args($"{Small} -o /dev/full")).Refused("the disk is full");
    }

    [Fact]
    public void A_path_that_cannot_be_written_is_refused()
    {
        Cli.Run(Args($"{Small} -o", folder.Root)).Refused("not the name of a file");
        Cli.Run(Args($"{Small} -o", folder.PathOf("absent/sweep.csv"))).Refused("its folder does not exist");
    }

    private void WaitForRows(Process run)
    {
        for (var waited = 0; new FileInfo(folder.PathOf("sweep.csv")) is not { Exists: true, Length: > 0 }; waited++)
        {
            Assert.False(run.HasExited || waited > 20_000, "The sweep wrote nothing.");
            Thread.Sleep(5);
        }
    }

    private CliResult RunOn(string text, string line) => Cli.Run(Args($"{line} -o", folder.Write("sweep.csv", text)));

    private void AssertRefusedAndKept(string text, string line, string fragment)
    {
        RunOn(text, line).Refused(fragment);
        Assert.Equal(text, folder.Read("sweep.csv"));
    }
}
