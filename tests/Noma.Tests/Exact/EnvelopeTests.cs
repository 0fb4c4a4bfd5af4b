using FsCheck.Fluent;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Vectors;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

/// <summary>A plain solve drops most users off the envelope. Inspecting keeps them, and is the full path here.</summary>
public sealed class EnvelopeTests
{
    [Fact]
    public void Keeps_all_who_are_highest_at_some_depth_and_few_others()
    {
        var instance = ChannelModel.Draw(new() { Users = 70, Subcarriers = 21, CapW = 1, Weights = WeightMode.Fair }, seed: 1, drop: 0).OrThrow();
        var users = Enumerable.Range(0, instance.UserCount).ToArray();
        var expected = Enumerable.Range(0, instance.SubcarrierCount).Select(HighestSomewhere).ToValueArray();

        Assert.All(Exactly.AllWidths, lanes =>
        {
            var kept = Exactly.Stages(instance, new(), lanes, Purpose.Solve).Survivors;
            Assert.All(expected.Zip(kept), lists => Assert.Equal(lists.Item1, lists.Item2.Intersect(lists.Item1)));
            Assert.InRange(Needless(kept), 0, Needless(ExactSolver.Inspect(instance, new()).OrThrow().Survivors) / 5);
        });

        int Needless(ValueArray<ValueArray<int>> survivors) => survivors.Sum(list => list.Count) - expected.Sum(list => list.Count);

        // Between two neighbouring crossings of any curves, one user is highest throughout.
        ValueArray<int> HighestSomewhere(int subcarrier)
        {
            var (w, eta) = (instance.Weights, users.Select(user => instance.NoiseToGain(user, subcarrier)).ToArray());
            var crossings = users.SelectMany(i => users.Select(j => ((w[i] * eta[j]) - (w[j] * eta[i])) / (w[j] - w[i])));
            var depths = crossings.Where(depth => depth is > 0 and < 1).Concat([0, 1]).Distinct().Order().ToArray();
            var between = depths.Skip(1).Select((depth, before) => (depths[before] + depth) / 2);
            return between.Select(depth => users.MaxBy(user => w[user] / (depth + eta[user]))).Distinct().ToValueArray();
        }
    }

    [Fact]
    public void The_pieces_that_are_left_give_the_value_curve_of_brute_force() => Seeded.ForAll(
        Gen.OneOf(Generators.Instances(12, 2), Generators.ExtremeInstances(8, 2)).Zip(Generators.Decades(-6, 0)),
        problem =>
        {
            var (instance, powerW) = (problem.Item1, problem.Item2 * problem.Item1.PowerLimitW(0));
            var expected = BruteForce.SubcarrierValue(instance, 0, powerW);
            foreach (var lanes in Exactly.AllWidths)
            {
                var values = Exactly.Stages(instance, new(), lanes, Purpose.Solve).Pieces[0]
                    .Where(piece => piece.StartW <= powerW)
                    .Select(piece => piece.Constant + (piece.Slope * Numerics.Log1P(powerW / piece.NoiseToGain)));
                Near.Equal(expected, values.DefaultIfEmpty().Max(), 1e-12);
            }
        });

    [Fact]
    public void Agrees_with_the_full_path() => Seeded.ForAll(Generators.InstancesWithStep(40, 20, 300), problem =>
    {
        AgreesWithTheFullPath(problem.Instance, null);
        AgreesWithTheFullPath(problem.Instance, problem.StepW);
    }, 100);

    [Fact]
    public void Agrees_with_the_full_path_at_the_edges_of_the_limits() => Seeded.ForAll(Generators.ExtremeInstances(20, 9), instance =>
    {
        AgreesWithTheFullPath(instance, null);
        AgreesWithTheFullPath(instance, instance.TotalPowerW / 7);
    }, 100);

    [Fact]
    public void Agrees_with_the_full_path_where_it_branches() => Assert.All(
        Enumerable.Range(0, 140).Select(HardInstances.Number).Where(hard => hard.Instance.SubcarrierCount <= 33),
        hard => AgreesWithTheFullPath(hard.Instance, hard.StepW));

    [Fact]
    public void Agrees_with_the_full_path_on_a_fair_carrier() => Assert.All(Enumerable.Range(0, 6), drop =>
        AgreesWithTheFullPath(ChannelModel.Draw(Carriers.Slot with { Weights = WeightMode.Fair }, seed: 3, drop).OrThrow(), null));

    [Fact]
    public void Users_are_ranked_as_a_stable_sort_ranks_them() => Seeded.ForAll(
        from count in Gen.Choose(1, 400)
        from usual in Gen.Elements(Generators.Uniform(0, 1), Generators.Decades(-30, 30), Generators.Uniform(1, 1 + 1e-14), Gen.Constant(1.0), Gen.Constant(0.0))
        from rare in Gen.Elements(usual, Gen.Elements(0, -0.0, 1, 1e30))
        from weights in Gen.Frequency((9, usual), (1, rare)).ArrayOf(count)
        select weights,
        weights =>
        {
            using var scratch = Scratch.Rent();
            var expected = Enumerable.Range(0, weights.Length).Where(user => weights[user] > 0).OrderByDescending(user => weights[user]);
            Assert.Equal(expected, Ranking.HeaviestFirst(weights, scratch).Span.ToArray());
        });

    private static void AgreesWithTheFullPath(Instance instance, double? stepW) => Assert.All(Exactly.AllWidths, lanes =>
    {
        var settings = new Algorithm.Exact { StepW = stepW };
        var (quick, full) = (Exactly.Feasible(instance, settings, lanes), Exactly.Stages(instance, settings, lanes, Purpose.Inspect).Solution);

        Assert.Equal(full.Status, quick.Status);
        Near.Equal(full.WeightedSumRate, quick.WeightedSumRate, Math.Max(full.Gap!.Value, quick.Gap!.Value) + 1e-13);
        Near.AtMost(full.WeightedSumRate, quick.UpperBound!.Value, 1e-14);
        Near.Equal(full.PowerPrice!.Value, quick.PowerPrice!.Value);
    });
}
