using System.Globalization;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Channels;

public sealed class OutageTests
{
    [Fact]
    public void The_quantile_is_SciPys_at_any_scale()
    {
        var rows = File.ReadLines(Repository.PathOf("tests", "cases", "channels", "quantiles.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToArray();

        Assert.Equal(140, rows.Length);
        Assert.All(rows, row => Near.Equal(row[2], GainQuantile.Of(row[0], variance: 1, outage: row[1]), 1e-11));
        Assert.All(rows, row => Near.Equal(row[2] * 1e-150, GainQuantile.Of(row[0] * 1e-150, 1e-150, row[1]), 1e-11));
    }

    [Fact]
    public void No_error_leaves_the_estimate_and_no_estimate_is_Rayleigh()
    {
        Assert.Equal(3, GainQuantile.Of(3, 0, 1e-9));
        Assert.Equal(1e300, GainQuantile.Of(1e300, 1e-300, 1e-9));
        Assert.Equal(0, GainQuantile.Of(0, 0, 0.1));
        Near.Equal(3 * Math.Log(2), GainQuantile.Of(0, 3, 0.5), 1e-15);
        Near.Equal(3.0000000015e-9, GainQuantile.Of(0, 3, 1e-9), 1e-15);
    }

    [Fact]
    public void The_quantile_converges_and_rises_with_the_outage_and_the_estimate() => Seeded.ForAll(
        from ratio in Gen.OneOf(Generators.Decades(-15, 30), Generators.Decades(-1, 2.5))
        from outage in Gen.OneOf(Generators.Decades(-15, -1), Generators.Uniform(0.1, 0.998))
        select (ratio, outage),
        drawn =>
        {
            var quantile = GainQuantile.Of(drawn.ratio, 1, drawn.outage);

            Near.AtMost(quantile, GainQuantile.Of(drawn.ratio, 1, drawn.outage * (1 + 1e-8)), 1e-12);
            Near.AtMost(quantile, GainQuantile.Of(drawn.ratio * (1 + 1e-8), 1, drawn.outage), 1e-12);
        },
        count: 20_000);

    [Theory]
    [MemberData(nameof(ChannelCases.Names), "outage", MemberType = typeof(ChannelCases))]
    public void Exact_gives_the_reference_optimum(string name)
    {
        var reference = ChannelCases.Named(name);
        var solution = reference.Problem.SolvedBy(new Algorithm.Exact());

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Near.Equal(reference.Reached, solution.ObjectiveValue, 1e-7);
        Assert.Equal(solution.ObjectiveValue, reference.Problem.Value(solution.Allocation));
        Assert.Equal(solution.UserRatesBps, Solution.OfProblem(reference.Problem, solution.Algorithm, solution.Allocation).UserRatesBps);
    }

    [Theory]
    [InlineData(ChannelKnowledge.Estimate)]
    [InlineData(ChannelKnowledge.Statistics)]
    public void Receivers_that_decode_true_channels_fail_as_often_as_promised(ChannelKnowledge knowledge)
    {
        const int Draws = 100_000;
        double[] outages = [0.2, 0.01, 0.05];
        var variances = knowledge == ChannelKnowledge.Estimate ? new[,] { { 30, 1 }, { 20, 0.2 }, { 0.5, 0.1 } } : null;
        var instance = Instance.Create(new[,] { { 100, 40 }, { 120, 6 }, { 3, 1.0 } }, 10, 1, 1, 3).OrThrow();
        var problem = instance.Asking(new()
        {
            ChannelKnowledge = knowledge,
            GainErrorVariance = variances is null ? null : new PerLink(variances),
            Outage = outages,
        });
        var allocation = Allocation.FromMatrix(new[,] { { 0.5, 0.2 }, { 1, 1.3 }, { 4, 3 } });
        var rates = allocation.Links.Zip(problem.LinkRatesBps(allocation)).ToDictionary();
        var random = new Random(15);

        Assert.All(allocation.Links, link =>
        {
            var (user, subcarrier, _) = link;
            var order = allocation.On(subcarrier).ToArray().OrderBy(each => problem.Reduced().Instance.Gains[each.User, subcarrier]).ToArray();
            var known = instance.Gains[user, subcarrier];
            var failures = Enumerable.Range(0, Draws).Count(_ =>
                !Decodes(variances is null ? random.DrawGain(0, known) : random.DrawGain(known, variances[user, subcarrier])));

            var expected = Draws * outages[user];
            Assert.InRange(failures, expected - (4 * Math.Sqrt(expected)), expected + (4 * Math.Sqrt(expected)));

            // Each message up to its own, with those not yet cancelled as interference.
            bool Decodes(double gain) => Enumerable.Range(0, Array.IndexOf(order, link) + 1).All(place =>
                Math.Log2(1 + (gain * order[place].PowerW / (1 + (gain * order[(place + 1)..].Sum(each => each.PowerW))))) >= rates[order[place]]);
        });
    }

    [Fact]
    public void A_minimum_rate_must_hold_with_the_outage()
    {
        var instance = Instance.Create(new[,] { { 1.0 } }, 10, 1, 1, 1).OrThrow();
        var problem = instance.Asking(new() { ChannelKnowledge = ChannelKnowledge.Statistics, Outage = 0.1, MinRateBps = 1 });
        var neededW = -1 / Math.Log(0.9);

        Assert.Empty(Constraints.CheckProblem(problem, Allocation.FromLinks(1, 1, [new(0, 0, neededW)])));
        Assert.Equal(Constraint.C5, Assert.Single(Constraints.CheckProblem(problem, Allocation.FromLinks(1, 1, [new(0, 0, 9)]))).Constraint);
    }

    [Fact]
    public void A_quantile_past_the_limits_is_refused()
    {
        var faint = Instance.Create(new[,] { { 1e-95 } }, 1, 1, 1, 1).OrThrow();

        var error = Assert.Single(Problem.Create(faint, new() { ChannelKnowledge = ChannelKnowledge.Statistics, Outage = 1e-9 }).Errors());

        Assert.Equal("outage", error.Place);
    }
}
