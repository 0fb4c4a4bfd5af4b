using System.Numerics;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Antennas;

public sealed class BeamsModelTests
{
    private static readonly FsCheck.Gen<int> Seeds = Gen.Choose(0, int.MaxValue - 1);

    [Fact]
    public void Anyones_beams_are_rated_by_the_contracts_formula() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (users, antennas, scheme) = (random.Next(1, 6), random.Next(1, 5), (Scheme)random.Next(6));
        Complex[][] Vectors() => [.. Enumerable.Range(0, users).Select(_ => random.Vector(antennas))];
        var (h, w, order) = (Vectors(), Vectors(), Enumerable.Range(0, users).ToArray());
        double[] noiseW = [.. order.Select(_ => random.LogUniform(0.01, 1))];
        random.Shuffle(order);
        h[0] = h[0].Times(random.Next(5) == 0 ? 0 : 1);
        var (hasBeams, hasSic, hasLevels) = (random.Next(3) > 0, scheme != Scheme.Hybrid || random.Next(2) == 0, random.Next(3) == 0);
        w = hasBeams ? w : [.. w.Select((beam, k) => h[k].Power() == 0 ? beam : Matched(h[k], beam.Power()))];
        hasBeams |= h[0].Power() == 0;
        ProblemDraft asked = new() { Scheme = scheme, SnrGap = 2, McsBitsPerHz = hasLevels ? ValueArray.Create([0.1, 0.5, 2]) : (ValueArray<double>?)null };
        var allocation = Allocation.FromBeams(RawBeams.ArrayOf(w)).WithDecodingOrder([hasSic ? order : []]);

        var rates = RawBeams.ProblemOf(h, asked, noiseW: noiseW).UserRatesBps(hasBeams ? allocation : allocation.WithBeams(null));

        var sinr = RawBeams.Sinr(hasSic ? scheme : Scheme.Sdma, users, (j, k) => RawBeams.Heard(h[order[j]], w[order[k]]) / noiseW[order[j]]);
        foreach (var (user, bits) in order.Zip(sinr.Select(each => Math.Log2(1 + (each / 2)))))
        {
            var carried = asked.McsBitsPerHz?.LastOrDefault(level => level <= bits) ?? bits;
            Assert.Equal(carried / (scheme == Scheme.Oma ? users : 1), rates[user], 1e-12);
        }

