using Noma.Algorithms.Certificates;
using Noma.Domain;

namespace Noma.Tests.Certificates;

/// <summary>
/// The textbook's problem: all users on one carrier, with equal weights. Every user but the strongest gets just its minimum, so
/// the optimum and its Lagrange multipliers have closed forms. Rates are in nats per hertz, and user 0 is the strongest.
/// </summary>
public sealed class OneCarrierTests
{
    private const double BudgetW = 40, CircuitW = 1, BandwidthHz = 1e6, NoiseW = 4e-15, MinimumBps = 1000;

    private static readonly double BpsPerNat = BandwidthHz / Math.Log(2);

    /// <summary>The users, and every how manyth has a minimum.</summary>
    public static TheoryData<int, int> Cells => new() { { 2, 1 }, { 24, 1 }, { 64, 3 }, { 256, 1 }, { 256, 2 } };

    [Theory]
    [MemberData(nameof(Cells))]
    public void The_sum_rate_is_certified(int users, int every)
    {
        var cell = new Carrier(users, every);
        var rates = cell.WithStrongestAt(Root(nats => cell.Watts(cell.WithStrongestAt(nats)) - BudgetW));

        var bound = cell.Bound(new(), cell.Leaf(rates, BpsPerNat / cell.Slope(rates, 0), BpsPerNat));

        AssertJustAbove(BpsPerNat * rates.Sum(), bound);
    }

    [Theory]
    [MemberData(nameof(Cells))]
    public void The_least_power_is_certified(int users, int every)
    {
        var cell = new Carrier(users, every);

        var bound = cell.Bound(new() { Objective = Objective.MinPower }, cell.Leaf(cell.Minimums, wattPrice: 1, worth: 0));

        AssertJustAbove(bound, cell.Watts(cell.Minimums));
    }

    // At the best ratio, one more watt for the strongest user earns just that ratio.
    [Theory]
    [MemberData(nameof(Cells))]
    public void The_energy_efficiency_is_certified(int users, int every)
    {
        var cell = new Carrier(users, every);
        double Efficiency(double[] rates) => BpsPerNat * rates.Sum() / (CircuitW + cell.Watts(rates));
        double Excess(double[] rates) => (Efficiency(rates) * cell.Slope(rates, 0)) - BpsPerNat;
        var best = cell.WithStrongestAt(Root(nats => Excess(cell.WithStrongestAt(nats))));
        var asked = new ProblemDraft { Objective = Objective.EnergyEfficiency, CircuitPowerW = CircuitW };

        var bound = cell.Bound(asked, cell.Leaf(best, Efficiency(best), BpsPerNat));

        Assert.InRange(cell.Watts(best), 0, BudgetW);
        AssertJustAbove(Efficiency(best), bound);
    }

    [Theory]
    [MemberData(nameof(Cells))]
    public void The_max_min_rate_is_certified_and_no_less(int users, int every)
    {
        var cell = new Carrier(users, every);
        double[] Equal(double nats) => [.. Enumerable.Repeat(nats, users)];
        var rates = Equal(Root(nats => cell.Watts(Equal(nats)) - BudgetW));
        var (asked, tree) = (new ProblemDraft { Objective = Objective.MaxMinRate }, cell.Leaf(rates, wattPrice: 1, worth: 0));
        var (above, below) = (BpsPerNat * rates[0] * (1 + 1e-10), BpsPerNat * rates[0] * (1 - 1e-12));

        Assert.Equal(above, cell.Bound(asked, tree with { Level = above }));
        Assert.IsType<Proven.Nothing>(cell.Check(asked, tree with { Level = below }));
    }

