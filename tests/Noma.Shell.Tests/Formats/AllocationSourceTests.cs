using System.Text;
using Noma.Domain;
using Noma.Shell.Formats;
using Noma.Shell.Input;

namespace Noma.Shell.Tests.Formats;

public sealed class AllocationSourceTests
{
    [Theory]
    [InlineData("0,NaN,-1\ninf,null,0.5", 2, 3, "0 NaN -1; Infinity NaN 0.5")]
    [InlineData("[[0, NaN, -1], [Infinity, null, 0.5]]", 2, 3, "0 NaN -1; Infinity NaN 0.5")]
    [InlineData("[8, 12]", 2, 1, "8; 12")]
    [InlineData("0,1,2\n0.5,0,0", 2, 3, "0 1 2; 0.5 0 0")]
    [InlineData("0,1,2\n0.5,0,0", 1, 3, "0.5 0 0")]
    [InlineData("0,0.5\n1,0\n2,3", 3, 2, "0 0.5; 1 0; 2 3")]
    [InlineData("0,0.5\n1,0\n2,3", 3, 1, "0.5; 0; 3")]
    [InlineData("0,8\n0,12", 2, 2, "0 8; 0 12")]
    [InlineData(",0\n0,8.0\n1,12.0", 2, 1, "8; 12")]
    public void Any_watts_pass_and_the_known_shape_settles_a_header(string text, int users, int subcarriers, string expected) =>
        Assert.Equal(expected, Reading.Show(Read(text).Fit(users, subcarriers).OrThrow()));

    [Theory]
    [InlineData(3, 2, "--allocation-transpose")]
    [InlineData(1, 3, "a row for each user")]
    public void Another_shape_is_an_error(int users, int subcarriers, string remedy) =>
        Assert.Contains(remedy, Assert.Single(Read("5,1,2\n0.5,0,0").Fit(users, subcarriers).Errors()).Remedy, StringComparison.Ordinal);

    private static LoadedMatrix Read(string text)
    {
        using var source = AllocationSource.Open("-", new(MatrixRole.Allocation), new(new MemoryStream(Encoding.UTF8.GetBytes(text)), Stream.Null, Stream.Null));
        return source.Items.Single().Read().OrThrow().Matrix!;
    }
}
