using System.Numerics;
using Noma.Algorithms;
using Noma.Domain;

namespace Noma.Tests.Antennas;

public sealed class ChannelsKeyTests
{
    private const string Two = "[[[[3,4],[0,1]]],[[[1,0],[0,-2]]]]";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Channels_read_back_exactly_in_place_of_gains(bool indented)
    {
        var cells = new Complex[2, 3, 2];
        for (var index = 0; index < 12; index++)
        {
            cells[index / 6, index / 2 % 3, index % 2] = new(index / 7.0, -index);
        }

        var channels = AntennaArray.From(cells);
        var problem = Problem.Create(Instance.Create(channels.SquaredNorms, 1, 1, 1, 2).OrThrow(), new() { Channels = channels }).OrThrow();

        var text = ProblemJson.Write(problem, indented);

        Assert.DoesNotContain("gains", text, StringComparison.Ordinal);
        Assert.Equal(problem, ProblemJson.Read(text).OrThrow());
        Assert.Equal(cells[1, 2, 0], channels[1, 2, 0]);
        Assert.Equal(Complex.Conjugate(cells[1, 0, 1]), channels.Conjugate()[1, 0, 1]);
        Assert.NotEqual(channels, channels.Conjugate());
    }

    [Fact]
    public void The_gains_are_the_squared_norms_and_an_instance_cannot_hold_the_channels()
    {
        Assert.Equal(Matrix.From(new[,] { { 26.0 }, { 5 } }), ProblemJson.Read(Text(Two)).OrThrow().Instance.Gains);
        Assert.Equal("channels", Assert.Single(InstanceJson.Read(Text(Two)).Errors()).Place);
        Assert.Equal("channels", Assert.Single(Solver.SolveProblem(ProblemJson.Read(Text(Two)).OrThrow(), new Algorithm.Grad()).Errors()).Place);
    }

    [Theory]
    [InlineData(Two, "\"gains\":[[1],[1]],", "channels: gains is given too")]
    [InlineData(Two, "\"direction\":\"uplink\",\"userPowerCapW\":1,", "direction: the uplink is not modelled with antennas")]
    [InlineData(Two, "\"sicResidual\":0.1,", "sicResidual: a residual is not modelled with antennas")]
    [InlineData(Two, "\"userPowerCapW\":1,", "userPowerCapW: users' caps are not modelled with antennas")]
    [InlineData(Two, "\"channelKnowledge\":\"statistics\",", "channelKnowledge: uncertain channels are not modelled with antennas")]
    [InlineData("null", "\"scheme\":\"dpc\",\"gains\":[[1],[1]],", "scheme: dpc needs antennas")]
    [InlineData("[[1,2],[3,4]]", "\"scheme\":\"dpc\",", "channels[0][0]: the number 1 is not a list")]
    [InlineData("[[[[1,2]]],[[[1,2],[3,4]]]]", "", "channels[1][0]: its length is 2, where 1 is needed")]
    [InlineData("[[[[1,2,3]]],[[[1,2,3]]]]", "", "channels[0][0][0]: its length is 3, where 2 is needed")]
    [InlineData("[[[[1,2]]],[[[NaN,2]]]]", "", "channels[1][0][0][0]: the number NaN is not a finite number")]
    [InlineData("[[[[1,2]]],[[[1e-60,0]]]]", "", "channels[1][0]: its gain of 1e-120 gives an SNR below the limit")]
    [InlineData("[[[[1,2]]],[[[0,2e10]]]]", "", "channels[1][0]: its SNR of 4e20 is above the limit of 1e20 for antennas")]
    [InlineData("[]", "", "channels: it is empty")]
    public void A_fault_is_one_error_by_name(string channels, string more, string expected) => Assert.StartsWith(
        expected,
        Assert.Single(ProblemJson.Read(Text(channels, more)).Errors()).ToString(),
        StringComparison.Ordinal);

    [Fact]
    public void Gains_that_are_not_the_channels_own_are_refused()
    {
        var channels = RawBeams.ArrayOf([[1, 2]]);
        InputError ErrorOf(double[,] gains) =>
            Assert.Single(Problem.Create(Instance.Create(gains, 1, 1, 1, 2).OrThrow(), new() { Channels = channels }).Errors());

        Assert.Equal("its squared norm is 5, but the gain is 4", ErrorOf(new[,] { { 4.0 } }).Cause);
        Assert.Equal("it is 1 × 1 × 2, but gains is 1 × 2", ErrorOf(new[,] { { 1.0, 4 } }).Cause);
    }

    [Fact]
    public void Too_many_numbers_are_refused_before_they_are_read() => Assert.Contains(
        "limit of 8000000",
        Assert.Single(ProblemJson.Read(Text($"[{new string(',', 16_000_000)}]")).Errors()).Cause,
        StringComparison.Ordinal);

    private static string Text(string channels, string more = "") => $$"""
        {"format":"noma-instance/1","totalPowerW":1,"maxUsersPerSubcarrier":2,"weights":[1,1],"subcarrierBandwidthHz":1,"noiseW":1,
        {{more}}"channels":{{channels}}}
        """;
}
