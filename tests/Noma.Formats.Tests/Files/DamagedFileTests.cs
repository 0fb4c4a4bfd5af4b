using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Shell.Input;
using Noma.Testing;

namespace Noma.Formats.Tests.Files;

public sealed class DamagedFileTests
{
    private static readonly byte[] Telling = [0, 1, 0x7F, 0x80, 0xFF, .. "\n\",;-.e9#{[("u8];

    public static TheoryData<string> Samples =>
    [
        "octave-v6.mat", "scipy.mat", "octave-cell.mat", "octave-sparse-complex.mat",
        "scipy-complex.mat", "numpy-float64.npy", "numpy-complex-big-fortran.npy", "numpy.npz",
        "numpy-complex.npz", "pandas.csv", "pandas-complex.csv", "pandas-printed.txt",
        "pandas-german.csv", "pandas-utf16.tsv", "numpy.txt", "octave.txt", "octave-int16.txt",
        "several.txt", "../../../cases/caps-bind.json",
    ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_mutated_file_gives_a_result_or_a_clear_error(string name)
    {
        var sample = File.ReadAllBytes(Reading.Fixture(name));
        var edit =
            from kind in Gen.Choose(0, 3)
            from at in Gen.Choose(0, sample.Length - 1)
            from value in Gen.OneOf(Gen.Elements(Telling), Gen.Choose(0, 255).Select(value => (byte)value))
            select (kind, at, value);
        Seeded.ForAll(Gen.Choose(1, 4).SelectMany(count => edit.ArrayOf(count)), edits => Read(edits.Aggregate(sample, Mutate), name), count: 150);
    }

    [Theory]
    [InlineData("numpy-float64.npy")]
    [InlineData("numpy-complex.npz")]
    [InlineData("octave-struct.mat")]
    [InlineData("scipy-complex.mat")]
    public void A_binary_file_that_is_cut_anywhere_is_refused(string name)
    {
        var sample = File.ReadAllBytes(Reading.Fixture(name));
        // A few words of a MAT header alone are text.
        Assert.All(Enumerable.Range(20, sample.Length - 20), length => Assert.Null(Read(sample[..length], name)));
    }

    [Theory]
    [InlineData("numpy.npz")]
    [InlineData("numpy-complex.npz")]
    [InlineData("octave-struct.mat")]
    public void A_changed_byte_under_a_checksum_never_changes_the_gains(string name)
    {
        var sample = File.ReadAllBytes(Reading.Fixture(name));
        var read = Enumerable.Range(0, Math.Min(sample.Length, 400)).Select(at => Read(Mutate(sample, (0, at, (byte)(sample[at] ^ 0x10))), name));
        Assert.Equal([Reading.Known], read.OfType<Instance>().Select(instance => instance.Gains).Distinct());
    }

    [Theory]
    [InlineData("openpyxl.xlsx")]
    [InlineData("v73-complex.mat")]
    [InlineData("h5py.h5")]
    public void A_cut_file_of_a_packages_format_is_refused(string name) =>
        Reading.Bytes(File.ReadAllBytes(Reading.Fixture(name))[..1200], SavedFileTests.ValuesOf(name)).Refused("cannot be read");

    [Theory]
    [InlineData("(4000, 4000)")]
    [InlineData("(9000000000000000000, 9000000000000000000)")]
    public void A_shape_that_the_file_cannot_hold_is_refused(string shape)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}\n");
        Reading.Bytes([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. new byte[64]]).Refused("cut short");
    }

    [Fact]
    public void Compressed_data_that_declares_more_than_it_can_hold_is_not_inflated()
    {
        var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            deflater.Write(Words(14, int.MaxValue));
        }

        Reading.Bytes([.. MatHeader(), .. Words(15, packed.ToArray().Length), .. packed.ToArray()]).Refused("declares more data");
    }

    [Fact]
    public void Cells_nested_past_the_limit_do_not_block_a_matrix_beside_them()
    {
        static byte[] Cell(byte[] inner) => [.. Words(14, 40 + inner.Length, 6, 8, 1, 0, 5, 8, 1, 1, 0x10001, 'c'), .. inner];

        var nested = Enumerable.Range(0, 500).Aggregate(Words(14, 0), (inner, _) => Cell(inner));
        Reading.Bytes([.. MatHeader(), .. nested]).Refused("nested past the limit of 64");
        Assert.Equal(Reading.Known, Reading.Bytes([.. File.ReadAllBytes(Reading.Fixture("scipy.mat")), .. nested]).Instance().Gains);
    }

    [Theory]
    [InlineData(new byte[] { 0x1F, 0x8B, 8, 0 }, "gunzip")]
    [InlineData(new byte[] { 0x80, 4, 0x95, 0 }, "pickle")]
    [InlineData(new byte[] { 0x7F, 69, 76, 70, 2, 1, 1, 0 }, "not in a format that Noma reads")]
    public void Another_format_is_named(byte[] start, string fragment) => Reading.Bytes(start).Refused(fragment);

    private static byte[] MatHeader() => File.ReadAllBytes(Reading.Fixture("scipy.mat"))[..128];

    private static byte[] Words(params int[] words)
    {
        var bytes = new byte[words.Length * 4];
        for (var index = 0; index < words.Length; index++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(index * 4), words[index]);
        }

        return bytes;
    }

    private static byte[] Mutate(byte[] bytes, (int Kind, int At, byte Value) edit) => edit.At >= bytes.Length ? bytes : edit.Kind switch
    {
        < 2 => [.. bytes[..edit.At], edit.Value, .. bytes[(edit.At + 1)..]],
        2 => [.. bytes[..edit.At], edit.Value, .. bytes[edit.At..]],
        _ => [.. bytes[..edit.At], .. bytes[Math.Min(bytes.Length, edit.At + 1 + (edit.Value % 16))..]],
    };

    /// <summary>The first instance, or null for a clear error. Any other exception fails the test.</summary>
    private static Instance? Read(byte[] bytes, string name)
    {
        var settings = new InstanceChoices
        {
            Values = name.Contains("complex", StringComparison.Ordinal) ? null : ValueKind.Power,
            TotalPowerW = 1,
            Noise = new(1, IsDensity: true),
            BandwidthHz = 4,
            MaxUsersPerSubcarrier = 2,
            Matrix = new() { Variable = name switch { "several.txt" => "runs(2).G", "numpy.npz" => "G", _ => null } },
        };
        try
        {
            using var source = Sources.Problems("-", settings, new(new MemoryStream(bytes), Stream.Null, Stream.Null));
            return source.Items.First().Read().OrThrow().Instance;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
