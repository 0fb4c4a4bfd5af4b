using Noma.Algorithms.Certificates;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>The outcome of an audit.</summary>
public enum Verdict
{
    /// <summary>Nothing is violated.</summary>
    Valid,

    /// <summary>A constraint is broken, a claim is false, or the loss is above the limit.</summary>
    Refuted,
}

/// <summary>
/// Where a loss comes from, as fractions of the optimum that add up to it. Each is what one more repair gains, in this
/// order.
/// </summary>
/// <param name="PowerAmongUsers">
/// From sharing each subcarrier's total in the best way among the users who have power there.
/// </param>
/// <param name="ChoiceOfUsers">From giving each subcarrier's total to the best users.</param>
/// <param name="PowerBetweenSubcarriers">
/// From splitting the power that is used in the best way between the subcarriers.
/// </param>
/// <param name="UnusedPower">
/// From using the whole budget. It is negative if a sum passes its limit within the tolerance, and so beats the
/// optimum.
/// </param>
public sealed record LossParts(
    double PowerAmongUsers, double ChoiceOfUsers, double PowerBetweenSubcarriers, double UnusedPower);

/// <summary>Where the loss in a problem's objective comes from. A seat is a link: a user assigned to a subcarrier.</summary>
/// <param name="PowerOnSeats">What the best powers for the allocation's own assignment gain.</param>
/// <param name="ChoiceOfSeats">What the best assignment gains after that.</param>
public sealed record SeatLossParts(double PowerOnSeats, double ChoiceOfSeats);

/// <summary>
/// What an audit found. The optimum, the bounds and every loss refer to the objective, and to continuous power unless
/// <see cref="OptimumStepW"/> is set. A figure that cannot be computed is null.
/// </summary>
public sealed record AuditReport
{
    internal AuditReport()
    {
    }

    /// <summary>The instance's name, or null.</summary>
    public string? Name { get; internal init; }

    /// <summary>Valid if there is no violation.</summary>
    public Verdict Verdict => Violations.Count == 0 ? Verdict.Valid : Verdict.Refuted;

    /// <summary>Whether there is an allocation and it meets C1 to C7 in an allowed order, whatever it claims.</summary>
    public bool IsFeasible =>
        HasAllocation && Violations.All(violation => violation.Constraint is Constraint.Grid or Constraint.Claim or Constraint.Loss);

    /// <summary>Everything that is wrong, by constraint and then by place.</summary>
    public ValueArray<Violation> Violations { get; internal init; }

    /// <summary>
    /// The allocation's value by the rate formula; null if a power breaks C3 or the formula overflows.
    /// </summary>
    public double? WeightedSumRate { get; internal init; }

    /// <summary>What the allocation is judged by.</summary>
    public Objective Objective { get; internal init; }

    /// <summary>The allocation's value by <see cref="Objective"/>; null when <see cref="WeightedSumRate"/> is.</summary>
    public double? ObjectiveValue { get; internal init; }

    /// <summary>
    /// The value of the best allocation known, or NaN if none is. It is the optimum if <see cref="OptimumStatus"/> is
    /// optimal.
    /// </summary>
    public double Optimum { get; internal init; }

    /// <summary>
    /// Optimal, or bounded if the solver stopped at its work limit: the true optimum is then up to
    /// <see cref="OptimumBound"/>. A problem with no known allocation is infeasible or unknown.
    /// </summary>
    public SolutionStatus OptimumStatus => Unsolved?.Status
        ?? (OptimumBound is { } bound && Problem.Loss(Objective, Optimum, bound) <= Solution.OptimalGap
            ? SolutionStatus.Optimal
            : SolutionStatus.Bounded);

    /// <summary>No allocation does better: a lower bound for the least power, and else an upper one.</summary>
    public double? OptimumBound { get; internal init; }

    /// <summary>
    /// The lowest bound known on the weighted sum-rate, the solver's or the audit's own; infinite for another objective.
    /// </summary>
    public double OptimumUpperBound =>
        (Objective == Objective.WeightedSumRate ? OptimumBound : null) ?? double.PositiveInfinity;

    /// <summary>For expected rates: the step in watts of the grid that the optimum and its bound are on.</summary>
    public double? OptimumStepW { get; internal init; }

    /// <summary>The audit's own outcome, with its reason, if it knows no feasible allocation; otherwise null.</summary>
    public Outcome? Unsolved { get; internal init; }

