using Noma.Domain;

namespace Noma.Algorithms.SingleCarrier;

/// <summary>
/// The paper's 𝓘^n: one subcarrier with its users in decoding order, weakest first. A position is an index from 0 into
/// that order. Users of zero gain or weight are left out, since power is worth nothing to them.
/// </summary>
public sealed record Subcarrier
{
    /// <summary>The operations of one <see cref="LayerValue"/>.</summary>
    internal const int LayerOperations = 6;

    private Subcarrier(Instance instance, int index, UserChannel[] order, RateModel.PerfectSic model)
    {
        (Index, BandwidthHz, Model) = (index, instance.SubcarrierBandwidthHz[index], model);
        BitsPerNat = BandwidthHz / Numerics.Ln2;
        MaxUsers = Math.Min(instance.MaxUsersPerSubcarrier, order.Length);
        DecodingOrder = ValueArray.Own(Array.ConvertAll(order, channel => channel.User));
        Weights = ValueArray.Own(Array.ConvertAll(order, channel => instance.Weights[channel.User]));
        NoiseToGain = ValueArray.Own(Array.ConvertAll(order, channel => channel.NoiseToGain));
    }

    /// <summary>n, the subcarrier's index in its instance.</summary>
    public int Index { get; }

    /// <summary>W_n, in hertz.</summary>
    public double BandwidthHz { get; }

    /// <summary>M, or the number of positions if that is smaller.</summary>
    public int MaxUsers { get; }

    /// <summary>π_n: the user at each position.</summary>
    public ValueArray<int> DecodingOrder { get; }

    /// <summary>The weight at each position.</summary>
    public ValueArray<double> Weights { get; }

    /// <summary>η = noise / gain in watts at each position. It never rises.</summary>
    public ValueArray<double> NoiseToGain { get; }

    internal int Positions => DecodingOrder.Count;

    internal RateModel.PerfectSic Model { get; }

    /// <summary>W_n / ln 2, which turns a natural logarithm into bit/s.</summary>
    internal double BitsPerNat { get; }

    /// <summary>One subcarrier of an instance. Of two users with equal η, the lower index is decoded first.</summary>
    public static Subcarrier Of(Instance instance, int index) => OfProblem(Problem.Of(instance), index);

    /// <summary>The same, valued by the rates of a problem that has perfect SIC and no outage.</summary>
    internal static Subcarrier OfProblem(Problem problem, int index)
    {
        var instance = problem.Instance;
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)instance.SubcarrierCount, nameof(index));
        var users = Enumerable.Range(0, instance.UserCount)
            .Where(user => instance.Gains[user, index] > 0 && instance.Weights[user] > 0);
        return new(instance, index, problem.Model.DecodingOrder(instance, index, users), (RateModel.PerfectSic)problem.Model);
    }

    /// <summary>The same, but of two users with equal η the heavier is decoded last.</summary>
    internal Subcarrier HeavierLast(Instance instance)
    {
        var users = DecodingOrder.Select((user, position) => new UserChannel(user, NoiseToGain[position]));
        return new(instance, Index, [.. users.OrderBy(each => (-each.NoiseToGain, instance.Weights[each.User]))], Model);
    }

    /// <summary>Guards a total in watts at the public edge.</summary>
    internal static void ThrowIfNotATotal(double totalW, double largestW)
    {
        // A grid's last level may pass the budget by a rounding error.
        if (!(totalW >= 0 && totalW <= largestW * (1 + Constraints.SolverTolerance)))
        {
            throw new ArgumentOutOfRangeException(nameof(totalW), totalW, $"Give watts from 0 to {Numerics.Text(largestW)}.");
        }
    }

    /// <summary>
    /// The weighted rate of the user at a position, with the watts from one depth to another; those below are its
    /// interference.
    /// </summary>
    internal double LayerValue(int position, double bottomW, double topW) =>
        BitsPerNat * Weights[position] * LayerNats(position, bottomW, topW);

    /// <summary>As <see cref="LayerValue"/>, with no weight, in nats per second and hertz.</summary>
    internal double LayerNats(int position, double bottomW, double topW) =>
        Model.LayerNats(topW - bottomW, bottomW, NoiseToGain[position]);
}
