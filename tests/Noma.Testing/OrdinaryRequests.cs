using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Testing;

/// <summary>One point on the map of ordinary requests: a drop of the channel model on subcarriers of 180 kHz, and what is asked.</summary>
public sealed record OrdinaryRequest(
    int Users, int Subcarriers, int MaxUsers, Objective Objective, bool IsPairing, bool IsFlat, bool HasEqualWeights, int Drop)
{
    /// <summary>The problem under a model's keys. Antennas come with a Rician factor of 4, and need fading.</summary>
    public Problem At(double totalPowerW, double minRateBps, ProblemDraft? model = null, int? antennas = null)
    {
        var channel = new ChannelSettings
        {
            Users = Users,
            Subcarriers = Subcarriers,
            MaxUsers = MaxUsers,
            TotalPowerW = totalPowerW,
            BandwidthHz = 180e3 * Subcarriers,
            FadingDepth = IsFlat ? 0 : 1,
            Antennas = antennas,
            RicianFactor = antennas is null ? null : 4,
            Weights = HasEqualWeights ? WeightMode.Equal : WeightMode.Uniform,
        };
        var drawn = ChannelModel.DrawProblem(channel, seed: 1, Drop).OrThrow();
        return Problem.Create(drawn.Instance, (model ?? new()) with
        {
            Channels = drawn.Channels,
            Objective = Objective,
            MinRateBps = minRateBps,
            MaxSubcarriersPerUser = IsPairing ? 1 : null,
            CircuitPowerW = Objective == Objective.EnergyEfficiency ? 1 : null,
            AmplifierEfficiency = Objective == Objective.EnergyEfficiency ? 0.4 : null,
        }).OrThrow();
    }

    public override string ToString() => $"{Users}×{Subcarriers}, M {MaxUsers}, {Objective}, {(IsPairing ? "one subcarrier each" : "no limit")}, "
        + $"{(IsFlat ? "flat" : "Rayleigh")}, {(HasEqualWeights ? "equal" : "random")} weights, drop {Drop}";
}

/// <summary>A seeded sample of the requests that users ordinarily make: any number of users, and then any size that has room for them.</summary>
public static class OrdinaryRequests
{
    private static readonly int[] Users = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128, 256];
    private static readonly int[] Subcarriers = [1, 2, 4, 8, 16, 25, 52, 106, 273];

    /// <summary>An endless sequence, the same in every run. Each 32 in a row have every kind of request.</summary>
    public static IEnumerable<OrdinaryRequest> All()
    {
        var random = new Random(1);
        for (var drop = 0; ; drop++)
        {
            var users = Users[random.Next(Users.Length)];
            var sizes = Sizes(users).ToList();
            var (subcarriers, most) = sizes[random.Next(sizes.Count)];
            yield return new(users, subcarriers, most, (Objective)(drop % 4), drop / 4 % 2 == 0, drop / 8 % 2 == 0, drop / 16 % 2 == 0, drop);
        }
    }

    private static IEnumerable<(int Subcarriers, int MaxUsers)> Sizes(int users) =>
        from subcarriers in Subcarriers
        from most in new[] { 1, 2, 3, users }.Distinct()
        where most <= users && users <= subcarriers * most && (most <= 3 || subcarriers == 1)
        select (subcarriers, most);
}
