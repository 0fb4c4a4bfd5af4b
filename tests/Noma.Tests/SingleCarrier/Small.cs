using System.Globalization;
using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.SingleCarrier;

/// <summary>Small instances for the tests of the paper's algorithms, and the text of their snapshots.</summary>
internal static class Small
{
    /// <summary>Five users on three subcarriers. Weak users weigh more, so the best set changes with the budget.</summary>
    public static Instance Example { get; } = Instance.Create(
        new[,] { { 8, 5, 9 }, { 3, 4, 0.7 }, { 1, 0.8, 2 }, { 0.4, 0.5, 0.2 }, { 2, 0.1, 0.3 } },
        totalPowerW: 8,
        noiseW: 1,
        subcarrierBandwidthHz: 1,
        maxUsersPerSubcarrier: 2,
        weights: [1, 1.5, 2.4, 3.5, 0.9]).OrThrow();

    /// <summary>One subcarrier of up to 7 users, and a total from 0 to the budget.</summary>
    public static Gen<(Instance Instance, double BudgetW)> WithBudget { get; } =
        from instance in Generators.Instances(maxUsers: 7, maxSubcarriers: 1)
        from share in Gen.OneOf(Generators.Uniform(0, 1), Generators.Decades(-12, 0), Gen.Elements(0.0, 1.0))
        select (instance, share * instance.TotalPowerW);

    /// <summary>The same from a few whole numbers, so that users are twins, and crossings meet each other and the budget exactly.</summary>
    public static Gen<(Instance Instance, double BudgetW)> WithTies { get; } =
        from users in Gen.Choose(1, 7)
        from maxUsers in Gen.Choose(1, 4)
        from etas in Gen.Elements(1.0, 2, 3, 4, 7).ArrayOf(users)
        from weights in Gen.Elements(1.0, 2, 3, 4).ArrayOf(users)
        from budgetW in Gen.Choose(0, 8)
        select (OneSubcarrier(etas, weights, maxUsers, totalPowerW: 8), (double)budgetW);

    public static Instance OneSubcarrier(double[] etas, double[] weights, int maxUsers, double totalPowerW, double bandwidthHz = 1) => Instance.Create(
        Matrix.FromRowMajor(etas.Length, 1, [.. etas.Select(_ => 1.0)]),
        totalPowerW,
        new PerLink(Matrix.FromRowMajor(etas.Length, 1, etas)),
        bandwidthHz,
        maxUsers,
        weights).OrThrow();

    /// <summary>Users of weight 1, whose gains differ.</summary>
    public static Instance OfSize(int users, int subcarriers, int maxUsers = 2) => Instance.Create(
        Matrix.FromRowMajor(users, subcarriers, [.. Enumerable.Range(0, users * subcarriers).Select(cell => 1.0 + (cell % 997))]),
        totalPowerW: 10,
        noiseW: 1,
        subcarrierBandwidthHz: 1,
        maxUsers).OrThrow();

    public static Instance With(this Instance instance, Func<InstanceDraft, InstanceDraft> change) => Instance.Create(change(instance.ToDraft())).OrThrow();

    /// <summary>The value of some powers by the rate formula.</summary>
    public static double ValueOf(Instance instance, IEnumerable<LinkPower> links) =>
        Rates.WeightedSumRate(instance, Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links));

    public static string Text(double number) => (number + 0.0).ToString("0.0000", CultureInfo.InvariantCulture);

    public static string Text(IEnumerable<double> numbers) => string.Join(' ', numbers.Select(number => Text(number).PadLeft(8)));

    public static string Text(Selection selection) =>
        $"{string.Join(", ", selection.Layers.Select(layer => $"user {layer.User} from {Text(layer.BottomW)} to {Text(layer.TopW)} W"))}: {Text(selection.Value)}";
}
