using Noma.Domain;

namespace Noma.Testing;

/// <summary>
/// Exhaustive search for a problem: every seating to which no seat can be added, and on each the ellipsoid method over the
/// rates. It shares nothing with the solver, and what it returns is always the value of a feasible allocation.
/// </summary>
public static class Assignments
{
    /// <summary>The best value of the objective that it finds, or null if it finds no feasible allocation.</summary>
    public static double? Optimum(Problem problem)
    {
        var values = All(problem).Select(seats => Best(problem, seats));
        return problem.Objective == Objective.MinPower ? values.Min() : values.Max();
    }

    public static IEnumerable<(int User, int Subcarrier)[]> All(Problem problem)
    {
        var instance = problem.Instance;
        (int User, int Subcarrier)[] links = [..
            from user in Enumerable.Range(0, instance.UserCount)
            from subcarrier in Enumerable.Range(0, instance.SubcarrierCount)
            where instance.Gains[user, subcarrier] > 0 && instance.PowerLimitW(subcarrier) > 0
            select (user, subcarrier)];
        return From(0, []).Where(seats => !links.Except(seats).Any(link => HasRoom(seats, link)));

        bool HasRoom((int User, int Subcarrier)[] seats, (int User, int Subcarrier) link) =>
            seats.Count(seat => seat.Subcarrier == link.Subcarrier) < instance.MaxUsersPerSubcarrier
            && seats.Count(seat => seat.User == link.User) < (problem.MaxSubcarriersPerUser ?? int.MaxValue);

        IEnumerable<(int User, int Subcarrier)[]> From(int next, (int User, int Subcarrier)[] seats) =>
            next > 0 && (next == links.Length || links[next].User != links[next - 1].User) && IsLeftOut(links[next - 1].User, seats) ? []
            : next == links.Length ? [seats]
            : (HasRoom(seats, links[next]) ? From(next + 1, [.. seats, links[next]]) : []).Concat(From(next + 1, seats));

        bool IsLeftOut(int user, (int User, int Subcarrier)[] seats) => problem.MinRateBps?[user] > 0 && seats.All(seat => seat.User != user);
    }

    /// <summary>The best value on some seats, or null if it finds no feasible allocation there.</summary>
    public static double? Best(Problem problem, (int User, int Subcarrier)[] seats) => new Convex(problem, seats).Solve();

    private sealed class Convex(Problem problem, (int User, int Subcarrier)[] unordered)
    {
        private readonly Instance instance = problem.Instance;

        private readonly (int User, int Subcarrier)[] seats =
            [.. unordered.OrderBy(seat => seat.Subcarrier).ThenBy(seat => problem.Instance.NoiseToGain(seat.User, seat.Subcarrier))];

        private double? best;

        public double? Solve()
        {
            // One more dimension than seats, since the method needs two.
            var size = seats.Length + 1;
            double[] most = [.. seats.Select(MostNats), 1];
            var (centre, shape) = (Array.ConvertAll(most, nats => nats / 2), new double[size, size]);
            for (var index = 0; index < size; index++)
            {
                shape[index, index] = most[index] * Math.Sqrt(size) * 0.51;
            }

            var (stretch, squeeze) = (size / Math.Sqrt((size * size) - 1.0), 1 - Math.Sqrt((size - 1.0) / (size + 1)));
            var (along, step) = (new double[size], new double[size]);
            for (var count = 0; count < 60 * size * (size + 1); count++)
            {
                var cut = Cut(centre);
                Multiply(along, (row, column) => shape[column, row] * cut[column]);
                var length = Math.Sqrt(along.Sum(part => part * part));
                if (length is 0 or double.PositiveInfinity or double.NaN)
                {
                    break;
                }

                Multiply(step, (row, column) => shape[row, column] * along[column] / length);
                for (var row = 0; row < size; row++)
                {
                    centre[row] -= step[row] / (size + 1);
                    for (var column = 0; column < size; column++)
                    {
                        shape[row, column] = stretch * (shape[row, column] - (squeeze * step[row] * along[column] / length));
                    }
                }
            }

            return best;
        }

