using FsCheck.Fluent;
using Noma.Algorithms;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Demands;
using static Noma.Tests.Demands.Asking;
using Outcome = Noma.Domain.Outcome;

namespace Noma.Tests.Certificates;

public sealed class AssignmentProofTests
{
    // Two equal users on three equal subcarriers, one on each: 6 bits take 63 W on one subcarrier, or 7 W on each of two.
    private static readonly Problem Twins = Cell(new double[,] { { 1, 1, 1 }, { 1, 1, 1 } }, totalPowerW: 100, maxUsers: 1)
        .With(new() { MinRateBps = 6, Objective = Objective.MinPower });

    [Theory]
    [MemberData(nameof(DemandCases.Names), MemberType = typeof(DemandCases))]
    public void A_reference_case_is_certified(string name)
    {
        var (_, _, problem, reached, _) = DemandCases.Named(name);
        var outcome = Certified(problem);

        var proven = Checker.Check(problem, outcome.Certificate!);

        if (reached is null)
        {
            Assert.IsType<Proven.Infeasible>(proven);
            return;
        }

        var bound = Assert.IsType<Proven.Bound>(proven).Value;
        NoBetter(problem, reached.Value, bound, 1e-9);
        Near.Equal(outcome.Solved().ObjectiveValue, bound);
    }

    // The case's own value is 6e-12 too high, so it cannot test a bound this tight. This one is the best of all 369,600
    // seatings in extended precision: the two weaker users of each get their minimum, and the strongest are water-filled.
    [Fact]
    public void The_bound_is_not_below_the_optimum_in_any_digit()
    {
        var problem = DemandCases.Named("triples-12-rate").Problem;

        var bound = Assert.IsType<Proven.Bound>(Checker.Check(problem, Certified(problem).Certificate!)).Value;

        Assert.InRange(bound, 64389572.7129577, 64389572.7129577 * (1 + 1e-10));
    }

    [Fact]
    public void Recording_changes_nothing_and_proves_what_the_solver_says() => Seeded.ForAll(ProblemGenerators.Problems(5, 3), problem =>
    {
        var outcome = Certified(problem);
        var proven = Checker.Check(problem, outcome.Certificate!);

        Assert.Equal(problem.Solve(), outcome with { Certificate = null });
        if (outcome is Outcome.Infeasible)
        {
            Assert.IsType<Proven.Infeasible>(proven);
        }
        else if (outcome is Outcome.Solved { Solution: { Status: SolutionStatus.Optimal, ObjectiveValue: > 0 and var value } })
        {
            Near.Equal(value, Assert.IsType<Proven.Bound>(proven).Value);
        }
    }, count: 400);

    [Fact]
    public void No_change_to_a_certificate_proves_something_false()
    {
        var stillProved = 0;
        Seeded.ForAll(ProblemGenerators.Problems(3, 3).Zip(Gen.Choose(0, int.MaxValue)), drawn =>
        {
            var (problem, random) = (drawn.Item1, new System.Random(drawn.Item2));
            if (Certified(problem).Certificate is not AssignmentTree tree || Assignments.Optimum(problem) is not { } found)
            {
                return;
            }

            foreach (var proven in Enumerable.Range(0, 40).Select(_ => Checker.Check(problem, Changed(tree, random))))
            {
                Assert.IsNotType<Proven.Infeasible>(proven);
                if (proven is Proven.Bound bound)
                {
                    NoBetter(problem, found, bound.Value, 1e-13);
                    stillProved++;
                }
            }
        });

        Assert.True(stillProved > 1000);
    }

