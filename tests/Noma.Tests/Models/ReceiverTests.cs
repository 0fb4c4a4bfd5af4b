using FsCheck;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Channels;

namespace Noma.Tests.Models;

/// <summary>The rates of imperfect SIC, the uplink, OMA, an SNR gap and MCS levels, with one antenna.</summary>
public sealed class ReceiverTests
{
    private static readonly ProblemDraft Uplink = new() { Direction = Direction.Uplink, UserPowerCapW = 10 };

    // η is 0.25 W for user 0 and 1 W for user 1.
    private static readonly Instance Pair = Instance.Create(new[,] { { 4.0 }, { 1 } }, 10, 1, 1, 2).OrThrow();

    private static readonly Allocation Powers = Allocation.FromMatrix(new[,] { { 1.0 }, { 6 } });

    private static readonly Gen<Draw> Draws =
        from count in Gen.Choose(1, 5)
        from etas in Gen.OneOf(Generators.Decades(-6, 6), Gen.Constant(1.0)).ArrayOf(count)
        from powersW in Gen.OneOf(Generators.Decades(0, 6), Gen.Constant(1.0)).ArrayOf(count)
        from residual in Gen.OneOf(Generators.Decades(-9, 0), Gen.Elements(0.0, 1))
        from isUplink in Gen.Elements(false, true)
        select new Draw([.. etas.Select((eta, user) => new UserChannel(user, eta))], powersW, residual, isUplink);

    public static TheoryData<ProblemDraft, int[]?, double, double> ByHand => new()
    {
        { new() { SicResidual = 0.125 }, null, 1 / (0.25 + 0.75), 6.0 / 2 },
        { new() { SnrGap = 2 }, null, 4.0 / 2, 3.0 / 2 },
        { new() { Scheme = Scheme.NomaBestOrder }, [0, 1], 1.0 / (1 + 6), 6 },
        { new(), [0, 1], 1.0 / (1 + 6), 6 },
        { Uplink, null, 4.0 / 7, 6 },
        { Uplink with { SicResidual = 0.5 }, null, 4.0 / 7, 6.0 / 3 },
        { Uplink with { Scheme = Scheme.NomaBestOrder }, [1, 0], 4, 6.0 / 5 },
    };

    [Theory]
    [MemberData(nameof(ByHand), DisableDiscoveryEnumeration = true)]
    public void A_pair_has_the_rates_worked_by_hand(ProblemDraft asked, int[]? order, double strong, double weak)
    {
        var rates = Pair.Asking(asked).UserRatesBps(Powers.WithDecodingOrder(order is null ? null : [order]));

        Near.Equal(Math.Log2(1 + strong), rates[0], 1e-15);
        Near.Equal(Math.Log2(1 + weak), rates[1], 1e-15);
    }

    [Fact]
    public void Oma_splits_the_band_and_the_noise_among_the_users_with_power()
    {
        var (downlink, uplink) = (Pair.Asking(new() { Scheme = Scheme.Oma }), Pair.Asking(Uplink with { Scheme = Scheme.Oma }));

        Near.Equal(Math.Log2(9) / 2, downlink.UserRatesBps(Powers)[0], 1e-15);
        Near.Equal(Math.Log2(13) / 2, downlink.UserRatesBps(Powers)[1], 1e-15);
        Near.Equal(Math.Log2(7), downlink.UserRatesBps(Powers.Only(link => link.User == 1))[1], 1e-15);
        Assert.Equal(downlink.UserRatesBps(Powers), uplink.UserRatesBps(Powers));
    }

    [Fact]
    public void An_idle_user_of_oma_keeps_its_share_of_the_band()
    {
        var problem = Pair.Asking(new() { Scheme = Scheme.Oma, McsBitsPerHz = [2], McsSinr = [0.5] });
        var (order, nats, powersW) = (problem.Model.DecodingOrder(Pair, 0, [0, 1]), new[] { Math.Log(2), 0 }, new double[2]);

        Assert.Equal(0.25, problem.Model.LeastWatts(0, order, nats, powersW));
        Assert.Equal([0, 1.0], problem.UserRatesBps(problem.Model.Allocate(Pair, [new(0, order, nats, powersW)])));
    }

