using Noma.Domain;

namespace Noma.Algorithms.Demands.Precompute;

/// <summary>A user on a subcarrier where it has a channel.</summary>
/// <param name="User">The user's index.</param>
/// <param name="Subcarrier">The subcarrier's index.</param>
/// <param name="Eta">Noise / gain in watts.</param>
internal readonly record struct Link(int User, int Subcarrier, double Eta);

/// <summary>The rate of one of <see cref="Cell.Links"/>, in nats per hertz.</summary>
internal readonly record struct LinkRate(int Link, double Nats);

/// <summary>A problem's links, by subcarrier and then from the strongest user to the weakest.</summary>
internal sealed record Cell
{
    // Up to this many on a subcarrier, the scratch space is on the stack.
    private const int FewUsers = 16;

    // With more users than this on a subcarrier, an uplink is crowded.
    private const int Crowd = 6;

    // Under OMA with levels, a user with no channel still counts if it has power. This η gives it no rate.
    private const double Deaf = 1e100;

    private readonly double[] bpsPerNat;
    private readonly double[] capW;
    private readonly double[] userCapW;

    private Cell(Problem problem, Link[] links, int[] firstLink)
    {
        var (instance, subcarriers) = (problem.Instance, Enumerable.Range(0, problem.Instance.SubcarrierCount));
        (Problem, BudgetW, Links, FirstLink) = (problem, instance.TotalPowerW, links, firstLink);
        (UserCount, SubcarrierCount) = (instance.UserCount, instance.SubcarrierCount);
        MostUsers = Math.Min(instance.MaxUsersPerSubcarrier, UserCount);
        bpsPerNat = [.. subcarriers.Select(subcarrier => instance.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2)];
        capW = [.. subcarriers.Select(subcarrier => instance.SubcarrierPowerCapW?[subcarrier] ?? double.PositiveInfinity)];
        userCapW = [.. Enumerable.Range(0, UserCount).Select(user => problem.UserPowerCapW?[user] ?? double.PositiveInfinity)];
        HasUserCaps = problem.UserPowerCapW is not null;
        IsConvex = problem.Model.HasPlainRates && !HasUserCaps;
        OnlyPricesLimits = problem.Model is RateModel.Sic { IsUplink: true, Residual: 0 } && MostUsers > Crowd;
        LevelSums = new(problem, SplitsBand ? MostUsers : 1);
        LinksOf = ByUser(links, UserCount);
        Twin = Twins();
        HasTwins = subcarriers.Any(subcarrier => Twin[subcarrier] != subcarrier);
    }

    public Problem Problem { get; }

    public double BudgetW { get; init; }

    /// <summary>Minimum rates that stand for the problem's, while a level of max-min is tried.</summary>
    public double[]? RaisedBps { get; init; }

    public Link[] Links { get; }

    /// <summary>Where each subcarrier's links begin, and last where they all end.</summary>
    public int[] FirstLink { get; }

    /// <summary>Each user's links, by subcarrier.</summary>
    public int[][] LinksOf { get; }

    /// <summary>For each subcarrier, the first one with the same numbers. Under flat fading they are all twins.</summary>
    public int[] Twin { get; }

    public bool HasTwins { get; }

    public bool HasUserCaps { get; }

    public LevelSums LevelSums { get; }

    /// <summary>Whether the watts are the paper's, which are convex in the rates, and only their sums have limits.</summary>
    public bool IsConvex { get; }

    /// <summary>Whether no order need be tried but the cell's: only sums of watts count, and it has the least.</summary>
    public bool HasOneOrder => !HasUserCaps || SplitsBand;

    /// <summary>
    /// Whether pricing leaves the limits on power to their prices. A crowded uplink has too many caps that bind at once for a
    /// search over boxes, and without them the chain of perfect SIC is exact or nearly so.
    /// </summary>
    public bool OnlyPricesLimits { get; }

    /// <summary>True of OMA.</summary>
    public bool SplitsBand => Problem.Scheme == Scheme.Oma;

    public int UserCount { get; }

    public int SubcarrierCount { get; }

    /// <summary>M, or K if that is less.</summary>
    public int MostUsers { get; }