    // Each weaker user is heavier by just enough that 0.02 nats, well above its minimum, is best for it. So no minimum has a price.
    [Theory]
    [MemberData(nameof(Cells))]
    public void Users_above_their_minimums_need_no_price(int users, int every)
    {
        var cell = new Carrier(users, every);
        double[] Rates(double strongest) => [strongest, .. Enumerable.Repeat(0.02, users - 1)];
        var rates = Rates(Root(nats => cell.Watts(Rates(nats)) - BudgetW));
        double[] weights = [.. rates.Select((_, user) => cell.Slope(rates, user) / cell.Slope(rates, 0))];
        var leaf = new AssignmentNode.Leaf(BpsPerNat / cell.Slope(rates, 0), [], new double[users], new double[users]);

        var bound = (cell with { Weights = weights }).Bound(new(), new AssignmentTree([leaf]));

        AssertJustAbove(BpsPerNat * rates.Zip(weights, (rate, weight) => rate * weight).Sum(), bound);
    }

    [Fact]
    public void Too_many_users_for_the_carrier_are_still_proven_infeasible()
    {
        var cell = new Carrier(3, 1) { MaxUsers = 2 };
        var tree = new AssignmentTree([new AssignmentNode.Leaf(0, [], [1, 1, 1], [0, 0, 0])]) { ProvesInfeasibility = true };

        Assert.IsType<Proven.Infeasible>(cell.Check(new(), tree));
        Assert.IsType<Proven.Nothing>((cell with { MaxUsers = 3 }).Check(new(), tree));
    }

    // The closed forms are in plain doubles, and so may be off by their rounding.
    private static void AssertJustAbove(double lower, double upper) => Assert.InRange(upper, lower * (1 - 1e-13), lower * (1 + 1e-10));

    /// <summary>Bisection, for a function that turns positive once.</summary>
    private static double Root(Func<double, double> excess)
    {
        var (low, high) = (0.0, 40.0);
        for (var step = 0; step < 80; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = excess(middle) < 0 ? (middle, high) : (low, middle);
        }

        return low;
    }

    private sealed record Carrier(int Users, int Every)
    {
        public int MaxUsers { get; init; } = Users;

        public double[]? Weights { get; init; }

        public double[] Minimums => [.. Each.Select(user => MinimumOf(user) / BpsPerNat)];

        private IEnumerable<int> Each => Enumerable.Range(0, Users);

        public double[] WithStrongestAt(double nats) => [nats, .. Minimums.Skip(1)];

        public double Watts(double[] rates) =>
            Each.Aggregate(0.0, (below, user) => below + ((below + Eta(user)) * Numerics.Expm1(rates[user])));

        /// <summary>The watts of one more nat for a user.</summary>
        public double Slope(double[] rates, int user) =>
            Each.Take(user + 1).Sum(each => (Eta(each) - (each == 0 ? 0 : Eta(each - 1))) * Math.Exp(rates.Skip(each).Sum()));

        /// <summary>A multiplier is what a user's last nat costs beyond its worth, and is 0 for one above its minimum.</summary>
        public AssignmentTree Leaf(double[] rates, double wattPrice, double worth) => new(
        [
            new AssignmentNode.Leaf(
                wattPrice,
                [],
                [.. Each.Select(user => Math.Max(0, (wattPrice * Slope(rates, user)) - worth) * rates[user])],
                new double[Users]),
        ]);

        public double Bound(ProblemDraft asked, AssignmentTree tree) => Assert.IsType<Proven.Bound>(Check(asked, tree)).Value;

        public Proven Check(ProblemDraft asked, AssignmentTree tree)
        {
            var gains = Matrix.FromRowMajor(Users, 1, [.. Each.Select(Gain)]);
            var instance = Instance.Create(gains, BudgetW, NoiseW, BandwidthHz, MaxUsers, Weights).OrThrow();
            return Checker.Check(Problem.Create(instance, asked with { MinRateBps = Each.Select(MinimumOf).ToArray() }).OrThrow(), tree);
        }

        private double MinimumOf(int user) => (Users - 1 - user) % Every == 0 ? MinimumBps : 0;

        // From −70 dB down to −135 dB.
        private double Gain(int user) => Math.Pow(10, -7 - (6.5 * user / (Users - 1)));

        private double Eta(int user) => NoiseW / Gain(user);
    }
}
