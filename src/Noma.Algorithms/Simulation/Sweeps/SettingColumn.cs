using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>A column of a sweep that says what was run.</summary>
/// <param name="Name">The heading in the file.</param>
/// <param name="Title">Its meaning, for an axis or a table.</param>
/// <param name="Symbol">Its short name, for a legend.</param>
/// <param name="Unit">Empty for a pure number, and null for a column of words.</param>
/// <param name="Cell">Its text for a channel and an algorithm; empty where it does not apply.</param>
internal sealed record SettingColumn(string Name, string Title, string Symbol, string? Unit, Func<ChannelSettings, Algorithm, string> Cell)
{
    public static SettingColumn Users { get; } = Number("users", "Users", "K", "", (channel, _) => channel.Users);

    public static SettingColumn Subcarriers { get; } = Number("subcarriers", "Subcarriers", "N", "", (channel, _) => channel.Subcarriers);

    public static SettingColumn MaxUsers { get; } = Number("maxUsers", "Most users on a subcarrier", "M", "", (channel, _) => channel.MaxUsers);

    public static SettingColumn Budget { get; } = Number("totalPowerW", "Budget", "P", "W", (channel, _) => channel.TotalPowerW);

    public static SettingColumn Bandwidth { get; } = Number("bandwidthHz", "Bandwidth", "B", "Hz", (channel, _) => channel.BandwidthHz);

    public static SettingColumn AlgorithmName { get; } = new("algorithm", "Algorithm", "", null, (_, algorithm) => algorithm.Name);

    public static SettingColumn Step { get; } = Number("stepW", "Step", "δ", "W", (_, algorithm) => algorithm switch
    {
        Algorithm.Exact exact => exact.StepW,
        Algorithm.Opt opt => opt.StepW,
        Algorithm.Eps eps => eps.StepW,
        Algorithm.Tsdp tsdp => tsdp.StepW,
        _ => null,
    });

    /// <summary>The columns that belong to the algorithm.</summary>
    public static ValueArray<SettingColumn> OfAlgorithm { get; } =
    [
        AlgorithmName,
        Step,
        Number("epsilon", "Largest loss allowed", "ε", "", (_, algorithm) => (algorithm as Algorithm.Eps)?.Epsilon),
        Word("form", "Form", "", (_, algorithm) => (algorithm as Algorithm.Opt)?.Form ?? (algorithm as Algorithm.Grad)?.Form),
        Number("toleranceW", "Tolerance", "ξ", "W", (_, algorithm) => (algorithm as Algorithm.Grad)?.ToleranceW),
        Number("maxIterations", "Most iterations", "iterations", "", (_, algorithm) => (algorithm as Algorithm.Grad)?.MaxIterations),
        Number("decay", "Decay factor", "decay", "", (_, algorithm) => (algorithm as Algorithm.Ftpc)?.Decay),
        Number("gap", "Gap at which to stop", "gap", "", (_, algorithm) => (algorithm as Algorithm.Exact)?.Gap),
        Number("workLimit", "Work limit", "work", "", (_, algorithm) => (algorithm as Algorithm.Exact)?.WorkLimit),
    ];

    /// <summary>All of them, in the order of the file.</summary>
    public static ValueArray<SettingColumn> All { get; } =
    [
        Users,
        Subcarriers,
        MaxUsers,
        Budget,
        .. OfAlgorithm,
        Word("weights", "Weights", "weights", (channel, _) => channel.Weights),
        Number("capW", "Cap", "cap", "W", (channel, _) => channel.CapW),
        Bandwidth,
        Number("noiseDbmPerHz", "Noise density", "N0", "dBm/Hz", (channel, _) => channel.NoiseW is null ? channel.NoiseDbmPerHz : null),
        Number("noiseW", "Noise on a subcarrier", "noise", "W", (channel, _) => channel.NoiseW),
        Number("cellRadiusM", "Cell radius", "R", "m", (channel, _) => channel.CellRadiusM),
        Number("minDistanceM", "Least distance", "dmin", "m", (channel, _) => channel.MinDistanceM),
        Number("pathLossAt1KmDb", "Path loss at 1 km", "L0", "dB", (channel, _) => channel.PathLossAt1KmDb),
        Number("pathLossSlopeDb", "Path loss for each tenfold distance", "slope", "dB", (channel, _) => channel.PathLossSlopeDb),
        Number("shadowingDb", "Shadowing", "σ", "dB", (channel, _) => channel.ShadowingDb),
        Word("shadowingPer", "Shadowing drawn per", "shadowing per", (channel, _) => channel.ShadowingPer),
        Number("fadingVariance", "Fading variance", "v", "", (channel, _) => channel.FadingVariance),
        Number("fadingDepth", "Fading depth", "s", "", (channel, _) => channel.FadingDepth),
    ];

    public bool IsNumeric => Unit is not null;

    private static SettingColumn Number(string name, string title, string symbol, string unit, Func<ChannelSettings, Algorithm, double?> value) =>
        new(name, title, symbol, unit, (channel, algorithm) => Cells.Of(value(channel, algorithm)));

    private static SettingColumn Word(string name, string title, string symbol, Func<ChannelSettings, Algorithm, Enum?> value) =>
        new(name, title, symbol, null, (channel, algorithm) => Cells.Of(value(channel, algorithm)));
}
