using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>A column of a sweep that says what was run.</summary>
/// <param name="Name">The heading in the file.</param>
/// <param name="Title">Its meaning, for an axis or a table.</param>
/// <param name="Symbol">Its short name, for a legend.</param>
/// <param name="Unit">Empty for a pure number, and null for a column of words.</param>
internal sealed record SettingColumn(string Name, string Title, string Symbol, string? Unit)
{
    // Every sweep has these. Stored sweeps resume only under this very header, so no other setting may join it.
    private const string StoredOrder =
        "users subcarriers maxUsers totalPowerW algorithm stepW epsilon form toleranceW maxIterations decay gap workLimit "
        + "weights capW bandwidthHz noiseDbmPerHz noiseW cellRadiusM minDistanceM pathLossAt1KmDb pathLossSlopeDb "
        + "shadowingDb shadowingPer fadingVariance fadingDepth";

    public static SettingColumn AlgorithmName { get; } = new("algorithm", "Algorithm", "", null);

    /// <summary>The name of the file of the drops, percent-encoded so that it is one cell of ASCII and never a formula.</summary>
    public static SettingColumn Input { get; } = new("input", "Input", "", null);

    /// <summary>Tells the drops of one input from any others.</summary>
    public static SettingColumn InputDigest { get; } = new("inputDigest", "Digest of the drops", "digest", null);

    private static readonly SettingColumn[] Declared =
    [
        AlgorithmName, .. AlgorithmParameters.All.Select(Of), .. ChannelParameters.All.Select(Of),
        .. ProblemSettings.Parameters.Select(Of), Input, InputDigest,
    ];

    private static readonly SettingColumn[] Stored = [.. StoredOrder.Split(' ').Select(Named)];

    /// <summary>The columns that only a sweep which uses them has.</summary>
    public static ValueArray<SettingColumn> Optional { get; } = [.. Declared.Where(column => !Stored.Contains(column))];

    /// <summary>All of them, in the order of the file.</summary>
    public static ValueArray<SettingColumn> All { get; } = [.. Stored, .. Optional];

    /// <summary>The columns that belong to the algorithm.</summary>
    public static ValueArray<SettingColumn> OfAlgorithm { get; } =
        [AlgorithmName, .. All.Where(column => AlgorithmParameters.All.Any(parameter => parameter.Key == column.Name))];

    public static SettingColumn Users { get; } = Named("users");

    public static SettingColumn Subcarriers { get; } = Named("subcarriers");

    public static SettingColumn MaxUsers { get; } = Named("maxUsers");

    public static SettingColumn Budget { get; } = Named("totalPowerW");

    public static SettingColumn Bandwidth { get; } = Named("bandwidthHz");

    public static SettingColumn Step { get; } = Named("stepW");

    public static SettingColumn Goal { get; } = Named("objective");

    public static SettingColumn Scheme { get; } = Named("scheme");

    public static SettingColumn Direction { get; } = Named("direction");

    public static SettingColumn Residual { get; } = Named("sicResidual");

    public static SettingColumn SnrGap { get; } = Named("snrGap");

    public static SettingColumn Levels { get; } = Named("mcsBitsPerHz");

    public static SettingColumn LevelSinrs { get; } = Named("mcsSinr");

    public static SettingColumn Antennas { get; } = Named("antennas");

    public static SettingColumn RicianFactor { get; } = Named("ricianFactor");

    public bool IsNumeric => Unit is not null;

    /// <summary>The words that a key of a problem may be. The first is what an absent or empty cell means.</summary>
    public ValueArray<string> Words { get; private init; } = [];

    /// <summary>The cell of a sweep that does not use the column.</summary>
    public string Usual => Words.Count > 0 ? Words[0] : "";

    private static SettingColumn Named(string name) => Declared.First(column => column.Name == name);

    private static SettingColumn Of(Parameter parameter) => new(parameter.Key, parameter.Title, parameter.Symbol, null)
    {
        Unit = parameter.Extent == Extent.Levels ? null : parameter.Notation.Unit,
        Words = ProblemParameters.All.Contains(parameter) ? [.. parameter.Notation.Words.Select(word => word.Text)] : [],
    };
}
