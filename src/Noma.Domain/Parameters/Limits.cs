namespace Noma.Domain;

/// <summary>
/// The largest and smallest inputs that Noma accepts. Past one of them the answer is an error, never a wrong number.
/// </summary>
public static class Limits
{
    /// <summary>The most users in an instance.</summary>
    public static int MaxUserCount => 100_000;

    /// <summary>The most subcarriers in an instance.</summary>
    public static int MaxSubcarrierCount => 1_000_000;

    /// <summary>The most gains (users × subcarriers) in an instance, and the most numbers in any one array of a file.</summary>
    public static int MaxGains => 64_000_000;

    /// <summary>The most complex numbers (users × subcarriers × antennas) in channels or beams, which take 128 MB.</summary>
    internal static int MaxAntennaNumbers => 8_000_000;

    /// <summary>
    /// The most bytes in a text matrix, a JSON document or one line of JSON Lines. JSON Lines may have any number of
    /// lines.
    /// </summary>
    internal static int MaxTextBytes => 2_000_000_000;

    /// <summary>The most variables, fields and cells that are looked through in one file.</summary>
    internal static int MaxVariables => 100_000;

    /// <summary>The deepest nesting of JSON values, structs and cells.</summary>
    public static int MaxNesting => 64;

    /// <summary>The most grid levels in a budget. Beyond it, a double cannot tell neighbouring levels apart.</summary>
    public static long MaxLevels => 100_000_000_000_000;

    /// <summary>
    /// The most stacks of users that an audit compares for its own bound. Past it, the report has no price bound and no
    /// parts of the loss.
    /// </summary>
    public static long MaxPriceBoundWork => 500_000_000;

    /// <summary>The most nodes in a certificate. A larger one proves nothing.</summary>
    internal static int MaxCertificateNodes => 1_000_000;

    /// <summary>The most splits above a leaf of a certificate.</summary>
    internal static int MaxCertificateDepth => 10_000;

    /// <summary>The most steps, each a few operations on intervals, that checking a certificate may take.</summary>
    internal static long MaxCertificateWork => 1_000_000_000;

    /// <summary>The most operations that one of the paper's algorithms or a baseline may need: some minutes of one core.</summary>
    public static long MaxOperations => 500_000_000_000;

    /// <summary>The most bytes that the tables of one of the paper's algorithms or a baseline may need.</summary>
    public static long MaxTableBytes => 500_000_000;

    /// <summary>The most settings (combinations of a channel and an algorithm) in one sweep.</summary>
    internal static int MaxSweepSettings => 100_000;

    /// <summary>The most drops in one sweep.</summary>
    internal static long MaxSweepDrops => 1_000_000_000_000;

    // The three ranges below keep every product and quotient of the solvers far inside a double.

    /// <summary>The smallest budget or bandwidth, and the smallest weight or cap other than 0.</summary>
    public static double MinMagnitude => 1e-30;

    /// <summary>The largest budget, bandwidth or weight.</summary>
    public static double MaxMagnitude => 1e30;

    /// <summary>The smallest noise power in watts.</summary>
    public static double MinNoiseW => 1e-130;

    /// <summary>The largest noise power in watts.</summary>
    public static double MaxNoiseW => 1e130;

    /// <summary>The smallest SNR that a gain other than 0 may give at the whole budget.</summary>
    public static double MinSnr => 1e-100;

    /// <summary>The largest SNR that a gain may give at the whole budget.</summary>
    public static double MaxSnr => 1e100;

    /// <summary>The same with antennas. Past it, the rounding of a beam fills its null enough to change a rate.</summary>
    internal static double MaxAntennaSnr => 1e20;

    /// <summary>The error for a number of users and subcarriers past a limit, or null. Ask before allocating.</summary>
    internal static InputError? CheckSize(string place, long users, long subcarriers)
    {
        var cause = users > MaxUserCount ? $"{users} users are past the limit of {MaxUserCount}"
            : subcarriers > MaxSubcarrierCount ? $"{subcarriers} subcarriers are past the limit of {MaxSubcarrierCount}"
            : users * subcarriers > MaxGains ? $"{users} × {subcarriers} gains are past the limit of {MaxGains}"
            : null;
        return cause is null ? null : new InputError(place, cause, "Use a smaller instance");
    }

    /// <summary>As <see cref="CheckSize"/>, for channels or beams.</summary>
    internal static InputError? CheckAntennas(string place, long users, long subcarriers, long antennas) =>
        (double)users * subcarriers * antennas <= MaxAntennaNumbers ? null : new(
            place,
            $"{users} × {subcarriers} × {antennas} complex numbers are past the limit of {MaxAntennaNumbers}",
            "Use fewer users, subcarriers or antennas");
}
