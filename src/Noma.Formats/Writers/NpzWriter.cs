using System.Buffers.Binary;
using System.Text;
using Noma.Formats.Binary;

namespace Noma.Formats.Writers;

/// <summary>
/// Writes NumPy's .npz with no pickle in it. The fields of a group get dotted names, such as <c>settings.gap</c>.
/// </summary>
internal static class NpzWriter
{
    private const int HeaderAlignment = 64;
    private const int BytesBeforeHeader = 10;
    private const int NumbersInAPiece = 512;

    public static void Write(List<SavedArray> fields, Stream output) =>
        ZipWriter.Write(fields.SelectMany(Flatten).Select(field => ($"{field.Name}.npy", Pieces(field))), output);

    private static IEnumerable<SavedArray> Flatten(SavedArray field) =>
        field is SavedArray.Group group
            ? group.Fields.SelectMany(Flatten).Select(inner => inner with { Name = $"{group.Name}.{inner.Name}" })
            : [field];

    private static IEnumerable<byte[]> Pieces(SavedArray field) =>
        field is SavedArray.Numbers numbers ? Pieces(numbers) : Pieces((SavedArray.Texts)field);

    private static IEnumerable<byte[]> Pieces(SavedArray.Numbers numbers)
    {
        var imaginary = numbers.ImaginaryAt;
        var at = imaginary is null ? numbers.At : part => part % 2 == 0 ? numbers.At(part / 2) : imaginary(part / 2);
        yield return Header(imaginary is null ? "<f8" : "<c16", numbers.Shape);
        for (long first = 0, count = numbers.Count * (imaginary is null ? 1 : 2); first < count; first += NumbersInAPiece)
        {
            var piece = new byte[sizeof(double) * Math.Min(NumbersInAPiece, count - first)];
            for (var index = 0; index < piece.Length / sizeof(double); index++)
            {
                BinaryPrimitives.WriteDoubleLittleEndian(piece.AsSpan(sizeof(double) * index), at(first + index));
            }

            yield return piece;
        }
    }

    /// <summary>Every text is padded to the longest, in UTF-32.</summary>
    private static IEnumerable<byte[]> Pieces(SavedArray.Texts field)
    {
        var texts = Enumerable.Range(0, (int)field.Count)
            .Select(index => Encoding.UTF32.GetBytes(field.At(index)))
            .ToList();
        var width = Math.Max(4, texts.Max(text => text.Length));
        yield return Header($"<U{width / 4}", field.Shape);
        foreach (var text in texts)
        {
            yield return [.. text, .. new byte[width - text.Length]];
        }
    }

    private static byte[] Header(string type, int[] shape)
    {
        var axes = string.Concat(shape.Select(length => $"{length},"));
        var text = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({axes}), }}";
        var blocks = ((BytesBeforeHeader + text.Length) / HeaderAlignment) + 1;
        var length = (blocks * HeaderAlignment) - BytesBeforeHeader;
        var padded = Encoding.ASCII.GetBytes(text.PadRight(length - 1) + "\n");
        return [.. Npy.Magic, 1, 0, (byte)length, (byte)(length >> 8), .. padded];
    }
}
