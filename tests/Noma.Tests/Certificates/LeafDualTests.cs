using FsCheck.Fluent;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Certificates;

/// <summary>Small problems seldom branch, so these tests make their own splits and prices.</summary>
public sealed class LeafDualTests
{
    private const double CapW = 1000;

    private static readonly Instance Flat =
        Instance.Create(new double[,] { { 1, 1, 1 }, { 0.5, 0.5, 0.5 }, { 0, 0, 2 } }, 100, 1, 1, 1, [1, 2, 1]).OrThrow();

    [Fact]
    public void A_leaf_is_as_high_as_a_search_over_all_sets_and_rates() => Seeded.ForAll(Gen.Choose(0, int.MaxValue - 1), seed =>
    {
        var random = new Random(seed);
        var gains = Matrix.FromRowMajor(3, 2, Pick(6, 0.3, 0.5, 1, 2, 4));
        var instance = Instance.Create(gains, 2 * CapW, 1, 1, random.Next(1, 4), Pick(3, 0, 0.3, 1, 1.5, 2), CapW).OrThrow();
        var asked = new ProblemDraft { MinRateBps = Pick(3, 0, 0, 0.5, 3), MaxSubcarriersPerUser = random.Next(1, 3) };
        var cell = new RoundedProblem(Problem.Create(instance, asked).OrThrow(), level: 0, hasWorth: true);
        Turn<AssignmentNode>[] turns =
        [
            new(new AssignmentNode.OnLink(random.Next(3), [0]), random.Next(2) == 0),
            new(new AssignmentNode.OnLink(random.Next(3), [1]), random.Next(2) == 0),
            new(new AssignmentNode.OnCount(random.Next(3), random.Next(2)), random.Next(2) == 0),
        ];
        var part = Subproblem.Of(cell, [.. turns.Where(_ => random.Next(2) == 0)]);
        var prices = new AssignmentNode.Leaf(Pick(1, 0.1, 0.4, 2)[0], Pick(2, 0, 0.01), Pick(3, 0, 0.5, 4), Pick(3, 0, 0, 0, 0.7, -0.6))
        {
            Covers = Pick(3, 0, 0, 0, 0, 0, 0.4, 3),
        };

        Assert.Equal(Height(cell, part, prices), new LeafDual(cell, part, prices).Height(default), 1e-6);

        double[] Pick(int count, params double[] options) => random.GetItems(options, count);
    }, 1500);

    // First a small minimum whose price outbids the stronger user; then a stronger user who cannot afford its one seat.
    [Theory]
    [InlineData(0, 0, 0.1, 2)]
    [InlineData(0.9, 3, 0, 1)]
    public void A_weaker_user_is_left_out_only_if_a_stronger_one_can_take_over(double weight, double strongNeed, double weakNeed, int seats)
    {
        var instance = Instance.Create(new[,] { { 2, 2 }, { 1.9, 1.9 }, { 0.3, 0.3 } }, 2 * CapW, 1, 1, 2, [1, weight, 0], CapW).OrThrow();
        var cell = CellOf(instance, new() { MinRateBps = new[] { strongNeed, weakNeed, 0 }, MaxSubcarriersPerUser = seats });
        var (part, prices) = (Subproblem.Of(cell, []), new AssignmentNode.Leaf(1, [0, 0], [0, 0.5, 0], [0, 0, 0]));

        Assert.Equal(Height(cell, part, prices), new LeafDual(cell, part, prices).Height(default), 1e-6);
    }

    [Fact]
    public void A_user_has_the_seats_that_its_links_its_limit_and_the_needs_of_others_leave()
    {
        var capped = Instance.Create(Flat.ToDraft() with { SubcarrierPowerCapW = new double[] { 0, 5, 5 }, MaxUsersPerSubcarrier = 9 }).OrThrow();

        Assert.Equal([3, 3, 1], CellOf(Flat, new()).MostLinks);
        Assert.Equal([2, 2, 1], CellOf(Flat, new() { MaxSubcarriersPerUser = 2 }).MostLinks);
        Assert.Equal([2, 1, 1], CellOf(Flat, new() { MinRateBps = new double[] { 1, 0, 1 } }).MostLinks);
        Assert.Equal([2, 2, 1], CellOf(capped, new()).MostLinks);
    }

