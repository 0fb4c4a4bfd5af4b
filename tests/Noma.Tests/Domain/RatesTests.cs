using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Domain;

public sealed class RatesTests
{
    private static Instance TwoUsers => Instance.Create(new double[,] { { 1 }, { 0.1 } }, 20, 1, 1, 2, [1, 2]).OrThrow();

    [Fact]
    public void The_weak_user_hears_the_strong_one_as_noise()
    {
        var allocation = Allocation.FromMatrix(new double[,] { { 8 }, { 12 } });

        Near.Equal(Math.Log2(9), Rates.UserRatesBps(TwoUsers, allocation)[0], 1e-15);
        Near.Equal(Math.Log2(30.0 / 18), Rates.UserRatesBps(TwoUsers, allocation)[1], 1e-15);
        Near.Equal(Math.Log2(25), Rates.WeightedSumRate(TwoUsers, allocation), 1e-15);
        Near.Equal(Math.Log2(25), BruteForce.Optimum(TwoUsers), 1e-15);
    }

    [Fact]
    public void Of_equal_users_the_lower_index_is_decoded_first()
    {
        // More users than the short sort takes, and fewer.
        foreach (var users in new[] { 3, 40 })
        {
            var ones = Matrix.FromRowMajor(users, 1, [.. Enumerable.Repeat(1.0, users)]);
            var (instance, allocation) = (Instance.Create(ones, users, 1, 1, users).OrThrow(), Allocation.FromMatrix(ones));

            Assert.All(Rates.UserRatesBps(instance, allocation), (rate, user) => Near.Equal(Math.Log2(1 + (1.0 / (users - user))), rate, 1e-14));
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(40)]
    public void In_any_order_each_user_hears_exactly_the_stronger_ones(int users)
    {
        double[] gains = [.. Enumerable.Range(0, users).Select(user => 1.0 + (user * 11 % users))];
        var instance = Instance.Create(Matrix.FromRowMajor(users, 1, gains), users, 1, 1, users).OrThrow();
        var rates = Rates.UserRatesBps(instance, Allocation.FromLinks(users, 1, gains.Select((_, user) => new LinkPower(user, 0, 1))));

        Assert.All(gains, (gain, user) => Near.Equal(Math.Log2(1 + (1 / ((1 / gain) + gains.Count(other => other > gain)))), rates[user], 1e-14));
    }

    [Fact]
    public void Links_add_up_to_users_with_their_own_noise_and_bandwidth()
    {
        var instance = Instance.Create(new double[,] { { 1, 6 }, { -0.0, 1 } }, 10, new double[,] { { 1, 2 }, { 1, 4 } }, new[] { 10.0, 100 }, 2).OrThrow();
        var allocation = Allocation.FromMatrix(new double[,] { { 3, 1 }, { 1, 5 } });

        Assert.Equal([20, 0, 200, 100], Rates.LinkRatesBps(instance, allocation).Select(rate => Math.Round(rate, 10)));
        Assert.Equal([220, 100], Rates.UserRatesBps(instance, allocation).Select(rate => Math.Round(rate, 10)));
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-90)]
    public void A_tiny_power_keeps_its_rate(double powerW) =>
        Near.Equal(powerW * (1 - (powerW / 2)) / Math.Log(2), Rates.WeightedSumRate(TwoUsers, Allocation.FromLinks(2, 1, [new(0, 0, powerW)])), 1e-15);

    [Fact]
    public void Jains_index_runs_from_one_over_K_to_1()
    {
        Assert.Equal(1, Rates.JainIndex([1e300, 1e300]));
        Assert.Equal(0.25, Rates.JainIndex([0, 0, 1e-300, 0]));
        Assert.Equal(0.9, Rates.JainIndex([1, 2]));
        Assert.Null(Rates.JainIndex([0, 0]));
        Assert.Null(Rates.JainIndex([]));
    }

    [Theory]
    [InlineData(3, 4, 0.25)]
    [InlineData(0, 0, 0)]
    public void The_loss_is_a_share_of_the_optimum(double value, double optimum, double loss) => Assert.Equal(loss, Rates.RelativeLoss(value, optimum));

    [Fact]
    public void An_allocation_of_another_shape_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Rates.UserRatesBps(TwoUsers, Allocation.FromLinks(2, 2, [])));
        Assert.Throws<ArgumentException>(() => Rates.LinkRatesBps(TwoUsers, Allocation.FromLinks(1, 1, [])));
    }
}
