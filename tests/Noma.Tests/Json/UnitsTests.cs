using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Json;

public sealed class UnitsTests
{
    [Theory]
    [InlineData("10", 10)]
    [InlineData("10W", 10)]
    [InlineData(" 40 dBm ", 10)]
    [InlineData("10DBW", 10)]
    [InlineData("−30dbm", 1e-6)]
    [InlineData("200mW", 0.2)]
    [InlineData("200 mw", 0.2)]
    [InlineData("2MW", 2e6)]
    [InlineData("0.1mW", 1e-4)]
    [InlineData("0,1 W", 0.1)]
    [InlineData("1.5e3µW", 1.5e-3)]
    [InlineData("1e-15W", 1e-15)]
    [InlineData("2kW", 2000)]
    public void A_power_is_read_exactly(string text, double watts) => Assert.Equal(watts, Units.Watts("--power", text).OrThrow());

    [Theory]
    [InlineData("")]
    [InlineData("W")]
    [InlineData("10dB")]
    [InlineData("2Mw")]
    [InlineData("5MHz")]
    [InlineData("-1W")]
    [InlineData("1,500W")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("9999dBm")]
    [InlineData("-174dBm/Hz")]
    public void A_doubtful_power_is_refused(string text) => Assert.Equal("--power", Assert.Single(Units.Watts("--power", text).Errors()).Place);

    [Theory]
    [InlineData("5MHz")]
    [InlineData("5mhz")]
    [InlineData("5e6")]
    [InlineData("5000 kHz")]
    [InlineData("0.005GHZ")]
    public void A_bandwidth_is_read_in_any_letter_case(string text) => Assert.Equal(5e6, Units.Hertz("--bandwidth", text).OrThrow());

    [Theory]
    [InlineData("-174 dbm/hz", 3.981071705534972e-15)]
    [InlineData("-114dBm / MHz", 3.981071705534972e-15)]
    [InlineData("2e-21W/Hz", 2e-15)]
    [InlineData("-120dBm", 1e-15)]
    [InlineData("1e-15", 1e-15)]
    public void Only_a_density_grows_with_the_bandwidth(string text, double wattsInOneMegahertz) =>
        Near.Equal(wattsInOneMegahertz, Units.Noise("--noise", text).OrThrow().PowerW(1e6), 1e-13);
}
