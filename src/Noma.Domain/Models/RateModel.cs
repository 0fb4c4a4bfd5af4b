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

    /// <summary>The place of a user among one subcarrier's links, which come by user.</summary>
    private static int PlaceOf(int user, ReadOnlySpan<LinkPower> links)
    {
        var low = 0;
        for (var count = links.Length; count > 1; count -= count / 2)
        {
            low += links[low + (count / 2)].User <= user ? count / 2 : 0;
        }

        return low;
    }

    private ValueArray<double> Accumulate(Instance planned, ReadOnlySpan<LinkPower> links, bool byUser)
    {
        var ratesBps = new double[byUser ? planned.UserCount : links.Length];
        var channels = ArrayPool<UserChannel>.Shared.Rent(links.Length);
        var most = Math.Min(links.Length, planned.UserCount);
        var scratch = most <= 4 * FewUsers ? stackalloc double[2 * most] : new double[2 * most];

        // A loop of its own: the gains lie far apart, and only here can the processor fetch many at once.
        for (var index = 0; index < links.Length; index++)
        {
            channels[index] = new(links[index].User, planned.NoiseToGain(links[index].User, links[index].Subcarrier));
        }

        for (int first = 0, count; first < links.Length; first += count)
        {
            var subcarrier = links[first].Subcarrier;
            for (count = 1; first + count < links.Length && links[first + count].Subcarrier == subcarrier;)
            {
                count++;
            }

            var shared = links.Slice(first, count);
            var order = channels.AsSpan(first, count);
            var powersW = scratch[..count];
            var nats = scratch.Slice(most, count);
            Order(order);
            for (var place = 0; place < count; place++)
            {
                powersW[place] = shared[PlaceOf(order[place].User, shared)].PowerW;
            }

            Nats(subcarrier, order, powersW, nats);
            var bitsPerNat = planned.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2;
            for (var place = 0; place < count; place++)
            {
                var user = order[place].User;
                ratesBps[byUser ? user : first + PlaceOf(user, shared)] += bitsPerNat * nats[place];
            }
        }

        ArrayPool<UserChannel>.Shared.Return(channels);
        return ValueArray.Own(ratesBps);
    }
}
