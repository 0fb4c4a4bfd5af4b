using System.Runtime.InteropServices;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Levels;

/// <summary>
/// The multiple-choice knapsack with real weights, by dynamic programming over an expanding core. A state is the linear
/// relaxation's items with some changed, and holds its watts and value as differences from them. Classes join by the
/// reduced cost of their cheapest change. Equal subcarriers give equal states, so ties do not multiply them.
/// </summary>
internal sealed class CoreSearch
{
    private const double LeastGap = 1e-12;

    // The states, and the trails that they keep alive, stay within about 200 MB.
    private const int MostStates = 500_000;
    private const int MostTrails = 4_000_000;

    private readonly Step[][] classes;
    private readonly LinearRelaxation relaxed;
    private readonly Work work;
    private readonly double roomW;
    private readonly double relaxedValue;
    private readonly double allowance;
    private Step best;
    private double highestDropped;
    private long trails;

    private CoreSearch(Step[][] classes, double budgetW, double gap, Work work)
    {
        (this.classes, this.work, relaxed) = (classes, work, LinearRelaxation.Of(classes, budgetW));
        var taken = classes.Select((items, index) => items[relaxed.Items[index]]).ToArray();
        roomW = Math.Max(0, taken.Aggregate(default(CompensatedSum).Add(budgetW), (sum, item) => sum.Add(-item.PowerW)).Value);
        relaxedValue = taken.Aggregate(default(CompensatedSum), (sum, item) => sum.Add(item.Value)).Value;
        foreach (var (index, item) in relaxed.Rounded.Index().Where(each => each.Item != relaxed.Items[each.Index]))
        {
            var change = Change(index, item);
            best = new(best.PowerW + change.PowerW, best.Value + change.Value, new(index, item, best.Trail));
        }

        allowance = Math.Max(gap, LeastGap) * (relaxedValue + best.Value);
    }

    /// <summary>A state is dropped unless it can pass this. The rest of the gap is for merging states of like value.</summary>
    private double Target => best.Value + (0.9 * allowance);

    /// <summary>An item of each class, and a value that no choice within the budget passes.</summary>
    /// <param name="classes">Pareto fronts, each from no watts and no value up to at most the budget.</param>
    /// <param name="budgetW">The capacity.</param>
    /// <param name="gap">The share of the bound by which the items may fall short, unless the work or the memory runs out.</param>
    /// <param name="work">Counts the states.</param>
    public static (int[] Items, double Bound) Solve(Step[][] classes, double budgetW, double gap, Work work) =>
        new CoreSearch(classes, budgetW, gap, work).Run();

    private (int[] Items, double Bound) Run()
    {
        var (core, outlooks) = Core();
        var (resolution, mergedAway) = (0.1 * allowance / Math.Max(1, core.Length), 0.0);
        var (states, joined) = (new Step[1], 0);
        for (; joined < core.Length && states.Length > 0; joined++)
        {
            if (Expand(states, core[joined], outlooks[joined + 1]) is not { } front)
            {
                break;
            }

            (states, var lost) = Thin(front.Steps, outlooks[joined + 1], resolution);
            mergedAway += lost;
        }

        var open = states.Select(state => outlooks[joined].Bound(state.Value, roomW - state.PowerW)).DefaultIfEmpty().Max();
        int[] items = [.. relaxed.Items];
        foreach (var (index, item) in Trail.Of(best))
        {
            items[index] = item;
        }

        return (items, relaxedValue + Math.Max(Math.Max(best.Value, highestDropped), open) + mergedAway);
    }

    /// <summary>The classes in the order that they join, and the outlook of those from each place on.</summary>
    private (int[] Core, Outlook[] Outlooks) Core()
    {
        // Of equal classes, those that would take watts and those that would give them alternate, to keep states near the budget.
        var each = Enumerable.Range(0, classes.Length).Select(OutlookOf).ToArray();
        var core = Enumerable.Range(0, classes.Length)
            .Where(index => classes[index].Length > 1)
            .GroupBy(index => each[index].GainPerW / relaxed.Price > relaxed.Price / each[index].LossPerW)
            .SelectMany(side => side.OrderBy(index => each[index].LeastCost).Index())
            .OrderBy(ranked => ranked.Index)
            .Select(ranked => ranked.Item)
            .ToArray();
        var outlooks = new Outlook[core.Length + 1];
        outlooks[^1] = Outlook.None(relaxed.Price);
        for (var place = core.Length - 1; place >= 0; place--)
        {
            outlooks[place] = outlooks[place + 1].With(each[core[place]]);
        }

        return (core, outlooks);
    }