    [Fact]
    public void A_part_holds_one_of_equal_seats_or_bars_them_all()
    {
        var split = new AssignmentNode.OnLink(1, [1, 0]);

        Assert.Equal(new bool?[,] { { null, null, null }, { null, true, null }, { null, null, null } }, PartOf(new Turn<AssignmentNode>(split, true)).HasPower);
        Assert.Equal(new bool?[,] { { null, null, null }, { false, false, null }, { null, null, null } }, PartOf(new Turn<AssignmentNode>(split, false)).HasPower);
    }

    [Fact]
    public void A_part_keeps_the_narrowest_counts()
    {
        var part = PartOf(new(new AssignmentNode.OnCount(0, 1), true), new(new AssignmentNode.OnCount(0, 0), true), new(new AssignmentNode.OnCount(1, 1), false), new(new AssignmentNode.OnCount(1, 2), false));

        Assert.Equal([2, 0, 0], part.Least);
        Assert.Equal([3, 1, 1], part.Most);
    }

    [Theory]
    [InlineData(Objective.WeightedSumRate, 0.1)]
    [InlineData(Objective.MinPower, 0.5)]
    [InlineData(Objective.EnergyEfficiency, 0.1)]
    [InlineData(Objective.EnergyEfficiency, 5)]
    public void The_worst_leaf_gives_the_bound(Objective objective, double power)
    {
        var drawn = objective == Objective.EnergyEfficiency ? new ProblemDraft { CircuitPowerW = 40, AmplifierEfficiency = 0.5 } : new();
        var problem = Problem.Create(Flat, drawn with { MinRateBps = new double[] { 2, 2, 0 }, Objective = objective }).OrThrow();
        var cell = new RoundedProblem(problem, level: 0, hasWorth: objective != Objective.MinPower);
        var split = new AssignmentNode.OnLink(0, [0]);
        AssignmentNode.Leaf first = new(power, [], [1, 1, 0], [0, 0, 0]), second = new(1.2 * power, [], [1, 2, 0], [0, 0, 0]);
        double[] bounds = [BoundOf(first, isFirst: true), BoundOf(second, isFirst: false)];

        var proven = Assert.IsType<Proven.Bound>(Checker.Check(problem, new AssignmentTree([split, first, second])));

        Assert.True(bounds.Min() > 0 && bounds.Max() > 1.001 * bounds.Min(), string.Join(' ', bounds));
        Near.Equal(objective == Objective.MinPower ? bounds.Min() : bounds.Max(), proven.Value, 1e-12);

        double BoundOf(AssignmentNode.Leaf leaf, bool isFirst)
        {
            var height = new LeafDual(cell, Subproblem.Of(cell, [new(split, isFirst)]), leaf).Height(default);
            return objective switch
            {
                Objective.MinPower => -height / leaf.Power,
                Objective.EnergyEfficiency => Math.Max(height / 40, (height + (100 * leaf.Power)) / 240),
                _ => height + (100 * leaf.Power),
            };
        }
    }

    // User 2 has one link, which carries log2(201) = 7.65 bits with the whole budget.
    [Fact]
    public void Infeasibility_is_proven_only_where_it_is_true()
    {
        var tree = new AssignmentTree([new AssignmentNode.Leaf(0, [], [0, 0, 1], [0, 0, 0])]) { ProvesInfeasibility = true };

        Assert.IsType<Proven.Infeasible>(Check(new() { MinRateBps = new[] { 0, 0, 7.7 } }, tree));
        Assert.IsType<Proven.Nothing>(Check(new() { MinRateBps = new[] { 0, 0, 7.6 } }, tree));
        Assert.IsType<Proven.Nothing>(Check(new(), tree));
    }

    [Fact]
    public void What_is_out_of_range_proves_nothing()
    {
        var tree = new AssignmentTree([new AssignmentNode.Leaf(1e308, [], [0, 0, 0], [0, 0, 0])]);

        Assert.Equal(new Proven.Nothing("the prices of a leaf give no finite bound"), Check(new(), tree));
        Assert.All([-1, double.PositiveInfinity], level => Assert.Equal(
            new Proven.Nothing("it names no level for the max-min rate"), Check(new() { Objective = Objective.MaxMinRate }, tree with { Level = level })));
    }