        static Complex[] Matched(Complex[] channel, double powerW) => Array.ConvertAll(channel, Complex.Conjugate).Unit().Times(Math.Sqrt(powerW));
    }, count: 1000);

    [Fact]
    public void Built_beams_carry_their_rates_within_the_least_watts() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (antennas, scheme) = (random.GetItems([1, 2, 3, 8, 32], 1)[0], (Scheme)random.Next(6));
        var sigma = random.Next(7) switch
        {
            0 => 0,
            1 => 1,
            2 => random.LogUniform(1e-9, 1e-2),
            3 => 1 - random.LogUniform(1e-16, 1e-4),
            _ => random.NextDouble(),
        };

        // To part users this close, a beam is up to 1 / σ times as strong as what either receives, and so is its rounding.
        var tolerance = sigma is > 0 and < 1e-4 && scheme is Scheme.Sdma or Scheme.Hybrid ? 2e-10 : 1e-11;
        var h = random.AtAngle(antennas, sigma);
        double[] snr = [.. h.Select(_ => random.Next(3) == 0 ? 1e12 : random.LogUniform(1e-6, 1e12))];
        h = random.Next(10) == 0 ? [h[0], [.. h[0].Reverse()]] : [h[0].Times(1e-6), h[1].Times(random.LogUniform(1e-8, 1e-4))];
        double[] noiseW = [h[0].Power() / snr[0], h[1].Power() / snr[1]];
        var problem = RawBeams.ProblemOf(h, new() { Scheme = scheme, SnrGap = 1.5 }, noiseW: noiseW);
        var (model, order, powersW) = (problem.Model, problem.Model.DecodingOrder(problem.Instance, 0, [0, 1]), new double[2]);
        var nats = Array.ConvertAll(order, user => Numerics.Log1P(snr[user.User] * random.LogUniform(random.Next(2) == 0 ? 1e-12 : 1e-3, 1)));

        // Within the budget of 1 W, at which the SNRs are stated.
        while (model.LeastWatts(0, order, nats, powersW) > 1)
        {
            nats[random.Next(2)] *= 0.9;
        }

        var allocation = model.Allocate(problem.Instance, [new(0, order, nats, powersW)]);

        Near.Equal(model.LeastWatts(0, order, nats, powersW), allocation.SubcarrierPowerW(0), 1e-13);
        Assert.Empty(Constraints.CheckProblem(problem, allocation));
        int[] users = allocation.DecodingOrder?[0] is { Count: 2 } stated ? [.. stated] : [0, 1];
        var sinr = RawBeams.Sinr(
            allocation.DecodingOrder?[0].Count == 0 ? Scheme.Sdma : scheme,
            2,
            (j, k) => RawBeams.HeardExactly(h[users[j]], allocation.Beams!.Vector(users[k], 0).ToArray()) / noiseW[users[j]]);
        foreach (var (user, wanted) in order.Select(channel => channel.User).Zip(nats))
        {
            var carried = Numerics.Log1P(sinr[Array.IndexOf(users, user)] / 1.5) / (scheme == Scheme.Oma ? 2 : 1);
            Assert.True(wanted <= carried * (1 + tolerance), $"{scheme}, σ = {sigma}, A = {antennas}: {carried} of {wanted}");
            Near.Equal(carried / Math.Log(2), problem.UserRatesBps(allocation)[user], 1e-12);
        }
    }, count: 5000);

    [Fact]
    public void The_ways_that_are_left_out_never_need_fewer_watts() => Seeded.ForAll(Seeds, seed =>
    {
        var random = new Random(seed);
        var (sigma, scheme) = (random.GetItems([0, 1, random.NextDouble(), random.NextDouble()], 1)[0], (Scheme)random.Next(6));
        var (rho, gain) = (Math.Sqrt(1 - (sigma * sigma)), random.LogUniform(0.01, 100));
        var problem = RawBeams.ProblemOf([[1, 0], [rho * gain, sigma * gain]], new() { Scheme = scheme == Scheme.Oma ? Scheme.Hybrid : scheme });
        var (x, y, eta) = (random.LogUniform(1e-2, 1e3), random.LogUniform(1e-2, 1e3), problem.Instance.NoiseToGain(1, 0));
        double Both(Decoding decoding) => Math.Min(ZeroLast(decoding), OneLast(decoding));
        double ZeroLast(Decoding decoding) => new UserPair(1, eta, rho, sigma, decoding).Watts(x, y);
        double OneLast(Decoding decoding) => new UserPair(eta, 1, rho, sigma, decoding).Watts(y, x);
        var expected = problem.Scheme switch
        {
            Scheme.Noma => gain < 1 ? ZeroLast(Decoding.Sic) : OneLast(Decoding.Sic),
            Scheme.NomaBestOrder => Both(Decoding.Sic),
            Scheme.Sdma => Both(Decoding.None),
            Scheme.Dpc => Both(Decoding.DirtyPaper),
            _ => Math.Min(Both(Decoding.Sic), Both(Decoding.None)),
        };

        var watts = problem.Model.LeastWatts(0, [new(0, 1), new(1, eta)], [Math.Log(1 + x), Math.Log(1 + y)], new double[2]);

        Near.Equal(1 / expected, 1 / watts, 1e-10);
    }, count: 2000);

    [Fact]
    public void Tied_users_are_decoded_in_the_cheaper_order()
    {
        var problem = RawBeams.ProblemOf([[3, 4], [4, 3]], new());
        int[] OrderFor(params double[] nats) =>
            [.. problem.Model.Allocate(problem.Instance, [new(0, [new(0, 0.04), new(1, 0.04)], nats, [0, 0])]).DecodingOrder!.Value[0]];

        Assert.Equal(OrderFor(1, 2).Reverse(), OrderFor(2, 1));
    }

    [Fact]
    public void A_user_with_no_rate_is_not_there_and_one_with_no_channel_gets_none()
    {
        var problem = RawBeams.ProblemOf([[0, 0], [3, new(0, 4)]], new());
        var (model, powersW) = (problem.Model, new double[2]);
        UserChannel[] order = [new(1, 0.04), new(0, double.PositiveInfinity)];

        Assert.Equal(double.PositiveInfinity, model.LeastWatts(0, order, [1, 1], powersW));
        Assert.Equal(double.PositiveInfinity, model.LeastWatts(0, order, [0, 1], powersW));
        Assert.Equal(0, model.LeastWatts(0, order, [0, 0], powersW));
        Near.Equal(1, model.LeastWatts(0, order, [Math.Log(26), 0], powersW), 1e-15);
        var allocation = model.Allocate(problem.Instance, [new(0, order, [Math.Log(26), 0], powersW)]);
        Assert.Equal([1], allocation.DecodingOrder!.Value[0]);
        Assert.Equal(0, (allocation.Beams![1, 0, 1] - new Complex(0, -0.8)).Magnitude, 1e-15);
    }

    [Fact]
    public void A_power_that_is_not_its_beams_is_a_violation()
    {
        var problem = RawBeams.ProblemOf([[1, 0], [0, 1]], new() { Scheme = Scheme.Sdma });
        var beams = RawBeams.ArrayOf([[0.5, 0], [0, 3]]);
        var understated = Allocation.FromLinks(2, 1, [new(0, 0, 0.25)]).WithBeams(beams);

        Assert.Equal(
            "user 1 has 0 W on subcarrier 0, but its beam has 9 W", Assert.Single(Constraints.CheckProblem(problem, understated)).Message);
        Assert.Single(Constraints.CheckProblem(Problem.Of(problem.Instance), understated));
        Assert.Throws<ArgumentException>(() => problem.UserRatesBps(Allocation.FromBeams(RawBeams.ArrayOf([[1], [1]]))));
    }

    [Fact]
    public void Minimum_rates_are_judged_by_the_beams()
    {
        var problem = RawBeams.ProblemOf([[1, 0]], new() { MinRateBps = 0.9 });

        Assert.Empty(Constraints.CheckProblem(problem, Allocation.FromBeams(RawBeams.ArrayOf([[1, 0]]))));
        Assert.Equal(Constraint.C5, Assert.Single(Constraints.CheckProblem(problem, Allocation.FromBeams(RawBeams.ArrayOf([[0, 1]])))).Constraint);
    }
}
