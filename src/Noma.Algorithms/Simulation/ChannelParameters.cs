using Noma.Domain;
using static Noma.Domain.NumberRule;

namespace Noma.Algorithms.Simulation;

/// <summary>The settings of the channel model. Keys are the columns of a sweep.</summary>
internal static class ChannelParameters
{
    // Far beyond any radio link, and near enough that nearly every gain stays inside the limits of an instance.
    private const double LargestDb = 400;
    private const double LargestShadowingDb = 50;

    public static readonly NumberRule Distance = Magnitude("a distance in metres");

    private static readonly Condition Count = Condition.AtLeastOne("Give 1 or more");
    private static readonly Notation Scopes =
        Notation.OneOf(new("user", ShadowingScope.User), new("subcarrier", ShadowingScope.Subcarrier));

    private static readonly Notation WeightModes =
        Notation.OneOf(new("uniform", WeightMode.Uniform), new("equal", WeightMode.Equal), new("fair", WeightMode.Fair));

    /// <summary>In the order of the help. The two forms of noise share an option, which <see cref="With"/> reads.</summary>
    public static readonly Parameter<ChannelSettings>[] All =
    [
        new Parameter<ChannelSettings>("users", Notation.Count(Limits.MaxUserCount), "Users", "K")
            .Option("--users", "K", "The number of users. Default: 60.")
            .Within(Count)
            .In<ChannelSettings>(model => model.Users, (model, count) => model with { Users = count }),
        new Parameter<ChannelSettings>("subcarriers", Notation.Count(Limits.MaxSubcarrierCount), "Subcarriers", "N")
            .Option("--subcarriers", "N", "The number of subcarriers. Default: 20.")
            .Within(Count)
            .In<ChannelSettings>(model => model.Subcarriers, (model, count) => model with { Subcarriers = count }),
        Like(InstanceParameters.MaxUsers, "maxUsers", "M", "The most users that may share a subcarrier. Default: 2.")
            .Within(Count)
            .In<ChannelSettings>(model => model.MaxUsers, (model, most) => model with { MaxUsers = most }),
        Like(InstanceParameters.Budget, "totalPowerW", "POWER", "The budget, such as 40dBm. Default: 10W.")
            .In<ChannelSettings>(model => model.TotalPowerW, (model, watts) => model with { TotalPowerW = watts }),
        Like(InstanceParameters.Cap, "capW", "POWER", "The most power on each subcarrier. Default: no cap.")
            .Within(Magnitude("a cap in watts", allowsZero: true))
            .In<ChannelSettings>(model => model.CapW, (model, watts) => model with { CapW = watts }),
        Like(InstanceParameters.Bandwidth, "bandwidthHz", "HZ", "The bandwidth of all subcarriers together. Default: 5MHz.")
            .In<ChannelSettings>(model => model.BandwidthHz, (model, hertz) => model with { BandwidthHz = hertz }),
        new Parameter<ChannelSettings>("noiseDbmPerHz", Notation.Number with { Unit = "dBm/Hz" }, "Noise density", "N0")
            .Option("--noise", "NOISE", "A density, or a power on each subcarrier such as -120dBm. Default: -174dBm/Hz.")
            .Within(Between(-LargestDb, LargestDb))
            .In<ChannelSettings>(model => model.NoiseDbmPerHz, (model, level) => model with { NoiseDbmPerHz = level }),
        Like(InstanceParameters.Noise, "noiseW", "NOISE", "")
            .In<ChannelSettings>(model => model.NoiseW, (model, watts) => model with { NoiseW = watts }),
        new Parameter<ChannelSettings>("weights", WeightModes, "Weights", "weights")
            .Option("--weights", "uniform|equal|fair", "Random from 0 to 1, all 1, or larger for weak users. Default: uniform.")
            .Within(MemberOf(WeightModes))
            .In<ChannelSettings, WeightMode>(model => model.Weights, (model, mode) => model with { Weights = mode }),
        new Parameter<ChannelSettings>("cellRadiusM", Notation.Metres, "Cell radius", "R")
            .Option("--cell-radius", "METRES", "From the base station to a corner of the hexagon. Default: 1000m.")
            .Within(Distance)
            .In<ChannelSettings>(model => model.CellRadiusM, (model, metres) => model with { CellRadiusM = metres }),
        new Parameter<ChannelSettings>("minDistanceM", Notation.Metres, "Least distance", "dmin")
            .Option("--min-distance", "METRES", "No user is nearer to the base station. Default: 35m.")
            .Within(Distance)
            .In<ChannelSettings>(model => model.MinDistanceM, (model, metres) => model with { MinDistanceM = metres }),
        new Parameter<ChannelSettings>("pathLossAt1KmDb", Notation.Decibels, "Path loss at 1 km", "L0")
            .Option("--path-loss", "DB", "The path loss at 1 km. Default: 128.1dB, for 2 GHz.")
            .Within(Between(0, LargestDb))
            .In<ChannelSettings>(model => model.PathLossAt1KmDb, (model, loss) => model with { PathLossAt1KmDb = loss }),
        new Parameter<ChannelSettings>("pathLossSlopeDb", Notation.Decibels, "Path loss for each tenfold distance", "slope")
            .Option("--path-loss-slope", "DB", "The loss that each tenfold distance adds. Default: 37.6dB.")
            .Within(Between(0, LargestDb))
            .In<ChannelSettings>(model => model.PathLossSlopeDb, (model, slope) => model with { PathLossSlopeDb = slope }),
        new Parameter<ChannelSettings>("shadowingDb", Notation.Decibels, "Shadowing", "σ")
            .Option("--shadowing", "DB", "The standard deviation of log-normal shadowing. Default: 10dB.")
            .Within(Between(0, LargestShadowingDb))
            .In<ChannelSettings>(model => model.ShadowingDb, (model, deviation) => model with { ShadowingDb = deviation }),
        new Parameter<ChannelSettings>("shadowingPer", Scopes, "Shadowing drawn per", "shadowing per")
            .Option("--shadowing-per", "user|subcarrier", "Draw shadowing once for a user, or on each of its subcarriers. Default: user.")
            .Within(MemberOf(Scopes))
            .In<ChannelSettings, ShadowingScope>(model => model.ShadowingPer, (model, scope) => model with { ShadowingPer = scope }),
        new Parameter<ChannelSettings>("fadingVariance", Notation.Number, "Fading variance", "v")
            .Option("--fading-variance", "V", "The mean power of Rayleigh fading. Default: 1.")
            .Within(Magnitude("a variance"))
            .In<ChannelSettings>(model => model.FadingVariance, (model, variance) => model with { FadingVariance = variance }),
        new Parameter<ChannelSettings>("fadingDepth", Notation.Number, "Fading depth", "s")
            .Option("--fading-depth", "S", "From 0, a flat channel, to 1, Rayleigh fading. Default: 1.")
            .Within(Between(0, 1))
            .In<ChannelSettings>(model => model.FadingDepth, (model, depth) => model with { FadingDepth = depth }),
        new Parameter<ChannelSettings>("antennas", Notation.Count(), "Antennas", "A")
            .Option("--antennas", "A", "Draw complex channels from a linear array, half a wavelength apart. Default: only gains.")
            .Within(Count)
            .In<ChannelSettings>(model => model.Antennas, (model, count) => model with { Antennas = count }),
        new Parameter<ChannelSettings>("ricianFactor", Notation.Ratio, "Rician factor", "κ")
            .Option("--rician-factor", "RATIO", "The power of the line of sight over the rest, such as 4 or 6dB. Default: 0.")
            .Within(Magnitude("a linear ratio of powers", allowsZero: true))
            .In<ChannelSettings>(model => model.RicianFactor, (model, factor) => model with { RicianFactor = factor }),
    ];

