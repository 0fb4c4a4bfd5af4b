using Noma.Domain;

namespace Noma.Tests.Demands.Receivers;

/// <summary>One subcarrier's users with power, the first decoded first, and their watts.</summary>
internal sealed record Layers(int[] Users, double[] PowersW);

/// <summary>
/// The rates of docs/model.md on raw powers, at unit noise and bandwidth, and two searches over them. It takes only the
/// problem's numbers from the library.
/// </summary>
internal sealed class RawPowers(Problem problem)
{
    // The watts of a user that has power and no rate.
    private const double Idle = 1e-200;

    private readonly Instance cell = problem.Instance;
    private readonly ProblemDraft asked = problem.ToDraft();

    private bool IsOma => asked.Scheme == Scheme.Oma;

    private bool IsUplink => asked.Direction == Direction.Uplink;

    private double Gap => asked.SnrGap ?? 1;

    private int Sign => problem.Objective == Objective.MinPower ? -1 : 1;

    /// <summary>An allocation's objective value, or null if it breaks a constraint by more than rounding.</summary>
    public double? ValueOf(Allocation allocation)
    {
        Layers[] layers = [.. Enumerable.Range(0, cell.SubcarrierCount).Select(subcarrier =>
        {
            var links = allocation.Links.Where(link => link.Subcarrier == subcarrier).ToDictionary(link => link.User, link => link.PowerW);
            int[] users = allocation.DecodingOrder is { } stated && !IsOma
                ? [.. stated[subcarrier]]
                : [.. links.Keys.OrderBy(user => (IsUplink ? -1 : 1) * cell.Gains[user, subcarrier]).ThenBy(user => user)];
            Assert.Equal(links.Keys.Order(), users.Order());
            Assert.True(IsOma || Orders(subcarrier).Any(order => order.SequenceEqual(users)), "The order is not allowed.");
            return new Layers(users, Array.ConvertAll(users, user => links[user]));
        })];
        var (excess, value) = Judge(layers);
        return excess <= 2e-9 && layers.All(each => each.Users.Length <= cell.MaxUsersPerSubcarrier) ? value : null;
    }

    /// <summary>The optimum over every assignment, order and level; null if there is none.</summary>
    public double? BestOverLevels()
    {
        Layers[][] options = [.. Enumerable.Range(0, cell.SubcarrierCount).Select(subcarrier => Orders(subcarrier)
            .SelectMany(users => Products(Array.ConvertAll(users, _ => Thresholds())).Select(sinrs => Reaching(subcarrier, users, sinrs)))
            .Where(each => each.PowersW.All(powerW => powerW > 0) && each.PowersW.Sum() <= 1.001 * cell.TotalPowerW)
            .ToArray())];
        return Sign * Products(options).Select(Judge).Where(each => each.Excess <= 1e-12).Max(each => (double?)(Sign * each.Value));

        // Under OMA a user with power and no level narrows the others' bands, which raises their SINR.
        double[] Thresholds() =>
            [.. Enumerable.Range(0, asked.McsBitsPerHz!.Value.Count).Select(Threshold), .. IsOma ? [Idle] : Array.Empty<double>()];
    }

    /// <summary>The best value that climbing over the powers of random assignments and orders finds; null for none.</summary>
    public double? Climb(Random random, int starts)
    {
        var orders = Enumerable.Range(0, cell.SubcarrierCount).Select(subcarrier => Orders(subcarrier).ToArray()).ToArray();
        var assignments = Products(orders).ToArray();
        random.Shuffle(assignments);
        var climbed = assignments.Take(starts)
            .Select(users => Array.ConvertAll(users, own => new Layers(own, Array.ConvertAll(own, _ => cell.TotalPowerW / 4))))
            .Select(start => Climb(random, start, steps: 120))
            .OrderBy(Rank)
            .Take(3)
            .Select(start => Judge(Climb(random, start, steps: 2500)));
        return Sign * climbed.Where(each => each.Excess <= 0).Max(each => (double?)(Sign * each.Value));
    }

    private static IEnumerable<T[]> Products<T>(T[][] choices) => choices.Aggregate(
        (IEnumerable<T[]>)[[]], (heads, own) => heads.SelectMany(head => own.Select(T[] (choice) => [.. head, choice])));

    private Layers[] Climb(Random random, Layers[] point, int steps)
    {
        var rank = Rank(point);
        for (var step = 0; step < steps; step++)
        {
            var reach = Math.Pow(10, 1 - (random.NextDouble() * (steps < 1000 ? 2.5 : 7)));
            var moved = Array.ConvertAll(point, each => each with { PowersW = Array.ConvertAll(each.PowersW, Move) });
            var shrink = Math.Min(1, (1 - 1e-15) * cell.TotalPowerW / moved.Sum(each => each.PowersW.Sum()));
            moved = Array.ConvertAll(moved, each => each with { PowersW = Array.ConvertAll(each.PowersW, powerW => powerW * shrink) });
            var next = Rank(moved);
            (point, rank) = next.CompareTo(rank) < 0 ? (moved, next) : (point, rank);

            double Move(double powerW) =>
                random.Next(3) == 0 ? powerW : Math.Max(Idle, powerW * Math.Exp(reach * (random.NextDouble() - 0.5)));
        }

        return point;
    }

    private (double Excess, double Loss) Rank(Layers[] point) => Judge(point) is var (excess, value) ? (excess, -Sign * value) : default;

