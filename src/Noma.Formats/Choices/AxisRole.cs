namespace Noma.Formats;

/// <summary>What <c>--axes</c> calls an axis, in the order of <see cref="MatrixChoice.AxisWords"/>.</summary>
internal enum AxisRole
{
    Drop,
    User,
    Subcarrier,
    Antenna,

    /// <summary>One of length 1.</summary>
    Unused,
}
