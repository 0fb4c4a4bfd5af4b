using LanguageExt;
using Noma.Algorithms.Demands;
using Noma.Algorithms.Demands.Heuristics;
using Noma.Domain;

namespace Noma.Algorithms.Baselines;

/// <summary>The textbook's baseline: <see cref="NearFarAssignment"/>, with the best powers for it.</summary>
internal static class NearFar
{
    public static Validation<InputError, Outcome> Solve(
        Problem problem, Algorithm.NearFar settings, CancellationToken cancellation) => DemandSolver
        .OnAssignment(problem, NearFarAssignment.Of(problem, cancellation), settings: null, cancellation)
        .Map(Outcome (outcome) => outcome is Outcome.Solved solved
            ? new Outcome.Solved(Solution.OfProblem(problem, settings, solved.Solution.Allocation))
            : new Outcome.Unknown(settings, WhyNot(outcome), objectiveBound: null));

    // Another assignment may do, so this proves nothing about the problem.
    private static string WhyNot(Outcome outcome) => outcome is Outcome.Infeasible { LeastPowerW: { } leastW }
        ? $"on the assignment of near-far, the minimum rates need about {Numerics.Short(leastW)} W, more than the budget"
        : "no powers were found that meet the minimum rates on the assignment of near-far";
}
