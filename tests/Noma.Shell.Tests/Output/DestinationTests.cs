using System.Runtime.Versioning;
using Noma.Domain;
using Noma.Shell.Host;
using Noma.Shell.Output;
using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Output;

public sealed class DestinationTests : IDisposable
{
    private static readonly Streams NoStreams = new(Stream.Null, Stream.Null, Stream.Null);
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_is_replaced_only_at_the_commit()
    {
        var path = folder.Write("result.json", "old");
        using (var destination = Destination.Open(path, NoStreams))
        {
            destination.Write("new");
            destination.Stream.Flush();
            Assert.Equal("old", folder.Read("result.json"));
            destination.Commit();
        }

        Assert.Equal("new", folder.Read("result.json"));
        Assert.Equal(["result.json"], folder.Names);
    }

    [Fact]
    public void A_run_that_stops_early_leaves_the_folder_as_it_was()
    {
        using (var destination = Destination.Open(folder.Write("result.json", "old"), NoStreams))
        {
            destination.Write(new string('x', 200_000));
        }

        Assert.Equal("old", folder.Read("result.json"));
        Assert.Equal(["result.json"], folder.Names);
    }

    [SkippableFact]
    [UnsupportedOSPlatform("windows")]
    public void A_link_and_the_permissions_of_its_target_survive()
    {
        Skip.If(OperatingSystem.IsWindows());
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(folder.Write("target.json", "old"), Private);
        File.CreateSymbolicLink(folder.PathOf("link.json"), "target.json");

        Destination.WriteText(folder.PathOf("link.json"), NoStreams, "new");

        Assert.Equal("target.json", new FileInfo(folder.PathOf("link.json")).LinkTarget);
        Assert.Equal("new", folder.Read("target.json"));
        Assert.Equal(Private, File.GetUnixFileMode(folder.PathOf("target.json")));
    }

    [SkippableFact]
    public void A_link_to_a_file_that_does_not_exist_yet_creates_it()
    {
        Skip.If(OperatingSystem.IsWindows());
        File.CreateSymbolicLink(folder.PathOf("link.json"), "target.json");
        Destination.WriteText(folder.PathOf("link.json"), NoStreams, "new");
        Assert.Equal("new", folder.Read("target.json"));
    }

    [SkippableFact]
    public void An_input_is_recognised_behind_a_linked_folder()
    {
        Skip.If(OperatingSystem.IsWindows());
        var input = folder.Write("input.json", "precious");
        Directory.CreateSymbolicLink(folder.PathOf("here"), ".");
        var error = Assert.Throws<InputException>(() => Destination.Open(folder.PathOf("here/here/input.json"), NoStreams, input));
        Assert.Contains("also reads it", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("absent/result.json", "its folder does not exist")]
    [InlineData(".", "it is a folder")]
    public void A_bad_path_is_refused_on_opening(string name, string cause)
    {
        var error = Assert.Throws<InputException>(() => Destination.Open(folder.PathOf(name), NoStreams));
        Assert.Equal((folder.PathOf(name), cause), (error.Errors[0].Place, error.Errors[0].Cause));
    }

    [SkippableFact]
    [UnsupportedOSPlatform("windows")]
    public void A_read_only_file_is_not_replaced()
    {
        Skip.If(OperatingSystem.IsWindows() || Environment.IsPrivilegedProcess);
        File.SetUnixFileMode(folder.Write("result.json", "old"), UnixFileMode.UserRead);
        var error = Assert.Throws<InputException>(() => Destination.WriteText(folder.PathOf("result.json"), NoStreams, "new"));
        Assert.Contains("read-only", error.Message, StringComparison.Ordinal);
        Assert.Equal("old", folder.Read("result.json"));
    }
}
