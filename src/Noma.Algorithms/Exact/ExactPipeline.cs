using Noma.Algorithms.Exact.Branch;
using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact;

/// <summary>What each stage gave. The tables live in the scratch, so they must be read before it is disposed.</summary>
internal sealed record ExactRun(
    Chains Chains, PieceTable Pieces, double PriceBound, int Nodes, long Work, Solution Solution, PieceTree? Tree);

/// <summary>Prune → pieces → price → branch, at one vector width.</summary>
internal readonly struct ExactPipeline(
    Instance instance,
    Algorithm.Exact settings,
    PowerGrid? grid,
    Purpose purpose,
    Scratch scratch,
    CancellationToken cancellation) : IKernel<ExactRun>
{
    // Below this, a gap is rounding that no branching removes.
    private const double SmallestGap = 1e-12;

    // A bound is raised by this much and by a share for each subcarrier, so that its own rounding leaves it true.
    private const double Rounding = 1e-14;
    private const double RoundingPerSubcarrier = 1e-16;

    private static readonly long DefaultWorkLimit = new Algorithm.Exact().WorkLimit;

    public ExactRun Run<T>()
        where T : struct, ILanes<T>
    {
        var work = new Work(settings.WorkLimit, cancellation);
        var budget = Budget.Of(instance, grid, T.Count, scratch);
        var gap = Math.Max(settings.Gap, SmallestGap);

        var kinds = Kinds.Of(instance, scratch);
        var distinct = kinds?.OneOfEach ?? instance;
        var distinctBudget = kinds is null ? budget : Budget.Of(distinct, grid, T.Count, scratch);

        var rule = new PruningRule(MostSurvivors(distinct.SubcarrierCount), ToEnvelope: purpose == Purpose.Solve);
        var survivors = Pruning.Run<T>(distinct, distinctBudget, rule, work, scratch);

        var built = PieceBuilding.Run<T>(survivors, distinctBudget, instance.MaxUsersPerSubcarrier, work, scratch);
        var (pieces, chains) =
            kinds is null ? built : Spreading.Run(built.Pieces, built.Chains, kinds.KindOf, budget, scratch);

        var incumbent = new Incumbent<T>(pieces.Budget, work, scratch);
        var search = new PriceSearch<T>(pieces.Budget, incumbent, scratch);
        var relaxation = new Relaxation<T>(pieces, work, scratch);
        var priced = search.Run(pieces, relaxation.Choose, PriceGuess.Of<T>(pieces, chains), gap: null);

        var recording = purpose == Purpose.Certify ? new Recording(cancellation) : null;
        var (bound, nodes) = Branching.Run(pieces, priced, search, incumbent, gap, work, recording, scratch);
        var tree = recording?.Tree<T>(priced, budget.UnitW, settings.StepW, scratch);

        var margin = survivors.Slack * (1 + Rounding + (RoundingPerSubcarrier * instance.SubcarrierCount));
        var allocation = Stacking.Run(instance, pieces, chains, incumbent.Survivor, incumbent.Power, scratch);
        var solution = Solution.OfFeasible(instance, settings, allocation, bound * margin) with
        {
            PowerPrice = priced.Price / budget.UnitW,
        };
        return new(chains, pieces, priced.Bound * margin, nodes, work.Spent, solution, tree);
    }

    // A low work limit cuts branching short, but never thins the survivors more than the default does.
    private int MostSurvivors(int kinds) => PieceBuilding.MostSurvivors(
        instance.SubcarrierCount, kinds, instance.MaxUsersPerSubcarrier, Math.Max(settings.WorkLimit, DefaultWorkLimit));
}
