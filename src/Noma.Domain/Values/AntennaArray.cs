using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Noma.Domain;

/// <summary>
/// An immutable K × N × A array: for each user on each subcarrier, a complex number for each transmit antenna. It holds
/// channels h or beams w, and a user receives Σ h[a]·w[a], with no conjugate.
/// </summary>
public sealed record AntennaArray
{
    private readonly double[] parts;

    private AntennaArray(int userCount, int subcarrierCount, int antennaCount, double[] owned)
    {
        if (userCount < 0 || subcarrierCount < 0 || antennaCount < 1 || 2.0 * userCount * subcarrierCount * antennaCount != owned.Length)
        {
            var shape = $"{userCount} × {subcarrierCount} × {antennaCount}";
            throw new ArgumentException($"{owned.Length / 2} complex numbers do not fill {shape}, with at least one antenna.");
        }

        (parts, AntennaCount) = (owned, antennaCount);
        var norms = new double[userCount * subcarrierCount];
        for (var link = 0; link < norms.Length; link++)
        {
            norms[link] = ComplexVectors.SquaredNorm(AsSpan().Slice(link * antennaCount, antennaCount));
        }

        SquaredNorms = Matrix.Own(userCount, subcarrierCount, norms);
    }

    /// <summary>K, the number of users.</summary>
    public int UserCount => SquaredNorms.Rows;

    /// <summary>N, the number of subcarriers.</summary>
    public int SubcarrierCount => SquaredNorms.Columns;

    /// <summary>A, the number of transmit antennas.</summary>
    public int AntennaCount { get; }

    /// <summary>K × N: the gains ‖h‖² of channels, or the powers ‖w‖² of beams.</summary>
    public Matrix SquaredNorms { get; }

    /// <summary>K × N × A × 2 in row-major order: each real part, and then its imaginary part.</summary>
    internal ReadOnlySpan<double> Parts => parts;

    internal string Shape => $"{UserCount} × {SubcarrierCount} × {AntennaCount}";

    /// <summary>One coefficient; all indices are from 0.</summary>
    public Complex this[int user, int subcarrier, int antenna] => Vector(user, subcarrier)[antenna];

    /// <summary>Copies an array that is indexed by user, subcarrier and antenna.</summary>
    public static AntennaArray From(Complex[,,] cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        ref var first = ref Unsafe.As<byte, Complex>(ref MemoryMarshal.GetArrayDataReference(cells));
        var rowMajor = MemoryMarshal.CreateReadOnlySpan(ref first, cells.Length);
        return FromRowMajor(cells.GetLength(0), cells.GetLength(1), cells.GetLength(2), rowMajor);
    }

    /// <summary>Copies numbers that are listed by user, then by subcarrier, then by antenna.</summary>
    /// <exception cref="ArgumentException">They do not fill that shape, or there is no antenna.</exception>
    public static AntennaArray FromRowMajor(int userCount, int subcarrierCount, int antennaCount, ReadOnlySpan<Complex> cells) =>
        new(userCount, subcarrierCount, antennaCount, MemoryMarshal.Cast<Complex, double>(cells).ToArray());

    /// <summary>Takes <see cref="Parts"/> without a copy; the caller must never write to them again.</summary>
    internal static AntennaArray Own(int userCount, int subcarrierCount, int antennaCount, double[] parts) =>
        new(userCount, subcarrierCount, antennaCount, parts);

    /// <summary>The A numbers of one user on one subcarrier, without a copy.</summary>
    public ReadOnlySpan<Complex> Vector(int user, int subcarrier)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)user, (uint)UserCount, nameof(user));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)subcarrier, (uint)SubcarrierCount, nameof(subcarrier));
        return AsSpan().Slice(((user * SubcarrierCount) + subcarrier) * AntennaCount, AntennaCount);
    }

    /// <summary>All numbers, by user, then by subcarrier, then by antenna, without a copy.</summary>
    public ReadOnlySpan<Complex> AsSpan() => MemoryMarshal.Cast<double, Complex>(Parts);

    /// <summary>The complex conjugate of every number, which turns the convention hᴴw into Noma's.</summary>
    public AntennaArray Conjugate() =>
        new(UserCount, SubcarrierCount, AntennaCount, [.. parts.Select((part, index) => index % 2 == 0 ? part : 0 - part)]);

    /// <summary>Whether both have the same shape and equal numbers.</summary>
    public bool Equals(AntennaArray? other) =>
        ReferenceEquals(this, other) || (other is not null && Shape == other.Shape && Parts.SequenceEqual(other.Parts));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(AntennaCount, SquaredNorms);

    /// <summary>The shape, and the first real and imaginary parts.</summary>
    public override string ToString() => $"{Shape} {ValueArray.Own(parts)}";
}