    /// <summary>The settings with the text of a parameter's option.</summary>
    public static ChannelSettings With(ChannelSettings channel, Parameter<ChannelSettings> parameter, string text) =>
        parameter.Usage.Option == InstanceParameters.Noise.Usage.Option
            ? WithNoise(channel, Units.Noise(parameter.Usage.Option, text).OrThrow())
            : parameter.Set(channel, parameter.Read(text));

    /// <summary>One number for a field of every drop, with that field's option, unit, title and range.</summary>
    private static Parameter<ChannelSettings> Like(Parameter field, string key, string valueName, string help) =>
        new Parameter<ChannelSettings>(key, field.Notation, field.Title, field.Symbol)
            .Option(field.Usage.Option, valueName, help).Within(field.Range!);

    private static Condition Between(double smallest, double largest) => new(
        number => number >= smallest && number <= largest,
        "is out of range",
        $"Give a number from {Numerics.Text(smallest)} to {Numerics.Text(largest)}");

    private static Condition MemberOf(Notation notation) =>
        notation.Named("is unknown", $"Give one of {string.Join(", ", notation.Words.Select(word => word.Member))}");

    // Rounded, so that a density given in dBm/Hz comes back from watts as it was written.
    private static ChannelSettings WithNoise(ChannelSettings channel, NoiseLevel noise) => noise.IsDensity
        ? channel with { NoiseDbmPerHz = Math.Round(Units.ToDecibels(noise.Value) + 30, 12) }
        : channel with { NoiseW = noise.Value };
}
