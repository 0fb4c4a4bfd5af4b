using Noma.Algorithms.Simulation;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;

namespace Noma.Tests.Simulation;

public sealed class SettingColumnTests
{
    // A setting with no column would let a sweep go on in a file that was made with another value of it.
    [Fact]
    public void Every_setting_of_the_channel_of_a_problem_and_of_each_algorithm_has_a_column()
    {
        var records = typeof(Algorithm).GetNestedTypes().Where(type => type != typeof(Algorithm.Custom))
            .Concat([typeof(ChannelSettings), typeof(ProblemDraft)]);
        var settings = records.SelectMany(type => type.GetProperties()).Where(property => property.CanWrite).Select(property => property.Name);

        Assert.Equal(
            settings.Except([nameof(ProblemDraft.Channels)]) // Like the gains, they follow from the seed or are in the digest.
                .Concat(["algorithm", "minRateBpsPerHz", "errorShare", "input", "inputDigest"])
                .Select(name => name.ToUpperInvariant()).Distinct().Order(),
            SettingColumn.All.Select(column => column.Name.ToUpperInvariant()).Order());
    }
}
