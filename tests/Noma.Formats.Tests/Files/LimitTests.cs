using System.Text;
using Noma.Domain;
using Noma.Shell.Tests.Harness;

namespace Noma.Formats.Tests.Files;

/// <summary>Input past a limit is refused before memory is spent on it. tests/scripts/large-inputs.sh loads what is just inside.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_array_past_the_limit_is_not_allocated()
    {
        var header = Encoding.ASCII.GetBytes("{'descr': '|u1', 'fortran_order': False, 'shape': (20000, 10000), }\n");
        RefusedInSmallHeap(Padded([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header], 200_000_000), $"limit of {Limits.MaxGains} numbers");
    }

    [Fact]
    public void A_text_past_the_limit_is_not_read() =>
        RefusedInSmallHeap(Padded(Encoding.ASCII.GetBytes(Repeat("1,2\n", 1000)), Limits.MaxTextBytes), $"limit of {Limits.MaxTextBytes} bytes");

    [Fact]
    public void A_table_past_the_limit_is_not_parsed() =>
        Reading.Text(Repeat(Repeat("1,", 1000) + "\n", 200) + Repeat("1\n", 64_000)).Refused($"limit of {Limits.MaxGains} numbers");

    [Fact]
    public void Json_with_too_many_numbers_is_not_parsed() => Assert.Contains(
        $"limit of {Limits.MaxGains}",
        Assert.Single(InstanceJson.Read([.. "{\"gains\":[["u8, .. Enumerable.Repeat((byte)',', Limits.MaxGains).ToArray(), .. "]]}"u8]).Errors()).Cause,
        StringComparison.Ordinal);

    [Fact]
    public void Too_many_users_are_refused() => Reading.Text(Repeat("5\n", Limits.MaxUserCount + 1)).Refused($"limit of {Limits.MaxUserCount}");

    [Fact]
    public void Too_many_subcarriers_are_refused() => Reading.Text(Repeat("5,", Limits.MaxSubcarrierCount + 10)).Refused($"limit of {Limits.MaxSubcarrierCount}");

    [Fact]
    public void A_line_too_long_for_the_heap_is_read_from_the_disk()
    {
        var instance = Instance.Create(Reading.Known, 1, 1, 1, 2).OrThrow();
        var line = InstanceJson.Write(instance);
        var text = $"{line}\r\n{line.Insert(1, new(' ', Shell.Input.MappedBytes.LargestOnHeap))}\r\n{line}";
        Assert.Equal([instance, instance, instance], Cli.Run("convert", folder.Write("long.jsonl", text)).Instances());
        Assert.Equal([instance, instance, instance], Cli.Pipe(text, "convert", "-").Instances());
    }

    private static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    private static void RefusedInSmallHeap(string path, string fragment) =>
        Cli.RunProcess(["solve", path, "--values", "power", .. Reading.Settings],
            ("DOTNET_GCHeapHardLimit", "40000000")).Refused(fragment); // 1 GiB, in hexadecimal.

    /// <summary>A file that ends in so many zeros, which take no room on most disks.</summary>
    private string Padded(byte[] start, long zeros)
    {
        using var file = File.Create(folder.PathOf("large"));
        file.Write(start);
        file.SetLength(start.Length + zeros);
        return file.Name;
    }
}
