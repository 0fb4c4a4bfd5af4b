using Noma.Shell.Input;
using Noma.Shell.Output;
using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Output;

public class WriterLockTests
{
    // Linux has the same flock as macOS, so it can try the way that macOS takes.
    [Fact]
    public void A_whole_file_lock_admits_a_reader_and_refuses_a_second_writer()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var folder = new TempFolder();
        var path = folder.PathOf("sweep.csv");
        using var first = WriterLock.OpenWithWholeFileLock(path);
        first.Write("row\n"u8);

        using (var reader = InputFile.Open(path, Stream.Null))
        {
            Assert.Equal("row\n"u8, reader.Start);
        }

        Assert.True(WriterLock.IsHeld(Assert.Throws<IOException>(() => WriterLock.OpenWithWholeFileLock(path))));
    }
}
