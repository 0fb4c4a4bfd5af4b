using FsCheck.Fluent;
using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Vectors;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Exact;

/// <summary>The test at depth 0 skips whole rows, and must still mark what a plain loop marks.</summary>
public sealed class MarksTests
{
    [Fact]
    public void Marks_equal_those_of_a_plain_loop() => Seeded.ForAll(
        from users in Gen.Choose(1, 200)
        from subcarriers in Gen.Elements(1, 63, 64, 77, 530)
        from ownNoise in Gen.Elements(false, true)
        from seed in Gen.Choose(0, 1 << 20)
        select (users, subcarriers, ownNoise, seed),
        drawn =>
        {
            var instance = Draw(drawn.users, drawn.subcarriers, drawn.ownNoise, new Random(drawn.seed));
            var expected = Enumerable.Range(0, drawn.subcarriers).Select(subcarrier => Records(instance, subcarrier)).ToValueArray();

            Assert.All([Marked<Lanes1>(instance), Marked<Lanes2>(instance), Marked<Lanes4>(instance), Marked<Lanes8>(instance)], marked => Assert.True(expected == marked));
        },
        60);

    // The floor must count every subcarrier: in each lane, and past the last whole vector.
    [Fact]
    public void A_weak_user_is_found_on_the_one_subcarrier_that_the_others_lack() => Assert.All(Enumerable.Range(0, 67), lacking =>
    {
        const int Users = 40;
        var gains = Enumerable.Range(0, Users * 67).Select(cell => cell / 67 == Users - 1 ? 1e-3 : cell % 67 == lacking ? 1e-6 : 1);
        var instance = Instance.Create(Matrix.FromRowMajor(Users, 67, [.. gains]), 1, 1, 1, 1).OrThrow();

        Assert.All([Marked<Lanes1>(instance), Marked<Lanes4>(instance), Marked<Lanes8>(instance)], marked => Assert.Equal([0, Users - 1], marked[lacking]));
    });

    [Fact]
    public void Most_rows_of_a_cell_with_uniform_weights_are_skipped()
    {
        var instance = ChannelModel.Draw(Carriers.Slot, seed: 1, drop: 0).OrThrow();
        using var scratch = Scratch.Rent();

        // One word for each subcarrier holds 64 of the 256 users.
        Assert.Equal(273, new Marks<Lanes1>(instance, 273, scratch).Mark(0));
    }

    /// <summary>Users far apart, with a rare peak or zero of either sign in a row, and a rare quiet link.</summary>
    private static Instance Draw(int users, int subcarriers, bool ownNoise, Random random)
    {
        var means = Enumerable.Range(0, users).Select(_ => Math.Pow(10, -8 * random.NextDouble())).ToArray();
        var gains = Cells(cell => random.Next(3 * subcarriers) switch { 0 => 0.0, 1 => -0.0, 2 => 1e4, _ => 1 + random.NextDouble() } * means[cell / subcarriers]);
        var noise = ownNoise ? new PerLink(Cells(_ => random.Next(subcarriers) == 0 ? 1e-3 : 0.1)) : 0.125;
        return Instance.Create(gains, 1, noise, 1, 2, means.Select(_ => random.NextDouble()).ToArray()).OrThrow();

        Matrix Cells(Func<int, double> draw) => Matrix.FromRowMajor(users, subcarriers, [.. Enumerable.Range(0, users * subcarriers).Select(draw)]);
    }

    private static ValueArray<int> Records(Instance instance, int subcarrier)
    {
        var (best, records) = (0.0, new List<int>());
        foreach (var user in Enumerable.Range(0, instance.UserCount).OrderByDescending(user => instance.Weights[user]))
        {
            if (instance.Weights[user] / instance.NoiseToGain(user, subcarrier) is var worth && worth > best)
            {
                best = worth;
                records.Add(user);
            }
        }

        return records.ToValueArray();
    }

    private static ValueArray<ValueArray<int>> Marked<T>(Instance instance)
        where T : struct, ILanes<T>
    {
        using var scratch = Scratch.Rent();
        var (marks, words) = (new Marks<T>(instance, instance.SubcarrierCount, scratch), 0);
        return Enumerable.Range(0, instance.SubcarrierCount).Select(On).ToValueArray();

        ValueArray<int> On(int subcarrier)
        {
            var inTile = subcarrier % marks.Width;
            words = inTile == 0 ? marks.Mark(subcarrier) : words;
            return Enumerable.Range(0, words / marks.Width * 64)
                .Where(place => (marks.Words[(place / 64 * marks.Width) + inTile] >> (place % 64) & 1) == 1)
                .Select(place => marks.Contenders[place])
                .ToValueArray();
        }
    }
}
