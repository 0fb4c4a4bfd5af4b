using FsCheck.Fluent;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Certificates.Trees;

namespace Noma.Tests.Certificates;

/// <summary>Whatever is done to a tree, it proves nothing or a bound that brute force does not pass.</summary>
public sealed class TamperTests
{
    private const int ChangesOfEachTree = 30;

    [Fact]
    public void No_change_gives_a_bound_below_the_optimum()
    {
        var (bounds, onTops, onCounts) = (0, 0, 0);
        Seeded.ForAll(Gen.OneOf(Jumping, Small).Zip(Gen.Choose(0, int.MaxValue - 1)), drawn =>
        {
            var ((instance, stepW), random) = (drawn.Item1, new Random(drawn.Item2));
            var (tree, optimum) = (Solve(instance, stepW).Tree, Optimum(instance, stepW));
            onTops += tree.Nodes.OfType<PieceNode.OnTop>().Count();
            onCounts += tree.Nodes.OfType<PieceNode.OnCount>().Count();
            for (var round = 0; round < ChangesOfEachTree; round++)
            {
                var changed = Enumerable.Range(0, random.Next(1, 4)).Aggregate(tree, (last, _) => Change(last, instance, random));
                bounds += IsTrueBound(instance, changed, optimum) ? 1 : 0;
            }
        });

        Assert.True(bounds > 2000 && onTops > 20 && onCounts > 5, $"{bounds} bounds, {onTops} splits on tops, {onCounts} on counts");
    }

    [Fact]
    public void Nor_does_the_tree_of_another_instance()
    {
        var (trees, bounds) = (0, 0);
        Seeded.ForAll(Gen.OneOf(Jumping.Two(), Small.Two()), drawn =>
        {
            var ((instance, stepW), (other, otherStepW)) = drawn;
            trees++;
            bounds += IsTrueBound(instance, Solve(other, otherStepW).Tree with { StepW = stepW }, Optimum(instance, stepW)) ? 1 : 0;
        });

        Assert.True(2 * bounds > trees, $"only {bounds} of {trees} trees gave a bound to test");
    }

    [Fact]
    public void Nor_does_the_tree_of_a_slightly_worse_instance() => Seeded.ForAll(Small.Zip(Generators.Decades(-12, -1)), drawn =>
    {
        var ((instance, stepW), share) = drawn;
        var worse = Instance.Create(instance.ToDraft() with { Weights = instance.Weights.Select((weight, user) => weight * (1 - (user % 2 * share))).ToValueArray() }).OrThrow();

        Assert.True(IsTrueBound(instance, Solve(worse, stepW).Tree, Optimum(instance, stepW)));
    });

    /// <summary>Whether it proves a bound at all. A false one fails the test.</summary>
    private static bool IsTrueBound(Instance instance, PieceTree tree, double optimum)
    {
        var bound = Check(instance, tree) as Proven.Bound;
        Near.AtMost(optimum, bound?.Value ?? optimum, 1e-14);
        return bound is not null;
    }

    private static PieceTree Change(PieceTree tree, Instance instance, Random random)
    {
        List<PieceNode> nodes = [.. tree.Nodes.DefaultIfEmpty(Leaf(0))];
        var (at, other) = (random.Next(nodes.Count), random.Next(nodes.Count));
        var price = nodes.OfType<PieceNode.Leaf>().Select(leaf => leaf.Power).FirstOrDefault();
        switch (random.Next(8))
        {
            case 0:
                nodes.RemoveAt(at);
                break;
            case 1:
                (nodes[at], nodes[other]) = (nodes[other], nodes[at]);
                break;
            case 2:
                return tree with { Drop = new(Nudged(price), Nudged(tree.Drop?.Lack ?? price)) };
            case 3:
                return tree with { Groups = [.. tree.Groups.Select(group => group.Select(member => random.Next(3) == 0 ? Subcarrier() : member).ToValueArray())] };
            case 4 when nodes[at] is PieceNode.Leaf leaf:
                var (split, copy) = random.Next(2) == 0 || tree.Groups.Count == 0
                    ? ((PieceNode)new PieceNode.OnTop(Subcarrier(), Weight()), leaf)
                    : (new PieceNode.OnCount(0, Weight(), random.Next(-1, 6)), leaf with { Counts = [.. leaf.Counts, Nudged(price)] });
                nodes[at] = copy;
                nodes.InsertRange(at, [split, Changed(copy)]);
                break;
            default:
                nodes[at] = Changed(nodes[at]);
                break;
        }

        return tree with { Nodes = [.. nodes] };

        PieceNode Changed(PieceNode node) => node switch
        {
            PieceNode.Leaf leaf => new PieceNode.Leaf(Nudged(leaf.Power), [.. leaf.Counts.Select(Nudged)]),
            PieceNode.OnCount count => count with { Count = count.Count + random.Next(-1, 2), Weight = random.Next(2) == 0 ? count.Weight : Weight() },
            _ => new PieceNode.OnTop(Subcarrier(), Weight()),
        };

        int Subcarrier() => random.Next(instance.SubcarrierCount);

        double Weight() => Nudged(instance.Weights[random.Next(instance.UserCount)]);

        double Nudged(double number) => random.Next(8) switch
        {
            0 => random.GetItems([0, -number, double.NaN, double.Epsilon, 1e300, double.MaxValue, double.PositiveInfinity], 1)[0],
            1 or 2 => number,
            _ => number * (1 + ((random.NextDouble() - 0.5) * Math.Pow(10, -random.Next(10)))),
        };
    }
}
