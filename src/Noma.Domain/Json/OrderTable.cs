namespace Noma.Domain;

/// <summary>
/// A solution's <c>decodingOrder</c>. JSON holds the lists. An array holds a row for each subcarrier, filled up with −1, or
/// only NaN if no order is stated.
/// </summary>
/// <param name="Lists">For each subcarrier its users with power, the first decoded first.</param>
/// <param name="Width">The length of a row: the most users that a subcarrier may have.</param>
internal sealed record OrderTable(ValueArray<ValueArray<int>> Lists, int Width)
{
    public const string Key = "decodingOrder";
    public const int Filler = -1;

    public double this[int subcarrier, int place] => place < Lists[subcarrier].Count ? Lists[subcarrier][place] : Filler;

    public static int WidthOf(Instance instance) => Math.Min(instance.MaxUsersPerSubcarrier, instance.UserCount);

    /// <summary>Whether a problem's solutions always have one. Other problems' have one only if their allocation does.</summary>
    public static bool IsDueFor(Problem problem) => problem.NamesModel && problem.Model.HasOrder;

    /// <summary>What a solution states, or null.</summary>
    public static OrderTable? Of(Problem problem, Allocation allocation) =>
        IsDueFor(problem) || (allocation.DecodingOrder is not null && problem.Model.HasOrder)
            ? new([.. Enumerable.Range(0, allocation.SubcarrierCount).Select(each => ListOn(problem, allocation, each))],
                WidthOf(problem.Instance))
            : null;

    /// <summary>The users with power on a subcarrier, the first decoded first; none where hybrid uses no SIC.</summary>
    public static ValueArray<int> ListOn(Problem problem, Allocation allocation, int subcarrier) =>
        problem.Scheme == Scheme.Hybrid && allocation.DecodingOrder?[subcarrier].Count == 0
            ? []
            : [.. problem.Model.OrderIn(problem.Instance, allocation, subcarrier).Select(channel => channel.User)];
}
