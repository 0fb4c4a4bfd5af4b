using Noma.Domain;
using Noma.Formats.Arrays;
using PureHDF;
using PureHDF.Selections;

namespace Noma.Formats.Binary;

/// <summary>An HDF5 dataset of real or complex numbers.</summary>
internal sealed class Hdf5Numbers(IH5Dataset dataset, Hdf5Bytes file, ElementType type, bool isComplex)
{
    // A large dataset is read in slabs of about so many cells, so that it is never in memory twice.
    private const ulong CellsInSlab = 1 << 17;

    public bool IsComplex => isComplex;

    private ElementUse Use => isComplex ? ElementUse.BothParts : ElementUse.Real;

    /// <summary>
    /// Null if it holds anything else. A complex number is a pair that MATLAB calls real and imag, and h5py r and i.
    /// </summary>
    public static Hdf5Numbers? Of(IH5Dataset dataset, Hdf5Bytes file)
    {
        if (dataset.Type.Class != H5DataTypeClass.Compound)
        {
            return TypeOf(dataset.Type) is { } real ? new(dataset, file, real, isComplex: false) : null;
        }

        if (dataset.Type.Compound.Members is not [{ Name: "real" or "r" or "re" } re, { Name: "imag" or "i" or "im" } im])
        {
            return null;
        }

        return TypeOf(re.Type) is { } part && part == TypeOf(im.Type) && dataset.Type.Size == 2 * part.Size
            ? new(dataset, file, part, isComplex: true)
            : null;
    }

    public static double CountOf(IH5Dataset dataset) =>
        dataset.Space.Dimensions.Aggregate(1.0, (count, length) => count * length);

    public double[] ReadAll(ComplexPart part = ComplexPart.SquaredMagnitude)
    {
        var count = CountOf(dataset) <= Limits.MaxGains
            ? (int)CountOf(dataset)
            : throw Refusal.Damaged("a sparse matrix has too many entries");
        var sink = new CellSink([new(count, new(0, 1, count), Stride: 1)], count, part);
        Pour(sink);
        return sink.Cells;
    }

    public void Pour(CellSink sink)
    {
        ThrowIfUnreadable();
        var (shape, count) = (dataset.Space.Dimensions, (ulong)CountOf(dataset));
        var chunks = dataset.Layout.Class == H5DataLayoutClass.Chunked && count > 0 ? new Hdf5Chunks(dataset, file) : null;
        if (chunks is null && count <= CellsInSlab)
        {
            sink.Add(Elements.ToCells(Elements.ToDoubles(count > 0 ? dataset.Read<byte[]>() : [], type), Use, sink.Part));
            return;
        }

        var axis = Math.Max(0, Array.FindIndex(shape, length => length > 1));
        var inLayer = count / shape[axis];
        var chunk = chunks is null ? 1 : dataset.Layout.Chunks[axis];
        var thickness = Math.Max(1, CellsInSlab / inLayer / chunk) * chunk;
        var bytes = Array.Empty<byte>();
        for (var start = 0UL; start < shape[axis]; start += thickness)
        {
            var (starts, lengths) = (new ulong[shape.Length], shape.ToArray());
            (starts[axis], lengths[axis]) = (start, Math.Min(thickness, shape[axis] - start));
            var stored = checked((int)(inLayer * lengths[axis]) * (isComplex ? 2 : 1));
            // One buffer for all slabs, since fresh memory costs more than reading into it.
            bytes = bytes.Length == (long)stored * type.Size ? bytes : new byte[(long)stored * type.Size];
            if (chunks is null)
            {
                dataset.Read(bytes, new HyperslabSelection(shape.Length, starts, lengths));
            }
            else
            {
                chunks.Read(bytes, axis, (long)start, (long)lengths[axis]);
            }

            Elements.Pour(new MemoryStream(bytes), type, stored, Use, sink);
        }
    }

    private static ElementType? TypeOf(IH5DataType stored) => stored.Class switch
    {
        H5DataTypeClass.FloatingPoint => new ElementType('f', stored.Size, IsBigEndian(stored)),
        H5DataTypeClass.FixedPoint =>
            new ElementType(stored.FixedPoint.IsSigned ? 'i' : 'u', stored.Size, IsBigEndian(stored)),
        _ => default,
    } is { IsKnown: true } known ? known : null;

    // PureHDF hands over the bytes of the file as they are.
    private static bool IsBigEndian(IH5DataType stored) => $"{stored.Inside("_dataType", "BitField", "ByteOrder")}" switch
    {
        "BigEndian" => true,
        "LittleEndian" => false,
        _ => throw new NotSupportedException("its byte order is unknown"),
    };

    /// <summary>HDF5 lets a writer lay out the bits of a number, as for bfloat16 or a 12-bit sample.</summary>
    private bool HasUsualBits(IH5DataType stored)
    {
        var bits = ((Array)stored.Inside("_dataType", "Properties")!).GetValue(0);
        var isWhole = (ushort)bits.Inside("BitPrecision")! == 8 * type.Size;
        return (ushort)bits.Inside("BitOffset")! == 0 && type.Kind switch
        {
            'f' => isWhole && (type.Size, (uint)bits.Inside("ExponentBias")!) is (2, 15) or (4, 127) or (8, 1023),
            'i' => isWhole,
            _ => true,
        };
    }

    private void ThrowIfUnreadable()
    {
        // PureHDF reads a virtual dataset only of single bytes, and gives zeros for a source file that is missing.
        var isVirtual = dataset.Layout.Class == H5DataLayoutClass.VirtualStorage;
        if (isVirtual && (dataset.Type.Size > 1 || dataset.Read<byte[]>().Contains((byte)0)))
        {
            throw Refusal.Of(
                "", "it is a virtual HDF5 dataset, whose numbers lie elsewhere", "Save them as a dataset of their own");
        }

        if (!HasUsualBits(isComplex ? dataset.Type.Compound.Members[0].Type : dataset.Type))
        {
            throw Refusal.Of(
                "", "its numbers have a layout of bits of their own, as bfloat16 has", "Save them as float32 or float64");
        }
    }
}