    /// <summary>The claims, and the limit on the loss, that are neither refuted nor confirmed. They are no violations.</summary>
    public ValueArray<string> Undecided { get; internal init; }

    /// <summary>How the allocation was understood, and likely causes of a poor result. They are no violations.</summary>
    public ValueArray<string> Notes { get; internal init; }

    /// <summary>
    /// 1 − value / <see cref="Optimum"/>, or 1 − optimum / value for the least power. Check <see cref="IsFeasible"/>
    /// first: breaking a constraint can make it negative.
    /// </summary>
    public double? RelativeLoss => LossAgainst(Optimum);

    /// <summary>
    /// The most that the loss can be: that against <see cref="OptimumBound"/>, or 1 with no bound. It is
    /// <see cref="RelativeLoss"/> where the optimum is proven, and null when that is.
    /// </summary>
    public double? RelativeLossBound => RelativeLoss is null || OptimumStatus == SolutionStatus.Optimal
        ? RelativeLoss
        : LossAgainst(OptimumBound ?? double.NaN) ?? 1;

    /// <summary>
    /// The parts of the loss; null for an infeasible allocation, past <see cref="Limits.MaxPriceBoundWork"/>, and for a
    /// problem that asks more than an outage.
    /// </summary>
    public LossParts? LossParts { get; internal init; }

    /// <summary>The parts of a feasible allocation's loss under C5 to C7, another objective or another rate model.</summary>
    public SeatLossParts? SeatLossParts { get; internal init; }

    /// <summary>
    /// An upper bound from one price, which the audit derived without the solver and in plain doubles. It usually meets
    /// the optimum. Null past <see cref="Limits.MaxPriceBoundWork"/>.
    /// </summary>
    public double? PriceBound { get; internal init; }

    /// <summary>The price that gives <see cref="PriceBound"/>, in weighted bit/s per watt.</summary>
    public double? PowerPrice { get; internal init; }

    /// <summary>What the checker proved from the certificate of the claims, or from the solver's if they have none.</summary>
    public Proven Certified { get; internal init; } = new Proven.Nothing("no certificate was checked");

    /// <summary>The bound of <see cref="Certified"/>, or null. From a given certificate it may hold only on a grid.</summary>
    public double? CertifiedBound => (Certified as Proven.Bound)?.Value;

    /// <summary>How many powers were taken as 0 because of <see cref="AuditSettings.IgnoreBelowW"/>.</summary>
    public int IgnoredPowers { get; internal init; }

    /// <summary>
    /// If only tiny powers break C3, C4 or C6, a value of <see cref="AuditSettings.IgnoreBelowW"/> that clears them;
    /// otherwise null.
    /// </summary>
    public double? SuggestedIgnoreBelowW { get; internal init; }

    /// <summary>Each user's rate in bit/s by the rate formula; null when <see cref="WeightedSumRate"/> is.</summary>
    public ValueArray<double>? UserRatesBps { get; internal init; }

    /// <summary>What was asked of the instance.</summary>
    internal ProblemDraft Asked { get; init; } = new();

    /// <summary>For its writers: whether it is about the powers of a plain problem, and so needs no keys of problems.</summary>
    internal bool OmitsProblemKeys => HasAllocation && Asked == new ProblemDraft();

    /// <summary>The status that was given in place of an allocation, or null.</summary>
    internal SolutionStatus? InPlaceOfAllocation { get; init; }

    internal bool IsCertificateGiven { get; init; }

    /// <summary>Whether the checker proved the optimum, or that there is none.</summary>
    internal bool IsCertified => Certified switch
    {
        Proven.Bound(var bound, null) => HasOptimum && Math.Abs(Problem.Loss(Objective, Optimum, bound)) <= Solution.OptimalGap,
        Proven.Infeasible => !HasOptimum,
        _ => false,
    };

    internal bool HasAllocation => InPlaceOfAllocation is null;

    internal bool HasOptimum => Unsolved is null;

    /// <summary>Whether the price bound meets the optimum.</summary>
    internal bool IsConfirmed =>
        PriceBound is { } bound && Math.Abs(Rates.RelativeLoss(Optimum, bound)) <= Solution.OptimalGap;

    // No power at all, where some is needed, is not a loss of 0.
    private double? LossAgainst(double best) =>
        ObjectiveValue is { } value && !(Objective == Objective.MinPower && value == 0 && best > 0)
        && Problem.Loss(Objective, value, best) is var loss && double.IsFinite(loss) && !double.IsNaN(best)
            ? loss
            : null;
}
