// Compares a heuristic of your own with the optimum, over 1000 drops of the paper's channel model.
using Noma.Algorithms.Audit;
using Noma.Algorithms.Simulation;
using Noma.Domain;

var settings = new ChannelSettings { Users = 60, MaxUsers = 2 };
var reports = Enumerable.Range(0, 1000)
    .Select(drop => ChannelModel.Draw(settings, seed: 1, drop).OrThrow())
    .Select(instance => Auditor.Audit(instance, BestUserWithEqualPower(instance)).OrThrow())
    .ToList();

var losses = reports.Where(report => report.IsFeasible).Select(report => report.RelativeLoss!.Value).ToList();
Console.WriteLine($"{losses.Count} of {reports.Count} allocations are feasible");
Console.WriteLine($"mean loss {losses.Average():P2}, worst {losses.Max():P2}");

// Each subcarrier gets an equal share of the budget, all of it for the user who makes the most of it.
static double[,] BestUserWithEqualPower(Instance instance)
{
    var powerW = new double[instance.UserCount, instance.SubcarrierCount];
    var shareW = instance.TotalPowerW / instance.SubcarrierCount;
    for (var subcarrier = 0; subcarrier < instance.SubcarrierCount; subcarrier++)
    {
        var best = Enumerable.Range(0, instance.UserCount).MaxBy(user => instance.Weights[user] * Math.Log2(1 + (shareW / instance.NoiseToGain(user, subcarrier))));
        powerW[best, subcarrier] = shareW;
    }

    return powerW;
}