    [Theory]
    [InlineData(0.99, 0)]
    [InlineData(1 - 2e-9, 0)]
    [InlineData(1 - 5e-10, 1)]
    [InlineData(6.9, 1)]
    [InlineData(7, 3)]
    [InlineData(1e12, 3)]
    public void A_link_gets_the_highest_level_that_it_reaches(double sinr, double bits)
    {
        var problem = Pair.Asking(new() { SnrGap = 2, McsBitsPerHz = [1, 3] });

        Near.Equal(bits, problem.UserRatesBps(Allocation.FromLinks(2, 1, [new(1, 0, 2 * sinr)]))[1], 1e-15);
    }

    [Fact]
    public void A_rate_needs_the_next_level_and_past_the_top_no_power_does()
    {
        var map = RateMap.Of(1, [1, 3], [2, 10]);
        double[] bits = [0, 0.5, 1, 1 + 1e-13, 1 + 1e-11, 3, 3.1];

        Assert.Equal([0, 2, 2, 2, 10, 10, double.PositiveInfinity], bits.Select(each => map.Sinr(each * Math.Log(2))));
    }

    // The modulation orders and code rates of TS 38.214, tables 5.2.2.1-2 and 5.2.2.1-3.
    [Theory]
    [InlineData("cqi-64qam", "222222444666666", new[] { 78, 120, 193, 308, 449, 602, 378, 490, 616, 466, 567, 666, 772, 873, 948 })]
    [InlineData("CQI-256QAM", "222444666668888", new[] { 78, 193, 449, 378, 490, 616, 466, 567, 666, 772, 873, 711, 797, 885, 948 })]
    public void The_built_in_levels_are_bits_times_code_rate(string name, string bits, int[] ratesOf1024) => Assert.Equal(
        ratesOf1024.Select((rate, level) => (double)Math.Round((bits[level] - '0') * rate / 1024m, 4, MidpointRounding.AwayFromZero)),
        ProblemParameters.McsBits.Read(name).AsList());

    [Fact]
    public void The_sinr_is_the_least_over_the_receivers_that_decode_it() => Seeded.ForAll(Draws, drawn =>
    {
        var nats = drawn.Nats();
        var places = Enumerable.Range(0, nats.Length).ToArray();

        Assert.All(places, own => Near.Equal(Numerics.Log1P(places[own..].Min(receiver => Sinr(receiver, own))), nats[own], 1e-13));

        double Heard(int receiver, int signal) => drawn.PowersW[signal] / drawn.Order[drawn.IsUplink ? signal : receiver].NoiseToGain;

        double Sinr(int receiver, int own) => Heard(receiver, own)
            / (1 + places[(own + 1)..].Sum(later => Heard(receiver, later))
                + (drawn.Residual * places[..own].Sum(earlier => Heard(receiver, earlier))));
    });

    // Near the edge of what any power carries the watts are ill-conditioned, but the rates of those watts are not.
    [Fact]
    public void The_least_watts_carry_their_rates_and_are_no_more_than_those_that_gave_them() => Seeded.ForAll(
        Draws,
        drawn =>
        {
            var (nats, powersW) = (Array.ConvertAll(drawn.Nats(), each => each * (1 - 1e-13)), new double[drawn.Order.Length]);
            var totalW = drawn.Model.LeastWatts(0, drawn.Order, nats, powersW);

            Near.Equal(powersW.Sum(), totalW, 1e-15);
            Assert.All(powersW, (powerW, place) => Near.AtMost(powerW, drawn.PowersW[place], 1e-12));
            Assert.All((drawn with { PowersW = powersW }).Nats(), (carried, place) => Near.Equal(nats[place], carried, 1e-13));
        },
        count: 2000);

