using FsCheck.Fluent;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;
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
        }

        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(1, 5))];

        static void Check<T>(double[] gains, double[] noise, double[] before)
            where T : struct, ILanes<T>
        {
            var (values, best, words) = (new double[gains.Length], before.ToArray(), new[] { ulong.MaxValue, ulong.MaxValue, ulong.MaxValue });
            RecordKernel.Divide<T>(gains, noise, values);
            var any = RecordKernel.Raise<T>(2, values, values, best, words);

            var raised = Enumerable.Range(0, gains.Length).Where(at => 2 * (gains[at] / noise[at]) > before[at]).ToArray();
            Assert.Equal(before.Select((old, at) => Math.Max(old, 2 * (gains[at] / noise[at]))), best);
            Assert.Equal(raised, Enumerable.Range(0, (gains.Length + 63) / 64 * 64).Where(at => ((words[at / 64] >> (at % 64)) & 1) == 1));
            Assert.Equal(raised.Length > 0, any);
        }
    }

    [Fact]
    public void Survivors_and_pieces_equal_the_scalar_twins_bit_for_bit() => Seeded.ForAll(Generators.Instances(12, 20), instance =>
    {
        var stages = Exactly.AllWidths.Select(lanes => ExactSolver.CheckAndRun(instance, new(), lanes, ExactStages.Of, default)).Select(Noma.Domain.Validated.OrThrow).ToArray();

        Assert.All(stages, wide => Assert.True(wide.Survivors == stages[0].Survivors && wide.Pieces == stages[0].Pieces));
    }, 100);
}
