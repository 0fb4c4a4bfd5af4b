namespace Noma.Algorithms.Simulation;

/// <summary>How the users of a drop get their weights.</summary>
public enum WeightMode
{
    /// <summary>Uniform between 0 and 1, as in the paper.</summary>
    Uniform,

    /// <summary>All 1.</summary>
    Equal,

    /// <summary>
    /// 1 / log2(2 + the user's mean SNR under an equal power split), which favours weak users as a proportional-fair
    /// scheduler does.
    /// </summary>
    Fair,
}

/// <summary>What shares one draw of shadowing.</summary>
public enum ShadowingScope
{
    /// <summary>All subcarriers of a user.</summary>
    User,

    /// <summary>Nothing: each subcarrier of each user has its own.</summary>
    Subcarrier,
}

/// <summary>A hexagonal cell with its base station at the centre. The defaults are the paper's, with 60 users and M = 2.</summary>
public sealed record ChannelSettings
{
    /// <summary>K, the number of users.</summary>
    public int Users { get; init; } = 60;

    /// <summary>N, the number of subcarriers.</summary>
    public int Subcarriers { get; init; } = 20;

    /// <summary>M, the most users that may share a subcarrier.</summary>
    public int MaxUsers { get; init; } = 2;

    /// <summary>The budget in watts.</summary>
    public double TotalPowerW { get; init; } = 10;

    /// <summary>The most watts on each subcarrier, or null for no caps.</summary>
    public double? CapW { get; init; }

    /// <summary>The bandwidth of all subcarriers together in hertz, split equally.</summary>
    public double BandwidthHz { get; init; } = 5e6;

    /// <summary>The noise power spectral density in dBm/Hz.</summary>
    public double NoiseDbmPerHz { get; init; } = -174;

    /// <summary>The noise power on each subcarrier in watts, in place of the density; null to use the density.</summary>
    public double? NoiseW { get; init; }

    /// <summary>The distance in metres from the base station to a corner of the hexagon.</summary>
    public double CellRadiusM { get; init; } = 1000;

    /// <summary>No user is nearer to the base station than this many metres.</summary>
    public double MinDistanceM { get; init; } = 35;

    /// <summary>The path loss at 1 km in dB. The carrier frequency enters only here; the default is for 2 GHz.</summary>
    public double PathLossAt1KmDb { get; init; } = 128.1;

    /// <summary>The dB of path loss that each tenfold distance adds.</summary>
    public double PathLossSlopeDb { get; init; } = 37.6;

    /// <summary>The standard deviation of log-normal shadowing in dB; 0 for none.</summary>
    public double ShadowingDb { get; init; } = 10;

    /// <summary>Whether shadowing is drawn for each user, or for each of a user's subcarriers.</summary>
    public ShadowingScope ShadowingPer { get; init; }

    /// <summary>The variance of the complex Rayleigh coefficient, which is the mean of its power.</summary>
    public double FadingVariance { get; init; } = 1;

    /// <summary>s in gain = mean gain × (1 − s + s × fading): 1 is Rayleigh fading, 0 a flat channel.</summary>
    public double FadingDepth { get; init; } = 1;

    /// <summary>A, the antennas of a half-wavelength linear array at the base station; null to draw only gains.</summary>
    public int? Antennas { get; init; }

    /// <summary>κ, the power of the line of sight over that of the scattered paths, linear; null for none.</summary>
    public double? RicianFactor { get; init; }

    /// <summary>How the users get their weights.</summary>
    public WeightMode Weights { get; init; }

    /// <summary>Whether the gains come from complex coefficients.</summary>
    internal bool HasPhases => Antennas is not null || RicianFactor > 0;
}
