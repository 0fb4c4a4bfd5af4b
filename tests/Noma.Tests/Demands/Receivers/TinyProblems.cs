using FsCheck;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Tests.Antennas;

namespace Noma.Tests.Demands.Receivers;

/// <summary>Random problems under the models of one antenna, with unit noise and bandwidth.</summary>
internal static class TinyProblems
{
    public static Gen<int> Seeds { get; } = Gen.Choose(0, int.MaxValue - 1);

    public static T Pick<T>(this Random random, params T[] options) => options[random.Next(options.Length)];

    /// <summary>Any objective and model, with ties, zero gains, ε = 1 and minimums out of reach.</summary>
    /// <param name="random">What is drawn from.</param>
    /// <param name="size">K and N.</param>
    /// <param name="hasLevels">Whether it has MCS levels.</param>
    /// <param name="isExtreme">Whether SNRs run from 1e-6 to 1e12.</param>
    public static Problem Draw(Random random, (int Users, int Subcarriers) size, bool hasLevels, bool isExtreme = false)
    {
        var ((users, subcarriers), budgetW, hasTies) = (size, random.LogUniform(0.1, 10), random.Next(3) == 0);
        var snr = isExtreme ? random.Pick(5e-5, 1e12, random.LogUniform(5e-5, 1e12)) : random.LogUniform(1, 1e3);
        var leastShare = isExtreme && random.Next(3) == 0 ? 1e-6 / snr : 0.02;
        var gains = Each(users * subcarriers, _ => random.Next(10) == 0 ? 0 : snr / budgetW * Share(leastShare));
        var weights = Each(users, user => user > 0 && random.Next(12) == 0 ? 0 : Share(0.2));
        PerSubcarrier? caps = random.Next(4) == 0 ? new PerSubcarrier(budgetW * random.LogUniform(0.3, 1)) : null;
        var most = random.Pick(1, 2, 2, 2, 3, 3);
        var instance = Instance.Create(Matrix.FromRowMajor(users, subcarriers, gains), budgetW, 1, 1, most, weights, caps).OrThrow();

        var (scheme, isUplink) = (random.Pick(Scheme.Noma, Scheme.Noma, Scheme.NomaBestOrder, Scheme.Oma), random.Next(2) == 0);
        var mayLeak = scheme == Scheme.Noma || (scheme == Scheme.NomaBestOrder && isUplink);
        var (objective, hasOwnSinrs) = ((Objective)random.Next(4), hasLevels && random.Next(3) == 0);
        double[] levels = random.Pick<double[]>([0.5, 1, 2], [0.3, 2.5], [1, 3, 5.5], [2]);
        var minimums = Each(users, user =>
        {
            var bits = Math.Log2(1 + (budgetW * gains.AsSpan(user * subcarriers, subcarriers).ToArray().Max()));
            var share = random.Next(25) == 0 ? 2.5 : user == 0 ? random.Pick(0.05, 0.3) : random.Pick(0, 0, 0.05, 0.2, 0.4);
            return share * Math.Min(bits > 0 || user > 0 ? bits : 1, hasLevels ? levels[^1] : 99) * (0.5 + random.NextDouble());
        });
        return instance.With(new()
        {
            Objective = objective,
            CircuitPowerW = objective == Objective.EnergyEfficiency ? budgetW * random.LogUniform(0.01, 1) : null,
            AmplifierEfficiency = objective == Objective.EnergyEfficiency ? 0.4 : null,
            MinRateBps = objective == Objective.MinPower || random.Next(2) == 0 ? new PerUser(minimums) : null,
            MaxSubcarriersPerUser = random.Next(3) == 0 ? 1 : null,
            UserPowerCapW = isUplink || random.Next(3) == 0 ? new PerUser(Each(users, _ => budgetW * Share(0.1))) : null,
            Scheme = scheme,
            Direction = isUplink ? Direction.Uplink : Direction.Downlink,
            SicResidual = mayLeak ? random.Pick(0, 1e-3, 0.1, 1) : null,
            SnrGap = hasOwnSinrs ? null : random.Pick(1, 1, 2),
            McsBitsPerHz = hasLevels ? ValueArray.Create(levels) : default(ValueArray<double>?),
            McsSinr = hasOwnSinrs ? levels.Select(bits => 1.7 * bits * bits).ToValueArray() : default(ValueArray<double>?),
        });

        double Share(double least) => hasTies ? random.Pick(least, 0.3, 1) : random.LogUniform(least, 1);
    }

    /// <summary>Runs assertions, and puts the problem in the message if they fail.</summary>
    public static void Showing(Problem problem, Action assert)
    {
        try
        {
            assert();
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"{failure.Message}\n{ProblemJson.Write(problem, indented: false)}", failure);
        }
    }

    private static double[] Each(int count, Func<int, double> draw) => [.. Enumerable.Range(0, count).Select(draw)];
}
