using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>Everything that makes channel settings invalid. Places are the columns of a sweep.</summary>
internal static class ChannelRules
{
    // Far beyond any radio link, and near enough that nearly every gain stays inside the limits of an instance.
    private const double LargestDb = 400;
    private const double LargestShadowingDb = 50;

    private static readonly NumberRule Budget = Magnitude("a budget in watts");
    private static readonly NumberRule Cap = Magnitude("a cap in watts") with { AllowsZero = true };
    private static readonly NumberRule Bandwidth = Magnitude("a bandwidth in hertz");
    private static readonly NumberRule Noise = new("a noise power in watts", AllowsZero: false, Limits.MinNoiseW, Limits.MaxNoiseW);
    private static readonly NumberRule Distance = Magnitude("a distance in metres");
    private static readonly NumberRule Variance = Magnitude("a variance");

    public static List<InputError> Check(ChannelSettings settings) =>
    [
        .. AtLeastOne("users", settings.Users),
        .. AtLeastOne("subcarriers", settings.Subcarriers),
        .. settings.Users > 0 && Limits.CheckSize("users and subcarriers", settings.Users, settings.Subcarriers) is { } tooLarge ? [tooLarge] : Array.Empty<InputError>(),
        .. AtLeastOne("maxUsers", settings.MaxUsers),
        .. Budget.Check("totalPowerW", settings.TotalPowerW),
        .. settings.CapW is { } cap ? Cap.Check("capW", cap) : [],
        .. Bandwidth.Check("bandwidthHz", settings.BandwidthHz),
        .. Between("noiseDbmPerHz", settings.NoiseDbmPerHz, -LargestDb, LargestDb),
        .. settings.NoiseW is { } noise ? Noise.Check("noiseW", noise) : [],
        .. Distance.Check("cellRadiusM", settings.CellRadiusM),
        .. Distance.Check("minDistanceM", settings.MinDistanceM),
        .. CheckRoom(settings),
        .. Between("pathLossAt1KmDb", settings.PathLossAt1KmDb, 0, LargestDb),
        .. Between("pathLossSlopeDb", settings.PathLossSlopeDb, 0, LargestDb),
        .. Between("shadowingDb", settings.ShadowingDb, 0, LargestShadowingDb),
        .. Named("shadowingPer", settings.ShadowingPer),
        .. Variance.Check("fadingVariance", settings.FadingVariance),
        .. Between("fadingDepth", settings.FadingDepth, 0, 1),
        .. Named("weights", settings.Weights),
    ];

    private static NumberRule Magnitude(string what) => new(what, AllowsZero: false, Limits.MinMagnitude, Limits.MaxMagnitude);

    private static InputError[] AtLeastOne(string place, int count) => count >= 1 ? [] : [new(place, $"{Numerics.Text(count)} is less than 1", "Give 1 or more")];

    private static InputError[] Between(string place, double number, double smallest, double largest) => number >= smallest && number <= largest
        ? []
        : [new(place, $"{Numerics.Text(number)} is out of range", $"Give a number from {Numerics.Text(smallest)} to {Numerics.Text(largest)}")];

    private static InputError[] Named<T>(string place, T value)
        where T : struct, Enum => Enum.IsDefined(value) ? [] : [new(place, $"{value} is unknown", $"Give one of {string.Join(", ", Enum.GetNames<T>())}")];

    // With the excluded disc inside the hexagon, at least 7% of the tries at a position succeed.
    private static InputError[] CheckRoom(ChannelSettings settings) =>
        Distance.Accepts(settings.CellRadiusM) && Distance.Accepts(settings.MinDistanceM) && settings.MinDistanceM > settings.CellRadiusM * Hexagon.Apothem
            ? [new(
                "minDistanceM",
                $"{Numerics.Text(settings.MinDistanceM)} m reaches past the sides of a cell of radius {Numerics.Text(settings.CellRadiusM)} m",
                "Give at most 0.866 times the radius")]
            : [];
}
