namespace Noma.Algorithms.Demands.Powers;

/// <summary>
/// The inverse of the Hessian of each subcarrier's priced watts in its rates, plus a diagonal. In the loads, which are the
/// rates summed from the top, that Hessian is tridiagonal, as the conductances of a resistor ladder are. So its inverse is
/// made of products of positive numbers, and keeps its digits where two users' gains are nearly equal.
/// </summary>
internal sealed class InverseHessian(int links)
{
    // For i < j on one subcarrier, entry (i, j) is −leaves[i] · Π passes[between] · takes[j].
    private readonly double[] own = new double[links];
    private readonly double[] leaves = new double[links];
    private readonly double[] passes = new double[links];
    private readonly double[] takes = new double[links];

    /// <summary>The inverse times the gradient of the watts.</summary>
    public double[] TimesGradient { get; } = new double[links];

    /// <summary>Sets the block of the links from first up to end.</summary>
    /// <param name="first">The link that is decoded last.</param>
    /// <param name="end">One past the link that is decoded first.</param>
    /// <param name="wattPrice">Above 0.</param>
    /// <param name="curvature">The second derivative of the watts in each link's load.</param>
    /// <param name="diagonal">What is added for each link's rate.</param>
    public void Set(int first, int end, double wattPrice, double[] curvature, double[] diagonal)
    {
        var below = 0.0;
        for (var link = first; link < end; link++)
        {
            leaves[link] = (wattPrice * curvature[link]) + below;
            below = InSeries(diagonal[link], leaves[link]);
        }

        var (above, carried) = (double.PositiveInfinity, diagonal[end - 1] / wattPrice);
        for (var link = end - 1; link >= first; link--)
        {
            below = leaves[link];
            own[link] = 1 / (diagonal[link] + InSeries(below, above));
            leaves[link] = own[link] / (1 + (above / below));
            (passes[link], takes[link]) = (1 / (1 + (above / diagonal[link])), 1 / (1 + (diagonal[link] / above)));
            TimesGradient[link] = link == end - 1 ? below * own[link] / wattPrice : leaves[link] * carried;
            carried *= link == end - 1 ? 1 : passes[link];
            above = (wattPrice * curvature[link]) + InSeries(diagonal[link], above);
        }
    }

    /// <summary>Multiplies a block's part of a vector.</summary>
    public void Multiply(int first, int end, double[] vector, double[] product)
    {
        var carried = 0.0;
        for (var link = first; link < end; link++)
        {
            product[link] = (own[link] * vector[link]) - (takes[link] * carried);
            carried = (carried * passes[link]) + (leaves[link] * vector[link]);
        }

        carried = 0;
        for (var link = end - 1; link >= first; link--)
        {
            product[link] -= leaves[link] * carried;
            carried = (carried * passes[link]) + (takes[link] * vector[link]);
        }
    }

    /// <summary>Adds a block to a Schur complement, where each link is in one row, or in none if that is below 0.</summary>
    public void AddTo(Cholesky schur, int first, int end, int[] rows, double[] amounts)
    {
        for (var link = first; link < end; link++)
        {
            if (rows[link] < 0)
            {
                continue;
            }

            schur.Add(rows[link], rows[link], amounts[link] * own[link] * amounts[link]);
            var carried = -amounts[link] * leaves[link];
            for (var other = link + 1; other < end; carried *= passes[other++])
            {
                if (rows[other] >= 0)
                {
                    schur.Add(rows[link], rows[other], carried * takes[other] * amounts[other]);
                }
            }
        }
    }

    private static double InSeries(double left, double right) => 1 / ((1 / left) + (1 / right));
}
