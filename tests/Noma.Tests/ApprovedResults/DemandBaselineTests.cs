using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Demands.Asking;

namespace Noma.Tests.ApprovedResults;

/// <summary>The part of the baseline with minimum rates, seat limits and other objectives.</summary>
public sealed class DemandBaselineTests
{
    [Theory]
    [MemberData(nameof(DemandCases.Names), MemberType = typeof(DemandCases))]
    public Task The_instance_is_as_approved(string name) =>
        Verify(ProblemJson.Write(DemandCases.Named(name).Problem, indented: true), "json", BaselineFile.OfProblem($"{name}.instance"));

    [Theory]
    [MemberData(nameof(DemandCases.Names), MemberType = typeof(DemandCases))]
    public Task The_results_are_right_and_as_approved(string name)
    {
        var (_, _, problem, reached, bound) = DemandCases.Named(name);
        Outcome[] outcomes = [problem.Solve(), problem.Solve(new Algorithm.NearFar())];

        Assert.Equal(reached is null ? SolutionStatus.Infeasible : SolutionStatus.Optimal, outcomes[0].Status);
        foreach (var solution in outcomes.OfType<Outcome.Solved>().Select(solved => solved.Solution))
        {
            Assert.Empty(Constraints.CheckProblem(problem, solution.Allocation));
            NoBetter(problem, solution.ObjectiveValue, bound!.Value, 1e-9);
        }

        if (reached is not null)
        {
            NoBetter(problem, reached.Value, outcomes[0].Solved().ObjectiveValue, 1e-9);
        }

        return Verify(BaselineFile.Write($"{name}.instance.verified.json", outcomes), "json", BaselineFile.OfProblem($"{name}.results"))
            .UseStringComparer((received, approved, _) => Task.FromResult(new CompareResult(BaselineFile.Agree(received, approved))));
    }
}
