using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.SingleCarrier;

public sealed class ScpcTests
{
    private static readonly Gen<(Instance Instance, double BudgetW, int[] Users)> Problems =
        from drawn in Gen.OneOf(Small.WithBudget, Small.WithTies)
        from users in Gen.SubListOf(Enumerable.Range(0, drawn.Instance.UserCount))
        select (drawn.Instance, drawn.BudgetW, users.ToArray());

    [Fact]
    public void Theorem_3_SCPC_equals_brute_force() => Seeded.ForAll(Problems, drawn =>
    {
        var (instance, budgetW, users) = drawn;
        var theseUsersOnly = instance.With(draft => draft with
        {
            MaxUsersPerSubcarrier = int.MaxValue,
            Weights = instance.Weights.Select((weight, user) => users.Contains(user) ? weight : 0).ToValueArray(),
        });

        var selection = Scpc.Solve(Subcarrier.Of(instance, 0), users, budgetW);

        Near.Equal(BruteForce.SubcarrierValue(theseUsersOnly, 0, budgetW), selection.Value);
        Near.Equal(selection.Value, Small.ValueOf(theseUsersOnly, selection.ToLinks()));
    }, count: 500);

    [Fact]
    public void Theorem_4_improved_SCPC_equals_SCPC() => Seeded.ForAll(Problems, drawn =>
    {
        var subcarrier = Subcarrier.Of(drawn.Instance, 0);

        var improved = ImprovedScpc.Precompute(subcarrier, drawn.Users, drawn.Instance.TotalPowerW).Solve(drawn.BudgetW);

        Near.Equal(Scpc.Solve(subcarrier, drawn.Users, drawn.BudgetW).Value, improved.Value);
        Near.Equal(improved.Value, Small.ValueOf(drawn.Instance, improved.ToLinks()));
    });

    [Fact]
    public void Lemma_12_each_run_of_equal_x_sits_at_the_argmax_of_its_f() => Seeded.ForAll(Problems, drawn =>
    {
        var subcarrier = Subcarrier.Of(drawn.Instance, 0);

        var layers = Scpc.Solve(subcarrier, drawn.Users, drawn.BudgetW).Layers;

        var firsts = layers.Select(layer => layer.Position + 1).Prepend(0);
        Assert.All(layers.Zip(firsts), run => Assert.Equal(Separable.Argmax(subcarrier, run.Item2, run.Item1.Position, drawn.BudgetW), run.Item1.TopW));
    });

    [Fact]
    public void Two_users_get_8_and_12_watts()
    {
        var subcarrier = Subcarrier.Of(Cases.Named("two-users").Instance, 0);

        Assert.Equal([new(1, 0, 12), new(0, 0, 8)], Scpc.Solve(subcarrier, [0, 1], 20).ToLinks());
        Assert.Throws<ArgumentOutOfRangeException>(() => Scpc.Solve(subcarrier, [0, 1], double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => ImprovedScpc.Precompute(subcarrier, [0, 1], 20).Solve(21));
    }
}