    public Instance Instance => Problem.Instance;

    /// <summary>The cell of every link that can carry a rate, or of those in an assignment.</summary>
    public static Cell Of(Problem problem, IEnumerable<(int User, int Subcarrier)>? assignment = null)
    {
        var instance = problem.Instance;
        var usersOn = assignment?.Distinct().ToLookup(link => link.Subcarrier, link => link.User);
        var deaf = problem.Scheme == Scheme.Oma && problem.Model.Map.HasLevels ? Deaf : double.PositiveInfinity;
        int[] everyone = [.. Enumerable.Range(0, instance.UserCount)];
        var links = new Link[usersOn?.Sum(users => users.Count()) ?? (instance.UserCount * instance.SubcarrierCount)];
        var (firstLink, channels, count) = (new int[instance.SubcarrierCount + 1], new UserChannel[instance.UserCount], 0);
        for (var subcarrier = 0; subcarrier < instance.SubcarrierCount; subcarrier++)
        {
            var heard = 0;
            foreach (var user in instance.PowerLimitW(subcarrier) > 0 ? usersOn?[subcarrier].ToArray() ?? everyone : [])
            {
                var hasGain = instance.Gains[user, subcarrier] > 0;
                channels[heard] = new(user, hasGain ? instance.NoiseToGain(user, subcarrier) : deaf);
                heard += (hasGain || deaf == Deaf) && problem.UserPowerCapW?[user] is not 0 ? 1 : 0;
            }

            RateModel.Known.Order(channels.AsSpan(0, heard));
            while (heard-- > 0)
            {
                links[count++] = new(channels[heard].User, subcarrier, channels[heard].NoiseToGain);
            }

            firstLink[subcarrier + 1] = count;
        }

        return new(problem, count == links.Length ? links : links[..count], firstLink);
    }

    /// <summary>The cell with the largest budget that is valid and of use.</summary>
    public Cell WithLargestBudget()
    {
        var validW = Math.Min(Limits.MaxMagnitude, Limits.MaxSnr * Links.Min(link => link.Eta) / 2);
        return this with { BudgetW = Math.Min(Math.Max(validW, BudgetW), Math.Min(capW.Sum(), userCapW.Sum())) };
    }

    public double MinRateBps(int user) => RaisedBps?[user] ?? Problem.MinRateBps?[user] ?? 0;

    /// <summary>The bit/s that one nat per hertz is on a subcarrier.</summary>
    public double BpsPerNat(int subcarrier) => bpsPerNat[subcarrier];

    /// <summary>The most watts on a subcarrier.</summary>
    public double LimitW(int subcarrier) => Math.Min(capW[subcarrier], BudgetW);

    /// <summary>Infinite for a user with none.</summary>
    public double UserCapW(int user) => userCapW[user];

    /// <summary>Whether the model allows one link to be decoded before another.</summary>
    public bool MayPrecede(int first, int later) =>
        HasOneOrder ? first > later : Problem.Model.MayPrecede(ChannelOf(first), ChannelOf(later));

    public UserChannel ChannelOf(int link) => new(Links[link].User, Links[link].Eta) { Link = link };

    /// <summary>Puts rates of the cell's order from the last to the first of the model's usual order.</summary>
    public LinkRate[] InUsualOrder(LinkRate[] rates) => Problem.Direction == Direction.Downlink || SplitsBand
        ? rates
        : [.. BySubcarrier(rates).SelectMany(each => rates[each.Own].Reverse())];

    /// <summary>Whether a subcarrier's cap can bind before the budget does.</summary>
    public bool IsCapped(int subcarrier) => capW[subcarrier] > 0 && capW[subcarrier] < BudgetW;

    /// <summary>The least watts for one subcarrier's rates, from the last decoded. Each link's go to the span.</summary>
    public double LeastWatts(ReadOnlySpan<LinkRate> rates, Span<double> powersW = default)
    {
        var count = rates.Length;
        var order = count <= FewUsers ? stackalloc UserChannel[count] : new UserChannel[count];
        var numbers = count <= FewUsers ? stackalloc double[2 * count] : new double[2 * count];
        for (var place = 0; place < count; place++)
        {
            var (link, nats) = rates[count - 1 - place];
            (order[place], numbers[place]) = (new(Links[link].User, Links[link].Eta), nats);
        }

        var totalW = Problem.Model.LeastWatts(Links[rates[0].Link].Subcarrier, order, numbers[..count], numbers[count..]);
        numbers[count..].TryCopyTo(powersW);
        powersW.Reverse();
        return totalW;
    }

