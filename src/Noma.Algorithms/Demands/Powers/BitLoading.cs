using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>
/// MCS levels for some links, by greedy steps of one level: up to the minimum rates, down to the limits on power, and
/// then towards the objective.
/// </summary>
internal sealed class BitLoading
{
    private readonly Goal goal;
    private readonly Cell cell;
    private readonly Work work;
    private readonly Usage usage;
    private readonly double[] ladder;
    private readonly int[] levels;
    private readonly int[] sharers;
    private readonly int[] places;

    private BitLoading(Goal goal, LinkRate[] given, Work work)
    {
        (this.goal, cell, this.work, usage) = (goal, goal.Cell, work, new(goal.Cell, [.. given], work));
        (ladder, places) = ([0, .. cell.Problem.Model.Map.LevelNats], [.. Enumerable.Range(0, given.Length)]);
        sharers = Array.ConvertAll(places, place => cell.SplitsBand ? usage.Beside(place).Count() : 1);
        levels = Array.ConvertAll(places, place =>
            Array.FindLastIndex(ladder, nats => nats / sharers[place] <= given[place].Nats * (1 + 1e-9)));
        usage.Set(places, NatsAt);
    }

    /// <summary>The result need not be feasible.</summary>
    public static Usage Of(Goal goal, LinkRate[] given, Work work)
    {
        var loading = new BitLoading(goal, given, work);
        if (!loading.TryLoad())
        {
            // Others' levels may have left a user no way to its minimum.
            loading = new(goal, Array.ConvertAll(given, rate => rate with { Nats = 0 }), work);
            loading.TryLoad();
        }

        // Under OMA a link without a rate still narrows the others' bands, and so raises their SINRs.
        var (cell, usage) = (goal.Cell, loading.usage);
        bool IsNeeded(int place) => (cell.SplitsBand ? usage.Beside(place) : [place]).Any(each => loading.levels[each] > 0);
        return new(cell, [.. loading.places.Where(IsNeeded).Select(place => usage.Rates[place])], work);
    }

    private bool TryLoad()
    {
        var minimums = Goal.RatesAt(cell, 0);
        Steps(+1, (place, step) => Math.Clamp(Lack(place, minimums), 0, step.Bps) / step.Strain);
        Steps(-1, (place, step) => Spares(place, step, minimums) ? step.Relief / Worth(place, step) : 0);
        if (!Usage.Keeps(usage.Stretch) || Array.Exists(places, place => Lack(place, minimums) > 0))
        {
            return false;
        }

        if (goal.Stretches)
        {
            RaiseThePoorest();
        }
        else if (goal.Objective == Objective.MinPower)
        {
            Trim(minimums);
        }
        else
        {
            // Under energy efficiency a watt costs the score so far.
            var wattCost = goal.At(Candidate.Scored(goal, usage.Rates, usage.PowerW).Score).WattCost;
            double Gain(int place, Step step) => (goal.Worth(usage.UserAt(place)) * step.Bps) - (wattCost * step.Watts);
            Steps(-1, (place, step) => Spares(place, step, minimums) && Gain(place, step) >= 0 ? -step.Watts : 0);
            Steps(+1, (place, step) => step.Fits ? Gain(place, step) / step.Strain : 0);
        }

        return true;
    }

    private void RaiseThePoorest()
    {
        int[] users = [.. Enumerable.Range(0, cell.UserCount).Where(user => cell.Instance.Weights[user] > 0)];
        for (var (turn, isTrimmed) = (0, false); turn < 4 * ladder.Length * places.Length && !usage.IsSpent; turn++)
        {
            var (level, poorest) = users.Min(user => (usage.UserBps(user) / cell.Instance.Weights[user], user));
            var (place, step) = usage.PlacesOf[poorest].Select(each => (Place: each, Step: Try(each, +1)))
                .Where(each => each.Step.Fits)
                .OrderBy(each => each.Step.Strain)
                .FirstOrDefault();
            work.Spend(4 * places.Length);
            if (step.Fits)
            {
                Set(place, levels[place] + 1);
            }
            else if (!isTrimmed)
            {
                Trim(Goal.RatesAt(cell, Math.Max(level * (1 + 1e-9), Goal.LeastLevel)));
            }
            else
            {
                return;
            }

            isTrimmed = !step.Fits;
        }
    }

    private void Trim(double[] needBps) => Steps(-1, (place, step) => Spares(place, step, needBps) ? -step.Strain : 0);

    private double Worth(int place, Step step) =>
        -step.Bps * (goal.Stretches ? 1 / usage.UserBps(usage.UserAt(place)) : goal.Worth(usage.UserAt(place)) + 1e-30);

    private double Lack(int place, double[] needBps) =>
        (needBps[usage.UserAt(place)] * (1 - 1e-12)) - usage.UserBps(usage.UserAt(place));

    private bool Spares(int place, Step step, double[] needBps) =>
        usage.UserBps(usage.UserAt(place)) + step.Bps >= needBps[usage.UserAt(place)] * (1 - 1e-12);

    /// <summary>Takes the step of the largest merit while one has any. A merit is looked at again when its turn comes.</summary>
    private void Steps(int direction, Func<int, Step, double> meritOf)
    {
        PriorityQueue<int, double> queue = new(places.Select(place => (place, double.NegativeInfinity)));
        while (!usage.IsSpent && queue.TryDequeue(out var place, out _))
        {
            var merit = Try(place, direction) is { Bps: not 0 } step ? meritOf(place, step) : 0;
            if (merit > 0 && (!queue.TryPeek(out _, out var next) || merit >= -next))
            {
                Set(place, levels[place] + direction);
            }

            if (merit > 0)
            {
                queue.Enqueue(place, -merit);
            }
        }
    }

    private Step Try(int place, int direction)
    {
        var level = levels[place];
        if ((uint)(level + direction) >= ladder.Length)
        {
            return default;
        }

        var before = Load(place);
        Set(place, level + direction);
        var after = Load(place);
        Set(place, level);
        var bps = (ladder[level + direction] - ladder[level]) / sharers[place] * cell.BpsPerNat(usage.SubcarrierAt(place));
        var relief = double.IsInfinity(before.Watts) ? double.MaxValue : before.Excess - after.Excess;
        return new(bps, after.Watts - before.Watts, after.Strain - before.Strain, relief, after.Excess == 0);
    }

    /// <summary>A subcarrier's watts, the shares of the limits that they take, and by how much those are passed.</summary>
    private (double Watts, double Strain, double Excess) Load(int place)
    {
        work.Spend((cell.SubcarrierCount / 16) - 20);
        var subcarrier = usage.SubcarrierAt(place);
        var (strain, excess) = (usage.SubcarrierW[subcarrier] / cell.BudgetW, 0.0);
        Count(usage.BudgetShare);
        strain += cell.IsCapped(subcarrier) ? Count(usage.SubcarrierShare(place)) : 0;
        foreach (var other in cell.HasUserCaps ? usage.Beside(place) : [])
        {
            strain += Count(usage.UserShare(usage.UserAt(other)));
        }

        return (usage.SubcarrierW[subcarrier], strain, excess);

        double Count(double share)
        {
            excess += Usage.Keeps(share) ? 0 : share - 1;
            return share;
        }
    }

    private void Set(int place, int level)
    {
        levels[place] = level;
        usage.Set([place], NatsAt);
    }

    private double NatsAt(int place) => ladder[levels[place]] / sharers[place];

    /// <summary>What a step of one level changes, how much excess it removes, and whether none is left.</summary>
    private readonly record struct Step(double Bps, double Watts, double Strain, double Relief, bool Fits);
}
