namespace Noma.Domain;

/// <summary>How two users' signals are kept apart.</summary>
internal enum Decoding
{
    /// <summary>The last user decodes the first one's signal and cancels it.</summary>
    Sic,

    /// <summary>Each signal is noise to the other user.</summary>
    None,

    /// <summary>The transmitter cancels the first signal for the last user, who need not decode it.</summary>
    DirtyPaper,
}

/// <summary>
/// Two users of a subcarrier with several antennas, and the least watts that give them two SINRs. docs/antennas.md derives
/// the formulas, in which x is the last user's SINR and y the first one's. Nothing here allocates.
/// </summary>
/// <param name="LastEta">Noise / ‖h‖² of the user that is decoded last, in watts.</param>
/// <param name="FirstEta">That of the user that is decoded first.</param>
/// <param name="Rho">ρ, the cosine of the angle between their channels.</param>
/// <param name="Sigma">σ, its sine.</param>
/// <param name="Decoding">How their signals are kept apart.</param>
internal readonly record struct UserPair(double LastEta, double FirstEta, double Rho, double Sigma, Decoding Decoding)
{
    private const double Epsilon = 1.1102230246251565e-16;

    // Newton's error is the square of its last step.
    private const double LastStep = 1e-8;

    private const int MostSteps = 200;

    // In a narrower box, a chord of the watts is too close to that of their dual to pay for a second solve.
    private const double WideRatio = 1.25;

    private double Rho2 => Rho * Rho;

    private double Sigma2 => Sigma * Sigma;

    /// <summary>
    /// Whether no SIC never needs more watts than SIC in this order: its excess over the two users alone is at most
    /// x·y·ρ²(η₁ + η₂) / σ², and the dual shows that of SIC to be at least as large.
    /// </summary>
    public bool IsSicNeedless => Sigma2 * LastEta >= Rho2 * (FirstEta + Math.Max(FirstEta, LastEta));

    /// <summary>The least watts; infinite if no beams do. A user with an SINR of 0 has no power, and decodes nothing.</summary>
    public double Watts(double lastSinr, double firstSinr)
    {
        if (lastSinr == 0 || firstSinr == 0)
        {
            return lastSinr > 0 ? lastSinr * LastEta : firstSinr > 0 ? firstSinr * FirstEta : 0;
        }

        if (double.IsInfinity(lastSinr + firstSinr + LastEta + FirstEta))
        {
            return double.PositiveInfinity;
        }

        if (Decoding != Decoding.None)
        {
            return Dual(lastSinr, firstSinr, Multiplier(lastSinr, firstSinr));
        }

        var (last, first) = UplinkSnr(lastSinr, firstSinr);
        return (LastEta * last) + (FirstEta * first);
    }

    /// <summary>
    /// A plane under <see cref="Watts"/> on a box, but for a few units in the last place:
    /// Watts(x, y) ≥ W + LastSlope·(x − lastLow) + FirstSlope·(y − firstLow). W is the watts at the lower corner. For finite
    /// η the slopes are finite and not negative, even if the upper corner is infinite.
    /// </summary>
    /// <remarks>
    /// The error is of second order in the widths, except with SIC on a box from x = 0, since the watts jump as the last
    /// user joins. That plane takes the whole jump at firstLow over the width of the box.
    /// </remarks>
    public (double W, double LastSlope, double FirstSlope) Under(double lastLow, double lastHigh, double firstLow, double firstHigh)
    {
        if (double.IsInfinity(lastLow + firstLow))
        {
            return (double.PositiveInfinity, 0, 0);
        }

        if (Decoding == Decoding.None)
        {
            return UnderWithoutSic(lastLow, lastHigh, firstLow, firstHigh);
        }

        var lambda = Multiplier(lastLow, firstLow);
        var mu = Mu(lambda);
        var lastSlope = LastEta * (Excess(lambda * firstLow) + (mu * firstLow));
        var firstAlone = (mu * LastEta) + (lambda * FirstEta);
        if (lastLow == 0)
        {
            var jumpW = firstLow * Math.Max(0, firstAlone - FirstEta);
            return (firstLow * FirstEta, lastSlope + (lastHigh > 0 && jumpW / lastHigh is < double.MaxValue and var steep ? steep : 0), FirstEta);
        }

        var watts = (lastLow * lastSlope) + (firstLow * firstAlone);
        var firstSlope = firstAlone + (lastLow * LastEta * (mu + (lambda == 0 ? 0 : lambda * Chord(lambda * firstLow, lambda * firstHigh))));
        if (Decoding == Decoding.Sic && lambda > 0 && firstHigh > WideRatio * firstLow && double.IsFinite(firstHigh))
        {
            // The watts are concave in y, and their slope in x rises with y.
            var chord = ((Watts(lastLow, firstHigh) * (1 - (8 * Epsilon))) - watts) / (firstHigh - firstLow);
            firstSlope = double.IsFinite(chord) ? Math.Max(firstSlope, chord) : firstSlope;
        }

        return (watts, lastSlope, firstSlope);
    }

    /// <summary>The beams of <see cref="Watts"/>, for two SINRs above 0 at which that is finite.</summary>
    public (PlaneBeam Last, PlaneBeam First) Beams(double lastSinr, double firstSinr)
    {
        if (Decoding == Decoding.None)
        {
            return BeamsWithoutSic(lastSinr, firstSinr);
        }

        var lambda = Multiplier(lastSinr, firstSinr);
        var own = Math.Sqrt(lastSinr * LastEta);
        var (last, leak) = (Avoiding(own, lambda * firstSinr), own * Leak(lambda * firstSinr));
        var atLast = Decoding == Decoding.Sic ? Math.Sqrt(firstSinr * LastEta * (1 + lastSinr)) : 0;
        var atFirst = Math.Sqrt(firstSinr * (FirstEta + (leak * leak)));
        var (along, across) = (Math.Max(atLast, Rho * atFirst), lambda * Sigma * atFirst);
        return (last, new(along, across, atLast, atFirst));
    }

    /// <summary>h(v) = (1 + v) / (1 + σ²v): what a user pays for sharing with another whose dual uplink SNR is v.</summary>
    private double Excess(double snr) => (1 + snr) / (1 + (Sigma2 * snr));

    /// <summary>The slope of the chord of h, which is concave.</summary>
    private double Chord(double low, double high) => Sigma2 == 0 ? Rho2 : Rho2 / (1 + (Sigma2 * low)) / (1 + (Sigma2 * high));

    /// <summary>The share of an MMSE beam's amplitude that reaches the other user, whose dual uplink SNR is given.</summary>
    private double Leak(double snr) => Rho / (1 + (Sigma2 * snr));

    /// <summary>The last user's MMSE beam.</summary>
    private PlaneBeam Avoiding(double own, double otherSnr) => new(own, -own * Leak(otherSnr) * Sigma * otherSnr, own, 0);

    /// <summary>The multiplier of the first signal's SINR at the last user, given that at its own user.</summary>
    private double Mu(double lambda) => lambda == 1 ? 0 : (1 - lambda) / (1 - lambda + (Rho2 * lambda));

    /// <summary>At most the watts for any λ from 0 to 1, and equal to them at <see cref="Multiplier"/>.</summary>
    private double Dual(double lastSinr, double firstSinr, double lambda)
    {
        var mu = Mu(lambda);
        return (lastSinr * (LastEta * (Excess(lambda * firstSinr) + (mu * firstSinr))))
            + (firstSinr * ((mu * LastEta) + (lambda * FirstEta)));
    }

    /// <summary>
    /// The best λ. With z = σ²λ it is the root of (1 − z)·√(η₂ + leak(z)²) − ρ·√(η₁ + a²), which is convex and falls, so
    /// Newton's method rises to it from any point below.
    /// </summary>
    private double Multiplier(double lastSinr, double firstSinr)
    {
        if (Decoding == Decoding.DirtyPaper)
        {
            return 1;
        }

        if (FirstEta <= Rho2 * LastEta)
        {
            return 0;
        }

        // In units of the first user's η.
        var ratio = LastEta / FirstEta;
        var (full, atLast) = (Rho2 * ratio * lastSinr, ratio * (1 + lastSinr));
        var narrowest = 1 + (Sigma2 * firstSinr);
        if (Sigma2 == 0 || Rho2 * (1 + (full / narrowest / narrowest)) >= atLast)
        {
            return 1;
        }

        var target = Rho * Math.Sqrt(atLast);
        var z = Math.Max(0, 1 - target);
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var shrink = 1 / (1 + (firstSinr * z));
            var leak = full * shrink * shrink;
            var step = (((1 - z) * (1 + leak)) - (target * Math.Sqrt(1 + leak))) / (1 + leak + ((1 - z) * leak * (firstSinr * shrink)));
            z += step > 0 ? step : 0;
            if (!(step * (1 + firstSinr) * shrink > LastStep))
            {
                break;
            }
        }

        // Below 1, or the multiplier μ of nearly orthogonal channels would round from 1 to 0.
        return Math.Min(z / Sigma2, 1 - Epsilon);
    }

    /// <summary>The SNRs of the dual uplink, which solve u = x·h(v) and v = y·h(u); infinite if none do.</summary>
    private (double Last, double First) UplinkSnr(double lastSinr, double firstSinr)
    {
        if (lastSinr == 0 || firstSinr == 0)
        {
            return (lastSinr, firstSinr);
        }

        // σ²u² + b·u − x = 0.
        var b = (Math.FusedMultiplyAdd(-lastSinr, firstSinr, 1) + (Sigma2 * (firstSinr - lastSinr))) / (1 + firstSinr);
        var root = Math.Sqrt((b * b) + (4 * Sigma2 * lastSinr));
        var last = b > 0 ? 2 * lastSinr / (b + root) : (root - b) / (2 * Sigma2);
        return double.IsFinite(last) ? (last, firstSinr * Excess(last)) : (double.PositiveInfinity, double.PositiveInfinity);
    }

    /// <summary>Chords of h give du ≥ h(v)·dx + p·dv and dv ≥ h(u)·dy + q·du on the whole box.</summary>
    private (double W, double LastSlope, double FirstSlope) UnderWithoutSic(
        double lastLow, double lastHigh, double firstLow, double firstHigh)
    {
        var (last, first) = UplinkSnr(lastLow, firstLow);
        if (double.IsInfinity(last))
        {
            return (double.PositiveInfinity, 0, 0);
        }

        var (lastTop, firstTop) = UplinkSnr(lastHigh, firstHigh);
        var (p, q) = (lastLow * Chord(first, firstTop), firstLow * Chord(last, lastTop));

        // Rounded up, as it cancels where parallel users are close to their limit.
        var determinant = Math.Max(0, 1 - (p * q)) + (32 * Epsilon * p * q);
        return (
            (LastEta * last) + (FirstEta * first),
            Excess(first) * (LastEta + (FirstEta * q)) / determinant,
            Excess(last) * (FirstEta + (LastEta * p)) / determinant);
    }

    /// <summary>The dual uplink's MMSE filters, with the powers that solve the downlink's two linear equations.</summary>
    private (PlaneBeam Last, PlaneBeam First) BeamsWithoutSic(double lastSinr, double firstSinr)
    {
        var (last, first) = UplinkSnr(lastSinr, firstSinr);
        var (toLast, toFirst) = (Leak(last), Leak(first));

        // 1 − x·y·toLast²·toFirst², as a sum with no difference in it.
        var determinant = Slack(last) + (Rho * toLast * (last / (1 + last)) * Slack(first));
        var ownLast = Math.Sqrt(lastSinr * (LastEta + (toLast * toLast * firstSinr * FirstEta)) / determinant);
        var ownFirst = Math.Sqrt(firstSinr * (FirstEta + (toFirst * toFirst * lastSinr * LastEta)) / determinant);
        return (Avoiding(ownLast, first), new(ownFirst * toLast, ownFirst * Sigma * Excess(last), 0, ownFirst));
    }

    /// <summary>1 − ρ²v / ((1 + v)(1 + σ²v)).</summary>
    private double Slack(double snr) => (1 / (1 + snr)) + (Sigma2 * snr / (1 + (Sigma2 * snr)));
}
