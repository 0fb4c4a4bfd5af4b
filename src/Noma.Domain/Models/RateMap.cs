namespace Noma.Domain;

/// <summary>From a link's SINR to its rate in nats per second and hertz, and back.</summary>
/// <param name="Gap">The SNR gap Γ, linear. It is already part of <paramref name="LevelSinr"/>.</param>
/// <param name="LevelNats">The rising rates of the MCS levels; empty for Shannon's formula.</param>
/// <param name="LevelSinr">The rising SINRs that they need.</param>
internal sealed record RateMap(double Gap, ValueArray<double> LevelNats, ValueArray<double> LevelSinr)
{
    /// <summary>An SINR this far below a level's, relatively, still reaches it.</summary>
    public const double SinrTolerance = 1e-9;

    /// <summary>A rate this far above a level's, relatively, is still that level.</summary>
    public const double NatsTolerance = 1e-12;

    public static readonly RateMap Shannon = new(1, default, default);

    public bool HasLevels => LevelNats.Count > 0;

    /// <summary>The map of a gap, and perhaps of levels, whose SINRs are by default Γ·(2^bits − 1).</summary>
    public static RateMap Of(double gap, ValueArray<double>? bitsPerHz = null, ValueArray<double>? sinr = null)
    {
        var nats = (bitsPerHz ?? default).Select(bits => bits * Numerics.Ln2).ToValueArray();
        return new(gap, nats, sinr ?? nats.Select(level => gap * Numerics.Expm1(level)).ToValueArray());
    }

    /// <summary>The index of the highest level that an SINR reaches, or −1.</summary>
    public int Level(double sinr)
    {
        var needed = LevelSinr.AsSpan();
        var level = needed.Length - 1;
        while (level >= 0 && !(sinr >= needed[level] * (1 - SinrTolerance)))
        {
            level--;
        }

        return level;
    }

    public double Nats(double sinr) =>
        !HasLevels ? Numerics.Log1P(sinr / Gap) : Level(sinr) is >= 0 and var level ? LevelNats[level] : 0;

    /// <summary>The least SINR that carries a rate: infinite past the top level.</summary>
    public double Sinr(double nats)
    {
        if (nats <= 0 || !HasLevels)
        {
            return nats <= 0 ? 0 : Gap * Numerics.Expm1(nats);
        }

        var levels = LevelNats.AsSpan();
        for (var level = 0; level < levels.Length; level++)
        {
            if (nats <= levels[level] * (1 + NatsTolerance))
            {
                return LevelSinr[level];
            }
        }

        return double.PositiveInfinity;
    }
}
