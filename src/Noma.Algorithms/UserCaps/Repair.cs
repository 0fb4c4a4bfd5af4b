using Noma.Algorithms.Costs;

namespace Noma.Algorithms.UserCaps;

/// <summary>Makes an allocation keep the users' caps, and improves one that does.</summary>
internal static class Repair
{
    /// <summary>The operations after which <see cref="Polish"/> tries nothing more.</summary>
    public const long MostPolishing = 200_000_000;

    // A gain below this may be rounding, and two such moves could undo each other for ever.
    private const double LeastGain = 1e-12;

    /// <summary>Cuts the users who are over their caps, and hands out what is free, a level at a time.</summary>
    public static LevelAllocation Of(LevelAllocation allocation, Tally tally)
    {
        var repaired = new LevelAllocation(allocation);
        while (CheapestCut(repaired, tally) is var (subcarrier, position))
        {
            repaired.Change(subcarrier, position, -1);
        }

        while (repaired.Spent < repaired.Cell.Capacity && BestGift(repaired, tally) is var (subcarrier, position))
        {
            repaired.Change(subcarrier, position, 1);
        }

        return repaired;
    }

    /// <summary>
    /// Changes one link and repairs, for as long as that gains. Prices alone cannot part subcarriers that are alike:
    /// all of them choose the same users.
    /// </summary>
    public static LevelAllocation Polish(LevelAllocation allocation, Tally tally)
    {
        var (end, count) = (tally.Operations + MostPolishing, allocation.Cell.DepthGrids.Length);
        for (int subcarrier = 0, unchanged = 0; unchanged < count && tally.Operations < end; subcarrier = (subcarrier + 1) % count)
        {
            var wanted = allocation.Value * (1 + LeastGain);
            var better = Neighbours(allocation, subcarrier)
                .TakeWhile(_ => tally.Operations < end)
                .Select(neighbour => Of(neighbour, tally))
                .Where(repaired => repaired.Value > wanted)
                .MaxBy(repaired => repaired.Value);
            (allocation, unchanged) = better is null ? (allocation, unchanged + 1) : (better, 0);
        }

        return allocation;
    }

    /// <summary>A link gives up one level, or passes all of them to another user.</summary>
    private static IEnumerable<LevelAllocation> Neighbours(LevelAllocation allocation, int subcarrier)
    {
        foreach (var link in allocation.On(subcarrier))
        {
            for (var heir = 0; heir < allocation.Cell.DepthGrids[subcarrier].Subcarrier.Positions; heir++)
            {
                var neighbour = new LevelAllocation(allocation);
                neighbour.Change(subcarrier, link.Position, heir == link.Position ? -1 : -link.Levels);
                if (heir != link.Position)
                {
                    var cap = allocation.Cell.Caps[allocation.User(subcarrier, heir)];
                    neighbour.Change(subcarrier, heir, Math.Min(link.Levels, cap));
                }

                yield return neighbour;
            }
        }
    }

    private static (int Subcarrier, int Position)? CheapestCut(LevelAllocation allocation, Tally tally)
    {
        var best = new Choice(null, double.NegativeInfinity);
        tally.ThrowIfCancelled();
        for (var subcarrier = 0; subcarrier < allocation.Cell.DepthGrids.Length; subcarrier++)
        {
            tally.Add(allocation.On(subcarrier).Length + 1);
            foreach (var link in allocation.On(subcarrier))
            {
                var isOver = allocation.Room(subcarrier, link.Position) < 0;
                best = isOver ? best.Or(allocation, subcarrier, link.Position, -1, tally) : best;
            }
        }

        return best.Link;
    }

    private static (int Subcarrier, int Position)? BestGift(LevelAllocation allocation, Tally tally)
    {
        var best = new Choice(null, 0);
        tally.ThrowIfCancelled();
        for (var subcarrier = 0; subcarrier < allocation.Cell.DepthGrids.Length; subcarrier++)
        {
            var (links, users) = (allocation.On(subcarrier), allocation.Cell.DepthGrids[subcarrier].Subcarrier);
            var isFull = links.Length == users.MaxUsers;
            var takers = allocation.IsAtLimit(subcarrier) ? 0 : isFull ? links.Length : users.Positions;
            tally.Add(takers + 1);
            for (var taker = 0; taker < takers; taker++)
            {
                var position = isFull ? links[taker].Position : taker;
                best = allocation.Room(subcarrier, position) > 0 ? best.Or(allocation, subcarrier, position, 1, tally) : best;
            }
        }

        return best.Link;
    }

    /// <summary>The best link so far, and what changing it gains.</summary>
    private readonly record struct Choice((int Subcarrier, int Position)? Link, double Gain)
    {
        public Choice Or(LevelAllocation allocation, int subcarrier, int position, int levels, Tally tally)
        {
            tally.Add(LevelAllocation.OperationsPerLink * (allocation.On(subcarrier).Length + 1L));
            var gain = allocation.Gain(subcarrier, position, levels);
            return gain > Gain ? new((subcarrier, position), gain) : this;
        }
    }
}
