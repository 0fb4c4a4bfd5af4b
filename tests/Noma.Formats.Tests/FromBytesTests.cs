using System.Text;
using Noma.Domain;

namespace Noma.Formats.Tests;

/// <summary>The public readers, called as a program outside would call them.</summary>
public sealed class FromBytesTests
{
    private static readonly InstanceChoices Cell = new() { TotalPowerW = 4, NoiseW = 1, BandwidthHz = 4, MaxUsersPerSubcarrier = 2 };
    private static readonly InstanceChoices Powers = Cell with { Values = ValueKind.Power };

    public static TheoryData<InstanceChoices, string> BadChoices => new()
    {
        { Cell, "--values" },
        { Cell with { Values = (ValueKind)9 }, "--values" },
        { Powers with { TotalPowerW = null }, "--power" },
        { Powers with { TotalPowerW = double.NaN }, "--power" },
        { Powers with { SubcarrierPowerCapW = -1 }, "--cap" },
        { Powers with { NoiseW = 0 }, "--noise" },
        { Powers with { NoiseDbmPerHz = -174 }, "--noise" },
        { Powers with { BandwidthHz = 0 }, "--bandwidth" },
        { Powers with { MaxUsersPerSubcarrier = 0 }, "--max-users" },
        { Powers with { Weights = [1, 2, 3] }, "--weights" },
        { Powers with { Weights = [] }, "--weights" },
        { Powers with { WeightsMatrix = new() { Slice = "0" } }, "WeightsMatrix" },
        { Powers with { Matrix = new() { HeaderRows = -1 } }, "--header-rows" },
        { Powers with { Matrix = new() { LabelColumns = -1 } }, "--label-columns" },
        { Powers with { Matrix = new() { DecimalMark = 'x' } }, "--decimal" },
    };

    [Theory]
    [InlineData("numpy.txt")]
    [InlineData("pandas-german.csv")]
    [InlineData("pandas-utf16.tsv")]
    [InlineData("pandas.xlsx")]
    [InlineData("numpy-fortran.npy")]
    [InlineData("numpy.npz")]
    [InlineData("scipy.mat")]
    [InlineData("h5py.h5")]
    [InlineData("v73-complex.mat")]
    public void Every_format_gives_the_known_matrix(string name)
    {
        byte[] padded = [9, .. Fixture(name), 9];

        Assert.Equal(Reading.Known, FromBytes.Matrix(padded.AsMemory(1..^1)).OrThrow().Value);
    }

    [Fact]
    public void A_matrix_is_chosen_as_on_the_command_line()
    {
        var part = FromBytes.Matrix(Fixture("stack.npy"), new() { Slice = "1,:2,:2", Transpose = true }).OrThrow();

        Assert.Equal("50 338; 10 4", Reading.Show(part.Value));
        Assert.Equal("1 -2; 3 4", Reading.Show(FromBytes.Matrix(Text("[[1, -2], [3, 4]]")).OrThrow().Value));
        Assert.Equal("--batch-axis", FromBytes.Matrix(Fixture("stack.npy"), new() { BatchAxis = 0 }).Errors().Single().Place);
    }

    [Fact]
    public void Choices_complete_a_matrix()
    {
        var choices = Powers with { NoiseW = null, NoiseDbmPerHz = 30, BandwidthHz = 8, WeightsMatrix = new() { Variable = "w" } };

        var read = FromBytes.Instance(Fixture("scipy.mat"), choices).OrThrow();

        Assert.Equal(Instance.Create(Reading.Known, 4, noiseW: 2, subcarrierBandwidthHz: 2, 2, [1, 0.5, 0.25]).OrThrow(), read.Value);
        Assert.StartsWith("read G (3 × 4)", read.Notes[0], StringComparison.Ordinal);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_likely_slip_of_units_is_a_warning()
    {
        var read = FromBytes.Instance(Text("100;110\n120;105"), Cell with { Values = ValueKind.Db, Weights = [1, 2] }).OrThrow();

        Assert.Equal([1, 2], read.Value.Weights);
        // 110 dB, and 3 dB more for 2 W over a noise of 1 W.
        Assert.StartsWith("a median SNR of 113 dB is implausible", read.Warnings.Single(), StringComparison.Ordinal);
        Assert.StartsWith("K = 2 users", read.Notes.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_batch_is_read_whole_or_refused_by_line(string end)
    {
        var stack = FromBytes.Instances(Fixture("stack.npy"), Powers with { Matrix = new() { BatchAxis = 0 } }).OrThrow().Value;
        var lines = string.Join(end, stack.Select(instance => InstanceJson.Write(instance)));

        Assert.Equal([25, 50], stack.Select(instance => instance.Gains[0, 0]));
        Assert.Equal(stack, FromBytes.Instances(Text(lines)).OrThrow().Value);
        Assert.Equal("it is a batch", FromBytes.Instance(Text(lines)).Errors().Single().Cause);
        Assert.StartsWith("line 4", FromBytes.Instances(Text($"{lines}{end}{end}{{}}")).Errors()[0].Place, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(BadChoices), DisableDiscoveryEnumeration = true)]
    public void A_bad_choice_is_an_error_that_names_it(InstanceChoices choices, string place) =>
        Assert.Equal(place, FromBytes.Instance(Text("5 7\n3 9"), choices).Errors()[0].Place);

    [Theory]
    [InlineData("scipy.mat", 0)]
    [InlineData("scipy.mat", 190)]
    [InlineData("numpy.npz", 200)]
    [InlineData("h5py.h5", 200)]
    public void A_file_that_is_cut_short_is_an_error(string name, int length)
    {
        var bytes = Fixture(name).AsMemory(0, length);

        Assert.NotEmpty(FromBytes.Matrix(bytes).Errors());
        Assert.NotEmpty(FromBytes.Instance(bytes, Powers).Errors());
        Assert.NotEmpty(FromBytes.Sweep((name, bytes)).Errors());
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Reading.Fixture(name));

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);
}
