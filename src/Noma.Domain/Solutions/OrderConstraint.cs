namespace Noma.Domain;

/// <summary>
/// A stated decoding order lists each user with power once, in an order that the scheme allows. It may list users with no
/// power too, who decode nothing.
/// </summary>
internal static class OrderConstraint
{
    /// <summary>At most one violation for each subcarrier. The powers must meet C3.</summary>
    public static IEnumerable<Violation> Check(Problem problem, Allocation allocation) =>
        allocation.DecodingOrder is not { } lists || !problem.Model.HasOrder
            ? []
            : lists.Select((listed, subcarrier) => Check(problem, allocation, subcarrier, listed)).OfType<Violation>();

    private static Violation? Check(Problem problem, Allocation allocation, int subcarrier, ValueArray<int> listed)
    {
        if (listed.Count == 0 && problem.Scheme == Scheme.Hybrid)
        {
            return null;
        }

        var order = problem.Model.OrderIn(problem.Instance, allocation, subcarrier);
        var counts = listed.CountBy(user => user).ToDictionary();
        foreach (var user in order.Select(channel => channel.User))
        {
            if (counts.GetValueOrDefault(user) is not 1 and var times)
            {
                var fault = times == 0 ? $"misses user {user}, who has power there" : $"lists user {user} {times} times";
                return new(Constraint.Order, $"the decoding order of subcarrier {subcarrier} {fault}", times, 1, subcarrier, user);
            }
        }

        var leader = problem.Direction == Direction.Uplink ? "stronger" : "weaker";
        return order.Zip(order.Skip(1), (first, later) => (First: first, Second: later))
            .Where(pair => !problem.Model.MayPrecede(pair.First, pair.Second))
            .Select(pair => new Violation(
                Constraint.Order,
                $"subcarrier {subcarrier} decodes user {pair.First.User} before user {pair.Second.User}, "
                    + $"but under the scheme noma the {leader} comes first",
                double.NaN,
                double.NaN,
                subcarrier,
                pair.First.User))
            .FirstOrDefault();
    }
}