        private static void Multiply(double[] result, Func<int, int, double> term)
        {
            for (var row = 0; row < result.Length; row++)
            {
                result[row] = 0;
                for (var column = 0; column < result.Length; column++)
                {
                    result[row] += term(row, column);
                }
            }
        }

        private double MostNats((int User, int Subcarrier) seat)
        {
            var snr = instance.PowerLimitW(seat.Subcarrier) / instance.NoiseToGain(seat.User, seat.Subcarrier);
            var alone = snr < 1 ? snr : Math.Log(1 + snr);
            var needed = problem.MinRateBps?[seat.User] * Math.Log(2) / instance.SubcarrierBandwidthHz[seat.Subcarrier];
            return problem.Objective == Objective.MinPower && needed > 0 ? Math.Min(alone, 2 * needed.Value) : alone;
        }

        /// <summary>A direction in which nothing is both feasible and better than the point.</summary>
        private double[] Cut(double[] nats)
        {
            if (Array.FindIndex(nats, 0, seats.Length, each => each < 0) is >= 0 and var negative)
            {
                return Gradient(index => index == negative ? -1 : 0);
            }

            var (totalsW, wattsPerNat, rates) = (new double[instance.SubcarrierCount], new double[seats.Length], new double[instance.UserCount]);
            for (var index = 0; index < seats.Length; index++)
            {
                var (user, subcarrier) = seats[index];
                var heard = totalsW[subcarrier] + instance.NoiseToGain(user, subcarrier);
                totalsW[subcarrier] += heard * 2 * Math.Sinh(nats[index] / 2) * Math.Exp(nats[index] / 2);
                rates[user] += nats[index] * BpsPerNat(index);
                wattsPerNat[index] = heard;
                for (var below = index; below >= 0 && seats[below].Subcarrier == subcarrier; below--)
                {
                    wattsPerNat[below] *= Math.Exp(nats[index]);
                }
            }

            for (var subcarrier = 0; subcarrier < totalsW.Length; subcarrier++)
            {
                if (totalsW[subcarrier] > instance.PowerLimitW(subcarrier))
                {
                    return Gradient(index => seats[index].Subcarrier == subcarrier ? wattsPerNat[index] : 0);
                }
            }

            var lacking = Enumerable.Range(0, rates.Length).FirstOrDefault(user => rates[user] < problem.MinRateBps?[user], -1);
            return totalsW.Sum() > instance.TotalPowerW ? Gradient(index => wattsPerNat[index])
                : lacking >= 0 ? MoreFor(lacking)
                : Better(rates, totalsW.Sum(), wattsPerNat);
        }

        private double[] Better(double[] rates, double totalW, double[] wattsPerNat)
        {
            if (problem.Objective == Objective.MinPower)
            {
                best = Math.Min(totalW, best ?? totalW);
                return Gradient(index => wattsPerNat[index]);
            }

            if (problem.Objective == Objective.MaxMinRate)
            {
                var worst = Enumerable.Range(0, rates.Length).Where(user => instance.Weights[user] > 0).MinBy(user => rates[user] / instance.Weights[user]);
                best = Math.Max(best ?? 0, rates[worst] / instance.Weights[worst]);
                return MoreFor(worst);
            }

            var value = rates.Select((rate, user) => rate * instance.Weights[user]).Sum();
            value /= problem.CircuitPowerW + (totalW / problem.AmplifierEfficiency) ?? 1;
            best = Math.Max(best ?? 0, value);
            var wattCost = problem.CircuitPowerW is null ? 0 : value / problem.AmplifierEfficiency;
            return Gradient(index => (wattCost * wattsPerNat[index]) - (instance.Weights[seats[index].User] * BpsPerNat(index)));
        }

        private double BpsPerNat(int index) => instance.SubcarrierBandwidthHz[seats[index].Subcarrier] / Math.Log(2);

        private double[] MoreFor(int user) => Gradient(index => seats[index].User == user ? -BpsPerNat(index) : 0);

        private double[] Gradient(Func<int, double> part) => [.. Enumerable.Range(0, seats.Length).Select(part), 0];
    }
}
