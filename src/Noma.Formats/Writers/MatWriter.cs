using System.IO.Compression;
using System.Text;
using Noma.Formats.Binary;

namespace Noma.Formats.Writers;

/// <summary>
/// Writes a MAT file as MATLAB's <c>save -v7</c> does, with no date in it. A list is a column, several texts are a
/// cell, and a group is a struct.
/// </summary>
internal static class MatWriter
{
    private const int FieldNameBytes = 32;
    private const int ComplexFlag = 0x800;

    public static void Write(List<SavedArray> fields, Stream output)
    {
        var title = Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by Noma".PadRight(MatFile.HeaderBytes - 12));
        output.Write([.. title, .. new byte[8], 0, 1, .. "IM"u8]);
        foreach (var variable in fields.Select(field => Matrix(field, field.Name)))
        {
            // The tag states the length after compression, so that is done in memory. Powers are nearly all 0.
            var packed = new MemoryStream();
            using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))))
            {
                variable.Write(writer);
            }

            WriteTag(new(output), MatType.Compressed, packed.Length);
            packed.WriteTo(output);
        }
    }

    private static Element Matrix(SavedArray field, string name)
    {
        int[] shape = field.Shape switch { [] => [1, 1], [var length] => [length, 1], var axes => axes };
        return field switch
        {
            SavedArray.Numbers { ImaginaryAt: { } imaginary } numbers =>
                Matrix(MatClass.Double, shape, name, [Doubles(field, numbers.At), Doubles(field, imaginary)], ComplexFlag),
            SavedArray.Numbers numbers => Matrix(MatClass.Double, shape, name, [Doubles(field, numbers.At)]),
            SavedArray.Texts { Shape: [] } one => Text(one.At(0), name),
            SavedArray.Texts texts =>
                Matrix(MatClass.Cell, shape, name, [.. ByColumns(field).Select(index => Text(texts.At(index), ""))]),
            _ => Struct(((SavedArray.Group)field).Fields, name),
        };
    }

    private static Element Struct(List<SavedArray> fields, string name) => Matrix(
        MatClass.Struct,
        [1, 1],
        name,
        [
            Integers(MatType.Int32, [FieldNameBytes]),
            Bytes(
                MatType.Int8,
                Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Name.PadRight(FieldNameBytes, '\0'))))),
            .. fields.Select(field => Matrix(field, "")),
        ]);

    /// <summary>
    /// MATLAB counts a character beyond 16 bits as two and SciPy as one, so no length suits both, and it is replaced.
    /// </summary>
    private static Element Text(string text, string name)
    {
        var plain = string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp ? rune : Rune.ReplacementChar));
        var letters = Bytes(MatType.Utf16, Encoding.Unicode.GetBytes(plain));
        return Matrix(MatClass.Char, [Math.Min(1, plain.Length), plain.Length], name, [letters]);
    }

    private static Element Matrix(MatClass kind, int[] shape, string name, List<Element> data, int flags = 0)
    {
        List<Element> parts = [Integers(MatType.UInt32, [(int)kind | flags, 0]), Integers(MatType.Int32, shape),
            Bytes(MatType.Int8, Encoding.ASCII.GetBytes(name)), .. data];
        return new(
            MatType.Matrix, parts.Sum(part => part.PaddedLength), writer => parts.ForEach(part => part.Write(writer)));
    }

    private static Element Integers(MatType type, int[] numbers) =>
        new(type, numbers.Length * 4, writer => Array.ForEach(numbers, writer.Write));

    private static Element Bytes(MatType type, byte[] bytes) => new(type, bytes.Length, writer => writer.Write(bytes));

    private static Element Doubles(SavedArray field, Func<long, double> at) => new(MatType.Double, field.Count * 8, writer =>
    {
        foreach (var index in ByColumns(field))
        {
            writer.Write(at(index));
        }
    });

    /// <summary>The indices of the cells, with the first axis varying fastest.</summary>
    private static IEnumerable<long> ByColumns(SavedArray field)
    {
        for (long position = 0, count = field.Count; position < count; position++)
        {
            var (rest, index) = (position, 0L);
            foreach (var length in field.Shape)
            {
                (rest, index) = (rest / length, (index * length) + (rest % length));
            }

            yield return index;
        }
    }

    private static void WriteTag(BinaryWriter writer, MatType type, long length)
    {
        writer.Write((int)type);
        writer.Write(length <= int.MaxValue
            ? (int)length
            : throw Refusal.Of("", "the powers are past the 2 GB that a MAT variable holds", "Write them as .npz or .csv"));
    }

    private sealed record Element(MatType Type, long Length, Action<BinaryWriter> WriteData)
    {
        /// <summary>With its tag, which up to four bytes of data share.</summary>
        public long PaddedLength => IsSmall ? 8 : 8 + ((Length + 7) / 8 * 8);

        private bool IsSmall => Length is > 0 and <= 4;

        public void Write(BinaryWriter writer)
        {
            if (IsSmall)
            {
                writer.Write((int)Type | ((int)Length << 16));
            }
            else
            {
                WriteTag(writer, Type, Length);
            }

            WriteData(writer);
            writer.Write(new byte[PaddedLength - Length - (IsSmall ? 4 : 8)]);
        }
    }
}
