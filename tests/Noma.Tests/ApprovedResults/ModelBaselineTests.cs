using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;

namespace Noma.Tests.ApprovedResults;

/// <summary>The part of the baseline with real receivers, OMA, the uplink and antennas.</summary>
public sealed class ModelBaselineTests
{
    public const string Folder = "models";
    private const int MostUsers = 8;

    // The separate program stopped at a local optimum there, and so confirms nothing.
    private const string Unconfirmed = "residual-three-layers";

    public static TheoryData<string> Names =>
    [
        .. ModelCases.All.Where(found => found.Problem.Instance.UserCount <= MostUsers && found.Name != Unconfirmed)
            .Select(found => found.Name),
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public Task The_instance_is_as_approved(string name) => Verify(
        ProblemJson.Write(ModelCases.Named(name).Problem, indented: true), "json", BaselineFile.Named($"{name}.instance", Folder));

    [Theory]
    [MemberData(nameof(Names))]
    public Task The_results_are_right_and_as_approved(string name)
    {
        var reference = ModelCases.Named(name);
        var outcome = reference.Problem.Solve();

        Assert.Equal(reference.Reached is null ? SolutionStatus.Infeasible : SolutionStatus.Optimal, outcome.Status);
        if (reference.Reached is { } reached)
        {
            Assert.Empty(Constraints.CheckProblem(reference.Problem, outcome.Solved().Allocation));
            Near.Equal(reached, outcome.Solved().ObjectiveValue, Solution.OptimalGap);
        }

        var results = BaselineFile.Write($"{name}.instance.verified.json", [outcome]);
        return Verify(results, "json", BaselineFile.Named($"{name}.results", Folder)).UseStringComparer(
            (received, approved, _) => Task.FromResult(new CompareResult(BaselineFile.Agree(received, approved))));
    }
}
