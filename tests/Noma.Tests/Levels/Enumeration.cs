using FsCheck;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Levels;

/// <summary>Problems with MCS levels, and their optima by trying every level for every user.</summary>
internal static class Enumeration
{
    public static readonly double[] Cqi =
        [0.1523, 0.2344, 0.377, 0.6016, 0.877, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547];

    /// <summary>Tables whose SINRs need not be convex in their bits, around the instance's own SNRs.</summary>
    public static Gen<Problem> WithLevels(Instance instance, int maxLevels) =>
        from count in Gen.Choose(1, maxLevels)
        from bits in Gen.OneOf(Gen.Constant(1.0), Generators.Uniform(0.1, 2)).ArrayOf(count)
        from rises in Generators.Decades(0.05, 1).ArrayOf(count)
        from share in Generators.Decades(-4, -1)
        let snr = instance.TotalPowerW / Enumerable.Range(0, instance.UserCount).Min(user => instance.NoiseToGain(user, 0))
        select Problem.Create(instance, new()
        {
            McsBitsPerHz = bits.Select((_, level) => bits[..(level + 1)].Sum()).ToValueArray(),
            McsSinr = rises.Select((_, level) => rises[..(level + 1)].Aggregate(Math.Clamp(share * snr, 1e-3, 1e3), (a, b) => a * b))
                .ToValueArray(),
        }).OrThrow();

    public static double Optimum(Problem problem) => Enumerable.Range(0, problem.Instance.SubcarrierCount)
        .Select(subcarrier => Choices(problem, subcarrier))
        .Aggregate((sums, choices) => Undominated(
            from sum in sums
            from choice in choices
            where sum.PowerW + choice.PowerW <= problem.Instance.TotalPowerW
            select (sum.PowerW + choice.PowerW, sum.Value + choice.Value)))
        .Max(sum => sum.Value);

    public static List<(double PowerW, double Value)> Choices(Problem problem, int subcarrier)
    {
        var instance = problem.Instance;
        var levels = problem.McsBitsPerHz!.Value.Zip(problem.McsSinr!.Value, (bits, sinr) => (Bits: bits, Sinr: sinr)).ToArray();
        List<(double PowerW, double Value, int Users)> all = [(0, 0, 0)];
        foreach (var user in Enumerable.Range(0, instance.UserCount).OrderBy(user => instance.NoiseToGain(user, subcarrier)))
        {
            all = [.. all, ..
                from some in all
                where some.Users < instance.MaxUsersPerSubcarrier
                from level in levels
                let powerW = some.PowerW + (level.Sinr * (instance.NoiseToGain(user, subcarrier) + some.PowerW))
                where powerW <= instance.PowerLimitW(subcarrier)
                let value = instance.Weights[user] * instance.SubcarrierBandwidthHz[subcarrier] * level.Bits
                select (powerW, some.Value + value, some.Users + 1)];
        }

        return Undominated(all.Select(each => (each.PowerW, each.Value)));
    }

    private static List<(double PowerW, double Value)> Undominated(IEnumerable<(double PowerW, double Value)> all)
    {
        List<(double PowerW, double Value)> kept = [];
        foreach (var each in all.OrderBy(each => each.PowerW).Where(each => kept.Count == 0 || each.Value > kept[^1].Value))
        {
            kept.Add(each);
        }

        return kept;
    }
}
