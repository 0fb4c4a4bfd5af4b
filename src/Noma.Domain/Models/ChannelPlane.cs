using System.Numerics;
using static Noma.Domain.ComplexVectors;

namespace Noma.Domain;

/// <summary>
/// A beam in the plane of two users' channels, in √W. The last user receives Along, and the first ρ·Along + σ·Across.
/// </summary>
/// <param name="Along">Its part along the last user's channel.</param>
/// <param name="Across">Its part at right angles to that, towards the first user.</param>
/// <param name="AtLast">The amplitude that the last user must receive; 0 if it need not decode this beam.</param>
/// <param name="AtFirst">The same for the first user.</param>
internal readonly record struct PlaneBeam(double Along, double Across, double AtLast, double AtFirst)
{
    public double PowerW => (Along * Along) + (Across * Across);
}

/// <summary>The plane that two users' channels on a subcarrier span. Neither may have a gain of 0.</summary>
internal readonly record struct ChannelPlane(AntennaArray Channels, int Subcarrier, int Last, int First)
{
    // Up to this ρ², 1 − ρ² loses at most a digit.
    private const double NearlyParallel = 0.9;

    // A smaller σ is the rounding of parallel channels, and no beam of doubles could use it.
    private const double LeastSigma = 1e-15;

    // A null is made this much deeper than planned, so that rounding never lets more through.
    private const double Deeper = 1e-14;

    private const double Shortfall = 1e-13;
    private const int MostPaddings = 8;

    /// <summary>ρ and σ, the cosine and the sine of the angle between the channels, in either order.</summary>
    public (double Rho, double Sigma) Angle()
    {
        // In one order only, so that both orders of a pair see the very same angle.
        var plane = Last < First ? this : this with { Last = First, First = Last };
        var overlap = plane.Overlap();
        var rho2 = SquaredNorm(overlap);
        if (rho2 <= NearlyParallel)
        {
            return (Math.Sqrt(rho2), Math.Sqrt(1 - rho2));
        }

        var sigma2 = plane.Residual(overlap, []);
        return sigma2 < LeastSigma * LeastSigma ? (1, 0) : (Math.Sqrt(1 - sigma2), Math.Sqrt(sigma2));
    }

    /// <summary>Writes the antennas' weights of a beam.</summary>
    public void Write(PlaneBeam beam, Span<Complex> weights)
    {
        var (overlap, across) = (Overlap(), new Complex[weights.Length]);
        var sigma = Math.Sqrt(Residual(overlap, across));

        // The first user's own phase is free, so it is turned until the overlap is real.
        var turn = sigma < LeastSigma / 2 ? 0 : (overlap == 0 ? 1 : Complex.Conjugate(overlap) / overlap.Magnitude) / sigma;
        var (lastNorm, padding) = (NormOf(Last), 0.0);
        var last = Channels.Vector(Last, Subcarrier);
        beam = beam with
        {
            Along = beam.Along - (beam.AtLast == 0 ? Deeper * sigma * beam.Across : 0),
            Across = (beam.Across * (1 + Deeper)) - (beam.AtFirst == 0 ? Deeper * sigma * beam.Along : 0),
        };

        // Rounding can starve a user that gets a tiny part of a strong beam. A few units in the last place mend that.
        for (var paddings = 0; paddings <= MostPaddings; paddings++)
        {
            var (along, side) = (beam.Along + padding, beam.Across + (beam.AtFirst > 0 ? padding : 0));
            for (var antenna = 0; antenna < weights.Length; antenna++)
            {
                weights[antenna] = Complex.Conjugate((last[antenna] * (along / lastNorm)) + (across[antenna] * turn * side));
            }

            if (Reaches(weights, Last, beam.AtLast) && Reaches(weights, First, beam.AtFirst))
            {
                return;
            }

            padding = Math.Max(2 * padding, 5e-17 * Math.Sqrt(beam.PowerW));
        }
    }

    private double NormOf(int user) => Math.Sqrt(Channels.SquaredNorms[user, Subcarrier]);

    private Complex Overlap() =>
        Inner(Channels.Vector(Last, Subcarrier), Channels.Vector(First, Subcarrier)) / (NormOf(Last) * NormOf(First));

    private bool Reaches(ReadOnlySpan<Complex> weights, int user, double amplitude) =>
        Amplitude(Channels.Vector(user, Subcarrier), weights, double.PositiveInfinity) >= amplitude * NormOf(user) * (1 - Shortfall);

    /// <summary>
    /// σ²: the squared norm of what the first user's unit channel has at right angles to the last one's. That vector is
    /// written too, unless there is no room for it.
    /// </summary>
    private double Residual(Complex overlap, Span<Complex> residual)
    {
        var last = Channels.Vector(Last, Subcarrier);
        var first = Channels.Vector(First, Subcarrier);
        var (lastScale, firstScale) = (1 / NormOf(Last), 1 / NormOf(First));
        var share = overlap * (lastScale / firstScale);

        // The share's own rounding leaves a part along the last channel, which a second pass takes out.
        var (stray, sigma2) = (Complex.Zero, 0.0);
        for (var antenna = 0; antenna < last.Length; antenna++)
        {
            stray += Complex.Conjugate(last[antenna] * lastScale) * Less(first[antenna], share, last[antenna]);
        }

        for (var antenna = 0; antenna < last.Length; antenna++)
        {
            var part = (Less(first[antenna], share, last[antenna]) - (stray * (last[antenna] * lastScale))) * firstScale;
            sigma2 += SquaredNorm(part);
            if (!residual.IsEmpty)
            {
                residual[antenna] = part;
            }
        }

        return sigma2;
    }

    /// <summary>whole − share·part, to the last place of the result even where they cancel.</summary>
    private static Complex Less(Complex whole, Complex share, Complex part) => new(
        Less(whole.Real, share.Real, part.Real, -share.Imaginary, part.Imaginary),
        Less(whole.Imaginary, share.Real, part.Imaginary, share.Imaginary, part.Real));

    private static double Less(double whole, double a, double b, double c, double d) =>
        new ExactProducts(whole, 0).Add(-a, b).Add(-c, d).Value;
}
