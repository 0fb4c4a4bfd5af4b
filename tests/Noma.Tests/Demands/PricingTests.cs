using FsCheck.Fluent;
using Noma.Algorithms.Certificates;
using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Demands;

public sealed class PricingTests
{
    // A watt costs 1/8 and a bit earns 1, so the one user fills up to 8 / ln 2 W above a floor of 1 W.
    [Fact]
    public void One_user_fills_up_to_the_price_of_a_watt()
    {
        var goal = Goal.Of(Cell.Of(Problem.Of(Asking.Cell(new double[,] { { 1 } }, totalPowerW: 80))), Objective.WeightedSumRate, 0);
        var (level, restriction) = (8 / Math.Log(2), new Restriction(goal, null));

        var (surplus, items, _) = PricingStep.For(goal.Cell, new Work(0, default)).Solve(0, [0], new(goal, restriction, [10]), restriction, 3);

        Near.Equal(Math.Log2(level) - ((level - 1) / 8), surplus, 1e-14);
        Near.Equal(level - 1, Assert.Single(items).PowerW, 1e-14);
    }

    // The checker lists every set and shares no code with the solver. Few values make ties, and many users make dominance.
    [Fact]
    public void The_best_item_is_that_of_a_search_over_all_sets()
    {
        var shared = 0;
        Seeded.ForAll(Gen.Choose(0, int.MaxValue - 1), seed =>
        {
            var random = new Random(seed);
            var (users, hasTies) = (random.Next(2, 10), random.Next(3) == 0);
            var gains = Matrix.FromRowMajor(users, 12, Pick(12 * users, 0.1, 0.5, 2, 30));
            var instance = Instance.Create(gains, 1e9, 1, 1, random.Next(1, 5), Pick(users, 0, 0.5, 1, 2)).OrThrow();
            var asked = new ProblemDraft { MinRateBps = Pick(users, 0, 0.5, 0.5, 3), MaxSubcarriersPerUser = random.Next(1, 4) };
            var goal = Goal.Of(Cell.Of(Problem.Create(instance, asked).OrThrow()), Objective.WeightedSumRate, 0);
            var restriction = new Restriction(goal, Decisions(goal, random));
            double[] prices = [1e9 * Pick(1, 0.05, 0.5)[0], .. Pick(restriction.Limits.Length - 1, 0, 0, 0.6, 2, 5)];
            var (links, pricing) = (restriction.OpenLinks(0), PricingStep.For(goal.Cell, new Work(0, default)));

            var (surplus, items, _) = pricing.Solve(0, links, new(goal, restriction, prices), restriction, 3);

            Assert.Equal(ByAllSets(goal, restriction, links, prices), surplus, 1e-9);
            var earned = Array.ConvertAll(items, item => Column.Of(item, 0, goal, restriction)!.Surplus(prices));
            Assert.Equal(surplus, earned.FirstOrDefault(), 1e-9);
            Assert.All(earned, each => Assert.True(each <= surplus + 1e-9));
            shared += items is [{ Rates.Length: > 1 }, ..] ? 1 : 0;

            double[] Pick(int count, params double[] options) =>
                [.. random.GetItems(options, count).Select(value => hasTies ? value : value * (0.5 + random.NextDouble()))];
        }, count: 1500);

        Assert.InRange(shared, 500, int.MaxValue);
    }

    private static Decision? Decisions(Goal goal, Random random)
    {
        Decision? last = null;
        foreach (var link in Enumerable.Range(0, goal.Cell.FirstLink[1]))
        {
            var (user, room) = (goal.Cell.Links[link].User, new Restriction(goal, last).RoomOn(0));
            var hasSeveral = goal.Rows.MostLinks[user] > 1;
            last = random.Next(10) switch
            {
                0 when room > 0 && goal.Rows.MostLinks[user] > 0 => new(last, new(SplitOn.Link, user, [link]), IsMore: true),
                1 => new(last, new(SplitOn.Link, user, [link]), IsMore: false),
                2 when hasSeveral => new(last, new(SplitOn.Count, user, [], 1), IsMore: true),
                _ => last,
            };
            last = hasSeveral && goal.NeedBps[user] > 0 && random.Next(3) == 0 ? Decision.Cut(last, user) : last;
        }

        return last;
    }

    // A held link has paid for its place already. It may also stay silent, which for a user with one link is a set without it.
    private static double ByAllSets(Goal goal, Restriction restriction, int[] links, double[] prices)
    {
        var held = Array.FindAll(links, restriction.IsHeld);
        return Enumerable.Range(0, 1 << held.Length).Max(silent => SetPricing.LargestSurplus(
            [.. links.Where(link => Array.IndexOf(held, link) is var place && (place < 0 || ((silent >> place) & 1) == 0)).Select(Of)],
            goal.Cell.MostUsers - int.PopCount(silent),
            goal.WattPrice(0, prices),
            default));

        Candidate Of(int link)
        {
            var ((user, _, eta), isHeld) = (goal.Cell.Links[link], restriction.IsHeld(link));
            var cover = Price(restriction.CoverRow[user]);
            var fee = isHeld ? cover : Price(restriction.MostRow[user]) - Price(restriction.LeastRow[user]);
            var (weight, knee) = (goal.Worth(user) / Math.Log(2), goal.NeedBps[user] * Math.Log(2));
            return new(new(user, eta, 60), weight, knee, Price(goal.Rows.Rate[user]), fee, isHeld, goal.Rows.HasOneLink[user], false, cover);
        }

        double Price(int row) => row == Rows.None ? 0 : prices[row];
    }
}
