using FsCheck.Fluent;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.SingleCarrier;

public sealed class SeparableTests
{
    private static readonly Subcarrier TwoUsers = Subcarrier.Of(Cases.Named("two-users").Instance, 0);

    [Fact]
    public void The_decoding_order_puts_the_weakest_first_and_twins_by_index()
    {
        var instance = Instance.Create(new double[,] { { 2 }, { 1 }, { 0 }, { 2 }, { 5 } }, 1, 1, 1, int.MaxValue, [1, 1, 1, 3, 0]).OrThrow();

        var subcarrier = Subcarrier.Of(instance, 0);

        Assert.Equal([1, 0, 3], subcarrier.DecodingOrder);
        Assert.Equal([1, 0.5, 0.5], subcarrier.NoiseToGain);
        Assert.Equal(3, subcarrier.MaxUsers);
        Assert.Equal(Subcarrier.Of(instance, 0), subcarrier);
    }

    [Fact]
    public void Lemma_1_the_terms_sum_to_the_weighted_sum_rate_and_the_change_of_variables_reverses() => Seeded.ForAll(
        Generators.Instances(maxUsers: 6, maxSubcarriers: 1).Zip(Gen.OneOf(Generators.Uniform(0.01, 0.15), Gen.Constant(0.0)).ArrayOf(6)),
        drawn =>
        {
            var (instance, shares) = drawn;
            var subcarrier = Subcarrier.Of(instance, 0);
            var links = subcarrier.DecodingOrder.Zip(shares, (user, share) => new LinkPower(user, 0, share * instance.TotalPowerW))
                .Where(link => link.PowerW > 0).ToArray();

            var x = ChangeOfVariables.ToCumulative(subcarrier, Allocation.FromLinks(instance.UserCount, 1, links));
            var back = ChangeOfVariables.ToPowers(subcarrier, x);

            // Any powers, unlike the best ones, can make terms that dwarf their sum.
            var terms = x.Select((xW, position) => Separable.F(subcarrier, position, position, xW)).ToArray();
            Assert.Equal(Small.ValueOf(instance, links), terms.Sum(), 1e-12 * terms.Sum(Math.Abs));
            Assert.Equal(links.Select(link => link.User), back.Select(link => link.User));
            Assert.All(links.Zip(back), pair => Near.Equal(pair.Item1.PowerW, pair.Item2.PowerW, 1e-12));
        });

    [Fact]
    public void Lemma_2_f_rises_to_its_argmax_and_falls_after_it() => Seeded.ForAll(Small.WithBudget, drawn =>
    {
        var subcarrier = Subcarrier.Of(drawn.Instance, 0);
        var runs = from last in Enumerable.Range(0, subcarrier.DecodingOrder.Count) from first in Enumerable.Range(0, last + 1) select (first, last);
        var rounding = 1e-12 * BruteForce.SubcarrierValue(drawn.Instance, 0, drawn.BudgetW);
        foreach (var (first, last) in runs)
        {
            var peakW = Separable.Argmax(subcarrier, first, last, drawn.BudgetW);
            Assert.InRange(peakW, 0, drawn.BudgetW);
            foreach (var endW in new[] { 0, drawn.BudgetW })
            {
                var towardsThePeak = Enumerable.Range(0, 9)
                    .Select(step => Separable.F(subcarrier, first, last, ((endW * (8 - step)) + (peakW * step)) / 8)).ToArray();
                Assert.True(towardsThePeak.Zip(towardsThePeak.Skip(1)).All(pair => pair.Item1 <= pair.Item2 + rounding));
            }
        }
    });

    [Fact]
    public void Lemma_2_f_turns_from_concave_to_convex_at_c2() => Seeded.ForAll(Generators.Uniform(1.1, 9).Two(), drawn =>
    {
        var (weight, eta) = (drawn.Item1, drawn.Item2);
        var subcarrier = Subcarrier.Of(Small.OneSubcarrier([eta, 1], [weight, 1], 2, 1), 0);
        var c2 = (Math.Sqrt(weight) - eta) / (1 - Math.Sqrt(weight));
        var reach = (c2 + 1) / 4;

        Assert.True(Bend(c2 - reach) < 0 && Bend(c2 + reach) > 0);

        double Bend(double xW) => Separable.F(subcarrier, 1, 1, xW - reach) - (2 * Separable.F(subcarrier, 1, 1, xW)) + Separable.F(subcarrier, 1, 1, xW + reach);
    });

    [Fact]
    public void Two_users_cross_at_8_watts()
    {
        Assert.Equal(8, Separable.Argmax(TwoUsers, 1, 1, 20), 1e-12);
        Assert.Equal(5, Separable.Argmax(TwoUsers, 1, 1, 5));
        Assert.Equal(20, Separable.Argmax(TwoUsers, 0, 0, 20));
        Near.Equal(Math.Log2(25), Separable.F(TwoUsers, 0, 0, 20) + Separable.F(TwoUsers, 1, 1, 8));
    }

    [Fact]
    public void Arguments_outside_the_model_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Separable.F(TwoUsers, 1, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Separable.F(TwoUsers, 0, 2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Separable.F(TwoUsers, 0, 1, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => Separable.Argmax(TwoUsers, -1, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Separable.Argmax(TwoUsers, 0, 1, -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Subcarrier.Of(Small.Example, 3));
        Assert.Throws<ArgumentException>(() => ChangeOfVariables.ToPowers(TwoUsers, [1, 2]));
        Assert.Throws<ArgumentException>(() => ChangeOfVariables.ToPowers(TwoUsers, [1]));
        Assert.Throws<ArgumentException>(() => ChangeOfVariables.ToCumulative(TwoUsers, Allocation.FromMatrix(new double[,] { { 1 }, { -1 } })));
        Assert.Throws<ArgumentException>(() => ChangeOfVariables.ToCumulative(TwoUsers, Allocation.FromMatrix(new double[,] { { 1 }, { 1 }, { 1 } })));
    }
}
