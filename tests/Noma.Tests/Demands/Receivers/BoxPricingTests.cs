using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Exact;
using Noma.Testing;
using Noma.Tests.Antennas;
using static Noma.Tests.Demands.Receivers.TinyProblems;

namespace Noma.Tests.Demands.Receivers;

public sealed class BoxPricingTests
{
    private const double Tolerance = 1e-6;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_item_passes_the_bound_and_the_first_is_within_the_tolerance(bool hasLevels)
    {
        var (priced, proven, close) = (0, 0, 0);
        Seeded.ForAll(Seeds, seed =>
        {
            var random = new Random(seed);
            var problem = Draw(random, (random.Next(2, 7), 4), hasLevels, isExtreme: random.Next(5) == 0).Reduced();
            var goal = Goal.Of(Cell.Of(problem), problem.Objective, level: random.LogUniform(0.05, 1));
            var restriction = new Restriction(goal, Decisions(goal, random));
            if (goal.Cell.IsConvex || restriction.RoomOn(0) < 0)
            {
                return;
            }

            double[] prices = [.. restriction.Limits.Select((_, row) =>
                random.Pick(0, 1, 1, goal.Rows.IsEquality(row) ? -1 : 1) * random.LogUniform(0.1, 8))];
            var tariff = new Tariff(goal, restriction, prices, new(Tolerance, Relative: 1, Work: 300_000));
            var pricing = PricingStep.For(goal.Cell, new Work(long.MaxValue, default));

            var (bound, items, unproven) = pricing.Solve(0, restriction.OpenLinks(0), tariff, restriction, 3);

            var drawing = new Drawing(goal, restriction, prices, random);
            var empty = restriction.RequiredOn(0) == 0 ? 0 : double.NegativeInfinity;
            var earned = Array.ConvertAll(items, item => drawing.Surplus(item.Rates, slack: 1e-9));
            var first = Math.Max(empty, earned.FirstOrDefault(empty));
            var drawn = Enumerable.Range(0, 30).Select(_ => drawing.Climb(drawing.Draw())).Append(empty).Max();
            var found = items.Select(item => drawing.Climb(item.Rates)).Append(drawn).Max();
            Showing(problem, () =>
            {
                var label = $"Seed {seed}: bound {bound}, of which {unproven} unproven; first item {first}; found {found}.";
                Assert.True(earned.All(double.IsFinite), $"An item is not allowed. {label}");
                Assert.True(Math.Max(found, first) <= bound + 1e-10, $"The bound is false. {label}");
                var isOpen = unproven > 0 && double.IsInfinity(first);
                Assert.True(isOpen || bound <= first + Tolerance + unproven + 1e-10, $"The first item is short. {label}");
            });
            (priced, proven, close) = (priced + 1, proven + (unproven == 0 ? 1 : 0), close + (drawn >= bound - 1e-2 ? 1 : 0));
        }, count: 500);

        Assert.True(proven > 0.9 * priced && close > 0.7 * priced, $"Of {priced}, {proven} were proven and {close} came close.");
    }

    private static Decision? Decisions(Goal goal, Random random)
    {
        Decision? last = null;
        var (cell, rows) = (goal.Cell, goal.Rows);
        foreach (var link in Enumerable.Range(0, cell.FirstLink[1]))
        {
            var (user, eta) = (cell.Links[link].User, cell.Links[link].Eta);
            var (before, other) = (new Restriction(goal, last), random.Next(cell.FirstLink[1]));
            var nats = Math.Min(1.3, Math.Log(1 + (cell.LimitW(0) / eta))) * random.NextDouble();
            var mayOrder = other < link && cell.MayPrecede(link, other) && cell.MayPrecede(other, link);
            last = mayOrder && random.Next(2) == 0 ? new(last, new(SplitOn.Order, user, [link, other]), random.Next(2) == 0) : last;
            last = random.Next(12) switch
            {
                0 when before.IsOpen(link) => new(last, new(SplitOn.Link, user, [link]), IsMore: true),
                1 when before.IsUndecided(link) => new(last, new(SplitOn.Link, user, [link]), IsMore: false),
                2 or 3 or 4 when before.IsOpen(link) && nats > 0 => new(last, new(SplitOn.Rate, user, [link], nats), random.Next(2) == 0),
                5 or 6 when before.CanSplit(user, 1) => new(last, new(SplitOn.Count, user, [], 1), random.Next(2) == 0),
                _ => last,
            };
            last = rows.MostLinks[user] > 1 && goal.NeedBps[user] > 0 && random.Next(3) == 0 ? Decision.Cut(last, user) : last;
        }

        return last;
    }

