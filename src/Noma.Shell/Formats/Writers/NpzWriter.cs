using System.IO.Compression;
using System.Text;
using Noma.Shell.Formats.Binary;

namespace Noma.Shell.Formats.Writers;

/// <summary>Writes NumPy's .npz with no pickle in it. The fields of a group get dotted names, such as <c>settings.gap</c>.</summary>
internal static class NpzWriter
{
    private const int HeaderAlignment = 64;
    private const int BytesBeforeHeader = 10;

    // The earliest date of a ZIP archive, so that each run writes the same bytes.
    private static readonly DateTimeOffset NoDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(List<SavedArray> fields, Stream output)
    {
        using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var field in fields.SelectMany(Flatten))
        {
            var entry = archive.CreateEntry($"{field.Name}.npy", CompressionLevel.Fastest);
            entry.LastWriteTime = NoDate;
            using var writer = new BinaryWriter(new BufferedStream(entry.Open()));
            WriteArray(field, writer);
        }
    }

    private static IEnumerable<SavedArray> Flatten(SavedArray field) =>
        field is SavedArray.Group group ? group.Fields.SelectMany(Flatten).Select(inner => inner with { Name = $"{group.Name}.{inner.Name}" }) : [field];

    private static void WriteArray(SavedArray field, BinaryWriter writer)
    {
        if (field is SavedArray.Numbers numbers)
        {
            WriteHeader("<f8", field.Shape, writer);
            for (long index = 0, count = field.Count; index < count; index++)
            {
                writer.Write(numbers.At(index));
            }

            return;
        }

        // Every text is padded to the longest, in UTF-32.
        var texts = Enumerable.Range(0, (int)field.Count).Select(index => Encoding.UTF32.GetBytes(((SavedArray.Texts)field).At(index))).ToList();
        var width = Math.Max(4, texts.Max(text => text.Length));
        WriteHeader($"<U{width / 4}", field.Shape, writer);
        foreach (var text in texts)
        {
            writer.Write(text);
            writer.Write(new byte[width - text.Length]);
        }
    }

    private static void WriteHeader(string type, int[] shape, BinaryWriter writer)
    {
        var header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({string.Concat(shape.Select(length => $"{length},"))}), }}";
        header = header.PadRight(((((BytesBeforeHeader + header.Length) / HeaderAlignment) + 1) * HeaderAlignment) - BytesBeforeHeader - 1) + "\n";
        writer.Write([.. Npy.Magic, 1, 0]);
        writer.Write((ushort)header.Length);
        writer.Write(Encoding.ASCII.GetBytes(header));
    }
}
