namespace Noma.Algorithms.Simulation;

/// <summary>A regular hexagon around the origin, with two corners on the x axis.</summary>
internal static class Hexagon
{
    /// <summary>√3 / 2: the distance from the centre to a side, for a radius of 1.</summary>
    public const double Apothem = 0.8660254037844386;

    /// <summary>A point that is uniform over the hexagon outside a central disc, by rejection from the bounding box.</summary>
    public static (double X, double Y) DrawPoint(ref Xoshiro256 random, double radius, double minDistance)
    {
        while (true)
        {
            var across = (2 * random.NextUniform()) - 1;
            var up = (2 * random.NextUniform()) - 1;
            var (x, y) = (across * radius, up * Apothem * radius);
            if (Math.Abs(across) + (Math.Abs(up) / 2) <= 1 && (x * x) + (y * y) >= minDistance * minDistance)
            {
                return (x, y);
            }
        }
    }
}
