using Noma.Shell.Tests.Harness;

namespace Noma.Formats.Tests.Files;

/// <summary>The files of fixtures/make.py, which NumPy, SciPy, pandas, h5py, openpyxl and Octave saved.</summary>
public sealed class SavedFileTests
{
    private const string Doubled = "50 10 8 72; 338 4 0 26; 200 2 34 36";
    private static readonly string[] NotTheMatrix = ["make", "weights", "several", "stack", "pickled"];

    public static TheoryData<string> OneMatrix => [.. Directory.GetFiles(Reading.Fixture("")).Select(path => Path.GetFileName(path))
        .Where(name => !NotTheMatrix.Any(other => name.StartsWith(other, StringComparison.Ordinal)))];

    public static string ValuesOf(string name) =>
        name.Contains("complex", StringComparison.Ordinal) ? "" : name.Contains("-db", StringComparison.Ordinal) ? "--values db" : "--values power";

    [Theory]
    [MemberData(nameof(OneMatrix))]
    public void A_file_gives_the_known_matrix_by_its_path_and_through_a_pipe(string name)
    {
        Assert.Equal(Reading.Show(Reading.Known), Reading.File(Reading.Fixture(name), ValuesOf(name)).Gains());
        Assert.Equal(Reading.Show(Reading.Known), Reading.Bytes(File.ReadAllBytes(Reading.Fixture(name)), ValuesOf(name)).Gains());
    }

    [Theory]
    [InlineData("pandas-german.csv")]
    [InlineData("pandas-utf16.tsv")]
    [InlineData("openpyxl.xlsx")]
    public void Labels_become_user_names(string name) => Assert.Equal(["Ana", "Zoë", "Li Wei"], Reading.File(Reading.Fixture(name)).Instance().UserNames!.Value);

    [Theory]
    [InlineData("several.mat", "--variable runs(2).G", Doubled)]
    [InlineData("several.mat", "--variable runs[1]", Doubled)]
    [InlineData("several.txt", "--variable runs(2).G", Doubled)]
    [InlineData("several.mat", "--variable stack --slice :,:,1", Doubled)]
    [InlineData("several.txt", "--variable stack --slice ...,-1", Doubled)]
    [InlineData("several.txt", "--variable c{3} --slice :1", "25 5 4 36")]
    [InlineData("several.npz", "--variable g --slice 1:,::2", "169 0; 100 17")]
    [InlineData("several.xlsx", "--variable Gains --slice ::-1,0:2 --transpose", "100 169 25; 1 2 5")]
    [InlineData("stack.npy", "--slice 1", Doubled)]
    [InlineData("stack.npy", "--slice [:,1,:]", "169 2 0 13; 338 4 0 26")]
    [InlineData("stack.npy", "--slice 0,:,3 --transpose", "36; 13; 18")]
    [InlineData("numpy-fortran.npy", "--transpose", "25 169 100; 5 2 1; 4 0 17; 36 13 18")]
    [InlineData("h5py.h5", "--variable /run/G --slice 2:", "100 1 17 18")]
    public void Options_pick_a_matrix(string name, string options, string gains) =>
        Assert.Equal(gains, Reading.File(Reading.Fixture(name), $"--values power {options}").Gains());

    [Theory]
    [InlineData("stack.npy", "--batch-axis 0")]
    [InlineData("several.mat", "--variable stack --batch-axis 2")]
    [InlineData("several.txt", "--variable stack --batch-axis -1")]
    public void A_stack_is_a_batch(string name, string options)
    {
        var outcome = Reading.File(Reading.Fixture(name), $"--values power {options}");
        Assert.Equal([Reading.Show(Reading.Known), Doubled], outcome.Instances().Select(instance => Reading.Show(instance.Gains)));
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains("K = 3 users, N = 4 subcarriers", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stack_takes_a_row_of_weights_for_each_drop()
    {
        using var folder = new TempFolder();
        var outcome = Reading.File(Reading.Fixture("stack.npy"), $"--values power --batch-axis 0 --weights {folder.Write("w.csv", "1,0.5,3\n4,5,6")}");
        Assert.Equal([[1, 0.5, 3], [4, 5, 6]], outcome.Instances().Select(instance => instance.Weights.ToArray()));
    }

    [Theory]
    [InlineData("several.npz", "", "G (3 × 4), H (3 × 4 complex)", "--variable G")]
    [InlineData("several.mat", "--variable runs", "runs(1).G (3 × 4), runs(2).G (3 × 4)", "--variable \"runs(1).G\"")]
    [InlineData("several.mat", "--variable X", "no array 'X'", "stack (3 × 4 × 2)", "runs")]
    [InlineData("several.xlsx", "", "Gains (3 × 4)", "Broken")]
    [InlineData("several.xlsx", "--variable Broken", "Broken!B2: the cell holds an error")]
    [InlineData("octave-v6.mat", "--variable note", "'note' is text")]
    [InlineData("stack.npy", "", "2 × 3 × 4", "--slice 0,:,:", "--batch-axis 0")]
    [InlineData("stack.npy", "--slice 2,:,:", "from 0 to 1")]
    [InlineData("stack.npy", "--slice 0,0,0,0", "4 entries")]
    [InlineData("stack.npy", "--slice 1:end", "NumPy")]
    [InlineData("stack.npy", "--batch-axis 3", "no axis 3")]
    [InlineData("stack.npy", "--variable H", "has no name")]
    [InlineData("pickled.npy", "", "pickled")]
    [InlineData("numpy.npz", "--variable extra", "pickled")]
    public void What_is_left_open_is_listed_with_the_option_to_type(string name, string options, params string[] fragments) =>
        Reading.File(Reading.Fixture(name), $"--values power {options}").Refused([name, .. fragments]);

    [Fact]
    public void A_row_of_a_sheet_that_holds_only_errors_is_refused() =>
        Cli.Run(["convert", Reading.Fixture("several.xlsx"), "--values", "power", "--variable", "Lost row", .. Reading.Settings]).Refused("Lost row!A2", "#N/A");

    [Theory]
    [InlineData("octave-v6.mat", "--weights-variable w")]
    [InlineData("numpy.npz", "--variable G --weights-variable w")]
    [InlineData("pandas.csv", "--weights {weights-pandas.csv}")]
    [InlineData("pandas.csv", "--weights {weights-no-index.csv}")]
    [InlineData("pandas.csv", "--weights {scipy.mat}")]
    [InlineData("pandas.csv", "--weights {octave.txt} --weights-variable w")]
    public void The_same_readers_serve_weights(string name, string options) => Assert.Equal(
        [1, 0.5, 0.25],
        Cli.Run(["convert", Reading.Fixture(name), "--values", "power", .. Reading.Settings,
            .. options.Split(' ').Select(word => word[0] == '{' ? Reading.Fixture(word[1..^1]) : word)])
            .Instance().Weights);
}