    private Outlook OutlookOf(int index)
    {
        var outlook = Outlook.None(relaxed.Price);
        for (var item = 0; item < classes[index].Length; item++)
        {
            outlook = item == relaxed.Items[index] ? outlook : outlook.With(Change(index, item));
        }

        return outlook;
    }

    /// <summary>The states with each item of one more class; null if the work or the memory runs out.</summary>
    private Front? Expand(Step[] states, int index, Outlook rest)
    {
        var (front, offered, added) = (new Front(states), new List<Step>(), 0L);
        var highest = states.Max(state => state.Value + (relaxed.Price * (roomW - state.PowerW)));
        for (var item = 0; item < classes[index].Length; item++)
        {
            // Fixing by reduced cost: most items fail even on the best of the states.
            var change = Change(index, item);
            if (item == relaxed.Items[index] || Drops(highest + change.Value - (relaxed.Price * change.PowerW)))
            {
                continue;
            }

            if (work.Exhausted || front.Steps.Length > MostStates || trails > MostTrails)
            {
                return null;
            }

            offered.Clear();
            foreach (var state in states)
            {
                var next = new Step(state.PowerW + change.PowerW, state.Value + change.Value, state.Trail);
                if (next.PowerW <= roomW && next.Value > best.Value)
                {
                    best = next with { Trail = new(index, item, state.Trail) };
                }

                if (!Drops(rest.Bound(next.Value, roomW - next.PowerW)))
                {
                    offered.Add(next);
                }
            }

            work.Spend(states.Length);
            added += front.Merge(CollectionsMarshal.AsSpan(offered), index, item, work);
        }

        work.Spend(states.Length);
        trails += Math.Min(added, front.Steps.Length);
        return front;
    }

    /// <summary>The states that can pass the target and add enough to a cheaper one; and the most value so lost.</summary>
    private (Step[] States, double Lost) Thin(ReadOnlySpan<Step> states, Outlook rest, double resolution)
    {
        var (kept, lost) = (new List<Step>(states.Length), 0.0);
        foreach (var state in states)
        {
            if (kept.Count > 0 && state.Value - kept[^1].Value <= resolution)
            {
                lost = Math.Max(lost, state.Value - kept[^1].Value);
            }
            else if (!Drops(rest.Bound(state.Value, roomW - state.PowerW)))
            {
                kept.Add(state);
            }
        }

        return ([.. kept], lost);
    }

    private bool Drops(double bound)
    {
        highestDropped = bound <= Target && bound > highestDropped ? bound : highestDropped;
        return bound <= Target;
    }

    private Step Change(int index, int item)
    {
        var (from, to) = (classes[index][relaxed.Items[index]], classes[index][item]);
        return new(to.PowerW - from.PowerW, to.Value - from.Value);
    }

    /// <summary>What changes in some classes can do.</summary>
    /// <param name="Price">The relaxation's, which lies between the two slopes.</param>
    /// <param name="GainPerW">The most that a further watt buys.</param>
    /// <param name="LossPerW">The least that giving one back costs.</param>
    /// <param name="LeastCost">The least reduced cost of a change.</param>
    private readonly record struct Outlook(double Price, double GainPerW, double LossPerW, double LeastCost)
    {
        public static Outlook None(double price) => new(price, 0, double.PositiveInfinity, double.PositiveInfinity);

        public Outlook With(Step change) => With(new Outlook(
            Price,
            change.PowerW > 0 ? change.Value / change.PowerW : 0,
            change.PowerW < 0 ? change.Value / change.PowerW : double.PositiveInfinity,
            Math.Max(0, (Price * change.PowerW) - change.Value)));

        public Outlook With(Outlook other) => new(
            Price, Math.Max(GainPerW, other.GainPerW), Math.Min(LossPerW, other.LossPerW), Math.Min(LeastCost, other.LeastCost));

        /// <summary>The most that a state is worth after one change or more. As it is, it was tried when it was made.</summary>
        public double Bound(double value, double spareW) =>
            value + Math.Min(spareW * (spareW >= 0 ? GainPerW : LossPerW), (Price * spareW) - LeastCost);
    }
}
