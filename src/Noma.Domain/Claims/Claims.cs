namespace Noma.Domain;

/// <summary>
/// Anyone's allocation with whatever its maker says about it; none of it need be true. A <c>double[,]</c> of watts, a
/// <see cref="Matrix"/>, an <see cref="Domain.Allocation"/> or a <see cref="Solution"/> converts to it.
/// </summary>
/// <param name="Allocation">The powers, said to meet every constraint.</param>
public sealed record Claims(Allocation Allocation)
{
    /// <summary>
    /// The step in watts of the grid that each subcarrier's total is said to be on, or null for continuous power.
    /// </summary>
    public double? StepW { get; init; }

    /// <summary>The value that the powers are said to have, or null.</summary>
    public double? WeightedSumRate { get; init; }

    /// <summary>The rate in bit/s that each user is said to get, or null.</summary>
    public ValueArray<double>? UserRatesBps { get; init; }

    /// <summary>A value that no allocation (on the grid, if there is one) is said to pass, or null.</summary>
    public double? UpperBound { get; init; }

    /// <summary>Whether no allocation (on the grid, if there is one) is said to do better than this one.</summary>
    public bool IsOptimal { get; init; }

    /// <summary>
    /// A price in weighted bit/s per watt from which to derive a bound, or null. It is a hint, and is never refuted.
    /// </summary>
    public double? PowerPrice { get; init; }

    /// <summary>
    /// What is said to be optimised, or null. Like the two claims after it, only the audit of a problem judges it.
    /// </summary>
    public Objective? Objective { get; init; }

    /// <summary>The objective's value that the powers are said to have, or null.</summary>
    public double? ObjectiveValue { get; init; }

    /// <summary>A value of the objective that no allocation is said to better, or null.</summary>
    public double? ObjectiveBound { get; init; }

    /// <summary>The certificate for the audit to check, or null for the solver's own. One that fails refutes nothing.</summary>
    public Certificate? Certificate { get; init; }

    /// <summary>Infeasible or unknown if the maker says that it found no allocation; otherwise null.</summary>
    internal SolutionStatus? Unsolved { get; init; }

    /// <summary>A budget in watts with which the problem is said to be feasible, or null.</summary>
    internal double? LeastPowerW { get; init; }

    /// <summary>
    /// Why a decoding order that came with the powers was not read. Other programs use that name for other things, so this
    /// is an error only for a problem that names a model.
    /// </summary>
    internal ValueArray<InputError> OrderFaults { get; init; }

    /// <summary>The same for beams, which is an error only for a problem with channels.</summary>
    internal ValueArray<InputError> BeamFaults { get; init; }

    /// <summary>Whether no powers were given at all, so that the allocation only has the instance's shape.</summary>
    internal bool OmitsPowers { get; private init; }

    /// <summary>Where there is no null, a maker with no allocation fills the powers with NaN or 0.</summary>
    internal bool HasAllocation => Unsolved is null || Allocation.Links.Any(link => !double.IsNaN(link.PowerW));

    /// <summary>Copies K × N powers in watts that claim only to be feasible.</summary>
    public static implicit operator Claims(double[,] powerW) => new(Allocation.FromMatrix(powerW));

    /// <summary>K × N powers in watts that claim only to be feasible.</summary>
    public static implicit operator Claims(Matrix powerW) => new(Allocation.FromMatrix(powerW));

    /// <summary>An allocation that claims only to be feasible.</summary>
    public static implicit operator Claims(Allocation allocation) => new(allocation);

    /// <summary>Everything that a solution says of itself.</summary>
    public static implicit operator Claims(Solution solution) => Of(solution);

    /// <summary>Everything that a solution says of itself.</summary>
    public static Claims Of(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var claims = new Claims(solution.Allocation)
        {
            StepW = solution.StepW,
            WeightedSumRate = solution.WeightedSumRate,
            UserRatesBps = solution.UserRatesBps,
            UpperBound = solution.UpperBound,
            IsOptimal = solution.Status == SolutionStatus.Optimal,
            PowerPrice = solution.PowerPrice,
        };

        // As in a solution's JSON, the weighted sum-rate goes without saying.
        return solution.Objective == Domain.Objective.WeightedSumRate ? claims : claims.WithObjectiveOf(solution);
    }

    /// <summary>Everything that an outcome says of a problem, which may be that it is infeasible.</summary>
    public static Claims OfOutcome(Problem problem, Outcome outcome)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(outcome);
        if (outcome is Outcome.Solved { Solution: var solution })
        {
            return Of(solution).WithObjectiveOf(solution) with { Certificate = outcome.Certificate };
        }

        return WithoutPowers(problem.Instance, outcome.Status) with
        {
            Objective = problem.Objective,
            ObjectiveBound = (outcome as Outcome.Unknown)?.ObjectiveBound,
            LeastPowerW = (outcome as Outcome.Infeasible)?.LeastPowerW,
            Certificate = outcome.Certificate,
        };
    }

    internal static Claims WithoutPowers(Instance instance, SolutionStatus unsolved) =>
        new(Allocation.Own(instance.UserCount, instance.SubcarrierCount, [])) { Unsolved = unsolved, OmitsPowers = true };

    private Claims WithObjectiveOf(Solution solution) => this with
    {
        Objective = solution.Objective,
        ObjectiveValue = solution.ObjectiveValue,
        ObjectiveBound = solution.ObjectiveBound,
    };

    /// <summary>What keeps the order and the beams from being read for a problem, if it has a use for them.</summary>
    internal InputError[] Unread(Problem problem) => !HasAllocation ? [] :
    [
        .. problem.Model.HasOrder ? OrderFaults : [],
        .. problem.Channels is null ? [] : BeamFaults,
        .. (Allocation.Beams, problem.Channels) is ({ } beams, { } channels) && beams.AntennaCount != channels.AntennaCount
            ? [new(SolutionFields.BeamsKey, $"it is {beams.Shape}, but the channels are {channels.Shape}", "Give it their shape")]
            : Array.Empty<InputError>(),
    ];

    /// <summary>What keeps these claims from being about an instance at all: a wrong shape, or a step that makes no grid.</summary>
    internal IEnumerable<InputError> Misfits(Instance instance)
    {
        var (users, subcarriers) = (instance.UserCount, instance.SubcarrierCount);
        var (hasUsers, hasSubcarriers) = (Wording.Count(users, "user"), Wording.Count(subcarriers, "subcarrier"));
        if ((Allocation.UserCount, Allocation.SubcarrierCount) != (users, subcarriers))
        {
            yield return new(
                "powerW",
                $"it is {Allocation.UserCount} × {Allocation.SubcarrierCount}, but the instance has {hasUsers} and {hasSubcarriers}",
                (Allocation.SubcarrierCount, Allocation.UserCount) == (users, subcarriers)
                    ? "Swap its axes, so that rows are users; noma audit has --allocation-transpose for that"
                    : "Give a row for each user and a column for each subcarrier");
        }

        if (UserRatesBps is { } rates && rates.Count != users)
        {
            var cause = $"it has {Wording.Count(rates.Count, "rate")}, but the instance has {hasUsers}";
            yield return new("userRatesBps", cause, "Give one for each user, or leave it out");
        }

        foreach (var error in StepW is null ? [] : PowerGrid.Create(instance, StepW).Errors())
        {
            yield return error with { Remedy = "Give the step of the grid in watts, or null for continuous power" };
        }
    }
}
