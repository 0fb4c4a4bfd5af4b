// Opt-JSPA is instance → value curves → knapsack items → packing → solution. This replaces the packing by a greedy one.
using Noma.Algorithms.Joint;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.Simulation;
using Noma.Domain;

var instance = ChannelModel.Draw(new ChannelSettings { Users = 10, MaxUsers = 1, Weights = WeightMode.Fair }, seed: 1, drop: 0).OrThrow();
var curves = Pipeline.Precompute(instance).OrThrow();
var problem = AllItems.Build(instance, curves, stepW: 0.1).OrThrow();

var packing = problem.Pack(Greedy(problem)).OrThrow();

var solution = Pipeline.Finish(instance, curves, packing.TotalsW, new Algorithm.Custom("greedy", StepW: 0.1)).OrThrow();
Console.WriteLine($"greedy: {solution.WeightedSumRate:F0} weighted bit/s");
Console.WriteLine($"dynamic program: {DpByWeights.Solve(problem).OrThrow().Value:F0} weighted bit/s");

// Hands out the budget one level at a time, each to the subcarrier that gains the most from it.
static long[] Greedy(KnapsackProblem problem)
{
    var levels = new long[problem.Classes.Count];
    for (var spent = 0; spent < problem.Capacity; spent++)
    {
        levels[Enumerable.Range(0, levels.Length).MaxBy(Gain)]++;
    }

    return levels;

    double Gain(int subcarrier) => problem.Classes[subcarrier][(int)levels[subcarrier] + 1].Value - problem.Classes[subcarrier][(int)levels[subcarrier]].Value;
}
