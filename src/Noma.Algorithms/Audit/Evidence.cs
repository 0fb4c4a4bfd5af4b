using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>
/// What the constraints and the rate formula say of an allocation, with no solver asked. The problem must be reduced, and
/// the claims must fit it.
/// </summary>
internal sealed class Evidence
{
    public Evidence(Problem problem, Claims claims, AuditSettings settings)
    {
        (Problem, Claims, Settings) = (problem, claims, settings);
        var instance = problem.Instance;
        Grid = claims.StepW is null ? null : PowerGrid.Create(instance, claims.StepW).OrThrow();
        Allocation = TinyPowers.Remove(claims.Allocation, settings.IgnoreBelowW);
        if (!claims.HasAllocation)
        {
            return;
        }

        var broken = Constraints.CheckProblem(problem, Allocation, Grid, settings.Tolerance).Where(IsFaultOfItsOwn);
        Violations = [.. broken.OrderBy(violation => violation.Constraint == Constraint.Grid)];
        UsedW = Allocation.Links.Sum(link => link.PowerW);
        if (double.IsFinite(UsedW) && Violations.All(violation => violation.Constraint != Constraint.C3))
        {
            var rates = problem.UserRatesBps(Allocation);
            if (Rates.Weigh(instance, rates) is var value && double.IsFinite(value))
            {
                (Value, UserRatesBps) = (value, rates);
            }
        }
    }

    public Problem Problem { get; }

    public Instance Instance => Problem.Instance;

    public Claims Claims { get; }

    public AuditSettings Settings { get; }

    /// <summary>The grid that the claims name, or null.</summary>
    public PowerGrid? Grid { get; }

    /// <summary>The powers that are judged: those given, less the ones to ignore.</summary>
    public Allocation Allocation { get; }

    /// <summary>The violations of the constraints and of the grid.</summary>
    public ValueArray<Violation> Violations { get; }

    /// <summary>The sum of all powers.</summary>
    public double UsedW { get; }

    /// <summary>The weighted sum-rate, or null if there is no allocation or the formula has no finite answer.</summary>
    public double? Value { get; }

    /// <summary>Null when <see cref="Value"/> is.</summary>
    public ValueArray<double>? UserRatesBps { get; }

    /// <summary>The value by the problem's objective; null when <see cref="Value"/> is.</summary>
    public double? ObjectiveValue => UserRatesBps is { } rates ? Problem.Value(Allocation, rates) : null;

    /// <summary>Whether there is an allocation with a value, and it meets C1 to C7 within the user's tolerance.</summary>
    public bool IsFeasible => Value is not null && Violations.All(violation => violation.Constraint == Constraint.Grid);

    /// <summary>The value, the bound and the optimality of another objective say nothing about the problem's.</summary>
    public bool HasOwnObjective => (Claims.Objective ?? Problem.Objective) == Problem.Objective;

    public int IgnoredPowers => Claims.Allocation.Links.Count - Allocation.Links.Count;

    /// <summary>The same claims with no power ignored.</summary>
    public Evidence AsWritten() => new(Problem, Claims, Settings with { IgnoreBelowW = 0 });

    /// <summary>The same claims of another reading of the allocation.</summary>
    public Evidence With(Allocation allocation) => new(Problem, Claims with { Allocation = allocation }, Settings);

    // The grid is claimed of the total as it was written. A total that is no number, or that is moved off
    // its level only by leaving out a negative or ignored power, is not a second fault.
    private bool IsFaultOfItsOwn(Violation violation) => violation.Constraint != Constraint.Grid
        || (Claims.Allocation.SubcarrierPowerW(violation.Subcarrier!.Value) is var writtenW
            && double.IsFinite(writtenW) && double.IsFinite(violation.Limit) && !Grid!.Contains(writtenW));
}
