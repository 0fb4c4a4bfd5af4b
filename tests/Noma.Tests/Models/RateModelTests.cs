using FsCheck.Fluent;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Channels;

namespace Noma.Tests.Models;

public sealed class RateModelTests
{
    private static readonly Instance Cell = Instance.Create(new[,] { { 4.0 }, { 1 }, { 4 }, { 0 } }, 10, 1, 1, 4).OrThrow();

    private static readonly RateModel[] Models =
    [
        Problem.Of(Cell).Model,
        Cell.Asking(new() { ChannelKnowledge = ChannelKnowledge.Statistics }).Model,
        Cell.Asking(new() { ChannelKnowledge = ChannelKnowledge.Statistics, Outage = 0.1 }).Model,
        Cell.Asking(new() { SnrGap = 2 }).Model,
        Cell.Asking(new() { Scheme = Scheme.Oma }).Model,
    ];

    [Fact]
    public void Every_model_of_one_antenna_is_tested_here() => Assert.Equal(
        typeof(RateModel).GetNestedTypes().Where(type => !type.IsAbstract && type != typeof(RateModel.Beams)).Select(type => type.Name).Order(),
        Models.Select(model => model.GetType().Name).Order());

    [Fact]
    public void The_weakest_user_is_decoded_first_and_of_equals_the_lower_index() => Assert.All(
        Models, model => Assert.Equal([3, 1, 0, 2], model.DecodingOrder(Cell, 0, [2, 0, 3, 1]).Select(channel => channel.User)));

    [Fact]
    public void A_strict_outage_makes_a_strong_user_the_weaker()
    {
        var problem = Cell.Asking(new() { ChannelKnowledge = ChannelKnowledge.Statistics, Outage = new[] { 0.01, 0.1, 0.1, 0.1 } });

        Assert.Equal([0, 1], problem.Model.DecodingOrder(Cell, 0, [1, 0]).Select(channel => channel.User));
    }

    // SINRs of 1 and 3: the strong user needs 3 × 0.25 W, and the weak one 1 × (1 + 0.75) W. A dead link at rate 0 is free.
    [Fact]
    public void The_least_watts_are_those_worked_by_hand()
    {
        var powersW = new double[3];
        var order = RateModel.Known.DecodingOrder(Cell, 0, [0, 1, 3]);

        Near.Equal(2.5, RateModel.Known.LeastWatts(0, order, [0, Math.Log(2), Math.Log(4)], powersW), 1e-15);
        Assert.Equal([0, 1.75, 0.75], powersW.Select(powerW => Math.Round(powerW, 14)));
        Assert.All(Models, model => Assert.Equal(double.PositiveInfinity, model.LeastWatts(0, order, [1, 1, 1], powersW)));
    }

    [Fact]
    public void The_least_watts_carry_their_rates() => Seeded.ForAll(
        from model in Gen.Elements(Models)
        from etas in Generators.Decades(-9, 6).ArrayOf(3)
        from nats in Generators.Decades(-12, 1).ArrayOf(3)
        select (model, etas, nats),
        drawn =>
        {
            UserChannel[] order = [.. drawn.etas.Select((eta, user) => new UserChannel(user, eta))];
            var (powersW, carried) = (new double[3], new double[3]);
            drawn.model.Order(order);
            var totalW = drawn.model.LeastWatts(0, order, drawn.nats, powersW);
            drawn.model.Nats(0, order, powersW, carried);

            Near.Equal(powersW.Sum(), totalW, 1e-15);
            Assert.All(carried, (nats, place) => Near.Equal(drawn.nats[place], nats, 1e-10));
        },
        count: 1000);

    // The checker's intervals are held to exact fractions, and share no code with it.
    [Fact]
    public void Expm1_is_right_to_the_last_digits() => Seeded.ForAll(
        from size in Gen.OneOf(Generators.Decades(-300, 0), Generators.Decades(-2, 1))
        from sign in Gen.Elements(-1, 1)
        select sign * size,
        x => Assert.InRange(
            Numerics.Expm1(x),
            Math.BitDecrement(Math.BitDecrement(Elementary.ExpM1(x).Low)),
            Math.BitIncrement(Math.BitIncrement(Elementary.ExpM1(x).High))),
        count: 5000);
}
