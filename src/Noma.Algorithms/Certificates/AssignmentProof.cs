using Noma.Domain;

namespace Noma.Algorithms.Certificates;

/// <summary>
/// What a tree of assignments proves. Each leaf's prices show that worth × weighted sum-rate ≤ H + price × watts.
/// </summary>
internal static class AssignmentProof
{
    public static Proven Check(Problem problem, AssignmentTree tree, CancellationToken cancellation)
    {
        var level = tree.ProvesInfeasibility || problem.Objective != Objective.MaxMinRate ? 0 : tree.Level;
        UnprovenException.Unless(level is >= 0 and < double.PositiveInfinity, "it names no level for the max-min rate");
        var rulesOut = tree.ProvesInfeasibility || problem.Objective == Objective.MaxMinRate;
        var hasWorth = !rulesOut && problem.Objective != Objective.MinPower;

        var effort = new Effort(cancellation);
        effort.Spend((double)tree.Nodes.Count * problem.Instance.UserCount * problem.Instance.SubcarrierCount);
        var cell = new RoundedProblem(problem, level!.Value, hasWorth);
        var leaves = TreeWalk.Leaves(tree.Nodes)
            .Select(leaf => new LeafDual(cell, Subproblem.Of(cell, leaf.Path), (AssignmentNode.Leaf)leaf.Leaf));

        // All the work is counted before any is done, so that too much is refused at once.
        foreach (var leaf in leaves)
        {
            effort.Spend(leaf.Steps());
        }

        var lines = leaves.Select(leaf => (Height: (Interval)leaf.Height(cancellation), Price: (Interval)leaf.Power)).ToList();
        var budget = problem.Instance.TotalPowerW;
        if (rulesOut)
        {
            var areRuledOut = lines.TrueForAll(line => AtBudget(line) < 0);
            UnprovenException.Unless(areRuledOut, "the prices of a leaf do not rule its allocations out");
            return tree.ProvesInfeasibility ? new Proven.Infeasible() : new Proven.Bound(level.Value);
        }

        var bound = Math.Max(0, problem.Objective switch
        {
            Objective.MinPower => lines.Min(line => (-line.Height / line.Price).Low),
            Objective.EnergyEfficiency => lines.Max(line => Math.Max(Efficiency(line, 0), Efficiency(line, budget))),
            _ => lines.Max(AtBudget),
        });
        UnprovenException.Unless(double.IsFinite(bound), "the prices of a leaf give no finite bound");
        return new Proven.Bound(bound);

        double AtBudget((Interval Height, Interval Price) line) => (line.Height + (line.Price * budget)).High;

        // A ratio of two straight lines is largest at an end.
        double Efficiency((Interval Height, Interval Price) line, Interval watts) =>
            ((line.Height + (line.Price * watts)) / (problem.CircuitPowerW!.Value + (watts / problem.AmplifierEfficiency))).High;
    }
}
