using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// The best prices of one column generation, and how much work each round of pricing gets. Where pricing searches, most
/// rounds give only a guess of the bound. The prices follow the guesses, and a long search checks the last one.
/// </summary>
internal sealed class PriceTrail
{
    // Pricing that searches may be off by this share of what is still open.
    private const double PricingShare = 0.1;

    // All links are looked at again once what is open is this small beside what the last such look changed.
    private const double SurpriseShare = 0.03;

    // Where only watts have a price, the good sets change so little that the next look can wait for the check.
    private const double SurpriseShareOfWatts = 1e-14;

    // The work of such a look. A check gets at least twice as much, and a dive an eighth.
    private const long ProbeWork = 3_000_000;

    private readonly Goal goal;
    private readonly Effort effort;
    private readonly LagrangianDual dual;

    // Few subcarriers that differ remember too few sets between them for all the users in need.
    private readonly bool hasManyGroups;
    private double surprise;

    public PriceTrail(Goal goal, Restriction restriction, WarmStart start, Effort effort)
    {
        (this.goal, this.effort, Tolerance) = (goal, effort, start.Tolerance);
        dual = new(goal, restriction, effort.Pricing, effort.Work);
        hasManyGroups = 4 * restriction.Groups.Length > goal.Rows.Count;
        surprise = start.IsGuess ? double.PositiveInfinity : 0;
        Proven = Best = At(start.Prices, start.IsGuess || effort.IsSpent ? Depth.Probe : Depth.Quick);
        if (!IsOver && !(effort.IsSpent && double.IsFinite(Best.Value)))
        {
            Master = new(goal, restriction, start, Best, effort.Work);
            Master.Add(Best, dual.Complements(Best));
        }
    }

    /// <summary>How far pricing goes, if it searches: through the sets that it knows, a short way through all, or far.</summary>
    private enum Depth
    {
        Quick,
        Probe,
        Check,
    }

    /// <summary>Null if the first prices left nothing to do.</summary>
    public MasterProblem? Master { get; }

    /// <summary>The prices of the lowest likely bound.</summary>
    public DualPoint Best { get; private set; }

    /// <summary>The prices of the lowest true bound.</summary>
    public DualPoint Proven { get; private set; }

    public double Tolerance { get; private set; }

    public bool IsOutOfReach => goal.ScoreBound(Proven.Value, Proven.Prices) <= goal.Level;

    public bool IsOver => IsOutOfReach || double.IsInfinity(Best.Likely);

    public MasterSolution Solve() => Master!.Solve(Best = Master.Corrected(Best), effort.Until);

    /// <summary>Tries the master's prices, and says whether they brought an item that it lacked.</summary>
    public bool Step(MasterSolution solution)
    {
        var promised = Best.Likely - solution.Promised;
        var share = goal.Rows.Count == goal.Rows.PowerRows ? SurpriseShareOfWatts : SurpriseShare;
        var isQuick = solution.IsFeasible && hasManyGroups && promised > share * surprise;
        Tolerance = double.MaxNumber(Best.Margin, PricingShare * promised);
        var isNews = Try(Master!.Suggestion(Best, solution), isQuick ? Depth.Quick : Depth.Probe, out var gained);
        Master.Box.Adapt(solution.Pressed, wentTooFar: gained < -promised);
        surprise = isQuick ? surprise : Math.Min(promised, Math.Abs(promised - gained));
        return isNews;
    }

    /// <summary>As <see cref="Step"/>, at other prices.</summary>
    public bool Try(double[] prices) => Try(prices, Depth.Probe, out _);

    /// <summary>As <see cref="Step"/>, but replaces the best guess by a long search at its prices.</summary>
    public bool Check(MasterSolution solution)
    {
        // It need be no closer than what decides the node.
        var guess = Best.Likely;
        Tolerance = double.MaxNumber(Best.Margin, PricingShare * (guess - solution.Promised));
        Tolerance = Math.Max(Tolerance, goal.HasLevel ? 0 : (goal.Threshold - guess) / 2);
        Best = Best with { Likely = double.PositiveInfinity };
        var isNews = Try(Best.Prices, Depth.Check, out _);
        surprise = Best.Likely - guess;
        return isNews;
    }

    private bool Try(double[] prices, Depth depth, out double gained)
    {
        var trial = Master!.Corrected(At(prices, depth));
        gained = Best.Likely - trial.Likely;
        (Best, Proven) = (trial.Likely < Best.Likely ? trial : Best, trial.Value < Proven.Value ? trial : Proven);
        return !IsOutOfReach && Master.Add(trial, dual.Complements(trial));
    }

    // One subcarrier's check is its whole search, so it may take all the work that is left.
    private DualPoint At(double[] prices, Depth depth)
    {
        var share = (effort.Until - effort.Work.Spent) / Math.Min(3, goal.Cell.SubcarrierCount);
        var allowance = !effort.Proves ? ProbeWork / 8 : depth == Depth.Check ? Math.Max(2 * ProbeWork, share) : ProbeWork;
        var point = dual.At(prices, Tolerance, allowance, isQuick: depth == Depth.Quick);
        return depth != Depth.Check && point.Unproven > 0 ? point with { IsGuess = true } : point;
    }
}