    /// <summary>One subcarrier's rates and watts, from the last decoded, as the model lists them.</summary>
    public Transmission TransmissionOf(LinkRate[] rates, double[] powersW) => new(
        Links[rates[0].Link].Subcarrier,
        [.. rates.Reverse().Select(rate => ChannelOf(rate.Link))],
        [.. rates.Reverse().Select(rate => rate.Nats)],
        [.. powersW.Reverse()]);

    /// <summary>The same user's link on a twin of the link's subcarrier.</summary>
    public int OnTwin(int link, int twin) => link - FirstLink[Links[link].Subcarrier] + FirstLink[twin];

    /// <summary>The links of an assignment that can carry a rate, in order.</summary>
    public int[] LinksIn(IEnumerable<(int User, int Subcarrier)> assignment) =>
    [
        .. from pair in assignment
           let first = FirstLink[pair.Subcarrier]
           let place = Array.BinarySearch(LinksOf[pair.User], first)
           let link = LinksOf[pair.User].ElementAtOrDefault(place < 0 ? ~place : place)
           where link >= first && link < FirstLink[pair.Subcarrier + 1] && Links[link].User == pair.User
           orderby link
           select link,
    ];

    /// <summary>Each user's rate in bit/s.</summary>
    public double[] UserRatesBps(LinkRate[] rates)
    {
        var userBps = new double[UserCount];
        foreach (var (link, nats) in rates)
        {
            userBps[Links[link].User] += nats * bpsPerNat[Links[link].Subcarrier];
        }

        return userBps;
    }

    /// <summary>The range of each subcarrier that has some of these rates, which come by subcarrier.</summary>
    public IEnumerable<(int Subcarrier, Range Own)> BySubcarrier(LinkRate[] rates)
    {
        for (var (first, end) = (0, 1); first < rates.Length; end++)
        {
            var subcarrier = Links[rates[first].Link].Subcarrier;
            if (end == rates.Length || rates[end].Link >= FirstLink[subcarrier + 1])
            {
                yield return (subcarrier, first..end);
                first = end;
            }
        }
    }

    private static int[][] ByUser(Link[] links, int users)
    {
        var counts = new int[users];
        foreach (var link in links)
        {
            counts[link.User]++;
        }

        var linksOf = Array.ConvertAll(counts, count => new int[count]);
        for (var link = links.Length - 1; link >= 0; link--)
        {
            linksOf[links[link].User][--counts[links[link].User]] = link;
        }

        return linksOf;
    }

    private int[] Twins()
    {
        Dictionary<int, int> firsts = new(EqualityComparer<int>.Create(AreEqual, Hash));
        return [.. Enumerable.Range(0, SubcarrierCount).Select(each => firsts.TryAdd(each, each) ? each : firsts[each])];

        int Hash(int subcarrier)
        {
            var sum = capW[subcarrier] < BudgetW ? capW[subcarrier] : 0;
            foreach (var link in On(subcarrier))
            {
                sum += link.Eta;
            }

            return HashCode.Combine(sum, bpsPerNat[subcarrier]);
        }

        bool AreEqual(int left, int right) => (bpsPerNat[left], capW[left]) == (bpsPerNat[right], capW[right])
            && On(left).SequenceEqual(On(right), EqualityComparer<Link>.Create(HaveSameChannel))
            && (Problem.Channels is not { } channels
                || Enumerable.Range(0, UserCount)
                    .All(user => channels.Vector(user, left).SequenceEqual(channels.Vector(user, right))));

        static bool HaveSameChannel(Link left, Link right) => (left.User, left.Eta) == (right.User, right.Eta);

        ReadOnlySpan<Link> On(int subcarrier) => Links.AsSpan(FirstLink[subcarrier]..FirstLink[subcarrier + 1]);
    }
}