    [Fact]
    public void Another_problems_certificate_proves_nothing_false() => Seeded.ForAll(ProblemGenerators.Problems(3, 2), problem =>
    {
        var weaker = problem.Instance.Gains.AsSpan().ToArray().Select((gain, cell) => gain * (cell % 3 == 0 ? 0.5 : 0.9)).ToArray();
        var gains = Matrix.FromRowMajor(problem.Instance.UserCount, problem.Instance.SubcarrierCount, weaker);
        var other = Instance.Create(problem.Instance.ToDraft() with { Gains = gains }).OrThrow().With(problem.ToDraft());

        var proven = Checker.Check(problem, Certified(other).Certificate!);

        if (Assignments.Optimum(problem) is { } found && proven is not Proven.Nothing)
        {
            NoBetter(problem, found, Assert.IsType<Proven.Bound>(proven).Value, 1e-13);
        }
    });

    // At 4 · 6 · ln 2 W for a whole minimum, a seat earns most at 2 bits: 8 ln 2 − 3 W. Three seats earn that, and two minimums pay.
    [Fact]
    public void One_leaf_gives_its_closed_form()
    {
        var price = 24 * Math.Log(2);

        var proven = Checker.Check(Twins, new AssignmentTree([Leaf(price)]));

        Near.Equal((2 * price) - (3 * ((8 * Math.Log(2)) - 3)), Assert.IsType<Proven.Bound>(proven).Value, 1e-13);
    }

    [Fact]
    public void A_malformed_tree_says_what_is_wrong()
    {
        var uneven = Cell(new double[,] { { 1, 2, 1 }, { 1, 1, 1 } }, totalPowerW: 100, maxUsers: 1, capsW: [90, 90, 80]).With(Twins.ToDraft());
        var bands = Instance.Create(Twins.Instance.ToDraft() with { SubcarrierBandwidthHz = new[] { 1.0, 2, 1 } }).OrThrow().With(Twins.ToDraft());
        const string NotEqual = "a split treats subcarriers as equal that are not";

        Assert.Equal(NotEqual, Reason(uneven, new AssignmentNode.OnLink(0, [0, 1]), Leaf(), Leaf()));
        Assert.Equal(NotEqual, Reason(uneven, new AssignmentNode.OnLink(0, [0, 2]), Leaf(), Leaf()));
        Assert.Equal(NotEqual, Reason(bands, new AssignmentNode.OnLink(0, [0, 2, 1]), Leaf(), Leaf()));
        Assert.Equal(NotEqual, Reason(Twins, new AssignmentNode.OnLink(1, [1]), Leaf(), new AssignmentNode.OnLink(0, [0, 1]), Leaf(), Leaf()));
        Assert.Equal("a link is decided twice", Reason(Twins, new AssignmentNode.OnLink(0, [0]), Leaf(), new AssignmentNode.OnLink(0, [0]), Leaf(), Leaf()));
        Assert.All<AssignmentNode>(
            [new AssignmentNode.OnLink(2, [0]), new AssignmentNode.OnLink(0, []), new AssignmentNode.OnLink(0, [0, 3])],
            split => Assert.Equal("a split on a link is out of range", Reason(Twins, split, Leaf(), Leaf())));
        Assert.All<AssignmentNode>(
            [new AssignmentNode.OnCount(2, 1), new AssignmentNode.OnCount(0, -1), new AssignmentNode.OnCount(0, 4)],
            split => Assert.Equal("a split on a count is out of range", Reason(Twins, split, Leaf(), Leaf())));
        Assert.All(
            [Leaf() with { Rates = [1] }, Leaf() with { Fees = [] }, Leaf() with { Caps = [0] }, Leaf() with { Covers = [0] }],
            leaf => Assert.Equal("a leaf has too many prices or too few", Reason(Twins, leaf)));
        Assert.All(
            [Leaf(-1), Leaf() with { Power = -1 }, Leaf() with { Covers = [0, -1] }, Leaf() with { Caps = [0, double.NaN, 0] }],
            leaf => Assert.Equal("a leaf has a negative price", Reason(Twins, leaf)));
        Assert.Equal("it names no level for the max-min rate", Reason(Twins.With(asked => asked with { Objective = Objective.MaxMinRate }), Leaf()));

        static string Reason(Problem problem, params AssignmentNode[] nodes) => Assert.IsType<Proven.Nothing>(Checker.Check(problem, new AssignmentTree(nodes))).Reason;
    }

