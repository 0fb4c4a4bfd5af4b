using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// A bound for the downlink with users' caps, where watts of different prices make no chain. Under perfect SIC each link
/// fills a layer of the total power, and its surplus is a difference of w·ln(1 + x / η) − c·x between the layer's ends. So
/// a best boundary between two links is a root of a quadratic, and the best layers are a longest path through those roots.
/// </summary>
/// <remarks>The caps get Lagrange multipliers, which are sought by an active-set method. Any of them give a true bound.</remarks>
internal static class DepthBound
{
    // It ends after so many steps that do not lower the bound; more where there are few links, as they cost little.
    private const int MostIdleSteps = 3;
    private const int FewLinks = 8;
    private const int MostSteps = 60;

    /// <summary>A surplus that no item of a box passes, whatever its ranges. The best layers are tried as items.</summary>
    public static double Of(in SinrBox box, Subproblem subproblem, BoxSearch search, Work work)
    {
        var (ranges, bound) = (box.Ranges, double.PositiveInfinity);
        var (multipliers, sinrs) = (new double[ranges.Length], new double[ranges.Length]);
        var mostIdle = ranges.Length <= FewLinks ? 4 * MostIdleSteps : MostIdleSteps;
        for (var (step, idle) = (0, 0); step < MostSteps && idle < mostIdle && bound > search.Enough; step++)
        {
            Layer[] links = [.. ranges.Zip(multipliers, (range, multiplier) => Layer.Of(range, multiplier, subproblem.LimitW))];
            var (surplus, top) = LongestPath(links, subproblem, work);
            (idle, bound) = surplus < bound ? (0, surplus) : (idle + 1, bound);
            var stack = Stacked(links, top, subproblem.Cell.MostUsers);
            sinrs.AsSpan().Fill(double.NaN);
            var (marginal, hasChanged) = (0.0, false);
            foreach (var (link, depthW, powerW) in Enumerable.Reverse(stack))
            {
                // Going down from the top, a capped link's price is such that no boundary wants to move.
                var (layer, (offer, low, high, _)) = (links[link], ranges[link]);
                var worth = (layer.Weight / (offer.Eta + depthW + powerW)) - offer.WattPrice - marginal;
                var multiplier = powerW == offer.CapW ? Math.Max(0, worth) : 0;
                marginal = (layer.Weight / (offer.Eta + depthW)) - offer.WattPrice - multiplier;
                (hasChanged, multipliers[link]) = (hasChanged || multiplier != multipliers[link], multiplier);
                sinrs[link] = Math.Max(low, Math.Min(high, powerW / (offer.Eta + depthW)));
            }

            var taken = ranges.Where((range, link) => !double.IsNaN(sinrs[link])).Select(range => range.Offer).ToList();
            if (taken.Count(offer => offer.IsRequired) == subproblem.Required
                && taken.Count(offer => offer.NeedsRoom) <= subproblem.Room)
            {
                search.Finds.Try(box.Coupling, ranges, box.Chosen, sinrs);
            }

            idle = hasChanged ? idle : mostIdle;
        }

        return bound;
    }

    private static (double Surplus, Path? Top) LongestPath(Layer[] links, Subproblem subproblem, Work work)
    {
        var most = Math.Min(links.Length, subproblem.Cell.MostUsers);
        var boundaries = Boundaries(links, subproblem);
        work.Spend((links.Length * (long)links.Length) + (boundaries.Count * (6L + most)));

        // A layer may be as thin as it likes, so each that a path leaves free may bring one of the largest constants.
        var largest = links.Select(link => Math.Max(0, link.Constant)).OrderDescending().ToArray();
        var spare = Enumerable.Range(0, most + 1)
            .Select(count => largest.Take(most < links.Length ? most - count : most).Sum())
            .ToArray();

        // For each link and count of layers below it, the best path that has entered that link so far.
        var paths = new Path?[links.Length, most];
        (double Surplus, Path? Top) best = (spare[0], null);
        for (var link = 0; link < links.Length; link++)
        {
            Enter(null, link, 0, 0, count: 0);
        }

        foreach (var (depthW, below, above) in boundaries)
        {
            var step = links[below].At(depthW) - links[above].At(depthW);
            for (var count = most - 1; count > 0; count--)
            {
                if (paths[below, count - 1] is { } from)
                {
                    Enter(from, above, depthW, from.Base + step, count);
                }
            }
        }

        return best;

        void Enter(Path? from, int link, double depthW, double sum, int count)
        {
            var layer = links[link];
            sum += most < links.Length ? layer.Constant : Math.Min(0, layer.Constant);
            if (!(sum <= paths[link, count]?.Base))
            {
                var surplus = sum + layer.At(Math.Max(depthW, layer.TopW)) + spare[count + 1];
                paths[link, count] = new(from, link, depthW, sum);
                best = surplus > best.Surplus ? (surplus, paths[link, count]) : best;
            }
        }
    }

