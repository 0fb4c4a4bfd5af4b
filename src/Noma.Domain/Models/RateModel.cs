using System.Buffers;

namespace Noma.Domain;

/// <summary>
/// The physics of a problem: the decoding order, the rates that powers give, and the least watts that carry rates. The
/// nested records, a file each, are all the models there are.
/// </summary>
/// <remarks>
/// The spans of a call are parallel, and list one subcarrier's users from the first decoded to the last. Their rates are
/// in nats per second and hertz, and no call on spans allocates.
/// </remarks>
internal abstract partial record RateModel
{
    public static readonly KnownGains Known = new();

    private const int FewUsers = 16;

    private RateModel()
    {
    }

    /// <summary>
    /// Whether its rates are those of <see cref="Known"/> on the planned gains. Only then do the plain problem's optimum
    /// and the certificates say anything about it.
    /// </summary>
    public virtual bool HasPlainRates => false;

    /// <summary>The instance whose gains give the order and the rates.</summary>
    public virtual Instance Planned(Instance instance) => instance;

    /// <summary>Puts users in the SIC decoding order: the weakest first, and of equals the lower index.</summary>
    public virtual void Order(Span<UserChannel> users)
    {
        if (users.Length > FewUsers)
        {
            users.Sort(WeakestFirst);
            return;
        }

        // For the usual two or three users, calling the framework's sort costs more than their rates do.
        for (var next = 1; next < users.Length; next++)
        {
            for (var place = next; place > 0 && WeakestFirst(users[place], users[place - 1]) < 0; place--)
            {
                (users[place], users[place - 1]) = (users[place - 1], users[place]);
            }
        }
    }

    /// <summary>Writes the rates that some powers give.</summary>
    public abstract void Nats(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats);

    /// <summary>Writes the least powers that carry some rates, and returns their sum: infinite if no powers do.</summary>
    public abstract double LeastWatts(
        int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> nats, Span<double> powersW);

    /// <summary>Some users of a subcarrier, in decoding order.</summary>
    public UserChannel[] DecodingOrder(Instance instance, int subcarrier, IEnumerable<int> users)
    {
        var planned = Planned(instance);
        UserChannel[] order = [.. users.Select(user => new UserChannel(user, planned.NoiseToGain(user, subcarrier)))];
        Order(order);
        return order;
    }

    /// <summary>The rate in bit/s of each of <see cref="Allocation.Links"/>, in the same order.</summary>
    public ValueArray<double> LinkRatesBps(Instance instance, Allocation allocation)
    {
        Allocation.ThrowIfMismatched(instance, allocation);
        return Accumulate(Planned(instance), allocation.Links.AsSpan(), byUser: false);
    }

    /// <summary>Each user's rate in bit/s, summed over the subcarriers.</summary>
    public ValueArray<double> UserRatesBps(Instance instance, Allocation allocation)
    {
        Allocation.ThrowIfMismatched(instance, allocation);
        return Accumulate(Planned(instance), allocation.Links.AsSpan(), byUser: true);
    }

    private static int WeakestFirst(UserChannel left, UserChannel right) =>
        left.NoiseToGain > right.NoiseToGain ? -1
        : left.NoiseToGain < right.NoiseToGain ? 1
        : left.User - right.User;

    private ValueArray<double> Accumulate(Instance planned, ReadOnlySpan<LinkPower> links, bool byUser)
    {
        var ratesBps = new double[byUser ? planned.UserCount : links.Length];
        var channels = ArrayPool<UserChannel>.Shared.Rent(links.Length);

        // A loop of its own: the gains lie far apart, and only here can the processor fetch many at once.
        for (var index = 0; index < links.Length; index++)
        {
            var (user, subcarrier, _) = links[index];
            channels[index] = new(user, planned.NoiseToGain(user, subcarrier)) { Link = index };
        }

        for (int first = 0, count; first < links.Length; first += count)
        {
            var subcarrier = links[first].Subcarrier;
            for (count = 1; first + count < links.Length && links[first + count].Subcarrier == subcarrier;)
            {
                count++;
            }

            var order = channels.AsSpan(first, count);
            Order(order);

            // Known gains go in one pass, as their rates are a fifth of the exact solver's time.
            var nats = this is KnownGains ? null : NatsOf(subcarrier, order, links);
            var (bitsPerNat, interferenceW) = (planned.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2, 0.0);
            for (var place = count - 1; place >= 0; place--)
            {
                var (channel, powerW) = (order[place], links[order[place].Link].PowerW);
                var own = nats is null ? Known.LayerNats(powerW, interferenceW, channel.NoiseToGain) : nats[place];
                ratesBps[byUser ? channel.User : channel.Link] += bitsPerNat * own;
                interferenceW += powerW;
            }
        }

        ArrayPool<UserChannel>.Shared.Return(channels);
        return ValueArray.Own(ratesBps);
    }

    private double[] NatsOf(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<LinkPower> links)
    {
        var (powersW, nats) = (new double[order.Length], new double[order.Length]);
        for (var place = 0; place < order.Length; place++)
        {
            powersW[place] = links[order[place].Link].PowerW;
        }

        Nats(subcarrier, order, powersW, nats);
        return nats;
    }
}
