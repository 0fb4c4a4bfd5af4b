using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Formats.Tests.Files;

/// <summary>Files that MATLAB saved, from CSIKit and MAT.jl. They are not part of the project, so these tests are skipped where they are absent.</summary>
public sealed class OutsideFileTests
{
    public static TheoryData<string> Versions => ["v6", "v7", "v7.3"];

    [SkippableTheory]
    [InlineData("wifi-4x256.mat", "--weights 1,0.7,0.85,0.8", 509727614.4)]
    [InlineData("wifi-4x256-power.csv", "--weights 1,0.7,0.85,0.8 --values power", 509727614.4)]
    [InlineData("wifi-293x256.mat", "--values amplitude", 160963760.4)]
    public void Measured_channels_give_their_optimum(string name, string options, double optimum)
    {
        var outcome = Cli.Run(["solve", PathOf("measured", name),
            .. $"--power 0.1W --noise 2W --bandwidth 80MHz --max-users 2 --format json {options}".Split(' ')]).Succeeded();
        Near.Equal(optimum, outcome.Json.GetProperty("weightedSumRate").GetDouble());
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_cell_of_measurements_is_listed_and_read()
    {
        var path = PathOf("measured", "intel-cells.mat");
        Reading.File(path, "").Refused("csi{1}.csi (1 × 3 × 30 complex)", "csi_scaled{1} (1 × 3 × 30 complex)", "--variable");
        var gains = Reading.File(path, "--variable csi_scaled{1}").Instance().Gains;
        Assert.Equal((3, 30), (gains.Rows, gains.Columns));
        Near.Equal(90.41721476295363, gains[1, 2]); // As SciPy reads it.
    }

    [SkippableTheory]
    [MemberData(nameof(Versions))]
    public void Every_version_gives_the_same_arrays(string version)
    {
        string Gains(string name, string options) => Reading.File(PathOf("matlab", version, $"{name}.mat"), options).Gains();

        Assert.Equal("1 3; 4 2", Gains("array", "--values power --variable a2x2"));
        Assert.Equal("1 2", Gains("array", "--values power --variable a1x2"));
        Assert.Equal("1; 2", Gains("array", "--values power --variable a2x1"));
        Assert.Equal("1 3; 4 2", Gains("array", "--values power --variable a2x2x2 --slice :,:,0"));
        Assert.Equal("1 2; 3 4", Gains("array", "--values power --variable a2x2x2 --slice :,:,1"));
        Assert.Equal("1 1 2 2 2 2 1", Gains("complex", ""));
        Assert.Equal("1 2 3", Gains("struct", "--values power --variable s.c"));
        Assert.Equal("2", Gains("struct", "--values power --variable s2(2).a"));
        Assert.Equal("2.01", Gains("cell", "--values power --variable cell{2}"));
        Assert.Equal("0 6 0; 8 0 1; 0 0 9", Gains("sparse", "--values power --variable sparse_random"));
        Assert.All(
            ["double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"],
            name => Assert.Equal("1", Gains("simple", $"--values power --variable {name}")));
    }

    [SkippableTheory]
    [MemberData(nameof(Versions))]
    public void What_cannot_be_used_is_named(string version)
    {
        Reading.File(PathOf("matlab", version, "array.mat")).Refused("a2x2 (2 × 2)", "a2x2x2 (2 × 2 × 2)", "--variable");
        Reading.File(PathOf("matlab", version, "array.mat"), "--variable empty").Refused("'empty' is empty");
        Reading.File(PathOf("matlab", version, "string.mat")).Refused("no array of numbers", "(text)");
    }

    [SkippableFact]
    public void A_big_endian_file_gives_what_SciPy_reads()
    {
        var gains = Reading.File(PathOf("matlab", "big_endian.mat"), "--values amplitude").Instance().Gains;
        Assert.Equal((34, 64), (gains.Rows, gains.Columns));
        Near.Equal(13.47200661422017 * 13.47200661422017, gains[1, 2]);
    }

    private static string PathOf(params string[] parts)
    {
        Skip.IfNot(Repository.HasShared, "The folder of outside data is absent.");
        return Repository.SharedPathOf(["data", .. parts]);
    }
}