    [Theory]
    [InlineData(1, 1, 1.000001)]
    [InlineData(0.01, 10, 10.00001)]
    [InlineData(1e-12, 1e12, 2)]
    public void No_power_serves_a_pair_whose_sinrs_multiply_to_over_one_over_the_residual(double residual, double first, double last)
    {
        foreach (var model in new[] { false, true }.Select(isUplink => new RateModel.Sic(RateMap.Shannon, residual, isUplink, false)))
        {
            UserChannel[] order = [new(0, 1), new(1, 1)];

            Assert.Equal(double.PositiveInfinity, model.LeastWatts(0, order, [Math.Log(1 + first), Math.Log(1 + last)], new double[2]));
            Assert.True(double.IsFinite(model.LeastWatts(0, order, [Math.Log(1 + first), Math.Log(1 + (last / 4))], new double[2])));
        }
    }

    [Fact]
    public void A_dead_link_costs_nothing_at_rate_0_and_carries_nothing()
    {
        UserChannel[] order = [new(0, 2), new(1, double.PositiveInfinity)];
        RateModel[] models = [RateModel.Known, new Draw(order, [], 0.5, false).Model, new Draw(order, [], 0.5, true).Model];

        Assert.All(models, model => Near.Equal(2, model.LeastWatts(0, order, [Math.Log(2), 0], new double[2]), 1e-15));
        Assert.All(models, model => Assert.Equal(double.PositiveInfinity, model.LeastWatts(0, order, [0, 1], new double[2])));
    }

    [Fact]
    public void More_residual_never_helps_and_levels_never_beat_Shannon() => Seeded.ForAll(Draws, drawn =>
    {
        var (nats, stepped) = (drawn.Nats(), new double[drawn.Order.Length]);
        (drawn.Model with { Rates = RateMap.Of(1, McsLevels.Tables[1].BitsPerHz) }).Nats(0, drawn.Order, drawn.PowersW, stepped);

        Assert.All((drawn with { Residual = (1 + drawn.Residual) / 2 }).Nats(), (worse, place) => Near.AtMost(worse, nats[place], 1e-15));
        Assert.All(stepped, (level, place) => Near.AtMost(level, nats[place]));
    });

    [Fact]
    public void An_uplink_sum_rate_with_perfect_sic_is_that_of_the_summed_snr_in_any_order() => Seeded.ForAll(Draws, drawn => Near.Equal(
        Numerics.Log1P(drawn.Order.Sum(channel => drawn.PowersW[channel.User] / channel.NoiseToGain)),
        (drawn with { Residual = 0, IsUplink = true }).Nats().Sum(),
        1e-13));

    [Fact]
    public void Keys_at_their_defaults_leave_the_plain_problem()
    {
        var problem = Pair.Asking(new() { Scheme = Scheme.Noma, Direction = Direction.Downlink, SicResidual = 0, SnrGap = 1 });

        Assert.True(problem.Reduced().IsPlain);
        Assert.Equal(Rates.UserRatesBps(Pair, Powers), problem.UserRatesBps(Powers));
    }

    // At an outage of 1 − 1/e, the quantile of Rayleigh fading is its mean.
    [Fact]
    public void An_outage_takes_the_model_at_the_quantiles()
    {
        var known = new ProblemDraft { SicResidual = 0.125, SnrGap = 2 };
        var uncertain = Pair.Asking(known with { ChannelKnowledge = ChannelKnowledge.Statistics, Outage = 1 - Math.Exp(-1) });

        Near.Equal(Pair.Asking(known).Value(Powers), uncertain.Value(Powers), 1e-14);
        Assert.False(uncertain.RestrictsPlain);
    }

