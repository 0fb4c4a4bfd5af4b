using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Channels;

namespace Noma.Tests.ApprovedResults;

/// <summary>The part of the baseline with uncertain channels and users' caps.</summary>
public sealed class ChannelBaselineTests
{
    private const double UsualStepW = 0.25;

    [Theory]
    [MemberData(nameof(ChannelCases.Names), "", MemberType = typeof(ChannelCases))]
    public Task The_instance_is_as_approved(string name) =>
        Verify(ProblemJson.Write(ChannelCases.Named(name).Problem, indented: true), "json", BaselineFile.OfProblem($"{name}.instance"));

    [Theory]
    [MemberData(nameof(ChannelCases.Names), "", MemberType = typeof(ChannelCases))]
    public Task The_results_are_right_and_as_approved(string name)
    {
        var reference = ChannelCases.Named(name);
        var (problem, stepW) = (reference.Problem, reference.StepW ?? UsualStepW);
        var optimum = reference.PerUserGridOptimum ?? reference.Reached;
        Algorithm[] algorithms = problem.UserPowerCapW is null
            ? [.. BaselineFile.Algorithms(stepW).Where(algorithm => Capabilities.Honours(algorithm, problem))]
            : [new Algorithm.Lddp { StepW = stepW }];
        var solutions = Array.ConvertAll(algorithms, problem.SolvedBy);

        Near.Equal(optimum, solutions[0].WeightedSumRate, 1e-7);

        // Continuous power may beat an optimum on a grid.
        var bounded = solutions.Where(solution => reference.StepW is null || solution.StepW is not null);
        Assert.All(bounded, solution => Near.AtMost(solution.WeightedSumRate, optimum, 1e-7));
        return Verify(BaselineFile.Write($"{name}.instance.verified.json", solutions), "json", BaselineFile.OfProblem($"{name}.results"))
            .UseStringComparer((received, approved, _) => Task.FromResult(new CompareResult(BaselineFile.Agree(received, approved))));
    }
}