    /// <summary>The sum of the shares by which constraints are broken, and the objective's value.</summary>
    private (double Excess, double Value) Judge(Layers[] all)
    {
        Span<double> bps = stackalloc double[cell.UserCount], usedW = stackalloc double[cell.UserCount];
        Span<int> links = stackalloc int[cell.UserCount];
        var (excess, totalW, sum, least) = (0.0, 0.0, 0.0, double.PositiveInfinity);
        for (var subcarrier = 0; subcarrier < all.Length; subcarrier++)
        {
            var (users, powersW) = all[subcarrier];
            for (var place = 0; place < users.Length; place++)
            {
                var sinr = powersW[place] / Floor(subcarrier, users, place, powersW);
                bps[users[place]] += Bits(sinr) / (IsOma ? users.Length : 1);
                usedW[users[place]] += powersW[place];
                links[users[place]]++;
            }

            totalW += powersW.Sum();
            excess += Over(powersW.Sum(), cell.SubcarrierPowerCapW?[subcarrier]);
        }

        for (var user = 0; user < cell.UserCount; user++)
        {
            var (weight, minimum) = (cell.Weights[user], asked.MinRateBps?[user] ?? 0);
            excess += Over(usedW[user], asked.UserPowerCapW?[user]) + Over(links[user], asked.MaxSubcarriersPerUser)
                + (bps[user] < minimum ? 1 - (bps[user] / minimum) : 0);
            (sum, least) = (sum + (weight * bps[user]), weight > 0 ? Math.Min(least, bps[user] / weight) : least);
        }

        return (excess + Over(totalW, cell.TotalPowerW), problem.Objective switch
        {
            Objective.MinPower => totalW,
            Objective.MaxMinRate => least,
            Objective.EnergyEfficiency => sum / (asked.CircuitPowerW!.Value + (totalW / (asked.AmplifierEfficiency ?? 1))),
            _ => sum,
        });

        static double Over(double used, double? limit) => used > limit ? (used / limit.Value) - 1 : 0;
    }

    /// <summary>The watts that give one signal an SINR of 1 at its worst receiver.</summary>
    private double Floor(int subcarrier, int[] users, int place, double[] powersW)
    {
        var floorW = Noise(subcarrier, users, place);
        for (var other = 0; other < users.Length; other++)
        {
            floorW += Coupling(subcarrier, users, place, other) * powersW[other];
        }

        return floorW;
    }

    private double Noise(int subcarrier, int[] users, int place)
    {
        var gain = cell.Gains[users[place], subcarrier];
        for (var later = place + 1; later < users.Length && !IsOma && !IsUplink; later++)
        {
            gain = Math.Min(gain, cell.Gains[users[later], subcarrier]);
        }

        return 1 / gain / (IsOma ? users.Length : 1);
    }

    /// <summary>What a watt of another signal adds to a signal's floor.</summary>
    private double Coupling(int subcarrier, int[] users, int place, int other)
    {
        var (share, gain) = (IsOma || other == place ? 0 : other > place ? 1 : asked.SicResidual ?? 0, cell.Gains[users[place], subcarrier]);
        return IsUplink && gain > 0 ? share * cell.Gains[users[other], subcarrier] / gain : share;
    }

    private double Threshold(int level) => asked.McsSinr?[level] ?? (Gap * (Math.Pow(2, asked.McsBitsPerHz!.Value[level]) - 1));

    private double Bits(double sinr)
    {
        // log2(1 + x) loses a small x, and 2 atanh(x / (2 + x)) does not.
        if (asked.McsBitsPerHz is not { } levels)
        {
            return sinr < Gap ? 2 * Math.Atanh(sinr / ((2 * Gap) + sinr)) / Math.Log(2) : Math.Log2(1 + (sinr / Gap));
        }

        var reached = 0;
        while (reached < levels.Count && sinr >= Threshold(reached) * (1 - 1e-9))
        {
            reached++;
        }

        return reached == 0 ? 0 : levels[reached - 1];
    }

    /// <summary>The least powers for some SINRs: p = γ · floor(p), by Gauss–Jordan. They exist if every pivot is positive.</summary>
    private Layers Reaching(int subcarrier, int[] users, double[] sinrs)
    {
        var places = Enumerable.Range(0, users.Length).ToArray();
        var rows = Array.ConvertAll(places, double[] (place) =>
        [
            .. places.Select(other => other == place ? 1 : -sinrs[place] * Coupling(subcarrier, users, place, other)),
            IsOma && sinrs[place] == Idle ? Idle : sinrs[place] * Noise(subcarrier, users, place),
        ]);
        foreach (var place in places)
        {
            var (own, pivot) = (rows[place], rows[place][place] > 1e-14 ? rows[place][place] : double.NaN);
            rows = [.. rows.Select(row => row == own
                ? Array.ConvertAll(own, number => number / pivot)
                : row[place] == 0 ? row : [.. row.Zip(own, (number, other) => number - (row[place] * other / pivot))])];
        }

        return new(users, Array.ConvertAll(rows, row => row[^1]));
    }

    /// <summary>Every list of up to M users that the scheme allows on a subcarrier.</summary>
    private IEnumerable<int[]> Orders(int subcarrier)
    {
        return After([]);

        IEnumerable<int[]> After(int[] first) => Enumerable.Range(0, first.Length < cell.MaxUsersPerSubcarrier ? cell.UserCount : 0)
            .Where(user => !first.Contains(user) && (first is [] || MayPrecede(first[^1], user)))
            .SelectMany(user => After([.. first, user]))
            .Prepend(first);

        bool MayPrecede(int first, int later) => IsOma ? first < later
            : asked.Scheme == Scheme.NomaBestOrder
                || (IsUplink ? -1 : 1) * cell.Gains[first, subcarrier].CompareTo(cell.Gains[later, subcarrier]) <= 0;
    }
}
