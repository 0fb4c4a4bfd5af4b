using System.Globalization;
using System.Text;
using Noma.Domain;

namespace Noma.Native;

/// <summary>The text that a call gives back. Each thread has one, and keeps its memory for its next call.</summary>
internal sealed unsafe class Reply
{
    private const int UsualLength = 1 << 12;
    private const int LongestKept = 1 << 20;

    [ThreadStatic]
    private static Reply? ofThread;

    private byte[] text = Pinned(UsualLength);
    private int length;
    private (List<SolutionField> Fields, byte[] Line) last = ([], "{}\n"u8.ToArray());

    /// <summary>This thread's reply, emptied.</summary>
    public static Reply Start()
    {
        var reply = ofThread ??= new();
        reply.text = reply.text.Length > LongestKept ? Pinned(UsualLength) : reply.text;
        reply.length = 0;
        return reply;
    }

    public void Add(string words) => Add(Encoding.UTF8.GetBytes(words));

    /// <summary>Adds a line of JSON. With its numbers in arrays, a drop's line is mostly that of the drop before.</summary>
    public void AddLine(List<SolutionField> fields)
    {
        if (!Same(fields, last.Fields))
        {
            using var line = new StringWriter(CultureInfo.InvariantCulture);
            SolutionJson.WriteObject(fields, line);
            last = (fields, Encoding.UTF8.GetBytes($"{line}\n"));
        }

        Add(last.Line);
    }

    /// <summary>The address of the text, with its closing zero.</summary>
    public byte* Finish()
    {
        Add([0]);
        fixed (byte* start = text)
        {
            return start; // The array is pinned for life.
        }
    }

    private static byte[] Pinned(int size) => GC.AllocateUninitializedArray<byte>(size, pinned: true);

    private static bool Same(List<SolutionField> left, List<SolutionField> right)
    {
        var same = left.Count == right.Count;
        for (var index = 0; same && index < left.Count; index++)
        {
            same = left[index].Key == right[index].Key && (left[index].Value, right[index].Value) switch
            {
                (List<SolutionField> inner, List<SolutionField> other) => Same(inner, other),
                var (value, other) => Equals(value, other),
            };
        }

        return same;
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        var needed = (long)length + bytes.Length;
        if (needed > Array.MaxLength)
        {
            throw InputException.Of("outputs", "the text passes 2 GB", "Take the arrays as outputs, or work on fewer drops at once");
        }

        if (needed > text.Length)
        {
            var longer = Pinned((int)Math.Min(2 * needed, Array.MaxLength));
            text.AsSpan(0, length).CopyTo(longer);
            text = longer;
        }

        bytes.CopyTo(text.AsSpan(length));
        length += bytes.Length;
    }
}
