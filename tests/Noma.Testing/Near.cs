using Xunit;

namespace Noma.Testing;

/// <summary>Assertions at a relative tolerance. NaN fails them all.</summary>
public static class Near
{
    public static void Equal(double expected, double actual, double tolerance = 1e-9) => Assert.True(
        Math.Abs(expected - actual) <= tolerance * Math.Abs(expected),
        $"Expected {expected:R} within a relative {tolerance}, but got {actual:R}.");

    public static void AtMost(double actual, double limit, double tolerance = 1e-9) => Assert.True(
        actual <= limit + (tolerance * Math.Abs(limit)),
        $"Expected at most {limit:R} within a relative {tolerance}, but got {actual:R}.");
}
