using Noma.Domain;

namespace Noma.Algorithms.Audit.SecondOpinion;

/// <summary>
/// The Lagrangian dual of the budget, an upper bound that owes nothing to any solver. At a price of λ for a watt, no
/// feasible allocation is worth more than λ × budget plus each subcarrier's largest value less the price of its watts.
/// </summary>
/// <remarks>
/// This namespace repeats some of the exact solver's mathematics on purpose, and may use nothing of Noma but
/// Noma.Domain.
/// </remarks>
internal sealed class LagrangianDual(double budgetW, Curve[] curves)
{
    private const double Ulp = 2.220446049250313e-16;
    private const int RoundingsInACurve = 64;

    /// <summary>The curve of each subcarrier.</summary>
    public IReadOnlyList<Curve> Curves { get; } = curves;

    /// <summary>
    /// The dual of an instance, or null if its curves are past <see cref="Limits.MaxPriceBoundWork"/>.
    /// </summary>
    public static LagrangianDual? Of(Instance instance, CancellationToken cancellation)
    {
        int[] users = [.. Enumerable.Range(0, instance.UserCount).OrderByDescending(user => instance.Weights[user])];
        return Of(instance, _ => users, cancellation);
    }

    /// <summary>The same for some users only, which the function lists for each subcarrier, heaviest first.</summary>
    public static LagrangianDual? Of(Instance instance, Func<int, IEnumerable<int>> usersOn, CancellationToken cancellation)
    {
        var contenders = ForEachSubcarrier(subcarrier => Link.Contenders(instance, subcarrier, usersOn(subcarrier)));
        var maxUsers = instance.MaxUsersPerSubcarrier;
        return contenders.Sum(links => Curve.Work(links.Length, maxUsers)) > Limits.MaxPriceBoundWork
            ? null
            : new(instance.TotalPowerW, ForEachSubcarrier(CurveOf));

        Curve CurveOf(int subcarrier) => new(contenders[subcarrier], maxUsers, instance.PowerLimitW(subcarrier));

        T[] ForEachSubcarrier<T>(Func<int, T> make) => [.. Enumerable.Range(0, instance.SubcarrierCount).Select(subcarrier =>
        {
            cancellation.ThrowIfCancellationRequested();
            return make(subcarrier);
        })];
    }

    /// <summary>The best value when the function gives each subcarrier's total.</summary>
    public double ValueAt(Func<int, double> powerW) =>
        Curves.Select((curve, subcarrier) => curve.ValueAt(powerW(subcarrier))).Sum();

    /// <summary>The bound of a finite price of 0 or more, raised by what rounding can have taken from it.</summary>
    public double BoundAt(double price)
    {
        var bound = (price * budgetW) + Curves.Sum(curve => curve.BestAt(price).Surplus);
        return bound * (1 + ((Curves.Count + RoundingsInACurve) * Ulp));
    }

    /// <summary>
    /// The price with the lowest bound: where the totals meet the budget, or an offered price if that is as good.
    /// </summary>
    /// <param name="offered">Anyone's price, or null. One that is negative or not finite is ignored.</param>
    /// <param name="cancellation">Stops the search.</param>
    public double BestPrice(double? offered, CancellationToken cancellation)
    {
        // Doubles of 0 or more are ordered as their bits are, so 63 halvings reach two neighbours at any scale.
        var (low, high) = (0L, BitConverter.DoubleToInt64Bits(double.MaxValue));
        while (high - low > 1)
        {
            cancellation.ThrowIfCancellationRequested();
            var middle = low + ((high - low) / 2);
            var price = BitConverter.Int64BitsToDouble(middle);
            (low, high) = Curves.Sum(curve => curve.BestAt(price).PowerW) >= budgetW ? (middle, high) : (low, middle);
        }

        double[] found = [BitConverter.Int64BitsToDouble(low), BitConverter.Int64BitsToDouble(high)];
        return (offered is > 0 and <= double.MaxValue ? found.Prepend(offered.Value) : found).MinBy(BoundAt);
    }
}
