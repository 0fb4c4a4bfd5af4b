using Google.OrTools.LinearSolver;
using Noma.Algorithms.Knapsack;
using Noma.Domain;

namespace Noma.Testing;

/// <summary>The MCKP as an integer program, solved to a gap of 0 by SCIP through OR-Tools: an outside check, and a yardstick for speed.</summary>
public static class OrToolsKnapsack
{
    // SCIP's tolerances are absolute, so the largest value is scaled to this.
    private const double LargestCoefficient = 1e6;

    public static Packing Solve(KnapsackProblem problem)
    {
        var largest = problem.Classes.Max(items => items.Max(item => Math.Abs(item.Value)));
        using var solver = Solver.CreateSolver("SCIP");
        var (objective, capacity) = (solver.Objective(), solver.MakeConstraint(0, problem.Capacity));
        var classes = problem.Classes.Select(items => items.Select(item => (Item: item, Taken: solver.MakeBoolVar(""))).ToArray()).ToArray();
        foreach (var choices in classes)
        {
            var exactlyOne = solver.MakeConstraint(1, 1);
            foreach (var (item, taken) in choices)
            {
                exactlyOne.SetCoefficient(taken, 1);
                capacity.SetCoefficient(taken, item.Levels);
                objective.SetCoefficient(taken, largest > 0 ? item.Value / largest * LargestCoefficient : 0);
            }
        }

        objective.SetMaximization();
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        // On the paper's instances, presolving takes longer than it saves.
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        return solver.Solve(parameters) is var status && status == Solver.ResultStatus.OPTIMAL
            ? problem.Pack(classes.Select(choices => choices.Single(choice => choice.Taken.SolutionValue() > 0.5).Item.Levels)).OrThrow()
            : throw new InvalidOperationException($"OR-Tools ended with the status {status}.");
    }
}
