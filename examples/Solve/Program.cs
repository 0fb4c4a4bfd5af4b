using Noma.Algorithms.Exact;
using Noma.Domain;

double[,] gains = { { 1.0 }, { 0.1 } }; // a row for each user, a column for each subcarrier
var instance = Instance.Create(gains, totalPowerW: 20, noiseW: 1, subcarrierBandwidthHz: 1, maxUsersPerSubcarrier: 2, weights: [1, 2]).OrThrow();
var solution = ExactSolver.Solve(instance);
Console.WriteLine($"{solution.Status}: {solution.WeightedSumRate:F6} weighted bit/s");
Console.WriteLine($"user 0 gets {solution.Allocation[0, 0]:G6} W, user 1 gets {solution.Allocation[1, 0]:G6} W");
