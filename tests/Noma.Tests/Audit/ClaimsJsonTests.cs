using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

public sealed class ClaimsJsonTests
{
    private static readonly Instance TwoUsers = Cases.Named("two-users").Instance;
    private static readonly Claims Powers = new double[,] { { 8 }, { 12 } };

    [Fact]
    public void A_written_solution_reads_back_as_all_its_claims()
    {
        var solution = Solution.Create(TwoUsers, new Algorithm.Opt { StepW = 1 }, Powers.Allocation, Math.Log2(25)) with { PowerPrice = 0.1 };

        var claims = ClaimsJson.Read(TwoUsers, SolutionJson.Write(TwoUsers, solution)).OrThrow();

        Assert.Equal(
            Powers with
            {
                StepW = 1,
                WeightedSumRate = solution.WeightedSumRate,
                UserRatesBps = solution.UserRatesBps,
                UpperBound = solution.UpperBound,
                IsOptimal = true,
                PowerPrice = 0.1,
            },
            claims);
        Assert.Equal(claims, Claims.Of(solution));
    }

    [Theory]
    [InlineData("""{"powerW":[[8],[12]]}""")]
    [InlineData("\uFEFF{\"powerW\":[[8],[12]]}\r\n")]
    [InlineData("""{"powerW":[8,12],"stepW":[],"upperBound":[],"userRatesBps":[]}""")]
    [InlineData("""{"powerW":[8,12],"stepW":NaN}""")]
    [InlineData("""{"solver":{"powerW":1,"log":[NaN,{"a":[]}]},"PowerW":[[8],[12],],"time":3}""")]
    [InlineData("""{"format":"noma-solution/1","powerW":[[8],[12]],"stepW":null,"weightedSumRate":null,"userRatesBps":null,"status":"feasible"}""")]
    [InlineData("""{"powerW":[[8],[12]],"status":0,"message":"Optimization terminated successfully"}""")]
    [InlineData("""{"powerW":[[8],[12]],"status":"optimal_inaccurate"}""")]
    [InlineData("[[8],[12]]")]
    [InlineData("[8,12]")]
    public void Only_the_powers_are_required(string json) => Assert.Equal(Powers, ClaimsJson.Read(TwoUsers, json).OrThrow());

    [Theory]
    [InlineData("NaN", double.NaN)]
    [InlineData("null", double.NaN)]
    [InlineData("\"NaN\"", double.NaN)]
    [InlineData("Infinity", double.PositiveInfinity)]
    [InlineData("1e999", double.PositiveInfinity)]
    [InlineData("-Infinity", double.NegativeInfinity)]
    [InlineData("-1e-12", -1e-12)]
    public void A_power_that_breaks_C3_is_read(string text, double powerW) =>
        Assert.Equal(powerW, ClaimsJson.Read(TwoUsers, $$"""{"powerW":[[8],[{{text}}]]}""").OrThrow().Allocation[1, 0]);

    [Fact]
    public void A_flat_list_is_a_row_for_one_user()
    {
        var oneUser = Instance.Create(new double[,] { { 1, 2 } }, 20, 1, 1, 1).OrThrow();

        Assert.Equal(new double[,] { { 8, 12 } }, ClaimsJson.Read(oneUser, """{"powerW":[8,12],"userRatesBps":null}""").OrThrow());
    }

    [Theory]
    [InlineData("{}", "powerW: it is missing")]
    [InlineData("", "ends before it is complete")]
    [InlineData("""{"powerW":[[8],[12]]} x""", "not valid")]
    [InlineData("""{"powerW":null}""", "it is 1 × 1")]
    [InlineData("""{"powerW":[]}""", "it is 1 × 0")]
    [InlineData("""{"powerW":[[8,12]]}""", "Swap its axes")]
    [InlineData("""{"powerW":[8,12,0]}""", "the instance has 2 users and 1 subcarrier")]
    [InlineData("""{"powerW":[[8],[12,0]]}""", "powerW[1]")]
    [InlineData("""{"powerW":[[8],["12 W"]]}""", "powerW[1][0]")]
    [InlineData("""{"powerW":[8,12],"powerW":[8,12]}""", "given twice")]
    [InlineData("""{"powerW":[8,12],"userRatesBps":[1]}""", "userRatesBps: it has 1 rate")]
    [InlineData("""{"powerW":[8,12],"upperBound":[1,2]}""", "upperBound: a list is not a number")]
    [InlineData("""{"powerW":[8,12],"weightedSumRate":"high"}""", "weightedSumRate")]
    [InlineData("""{"powerW":[8,12],"stepW":0}""", "null for continuous power")]
    [InlineData("""{"format":"noma-solution/2","powerW":[8,12]}""", "is not noma-solution/1")]
    [InlineData("""{"format":"noma-instance/1","gains":[1,2]}""", "Give the instance first")]
    [InlineData("""{"format":"noma-error/1","line":7,"message":"gains: it is missing"}""", "gains: it is missing")]
    public void Anything_else_is_unreadable(string json, string fragment) =>
        Assert.Contains(fragment, Assert.Single(ClaimsJson.Read(TwoUsers, json).Errors()).ToString(), StringComparison.Ordinal);
}
