using System.Text;
using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Tests.Simulation;

public sealed class ProblemModelTests
{
    private const string Wide = """ "users": 2, "subcarriers": 4000, "fadingVariance": 2 """;

    [Fact]
    public void Statistics_are_the_means_of_the_gains_that_the_same_drop_has()
    {
        var (known, means) = (Draw(Wide).Instance, Draw(Wide + """, "channelKnowledge": "statistics" """).Instance);

        Assert.Equal(known.Weights, means.Weights);
        Assert.All([0, 1], user => Assert.Equal(1, known.Gains.Row(user).ToArray().Average() / means.Gains[user, 0], 0.06));
    }

    [Fact]
    public void An_estimate_and_its_error_share_the_mean_gain()
    {
        var means = Draw(Wide + """, "channelKnowledge": "statistics" """).Instance.Gains;
        var estimated = Draw(Wide + """, "channelKnowledge": "estimate", "errorShare": 0.25, "outage": 0.01 """);

        Assert.All([0, 1], user => Assert.Equal(0.25, estimated.GainErrorVariance![user, 7] / means[user, 7], 1e-12));
        Assert.All([0, 1], user => Assert.Equal(0.75, estimated.Instance.Gains.Row(user).ToArray().Average() / means[user, 0], 0.045));
    }

    [Fact]
    public void Json_gives_the_drop_of_the_same_settings() => Assert.Equal(
        ChannelModel.Draw(new() { Users = 3, NoiseDbmPerHz = -170, Weights = WeightMode.Fair }, seed: 1, drop: 0).OrThrow(),
        Draw(""" "users": 3, "noiseDbmPerHz": -170, "weights": "fair", "capW": null """).Instance);

    [Fact]
    public void Json_reports_all_of_its_errors() => Assert.Equal(
        3, Assert.Throws<InputException>(() => Draw(""" "users": 2.5, "shadowingDb": 99, "errorShare": 2 """)).Errors.Count);

    private static Problem Draw(string keys)
    {
        var (channel, posed) = ModelJson.Read(new(Encoding.UTF8.GetBytes($"{{{keys}}}"), ModelJson.Keys));
        return ProblemModel.Draw(channel, posed, seed: 1, drop: 0).OrThrow();
    }
}
