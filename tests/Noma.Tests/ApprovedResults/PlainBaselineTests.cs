using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.ApprovedResults;

public sealed class PlainBaselineTests
{
    private const string InstanceSuffix = ".instance.verified.json";

    /// <summary>The cases that the project itself holds.</summary>
    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Repository.PathOf("tests", "cases"), "*.json").Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    [Theory]
    [MemberData(nameof(Names))]
    public Task The_instance_is_as_approved(string name) =>
        Verify(InstanceJson.Write(Cases.Named(name).Instance, indented: true), "json", BaselineFile.Named($"{name}.instance"));

    [Theory]
    [MemberData(nameof(Names))]
    public Task The_results_are_right_and_as_approved(string name)
    {
        var reference = Cases.Named(name);
        var solutions = BaselineFile.Solve(reference.Instance, reference.Grids[^1].StepW);

        Assert.All(solutions, solution => AssertRight(reference, solution));
        return Verify(BaselineFile.Write(name + InstanceSuffix, solutions), "json", BaselineFile.Named($"{name}.results"))
            .UseStringComparer((received, approved, _) => Task.FromResult(new CompareResult(BaselineFile.Agree(received, approved))));
    }

    // Another machine's logarithm differs in its last digit. Scaling all gains a little does the same, and keeps ties between users.
    [Theory]
    [MemberData(nameof(Names))]
    public void The_results_do_not_hang_on_a_last_digit(string name)
    {
        var (instance, stepW) = (Cases.Named(name).Instance, Cases.Named(name).Grids[^1].StepW);
        var gains = Matrix.FromRowMajor(instance.UserCount, instance.SubcarrierCount, [.. instance.Gains.AsSpan().ToArray().Select(gain => gain * (1 - 1e-15))]);

        var nudged = BaselineFile.Write(name + InstanceSuffix, BaselineFile.Solve(Instance.Create(instance.ToDraft() with { Gains = gains }).OrThrow(), stepW));

        Assert.True(BaselineFile.Agree(nudged, Approved(name)), nudged);
    }

    [Theory]
    [InlineData("4.64385618977", "4.64385619", true)]
    [InlineData("4.64385618977", "4.6438562", false)]
    [InlineData("\"optimal\"", "\"bounded\"", false)]
    [InlineData("\"stepW\":1,", "\"stepW\":1.0000000001,", false)]
    [InlineData("\"results\": [", "\"results\": [{\"tolerance\":1},", false)]
    public void Only_a_value_within_its_tolerance_may_change(string approved, string received, bool agrees) =>
        Assert.Equal(agrees, BaselineFile.Agree(Approved("two-users").Replace(approved, received, StringComparison.Ordinal), Approved("two-users")));

    [Fact]
    public void No_approved_file_is_left_without_a_test()
    {
        AssertOnly("", Names);
        AssertOnly("problems", ChannelCases.All.Select(found => found.Name).Concat(DemandCases.All.Select(found => found.Name)));
        AssertOnly(ModelBaselineTests.Folder, ModelBaselineTests.Names);

        static void AssertOnly(string folder, IEnumerable<string> names) => Assert.Equal(
            names.SelectMany<string, string>(name => [name + InstanceSuffix, $"{name}.results.verified.json"]).Order(),
            Directory.GetFiles(Repository.PathOf("snapshots", "baseline", folder), "*.verified.*")
                .Select(path => Path.GetFileName(path)).Order());
    }

    private static string Approved(string name) => File.ReadAllText(Repository.PathOf("snapshots", "baseline", $"{name}.results.verified.json"));

    /// <summary>A snapshot proves nothing, so each result first meets the optima of a separate program, the audit, or both.</summary>
    private static void AssertRight(ReferenceCase reference, Solution solution)
    {
        var (grid, value) = (reference.Grids[^1], solution.WeightedSumRate);
        var report = Auditor.Audit(reference.Instance, solution).OrThrow();

        Assert.Empty(report.Violations);
        Near.AtMost(value, solution.StepW is null ? reference.Optimum : grid.Optimum);
        switch (solution.Algorithm)
        {
            case Algorithm.Exact or Algorithm.Opt:
                Near.Equal(solution.StepW is null ? reference.Optimum : grid.Optimum, value);
                break;
            case Algorithm.Tsdp:
                Near.Equal(grid.PerUserGridOptimum, value);
                break;
            case Algorithm.Eps eps:
                Near.AtMost((1 - eps.Epsilon) * grid.Optimum, value);
                break;
            case Algorithm.Polyblock polyblock:
                Near.AtMost((1 - polyblock.Gap) * reference.Optimum, value);
                break;
            case Algorithm.Grad or Algorithm.Equal:
                // Both promise the best users and powers for each subcarrier's total.
                Assert.Equal(0, report.LossParts!.PowerAmongUsers + report.LossParts.ChoiceOfUsers, 1e-9);
                break;
        }
    }
}
