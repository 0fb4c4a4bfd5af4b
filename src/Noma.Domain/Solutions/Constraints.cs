namespace Noma.Domain;

/// <summary>The constraints C1 to C7, the decoding order, and the grid.</summary>
/// <remarks>
/// A power that breaks C3 is left out of the sums and counts, so that it neither hides nor causes another violation.
/// </remarks>
public static class Constraints
{
    /// <summary>The relative amount by which a sum in one of Noma's own solutions may pass its limit.</summary>
    public const double SolverTolerance = 1e-12;

    /// <summary>The relative amount by which a rate may always fall short of its minimum.</summary>
    internal const double RateTolerance = 1e-9;

    /// <summary>Every violation of C1 to C4, and of the grid if one is given; none if the allocation is feasible.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="allocation">The powers, K × N like the instance.</param>
    /// <param name="grid">The grid of each subcarrier's total, or null for continuous power.</param>
    /// <param name="tolerance">The relative amount by which a sum may pass its limit.</param>
    public static ValueArray<Violation> Check(
        Instance instance, Allocation allocation, PowerGrid? grid = null, double tolerance = SolverTolerance)
    {
        Allocation.ThrowIfMismatched(instance, allocation);
        ArgumentOutOfRangeException.ThrowIfLessThan(tolerance, 0);
        List<Violation> found = [];
        var sum = default(CompensatedSum);
        for (var subcarrier = 0; subcarrier < instance.SubcarrierCount; subcarrier++)
        {
            sum = sum.Add(CheckSubcarrier(instance, allocation.On(subcarrier), subcarrier, grid, tolerance, found));
        }

        var totalW = sum.Value;
        if (totalW > instance.TotalPowerW * (1 + tolerance))
        {
            var excess = Excess(totalW, instance.TotalPowerW, "budget");
            found.Add(new(Constraint.C1, $"the powers sum to {excess}", totalW, instance.TotalPowerW));
        }

        return found.OrderBy(violation => violation.Constraint).ToValueArray();
    }

    /// <summary>
    /// Every violation of a problem's constraints, and of the grid if one is given; none if the allocation is feasible.
    /// </summary>
    /// <param name="problem">The instance, and what is asked of it.</param>
    /// <param name="allocation">The powers, K × N like the instance.</param>
    /// <param name="grid">The grid of each subcarrier's total, or null for continuous power.</param>
    /// <param name="tolerance">The relative amount by which a sum may pass its limit. A rate is allowed at least 1e-9.</param>
    public static ValueArray<Violation> CheckProblem(
        Problem problem, Allocation allocation, PowerGrid? grid = null, double tolerance = SolverTolerance)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var found = Check(problem.Instance, allocation, grid, tolerance);
        found = allocation.Beams is null ? found : [.. found, .. BeamPowers.Check(problem, allocation, tolerance)];
        if (problem.IsPlain && allocation.DecodingOrder is null)
        {
            return found;
        }

        var valid = allocation.Only(link => double.IsFinite(link.PowerW) && link.PowerW > 0);
        return
        [
            .. found,
            .. ShortRates(problem, valid, Math.Max(tolerance, RateTolerance)),
            .. ExtraSubcarriers(problem, valid),
            .. PassedCaps(problem, valid, tolerance),
            .. OrderConstraint.Check(problem, valid),
        ];
    }

    private static IEnumerable<Violation> ShortRates(Problem problem, Allocation allocation, double tolerance) =>
        problem.MinRateBps is not { } least
            ? []
            : from rate in problem.UserRatesBps(allocation).Index()
              let minimum = least[rate.Index]
              where !(rate.Item >= minimum * (1 - tolerance))
              let lack = $"{Numerics.Short(minimum - rate.Item)} bit/s under its minimum of {Numerics.Short(minimum, 12)} bit/s"
              let message = $"user {rate.Index} has {Numerics.Short(rate.Item, 12)} bit/s, {lack}"
              select new Violation(Constraint.C5, message, rate.Item, minimum, User: rate.Index);

    private static IEnumerable<Violation> ExtraSubcarriers(Problem problem, Allocation allocation) =>
        problem.MaxSubcarriersPerUser is not { } most
            ? []
            : from held in allocation.Links.CountBy(link => link.User)
              where held.Value > most
              orderby held.Key
              let message = $"user {held.Key} has power on {held.Value} subcarriers, {held.Value - most} over the limit of {most}"
              select new Violation(Constraint.C6, message, held.Value, most, User: held.Key);

    private static IEnumerable<Violation> PassedCaps(Problem problem, Allocation allocation, double tolerance) =>
        problem.UserPowerCapW is not { } capsW
            ? []
            : from sum in allocation.Links.AggregateBy(link => link.User, default(CompensatedSum), (sum, link) => sum.Add(link.PowerW))
              let user = sum.Key
              let totalW = sum.Value.Value
              where !(totalW <= capsW[user] * (1 + tolerance))
              orderby user
              select new Violation(Constraint.C7, $"user {user} has {Excess(totalW, capsW[user], "cap")}", totalW, capsW[user], User: user);

    private static double CheckSubcarrier(
        Instance instance, ReadOnlySpan<LinkPower> links, int subcarrier, PowerGrid? grid, double tolerance, List<Violation> found)
    {
        var (totalW, users) = (0.0, 0);
        foreach (var (user, _, powerW) in links)
        {
            if (double.IsFinite(powerW) && powerW > 0)
            {
                (totalW, users) = (totalW + powerW, users + 1);
            }
            else
            {
                var fault = double.IsFinite(powerW) ? $"a negative power, {Watts(powerW)}" : $"a power of {Numerics.Text(powerW)}";
                found.Add(new(Constraint.C3, $"user {user} has {fault} on subcarrier {subcarrier}", powerW, 0, subcarrier, user));
            }
        }

        if (instance.SubcarrierPowerCapW?[subcarrier] is { } capW && totalW > capW * (1 + tolerance))
        {
            found.Add(new(Constraint.C2, $"subcarrier {subcarrier} has {Excess(totalW, capW, "cap")}", totalW, capW, subcarrier));
        }

        if (users > instance.MaxUsersPerSubcarrier)
        {
            var most = instance.MaxUsersPerSubcarrier;
            var message = $"subcarrier {subcarrier} has {users} users, {users - most} over the limit of {most}";
            found.Add(new(Constraint.C4, message, users, most, subcarrier));
        }

        if (grid is not null && !grid.Contains(totalW))
        {
            var levelW = grid.NearestW(totalW);
            var miss = $"{Watts(Math.Abs(totalW - levelW), digits: 4)} from the nearest multiple of {Watts(grid.StepW)}";
            found.Add(new(Constraint.Grid, $"subcarrier {subcarrier} has {Watts(totalW)}, {miss}", totalW, levelW, subcarrier));
        }

        return totalW;
    }

    private static string Excess(double totalW, double limitW, string limit) =>
        $"{Watts(totalW)}, {Watts(totalW - limitW, digits: 4)} over the {limit} of {Watts(limitW)}";

    private static string Watts(double powerW, int digits = 12) => $"{Numerics.Short(powerW, digits)} W";
}
