using Noma.Domain;

namespace Noma.Tests.Domain;

public sealed class InstanceTests
{
    private static InstanceDraft Valid => Instance.Create(new double[,] { { 1, 2, 0 }, { 3, 4, 5 } }, 10, 1, 1, 5).OrThrow().ToDraft();

    public static TheoryData<string, InstanceDraft> Faults => new()
    {
        { "totalPowerW: 0 is not allowed. Give a budget in watts above 0.", Valid with { TotalPowerW = 0 } },
        { "totalPowerW: 1e+31 is above the limit of 1e+30. Check the unit, or rescale.", Valid with { TotalPowerW = 1e31 } },
        { "maxUsersPerSubcarrier: 0 is less than 1. Give 1 for orthogonal access, or more for NOMA.", Valid with { MaxUsersPerSubcarrier = 0 } },
        { "weights: it has 1 entry where 2 are needed. Give one for each user (row of gains).", Valid with { Weights = [1] } },
        { "weights[1]: 1e-31 is below the limit of 1e-30. Write 0, or rescale.", Valid with { Weights = [0, 1e-31] } },
        { "subcarrierBandwidthHz[2]: Infinity is not a finite number. Give a bandwidth in hertz above 0.", Valid with { SubcarrierBandwidthHz = new[] { 1, 1, double.PositiveInfinity } } },
        { "subcarrierPowerCapW: -1 is negative. Give a cap in watts of 0 or more.", Valid with { SubcarrierPowerCapW = -1 } },
        { "noiseW: it is 1 × 3, but gains is 2 × 3. Give the shape of gains, or a single number.", Valid with { NoiseW = new double[,] { { 1, 1, 1 } } } },
        { "noiseW[1][2]: 1e-131 is below the limit of 1e-130. Check the unit, or rescale.", Valid with { NoiseW = new double[,] { { 1, 1, 1 }, { 1, 1, 1e-131 } } } },
        { "gains: it is empty. Give at least one user and one subcarrier.", Valid with { Gains = new double[2, 0], SubcarrierPowerCapW = new double[3] } },
        { "gains: it is empty. Give at least one user and one subcarrier.", Valid with { Gains = new double[0, 3] } },
        { "gains[1][0]: NaN is not a finite number. Give a linear power gain of 0 or more.", Valid with { Gains = new[,] { { 1 }, { double.NaN } } } },
        { "gains[0][0]: 2e+99 gives an SNR above the limit of 1e+100. Check the units of gain, noise and power.", Valid with { Gains = new[,] { { 2e99 }, { 1 } } } },
        {
            "gains[1][0]: 1 gives an SNR below the limit of 1e-100. Write 0 for a dead link, or check the units of gain, noise and power.",
            Valid with { Gains = new double[,] { { 1 }, { 1 } }, NoiseW = new[,] { { 1 }, { 1e102 } } }
        },
        { "gains: 100001 users are past the limit of 100000. Use a smaller instance.", Valid with { Gains = new double[100_001, 1], Weights = new double[100_001] } },
        { "userNames: it has 3 entries where 2 are needed. Give one for each user (row of gains).", Valid with { UserNames = ["a", "b", "c"] } },
        { "userNames: a name is null. Give each user a name.", Valid with { UserNames = ["a", null!] } },
        { "metadata: it is not a JSON object. Put it between { and }.", Valid with { MetadataJson = "[]" } },
        { "metadata: it is not valid JSON of at most 63 levels. Give a JSON object.", Valid with { MetadataJson = "{" } },
    };

    [Theory]
    [MemberData(nameof(Faults), DisableDiscoveryEnumeration = true)]
    public void One_fault_gives_one_error_with_place_cause_and_remedy(string message, InstanceDraft draft) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Instance.Create(draft).OrThrow()).Message);

    [Fact]
    public void Every_error_is_reported_at_once() => Assert.Equal(
        ["totalPowerW", "maxUsersPerSubcarrier", "weights", "subcarrierBandwidthHz", "noiseW", "gains"],
        Instance.Create(new InstanceDraft()).Errors().Select(error => error.Place));

    [Fact]
    public void Errors_past_twenty_in_a_field_are_counted()
    {
        var errors = Instance.Create(Valid with { Gains = Matrix.FromRowMajor(2, 25, [.. Enumerable.Repeat(-90.0, 50)]) }).Errors();

        Assert.Equal(21, errors.Count);
        Assert.Equal("30 more of its numbers are invalid", errors[^1].Cause);
    }

    [Fact]
    public void The_limits_themselves_are_valid()
    {
        Assert.Empty(Instance.Create(Valid with { TotalPowerW = 1e30, Weights = [1e-30, 1e30], SubcarrierPowerCapW = double.MaxValue }).Errors());
        Assert.Empty(Instance.Create(Valid with { TotalPowerW = 1, Gains = new[,] { { 1e-100 }, { 1e100 } } }).Errors());
        Assert.Null(Limits.CheckSize("", 100_000, 640) ?? Limits.CheckSize("", 64, 1_000_000));
        Assert.NotNull(Limits.CheckSize("", 8001, 8000));
        Assert.NotNull(Limits.CheckSize("", 1, 1_000_001));
    }

    // One level deeper, and the instance's own JSON could not be read back.
    [Theory]
    [InlineData(63, 0)]
    [InlineData(64, 1)]
    public void Metadata_may_have_63_levels(int levels, int errors) =>
        Assert.Equal(errors, Instance.Create(Valid with { MetadataJson = $"{{\"a\":{new string('[', levels - 1)}{new string(']', levels - 1)}}}" }).Errors().Count);

    [Fact]
    public void A_subcarriers_limit_is_the_smaller_of_cap_and_budget()
    {
        var instance = Instance.Create(Valid with { SubcarrierPowerCapW = new[] { 0, 4, 11.0 } }).OrThrow();

        Assert.Equal([0, 4, 10], Enumerable.Range(0, 3).Select(instance.PowerLimitW));
    }

    [Fact]
    public void The_callers_arrays_cannot_change_it_and_equal_fields_make_equal_instances()
    {
        var (gains, weights, bands, noise) = (new double[,] { { 1, 2 } }, new[] { 1.0 }, new[] { 1.0, 2 }, new double[,] { { 1, 2 } });
        var (first, second) = (Make(), Make());
        (gains[0, 0], weights[0], bands[0], noise[0, 0]) = (9, 9, 9, 9);

        Assert.Equal(first, second);
        Assert.Equal(first.GetHashCode(), second.GetHashCode());
        Assert.NotEqual(first, Make());
        Assert.Equal([1.0, 1, 1, 1], new[] { first.Gains[0, 0], first.Weights[0], first.SubcarrierBandwidthHz[0], first.NoiseW[0, 0] });
        Assert.Contains("Weights = [1], SubcarrierBandwidthHz = [1, 2], SubcarrierPowerCapW = 3, NoiseW = 1 × 2 [1, 2]", first.ToString(), StringComparison.Ordinal);

        Instance Make() => Instance.Create(gains, 1, noise, bands, 1, weights, 3).OrThrow();
    }
}
