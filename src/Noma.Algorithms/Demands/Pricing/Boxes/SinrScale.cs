using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The SINRs that are worth having, and their rates: all of them, or the thresholds of the MCS levels.</summary>
/// <param name="map">The model's.</param>
/// <param name="sharers">How many users split the band: 1, but under OMA.</param>
internal sealed class SinrScale(RateMap map, int sharers)
{
    public int Sharers => sharers;

    /// <summary>The thresholds, rising; none for Shannon's rates.</summary>
    public double[] Levels { get; } = [.. map.LevelSinr];

    public double[] LevelNats { get; } = [.. map.LevelSinr.Select(sinr => map.Nats(sinr) / sharers)];

    /// <summary>The largest gap whose Shannon rates no level passes.</summary>
    public double Gap { get; } =
        map.HasLevels ? map.LevelSinr.Min(sinr => sinr / Numerics.Expm1(map.Nats(sinr))) : map.Gap;

    public double Nats(double sinr) => sinr == 0 ? 0 : map.Nats(sinr) / sharers;

    /// <summary>The least SINR that carries a rate.</summary>
    public double Carrying(double nats) => map.Sinr(nats * sharers);

    /// <summary>The most SINR that carries no more than a rate.</summary>
    public double Within(double nats) => Levels is []
        ? Carrying(nats)
        : Levels.Where((_, level) => LevelNats[level] <= nats * (1 + 1e-12)).LastOrDefault();

    /// <summary>The SINR of a rate by Shannon's formula at <see cref="Gap"/>.</summary>
    public double Smooth(double nats) => Gap * Numerics.Expm1(nats * sharers);

    /// <summary>The largest SINR worth having that is not above one.</summary>
    public double Floor(double sinr)
    {
        var level = Levels.Length - 1;
        while (level >= 0 && Levels[level] > sinr)
        {
            level--;
        }

        return Levels is [] ? sinr : level < 0 ? 0 : Levels[level];
    }

    /// <summary>Where the two parts of a range end and begin, if it is cut near an SINR above its low end.</summary>
    public (double Below, double Above) Cut(double sinr, double high)
    {
        var below = Floor(Math.Min(sinr, Math.BitDecrement(high)));
        return (below, Levels is [] ? below : Array.Find(Levels, level => level > below));
    }
}
