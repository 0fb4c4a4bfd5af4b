namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>One user's water-filling over its links.</summary>
/// <param name="Level">What one more bit/s costs it, in watts.</param>
/// <param name="BpsPerNat">The sum over the links that are under water.</param>
/// <param name="PowerW">What its rates add to the others' watts.</param>
internal readonly record struct Water(double Level, double BpsPerNat, double PowerW)
{
    /// <summary>The water with one more link, and what that gains in watts, if all the others stay under it.</summary>
    /// <param name="floor">What the link's first bit/s costs.</param>
    /// <param name="bpsPerNat">The link's own.</param>
    /// <param name="worth">The watts that a bit/s more is worth. The level never falls below it.</param>
    public (Water Water, double GainW) With(double floor, double bpsPerNat, double worth)
    {
        var depth = Math.Log(Level / floor);
        var drop = Math.Min(depth * bpsPerNat / (BpsPerNat + bpsPerNat), Math.Log(Level / worth));
        var (lowered, addedBps) = (Level * Math.Exp(-drop), (bpsPerNat * (depth - drop)) - (BpsPerNat * drop));
        var savedW = (BpsPerNat * (Level - lowered)) - (bpsPerNat * (lowered - floor));
        return (new(lowered, BpsPerNat + bpsPerNat, PowerW - savedW), savedW + (worth * addedBps));
    }
}
