using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>The best powers for a fixed assignment: a start inside the limits, then the interior-point method.</summary>
internal static class BestPowers
{
    // Below this error the interior-point method has converged, and its prices are multipliers.
    private const double Converged = 1e-10;

    /// <summary>Null if no powers were found that meet the minimum rates. That proves nothing.</summary>
    /// <param name="goal">Its level does not matter.</param>
    /// <param name="assignment">Links in the cell's order, each with a guess of its rate, which may be 0.</param>
    /// <param name="work">Where the work is counted.</param>
    public static Candidate? Of(Goal goal, LinkRate[] assignment, Work work)
    {
        var cell = goal.Cell;
        bool WantsRate(int user) => goal.NeedBps[user] + goal.Worth(user) > 0;
        var guess = Array.FindAll(assignment, rate => WantsRate(cell.Links[rate.Link].User));
        work.Spend(40L * (guess.Length + cell.UserCount + cell.SubcarrierCount));
        if (!cell.IsConvex)
        {
            // The search's own master problem finds the best powers then.
            return Mending.Of(goal, cell.InUsualOrder(guess), work);
        }

        var inside = Positive(goal, guess);
        var userBps = cell.UserRatesBps(inside);
        if (Enumerable.Range(0, cell.UserCount).Any(user => goal.NeedBps[user] > 0 && !(userBps[user] > 0)))
        {
            return null;
        }

        // Whether the minimums can be met at all is a problem of its own, unless the guess shows it.
        var minimums = Goal.RatesAt(cell, 0);
        var least = Candidate.Scaled(cell, inside, minimums);
        if (goal.Objective == Objective.MinPower || Stretch(cell, least) > 1)
        {
            var leastPower = goal.Objective == Objective.MinPower ? goal : Goal.LeastPower(cell);
            var cheapest = Optimised(leastPower, Array.FindAll(least, rate => rate.Nats > 0), work)
                ?? Candidate.Of(leastPower, Candidate.Scaled(cell, guess, minimums));
            if (cheapest is null || goal.Objective == Objective.MinPower)
            {
                return cheapest;
            }

            var natsOf = cheapest.Rates.ToDictionary(rate => rate.Link, rate => rate.Nats);
            least = Array.ConvertAll(inside, rate => rate with { Nats = natsOf.GetValueOrDefault(rate.Link) });
        }

        var found = goal.Stretches
            ? Fairest(goal, least, inside, work)
            : Optimised(goal, Between(cell, least, inside), work);
        if (found?.Multipliers is not null)
        {
            return found;
        }

        // Where the limits leave no room inside them, or numbers are extreme, the guess itself may be the best there is.
        return new[] { guess, least }.Select(rates => AsGiven(goal, rates)).Aggregate(found, Candidate.Better);
    }

    /// <summary>The factor by which the limits on power would have to stretch for some rates.</summary>
    private static double Stretch(Cell cell, LinkRate[] rates)
    {
        var (totalW, most) = (0.0, 0.0);
        foreach (var (subcarrier, own) in cell.BySubcarrier(rates))
        {
            var powerW = cell.LeastWatts(rates.AsSpan(own));
            (totalW, most) = (totalW + powerW, Math.Max(most, powerW / cell.LimitW(subcarrier)));
        }

        return Math.Max(most, totalW / cell.BudgetW);
    }

    /// <summary>Adds a little rate to every link, since the method must start off the boundary.</summary>
    private static LinkRate[] Positive(Goal goal, LinkRate[] guess)
    {
        var cell = goal.Cell;
        var bpsPerNat = cell.UserRatesBps(Array.ConvertAll(guess, rate => rate with { Nats = 1 }));
        return Array.ConvertAll(guess, rate =>
        {
            var (user, subcarrier, eta) = cell.Links[rate.Link];
            var alone = Numerics.Log1P(Math.Min(cell.LimitW(subcarrier), cell.BudgetW / cell.SubcarrierCount) / eta);
            var usual = (goal.NeedBps[user] / bpsPerNat[user]) + (goal.HasWorth ? Math.Min(1, alone) / cell.MostUsers : 0);
            return rate with { Nats = rate.Nats + (0.03 * Math.Min(usual, alone)) };
        });
    }

    /// <summary>Rates on the way from some that meet the minimums towards others, as far as the limits allow.</summary>
    private static LinkRate[] Between(Cell cell, LinkRate[] least, LinkRate[] towards)
    {
        var most = Math.Max(1.2, 1.01 * Stretch(cell, least));
        return At(Furthest(share => share <= 1 && Stretch(cell, At(share)) <= most, 1, precision: 0.02));

        LinkRate[] At(double share) => [.. least.Zip(towards, (low, high) =>
            low with { Nats = low.Nats + (share * Math.Max(high.Nats - low.Nats, 0.01 * high.Nats)) })];
    }

