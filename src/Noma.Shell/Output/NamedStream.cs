namespace Noma.Shell.Output;

/// <summary>A write-only stream whose failures name it, so that none is mistaken for a failure to read the input.</summary>
internal sealed class NamedStream(string name, Stream target) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            target.Write(buffer);
            target.Flush();
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            throw WriteFailure.Explain(name, failure);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports EFBIG.
            throw WriteFailure.Explain(name, new IOException("the file would pass the largest size allowed"));
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
        // Every write has been flushed.
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