    /// <summary>A path's layers from the bottom, within their caps. A link with a multiplier fills its cap.</summary>
    private static List<(int Link, double DepthW, double PowerW)> Stacked(Layer[] links, Path? top, int mostUsers)
    {
        Dictionary<int, double> topsW = [];
        var topW = top is null ? 0 : links[top.Link].TopW;
        for (var path = top; path is not null; path = path.Below)
        {
            (topsW[path.Link], topW) = (topW, path.DepthW);
        }

        bool IsCapped(int link) => links[link].Price > links[link].Offer.WattPrice;
        var taken = topsW.Keys.Union(Enumerable.Range(0, links.Length).Where(IsCapped)).Take(mostUsers);
        List<(int Link, double DepthW, double PowerW)> stack = [];
        foreach (var link in taken.OrderBy(link => links[link].Offer.Link))
        {
            var (depthW, capW) = (stack is [.., var last] ? last.DepthW + last.PowerW : 0, links[link].Offer.CapW);
            stack.Add((link, depthW, IsCapped(link) ? capW : Math.Clamp(topsW[link] - depthW, 0, capW)));
        }

        return stack;
    }

    /// <summary>Where one more watt is worth the same to two links, by rising depth.</summary>
    private static List<(double DepthW, int Below, int Above)> Boundaries(Layer[] links, Subproblem subproblem)
    {
        List<(double DepthW, int Below, int Above)> boundaries = [];
        for (var below = 0; below < links.Length; below++)
        {
            for (var above = 0; above < links.Length; above++)
            {
                var (lower, upper) = (links[below], links[above]);
                if (below != above && subproblem.Restriction.MayPrecede(upper.Offer.Link, lower.Offer.Link))
                {
                    // Of the two roots, the one at which the lower link stops being the better.
                    var (lowerEta, upperEta, square) = (lower.Offer.Eta, upper.Offer.Eta, upper.Price - lower.Price);
                    var linear = (square * (lowerEta + upperEta)) + (lower.Weight - upper.Weight);
                    var constant = (square * lowerEta * upperEta) + (lower.Weight * upperEta) - (upper.Weight * lowerEta);
                    var root = Math.Sqrt((linear * linear) - (4 * square * constant));
                    var depthW = linear <= 0 ? 2 * constant / (root - linear) : -(linear + root) / (2 * square);
                    if (depthW > 0 && depthW < subproblem.LimitW)
                    {
                        boundaries.Add((depthW, below, above));
                    }
                }
            }
        }

        boundaries.Sort();
        return boundaries;
    }

    /// <summary>A link that earns at most a weight for each nat and a constant, and its best top.</summary>
    private sealed record Layer(Offer Offer, double Weight, double Price, double Constant, double TopW)
    {
        public static Layer Of(SinrRange range, double multiplier, double limitW)
        {
            var (offer, value) = (range.Offer, range.Offer.Value);
            var isShort = !value.HasOneLink && offer.Scale.Nats(range.High) < 2 * value.Knee.Nats;
            var (weight, price) = (isShort ? value.ShortWeight : value.Weight, offer.WattPrice + multiplier);
            var constant = (isShort ? 0 : value.Price) + value.Bonus - value.Fee + (multiplier > 0 ? multiplier * offer.CapW : 0);
            return new(offer, weight, price, constant, weight > 0 ? Math.Clamp((weight / price) - offer.Eta, 0, limitW) : 0);
        }

        public double At(double depthW) => (Weight * Numerics.Log1P(depthW / Offer.Eta)) - (Price * depthW);
    }

    /// <summary>Layers up to a link that begins at a depth. Its surplus up to a top is the base plus what it has there.</summary>
    private sealed record Path(Path? Below, int Link, double DepthW, double Base);
}