    /// <summary>
    /// Which minimums grow with the level is fixed for one solve. A user whom the level overtakes joins them for the next.
    /// </summary>
    private static Candidate? Fairest(Goal goal, LinkRate[] least, LinkRate[] inside, Work work)
    {
        var cell = goal.Cell;
        var meetsMinimums = Stretch(cell, Candidate.Scaled(cell, inside, Goal.RatesAt(cell, 0))) <= 1;
        var split = meetsMinimums ? inside : Between(cell, least, inside);
        var level = HighestLevel(goal, split, most: 1.3, precision: 0.01);
        Candidate? best = null;
        for (var round = 0; round <= cell.UserCount && level > 0; round++)
        {
            // At least one minimum must grow, or nothing would limit the level.
            var lowest = Enumerable.Range(0, cell.UserCount).Min(user => cell.Instance.Weights[user] is > 0 and var weight
                ? cell.MinRateBps(user) / weight * (1 + 1e-14)
                : double.PositiveInfinity);
            var fixedAt = goal.At(Math.Max(level, lowest));
            var program = new ConvexProgram(fixedAt, Array.ConvertAll(split, rate => rate.Link));
            var start = Array.ConvertAll(Candidate.Scaled(cell, split, fixedAt.NeedBps), rate => rate.Nats);
            if (InteriorPoint.Solve(program, start, work) is not { Factor: > 0 } point)
            {
                break;
            }

            level = fixedAt.Level * point.Factor;
            var reached = goal.At(level);
            double Growth(int row) => program.Scales[row] > 0 ? point.Factor : 1;
            var isRight = Enumerable.Range(0, cell.UserCount).All(user => program.RateRow[user] == Rows.None
                || reached.NeedBps[user] <= fixedAt.NeedBps[user] * Growth(program.RateRow[user]) * (1 + 1e-13));
            var found = Finish(reached, program, isRight ? point : point with { Error = 1 });
            best = isRight && found is not null ? found : Candidate.Better(best, found);
            if (isRight)
            {
                break;
            }
        }

        return best;
    }

    private static Candidate? Optimised(Goal goal, LinkRate[] start, Work work)
    {
        var program = new ConvexProgram(goal, Array.ConvertAll(start, rate => rate.Link));
        var point = start.Length == 0 ? new([], 1, new double[program.RowCount], 0)
            : InteriorPoint.Solve(program, Array.ConvertAll(start, rate => rate.Nats), work);
        return point is null ? null : Finish(goal, program, point);
    }

    private static Candidate? Finish(Goal goal, ConvexProgram program, Stationary point)
    {
        var found = Candidate.Of(goal, [.. program.Links.Zip(point.Nats, (link, nats) => new LinkRate(link, nats))]);
        if (found is null || point.Error > Converged)
        {
            return found;
        }

        var caps = new double[goal.Cell.SubcarrierCount];
        Array.ForEach(program.Blocks, block => caps[block.Subcarrier] = PriceOf(block.CapRow));
        double Growth(int row) => row != Rows.None && program.Scales[row] > 0 ? point.Factor : 1;
        var rates = Array.ConvertAll(program.RateRow, row => PriceOf(row) * Growth(row));
        return found with { Multipliers = new(PriceOf(program.BudgetRow), caps, rates) };

        double PriceOf(int row) => row == Rows.None ? 0 : point.Prices[row];
    }

    private static Candidate? AsGiven(Goal goal, LinkRate[] rates) =>
        Candidate.Of(goal.Stretches ? goal.At(HighestLevel(goal, rates, most: 1, precision: 1e-15)) : goal, rates);

    /// <summary>The level reached if each user keeps its split among its links, and the limits may stretch.</summary>
    private static double HighestLevel(Goal goal, LinkRate[] rates, double most, double precision)
    {
        var (cell, userBps) = (goal.Cell, goal.Cell.UserRatesBps(rates));
        var weighted = Enumerable.Range(0, cell.UserCount).Where(user => cell.Instance.Weights[user] > 0);
        var usual = weighted.Min(user => userBps[user] / cell.Instance.Weights[user]);
        return Furthest(Fits, usual, precision);

        bool Fits(double level) => Stretch(cell, Candidate.Scaled(cell, rates, Goal.RatesAt(cell, level))) <= most;
    }

    /// <summary>The largest number that fits, by galloping from a guess and then halving; 0 if none is found.</summary>
    private static double Furthest(Func<double, bool> fits, double guess, double precision)
    {
        var (low, high, factor) = (guess, guess, 1.02);
        if (guess > 0 && fits(guess))
        {
            for (high *= factor; double.IsFinite(high) && fits(high); factor *= Math.Min(factor, 1e6))
            {
                (low, high) = (high, high * factor);
            }
        }
        else
        {
            for (low /= factor; low > 0 && !fits(low); factor *= Math.Min(factor, 1e6))
            {
                (low, high) = (low / factor, low);
            }
        }

        for (var count = 0; count < 80 && low > 0 && high > low * (1 + precision); count++)
        {
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = fits(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