    private static Proven Check(ProblemDraft asked, AssignmentTree tree) => Checker.Check(Problem.Create(Flat, asked).OrThrow(), tree);

    private static RoundedProblem CellOf(Instance instance, ProblemDraft asked) => new(Problem.Create(instance, asked).OrThrow(), level: 0, hasWorth: true);

    private static Subproblem PartOf(params Turn<AssignmentNode>[] path) => Subproblem.Of(CellOf(Flat, new()), path);

    private static double Height(RoundedProblem cell, Subproblem part, AssignmentNode.Leaf prices)
    {
        int[] users = [0, 1, 2], subcarriers = [0, 1];
        var limits = users.Sum(user => (prices.Fees[user] * Limit(user)) - RatePrice(user) - (2 * Cover(user)));
        return limits + subcarriers.Sum(n => (prices.Caps[n] * CapW) + Sets(n).Max(set => Wholes(set).Max(whole => Surplus(n, set, whole, 0))));

        int Limit(int user) => prices.Fees[user] < 0 ? part.Least[user] : part.Most[user];

        double RatePrice(int user) => cell.NeedBps[user] > 0 ? prices.Rates[user] : 0;

        double Cover(int user) => cell.NeedBps[user] > 0 ? prices.Covers.ElementAtOrDefault(user) : 0;

        bool HasRoom(int user) => subcarriers.Count(n => part.HasPower[user, n] == true) < part.Most[user];

        bool MustHave(int user, int n) =>
            part.HasPower[user, n] ?? (cell.NeedBps[user] > 0 && part.HasPower[user, 1 - n] == false && HasRoom(user));

        IEnumerable<int[]> Sets(int n) =>
            from needed in new[] { Array.FindAll(users, user => MustHave(user, n)) }
            from mask in Enumerable.Range(0, 8)
            let set = users.Where(user => ((mask >> user) & 1) == 1).OrderBy(user => cell.Instance.NoiseToGain(user, n)).ToArray()
            where set.Length <= cell.Instance.MaxUsersPerSubcarrier
            where users.All(user => set.Contains(user) ? part.HasPower[user, n] ?? HasRoom(user) : part.HasPower[user, n] != true)
            where needed.Length > cell.Instance.MaxUsersPerSubcarrier || needed.All(set.Contains)
            select set;

        // Which of a set's users have their whole minimum here, and so earn their cover's price twice.
        IEnumerable<int> Wholes(int[] set) => Enumerable.Range(0, 8)
            .Where(mask => users.All(user => ((mask >> user) & 1) == 0 || (set.Contains(user) && Cover(user) > 0)));

        // Concave in each rate, with the weaker users at their best above it.
        double Surplus(int n, ReadOnlyMemory<int> set, int whole, double belowW)
        {
            if (set.IsEmpty)
            {
                return -(prices.Power + prices.Caps[n]) * belowW;
            }

            var user = set.Span[0];
            var (need, eta) = (cell.NeedBps[user], cell.Instance.NoiseToGain(user, n));
            var isWhole = ((whole >> user) & 1) == 1;
            return ((isWhole ? 2 : 1) * Cover(user)) + Peak(isWhole || cell.MostLinks[user] == 1 ? need : 0, 8, rate =>
                (cell.Worth[user] * rate) + (RatePrice(user) * (rate >= need ? 1 : rate / need)) - prices.Fees[user]
                + Surplus(n, set[1..], whole, belowW + ((belowW + eta) * (double.Exp2(rate) - 1))));
        }
    }

    /// <summary>Golden-section search.</summary>
    private static double Peak(double low, double high, Func<double, double> concave)
    {
        const double Share = 0.3819660112501051;
        var best = low + (Share * (high - low));
        var most = concave(best);
        for (var step = 0; step < 48; step++)
        {
            var next = high + (Share * (low - high));
            var value = concave(next);
            (low, high, best, most) = value > most ? (best, high, next, value) : (next, low, best, most);
        }

        return most;
    }
}
