using FsCheck.Fluent;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

public sealed class KernelTests
{
    [Fact]
    public void The_logarithm_is_accurate_and_the_same_at_every_width() => Seeded.ForAll(Gen.OneOf(Generators.Decades(-200, 200), Generators.Uniform(0, 4)), x =>
    {
        var scalar = Logarithm.Log1P(Lanes1.All(x)).Sum();

        Near.Equal(x < 1 ? 2 * Math.Atanh(x / (2 + x)) : Math.Log(1 + x), scalar, 1e-15);
        Assert.Equal([scalar, scalar, scalar], new[] { Logarithm.Log1P(Lanes2.All(x)).Sum() / 2, Logarithm.Log1P(Lanes4.All(x)).Sum() / 4, Logarithm.Log1P(Lanes8.All(x)).Sum() / 8 });
    }, 3000);

    [Fact]
    public void The_running_maximum_equals_a_plain_loop_at_every_length()
    {
        var random = new Random(1);
        for (var length = 1; length <= 140; length++)
        {
            var (gains, noise, before) = (Draw(length), Draw(length), Draw(length));
            Check<Lanes1>(gains, noise, before);
            Check<Lanes2>(gains, noise, before);
            Check<Lanes4>(gains, noise, before);
            Check<Lanes8>(gains, noise, before);

            // A record in every place, as under flat fading.
            Check<Lanes4>(gains, noise, new double[length]);
        }

        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(1, 5))];

        static void Check<T>(double[] gains, double[] noise, double[] before)
            where T : struct, ILanes<T>
        {
            var (values, best, words) = (new double[gains.Length], before.ToArray(), Enumerable.Repeat(5UL, gains.Length).ToArray());
            RecordKernel.Divide<T>(gains, noise, values);
            var bit = 8UL << (gains.Length % 60);
            RecordKernel.Raise<T>(new(2, in values[0], in values[0]), new(1, in noise[0], in noise[0]), best, words, bit);

            var between = before.Select((old, at) => Math.Max(old, 2 * (gains[at] / noise[at]))).ToArray();
            Assert.Equal(between.Select((old, at) => Math.Max(old, noise[at])), best);
            Assert.Equal(between.Select((old, at) => 5 | (old > before[at] ? bit : 0) | (noise[at] > old ? 2 * bit : 0)), words);
        }
    }

    [Fact]
    public void Dropping_lanes_keeps_the_others_in_order()
    {
        Check<Lanes1>();
        Check<Lanes2>();
        Check<Lanes4>();
        Check<Lanes8>();

        static void Check<T>()
            where T : struct, ILanes<T>
        {
            var lanes = Enumerable.Range(0, T.Count).Select(lane => Math.PI * (lane + 1)).ToArray();
            for (var dropped = 0U; dropped < 1 << T.Count; dropped++)
            {
                var (expected, packed) = (lanes.Where((_, lane) => (dropped >> lane & 1) == 0).ToArray(), new double[T.Count]);
                T.Load(in lanes[0], 0).Without(dropped).Store(ref packed[0], 0);
                Assert.Equal(expected, packed[..expected.Length]);
            }
        }
    }

    // Branching drops pieces by these surpluses, so a wrong one makes a false bound.
    [Fact]
    public void A_subcarriers_best_surplus_is_that_of_its_best_level() => Seeded.ForAll(Generators.InstancesWithStep(4, 6, 8), problem =>
    {
        var (instance, stepW) = problem;
        var grid = PowerGrid.Create(instance, stepW).OrThrow();
        var (value, price, best) = ExactSolver.CheckAndRun(instance, new() { StepW = stepW }, Lanes2.Count, BestSurpluses, default).OrThrow();

        Assert.All(Enumerable.Range(0, instance.SubcarrierCount), subcarrier => Assert.Equal(
            Enumerable.Range(0, (int)grid.Levels(instance.PowerLimitW(subcarrier)) + 1).Max(level => BruteForce.SubcarrierValue(instance, subcarrier, level * stepW) - (price * level)),
            best[subcarrier],
            1e-12 * value));

        static (double Value, double Price, double[] Best) BestSurpluses(ExactRun run)
        {
            using var scratch = Scratch.Rent();
            var (surpluses, price) = (scratch.Take<double>(run.Pieces.Cells), (run.Solution.WeightedSumRate / (run.Pieces.Budget.Total + 1)) + 1e-100);
            DemandKernel.Surpluses<Lanes2>(run.Pieces, price, surpluses);
            var cells = Enumerable.Range(0, run.Pieces.Budget.Count).Select(run.Pieces.CellsOf);
            return (price * (run.Pieces.Budget.Total + 1), price, [.. cells.Select(own => surpluses.Span[own.First..own.End].ToArray().Chunk(Lanes2.Count).Max(row => row[0]))]);
        }
    }, 60);

    [Fact]
    public void Survivors_and_pieces_equal_the_scalar_twins_bit_for_bit() => Seeded.ForAll(Generators.Instances(12, 20), instance =>
    {
        foreach (var purpose in new[] { Purpose.Solve, Purpose.Inspect })
        {
            var stages = Exactly.AllWidths.Select(lanes => Exactly.Stages(instance, new(), lanes, purpose)).ToArray();
            Assert.All(stages, wide => Assert.True(wide.Survivors == stages[0].Survivors && wide.Pieces == stages[0].Pieces));
        }
    }, 100);
}