    [Fact]
    public void Too_many_sets_are_refused_before_any_is_bounded()
    {
        var gains = Matrix.FromRowMajor(60, 1, [.. Enumerable.Range(1, 60).Select(gain => (double)gain)]);
        var problem = Instance.Create(gains, 100, 1, 1, maxUsersPerSubcarrier: 30).OrThrow().With(new() { MaxSubcarriersPerUser = 1 });

        var proven = Checker.Check(problem, new AssignmentTree([new AssignmentNode.Leaf(1, [], new double[60], [.. Enumerable.Repeat(0.1, 60)])]));

        Assert.StartsWith("checking it takes more than the limit", Assert.IsType<Proven.Nothing>(proven).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void One_huge_set_of_held_users_is_refused_too()
    {
        const int Users = 800;
        var gains = Matrix.FromRowMajor(Users, 1, [.. Enumerable.Range(1, Users).Select(gain => (double)gain)]);
        var problem = Instance.Create(gains, 100, 1, 1, maxUsersPerSubcarrier: 2).OrThrow().With(new() { MaxSubcarriersPerUser = 1 });
        var leaf = new AssignmentNode.Leaf(1, [], new double[Users], new double[Users]);
        var holds = Enumerable.Range(0, Users).Select(user => new AssignmentNode.OnLink(user, [0]));

        var proven = Checker.Check(problem, new AssignmentTree([.. holds, .. Enumerable.Repeat(leaf, Users + 1)]));

        Assert.StartsWith("checking it takes more than the limit", Assert.IsType<Proven.Nothing>(proven).Reason, StringComparison.Ordinal);
    }

    private static Outcome Certified(Problem problem) => Certifier.Solve(problem, new Algorithm.Exact()).OrThrow();

    private static AssignmentNode.Leaf Leaf(double ratePrice = 1) => new(1, [], [ratePrice, ratePrice], [0, 0]);

    private static AssignmentTree Changed(AssignmentTree tree, System.Random random)
    {
        var (nodes, place) = (tree.Nodes.ToList(), random.Next(tree.Nodes.Count));
        var leaf = nodes.OfType<AssignmentNode.Leaf>().First();
        var (user, subcarrier) = (random.Next(leaf.Rates.Count), random.Next(3));
        switch (random.Next(8))
        {
            case 0:
                nodes.RemoveAt(place);
                break;
            case 1:
                (nodes[place], nodes[^1]) = (nodes[^1], nodes[place]);
                break;
            case 2:
                nodes.InsertRange(place, [new AssignmentNode.OnLink(user, random.Next(2) == 0 ? [subcarrier] : [subcarrier, random.Next(3)]), Moved(leaf)]);
                break;
            case 3:
                nodes.InsertRange(place, [new AssignmentNode.OnCount(user, subcarrier), Moved(leaf)]);
                break;
            case 4:
                return tree with { Level = tree.Level * (1 - Size()), ProvesInfeasibility = tree.Level is null };
            default:
                nodes = nodes.ConvertAll(node => node is AssignmentNode.Leaf each ? Moved(each) : node);
                break;
        }

        return tree with { Nodes = [.. nodes] };

        double Size() => Math.Pow(10, -9 * random.NextDouble());

        AssignmentNode.Leaf Moved(AssignmentNode.Leaf prices)
        {
            var (size, usual) = (Size(), prices.Rates.Concat(prices.Fees).Max(Math.Abs));
            return new(
                prices.Power * (1 + Step()),
                [.. prices.Caps.Select(price => price * (1 + Step()))],
                [.. prices.Rates.Select(price => Math.Abs(price + (usual * Step())))],
                [.. prices.Fees.Select(price => price + (usual * Step()))])
            {
                Covers = [.. prices.Rates.Select((_, user) => Math.Abs(prices.Covers.ElementAtOrDefault(user) + (usual * Step())))],
            };

            double Step() => random.Next(2) * size * ((2 * random.NextDouble()) - 1);
        }
    }
}