    [Theory]
    [MemberData(nameof(ModelCases.Names), MemberType = typeof(ModelCases))]
    public void A_reference_allocation_is_feasible_and_has_its_value(string name)
    {
        var found = ModelCases.Named(name);

        Assert.Equal(found.Problem, ProblemJson.Read(ProblemJson.Write(found.Problem)).OrThrow());
        if (found.Allocation is { } allocation)
        {
            Assert.Empty(Constraints.CheckProblem(found.Problem, allocation, tolerance: 1e-9));
            Near.Equal(found.Reached!.Value, found.Problem.Value(allocation), 1e-10);
        }
    }

    [Theory]
    [InlineData("""{"scheme":"sdma"}""", "scheme", "needs antennas")]
    [InlineData("""{"scheme":"noma-best-order","sicResidual":0.1}""", "scheme", "sicResidual")]
    [InlineData("""{"direction":"uplink"}""", "userPowerCapW", "missing")]
    [InlineData("""{"direction":"uplink","userPowerCapW":-1}""", "userPowerCapW", "negative")]
    [InlineData("""{"direction":"uplink","userPowerCapW":[1]}""", "userPowerCapW", "1 entry")]
    [InlineData("""{"direction":"uplink","userPowerCapW":1,"channelKnowledge":"statistics","outage":0.1}""", "direction", "uncertain")]
    [InlineData("""{"channelKnowledge":"statistics","snrGap":2}""", "snrGap", "expected rates")]
    [InlineData("""{"sicResidual":-20}""", "sicResidual", "from 0 to 1")]
    [InlineData("""{"snrGap":0.5}""", "snrGap", "linear")]
    [InlineData("""{"mcsBitsPerHz":[]}""", "mcsBitsPerHz", "0 levels")]
    [InlineData("""{"mcsBitsPerHz":[1,1]}""", "mcsBitsPerHz[1]", "not above")]
    [InlineData("""{"mcsBitsPerHz":[1,2],"mcsSinr":[3,2]}""", "mcsSinr[1]", "not above")]
    [InlineData("""{"mcsBitsPerHz":[1,2],"mcsSinr":[3]}""", "mcsSinr", "2 are needed")]
    [InlineData("""{"mcsSinr":[3]}""", "mcsBitsPerHz", "missing")]
    public void What_is_not_modelled_is_refused_by_name(string keys, string place, string cause)
    {
        var budget = keys.Contains("uplink", StringComparison.Ordinal) ? "" : "\"totalPowerW\":1,";
        var error = Assert.Single(ProblemJson.Read(Json($"{budget}\"noiseW\":1,{keys[1..^1]}")).Errors());

        Assert.Equal(place, error.Place);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void The_uplink_has_one_noise_and_by_default_the_sum_of_the_caps_as_its_budget()
    {
        const string Keys = "\"direction\":\"uplink\",\"userPowerCapW\":[0.25,0.5]";

        Assert.Equal(0.75, ProblemJson.Read(Json($"{Keys},\"noiseW\":[[2],[2]]")).OrThrow().Instance.TotalPowerW);
        Assert.Equal(0.5, ProblemJson.Read(Json($"{Keys},\"noiseW\":2,\"totalPowerW\":0.5")).OrThrow().Instance.TotalPowerW);
        Assert.Equal("noiseW", Assert.Single(ProblemJson.Read(Json($"{Keys},\"noiseW\":[[2],[3]]")).Errors()).Place);
    }

    private static string Json(string keys) =>
        $$"""{"format":"noma-instance/1","maxUsersPerSubcarrier":2,"weights":[1,1],"subcarrierBandwidthHz":1,"gains":[[4],[1]],{{keys}}}""";

    private sealed record Draw(UserChannel[] Order, double[] PowersW, double Residual, bool IsUplink)
    {
        public RateModel.Sic Model => new(RateMap.Shannon, Residual, IsUplink, IsOrderFree: true);

        public double[] Nats()
        {
            var nats = new double[Order.Length];
            Model.Nats(0, Order, PowersW, nats);
            return nats;
        }
    }
}