    /// <summary>Random items of subcarrier 0, valued as the master problem values them.</summary>
    private sealed record Drawing(Goal Goal, Restriction Restriction, double[] Prices, Random Random)
    {
        private Cell Cell => Goal.Cell;

        public LinkRate[] Draw()
        {
            var links = Restriction.OpenLinks(0);
            Random.Shuffle(links);
            var count = Math.Max(Restriction.RequiredOn(0), Random.Next(Cell.MostUsers) + 1);
            var chosen = links.OrderBy(link => Restriction.NatsOf(link).Least == 0).Take(count).ToArray();
            Random.Shuffle(chosen);
            var ordered = Cell.HasOneOrder || Random.Next(2) == 0 ? [.. chosen.Order()] : chosen;
            var rates = Array.ConvertAll(ordered, link => Snap(link, Math.Max(Knee(link), Restriction.NatsOf(link).Least), chosen.Length));
            return Random.Next(2) == 0 && rates is not [] ? Cell.InUsualOrder(rates) : rates;
        }

        public double Climb(LinkRate[] rates)
        {
            var surplus = Surplus(rates);
            for (var step = 0; step < 100 && rates is not []; step++)
            {
                var reach = Math.Pow(10, 0.5 - (Random.NextDouble() * (Cell.Problem.Model.Map.HasLevels ? 1 : 4)));
                var moved = Array.ConvertAll(rates, rate => Random.Next(8) switch
                {
                    0 => Snap(rate.Link, Random.Pick(0, Knee(rate.Link), Restriction.NatsOf(rate.Link).Least), rates.Length),
                    < 5 => Snap(rate.Link, rate.Nats + (reach * (Random.NextDouble() - 0.5)), rates.Length),
                    _ => rate,
                });
                (rates, surplus) = Surplus(moved) is var next && next >= surplus && double.IsFinite(next) ? (moved, next) : (rates, surplus);
            }

            return surplus;
        }

        /// <summary>−∞ for rates that break a limit by more than a share, or a decision.</summary>
        public double Surplus(LinkRate[] rates, double slack = 0)
        {
            var powersW = new double[rates.Length];
            var item = new Item(0, rates, rates is [] ? double.NaN : Cell.LeastWatts(rates, powersW));
            var fits = item.PowerW <= Cell.LimitW(0) * (1 + slack);
            for (var place = 0; place < rates.Length; place++)
            {
                fits &= powersW[place] <= Cell.UserCapW(Cell.Links[rates[place].Link].User) * (1 + slack);
                for (var later = 0; later < place; later++)
                {
                    fits &= Restriction.MayPrecede(rates[place].Link, rates[later].Link);
                }
            }

            return (fits ? Column.Of(item, 0, Goal, Restriction)?.Surplus(Prices) : null) ?? double.NegativeInfinity;
        }

        private double Knee(int link) => Goal.NeedBps[Cell.Links[link].User] / Cell.BpsPerNat(0);

        /// <summary>The rate, or with levels the next one up that a link can have.</summary>
        private LinkRate Snap(int link, double nats, int users)
        {
            var (map, sharers) = (Cell.Problem.Model.Map, Cell.SplitsBand ? users : 1);
            return new(link, nats <= 0 ? 0 : !map.HasLevels ? nats
                : map.LevelNats.FirstOrDefault(level => level / sharers >= nats, map.LevelNats[^1]) / sharers);
        }
    }
}
