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

    private static readonly Sic IdealSic = new(RateMap.Shannon, Residual: 0, IsUplink: false, IsOrderFree: false);

    private RateModel()
    {
    }

    private delegate void Measure(
        Allocation allocation, int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> values);

    /// <summary>
    /// Whether its rates are those of <see cref="Known"/> on the planned gains. Only then do the plain problem's optimum
    /// and the certificates say anything about it.
    /// </summary>
    public virtual bool HasPlainRates => false;

    /// <summary>From a link's SINR to its rate.</summary>
    public virtual RateMap Map => RateMap.Shannon;

    /// <summary>Whether its rates depend on a decoding order.</summary>
    public virtual bool HasOrder => true;

    /// <summary>Whether its allocations always state their order. Those of the paper's model do so only to break a tie.</summary>
    public virtual bool StatesOrder => false;

    /// <summary>Whether the scheme lets one user be decoded before another. Ties go either way.</summary>
    public virtual bool MayPrecede(UserChannel first, UserChannel later) => first.NoiseToGain >= later.NoiseToGain;

    /// <summary>The instance whose gains give the order and the rates.</summary>
    public virtual Instance Planned(Instance instance) => instance;

    /// <summary>Puts users in the default decoding order: the weakest first, and of equals the lower index.</summary>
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

    /// <summary>Writes the SINR of each signal, at the worst of the receivers that decode it.</summary>
    public virtual void Sinr(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr) =>
        IdealSic.Sinr(subcarrier, order, powersW, sinr);

    /// <summary>Writes the rates that some powers give, in any order.</summary>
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

    /// <summary>
    /// The users with power on a subcarrier, in the order that an allocation states. Those that it misses follow in the
    /// default order. Each one's <see cref="UserChannel.Link"/> is its place in <see cref="Allocation.On"/>.
    /// </summary>
    public UserChannel[] OrderIn(Instance instance, Allocation allocation, int subcarrier)
    {
        var planned = Planned(instance);
        var links = allocation.On(subcarrier);
        var order = new UserChannel[links.Length];
        for (var index = 0; index < links.Length; index++)
        {
            order[index] = new(links[index].User, planned.NoiseToGain(links[index].User, subcarrier)) { Link = index };
        }

        Order(order);
        if (allocation.DecodingOrder?[subcarrier] is not { } stated)
        {
            return order;
        }

        var byUser = order.ToDictionary(channel => channel.User);
        var users = stated.Concat(order.Select(channel => channel.User)).Distinct();
        return [.. users.Where(byUser.ContainsKey).Select(user => byUser[user])];
    }

    /// <summary>The allocation of some subcarriers' transmissions, each at most once, with its decoding order.</summary>
    public virtual Allocation Allocate(Instance instance, IEnumerable<Transmission> subcarriers)
    {
        var (links, orders) = (new List<LinkPower>(), new int[instance.SubcarrierCount][]);
        var isStated = StatesOrder;
        Array.Fill(orders, []);
        foreach (var (subcarrier, order, _, powersW) in subcarriers)
        {
            links.AddRange(order.Select((channel, place) => new LinkPower(channel.User, subcarrier, powersW[place])));
            int[] users = [.. order.Where((_, place) => powersW[place] != 0).Select(channel => channel.User)];
            orders[subcarrier] = users;
            isStated = isStated || !DecodingOrder(instance, subcarrier, users).Select(channel => channel.User).SequenceEqual(users);
        }

        return Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links)
            .WithDecodingOrder(isStated && HasOrder ? orders : null);
    }

    /// <summary>The SINR of each of <see cref="Allocation.Links"/>, in the same order.</summary>
    public ValueArray<double> LinkSinr(Instance instance, Allocation allocation)
    {
        Allocation.ThrowIfMismatched(instance, allocation);
        return ValueArray.Own(EachLink(instance, allocation, SinrIn));
    }

    /// <summary>The rate in bit/s of each of <see cref="Allocation.Links"/>, in the same order.</summary>
    public ValueArray<double> LinkRatesBps(Instance instance, Allocation allocation)
    {
        Allocation.ThrowIfMismatched(instance, allocation);
        return RatesBps(instance, allocation, byUser: false);
    }

    /// <summary>Each user's rate in bit/s, summed over the subcarriers.</summary>
    public ValueArray<double> UserRatesBps(Instance instance, Allocation allocation)
    {
        Allocation.ThrowIfMismatched(instance, allocation);
        return RatesBps(instance, allocation, byUser: true);
    }

    /// <summary>As <see cref="Sinr"/>, for a model that needs more of an allocation than its order and powers.</summary>
    protected virtual void SinrIn(
        Allocation allocation, int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr) =>
        Sinr(subcarrier, order, powersW, sinr);

    /// <summary>As <see cref="Nats"/>, for a model that needs more of an allocation than its order and powers.</summary>
    protected virtual void NatsIn(
        Allocation allocation, int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats) =>
        Nats(subcarrier, order, powersW, nats);

    private static int WeakestFirst(UserChannel left, UserChannel right) =>
        left.NoiseToGain > right.NoiseToGain ? -1
        : left.NoiseToGain < right.NoiseToGain ? 1
        : left.User - right.User;

    private ValueArray<double> RatesBps(Instance instance, Allocation allocation, bool byUser)
    {
        var links = allocation.Links.AsSpan();
        if (allocation.DecodingOrder is null && HasPlainRates)
        {
            return PlainRatesBps(Planned(instance), links, byUser);
        }

        var (nats, ratesBps) = (EachLink(instance, allocation, NatsIn), new double[byUser ? instance.UserCount : links.Length]);
        for (var index = 0; index < links.Length; index++)
        {
            var (user, subcarrier, _) = links[index];
            ratesBps[byUser ? user : index] += instance.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2 * nats[index];
        }

        return ValueArray.Own(ratesBps);
    }

    /// <summary>In one pass, as these rates are a fifth of the exact solver's time.</summary>
    private ValueArray<double> PlainRatesBps(Instance planned, ReadOnlySpan<LinkPower> links, bool byUser)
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
            var (bitsPerNat, interferenceW) = (planned.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2, 0.0);
            for (var place = count - 1; place >= 0; place--)
            {
                var (channel, powerW) = (order[place], links[order[place].Link].PowerW);
                var own = Known.LayerNats(powerW, interferenceW, channel.NoiseToGain);
                ratesBps[byUser ? channel.User : channel.Link] += bitsPerNat * own;
                interferenceW += powerW;
            }
        }

        ArrayPool<UserChannel>.Shared.Return(channels);
        return ValueArray.Own(ratesBps);
    }

    private double[] EachLink(Instance instance, Allocation allocation, Measure measure)
    {
        var (links, values) = (allocation.Links, new double[allocation.Links.Count]);
        for (var first = 0; first < links.Count;)
        {
            var subcarrier = links[first].Subcarrier;
            var order = OrderIn(instance, allocation, subcarrier);
            var (powersW, measured) =
                (Array.ConvertAll(order, channel => links[first + channel.Link].PowerW), new double[order.Length]);
            measure(allocation, subcarrier, order, powersW, measured);
            for (var place = 0; place < order.Length; place++)
            {
                values[first + order[place].Link] = measured[place];
            }

            first += order.Length;
        }

        return values;
    }
}
