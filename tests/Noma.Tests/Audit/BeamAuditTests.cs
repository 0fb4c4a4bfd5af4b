using System.Numerics;
using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Antennas;

namespace Noma.Tests.Audit;

public sealed class BeamAuditTests
{
    private static readonly Complex J = Complex.ImaginaryOne;

    // Orthogonal channels. Each beam gives its user an SNR of 4, and its conjugate reaches only the other user.
    private static readonly Complex[][] Channels = [[1, J], [1, -J]];
    private static readonly Allocation Matched = Allocation.FromBeams(RawBeams.ArrayOf([[1, -J], [1, J]]));
    private static readonly Problem Sdma = RawBeams.ProblemOf(Channels, new() { Scheme = Scheme.Sdma }, budgetW: 4);

    [Fact]
    public void Beams_are_rated_with_no_conjugate()
    {
        var report = Audit(Sdma, new Claims(Matched) { WeightedSumRate = 2 * Math.Log2(5) });

        Assert.Equal(Verdict.Valid, report.Verdict);
        Assert.Empty(report.Notes);
    }

    [Fact]
    public void Beams_of_the_other_convention_are_pointed_out()
    {
        var hermitian = Matched.WithBeams(Matched.Beams!.Conjugate());
        var needy = RawBeams.ProblemOf(Channels, new() { Scheme = Scheme.Sdma, MinRateBps = 2 }, budgetW: 4);

        Assert.Contains("would reach a weighted sum-rate of 4.64386 bit/s, not 0.", NoteOf(Sdma, hermitian), StringComparison.Ordinal);
        Assert.Contains("would meet the minimum rates", NoteOf(needy, hermitian), StringComparison.Ordinal);
        Assert.Contains("would fit the claimed rates.", NoteOf(Sdma, new Claims(Matched) { UserRatesBps = [0, 0] }), StringComparison.Ordinal);
    }

    [Fact]
    public void Three_beams_are_judged_though_there_is_no_optimum()
    {
        var problem = RawBeams.ProblemOf([[1, 0, 0], [0, 1, 0], [1, 0, 1]], new() { Scheme = Scheme.Sdma }, budgetW: 3, most: 3);
        var beams = Allocation.FromBeams(RawBeams.ArrayOf([[1, 0, 0], [0, 1, 0], [0, 0, 1]]));

        var report = Audit(problem, new Claims(beams) { IsOptimal = true }, new() { MaxLoss = 0.1 });

        Near.Equal(2 + Math.Log2(1.5), report.WeightedSumRate!.Value);
        Assert.Equal((Verdict.Valid, SolutionStatus.Unknown, null), (report.Verdict, report.OptimumStatus, report.RelativeLoss));
        Assert.Equal(2, report.Undecided.Count);
        Assert.Equal(Verdict.Refuted, Audit(problem, new Claims(beams) { WeightedSumRate = 3 }).Verdict);
    }

    [Fact]
    public void A_power_that_is_not_its_beams_is_a_violation_unless_both_are_dust()
    {
        var dusty = Matched.Only(link => link.User == 0).WithBeams(RawBeams.ArrayOf([[1, -J], [1e-6, 0]]));

        var report = Audit(Sdma, dusty);

        Assert.Equal((Constraint.C3, 1), (Assert.Single(report.Violations).Constraint, report.Violations[0].User));
        Assert.Empty(Audit(Sdma, dusty, new() { IgnoreBelowW = report.SuggestedIgnoreBelowW!.Value }).Violations);
        Assert.Null(Audit(Sdma, Matched.Only(link => link.User == 0)).SuggestedIgnoreBelowW);
    }

    [Fact]
    public void Either_of_beams_and_powers_may_be_left_out()
    {
        Assert.Equal(Matched, Read("""{"beams":[[[[1,0],[0,-1]]],[[[1,0],[0,1]]]]}""").Allocation);
        Assert.StartsWith("no beams were given", NoteOf(Sdma, Read("""{"powerW":[[2],[2]],"beams":null}""")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[[[[1,0]]],[[[1,0]]]]", "2 × 1 × 1")]
    [InlineData("[[[[1,0],[1,0]]]]", "1 × 1 × 2")]
    [InlineData("[[[1,0]],[[1,0]]]", "not a list")]
    public void Beams_of_another_shape_are_an_error_unless_there_are_no_channels(string beams, string cause)
    {
        var claims = Read($$"""{"powerW":[[1],[1]],"beams":{{beams}}}""");

        Assert.Contains(cause, Assert.Single(Auditor.AuditProblem(Sdma, claims).Errors()).Cause, StringComparison.Ordinal);
        Assert.Equal(Verdict.Valid, Audit(Problem.Of(Sdma.Instance), claims).Verdict);
    }

    [Fact]
    public void A_solution_reads_back_with_its_beams_and_order()
    {
        var problem = RawBeams.ProblemOf(Channels, new() { Scheme = Scheme.Hybrid }, budgetW: 4);
        var solution = Solution.OfProblem(problem, new Algorithm.Custom("mine"), Matched.WithDecodingOrder([[]]));

        Assert.Equal(solution.Allocation, Read(OutcomeJson.Write(problem, new Outcome.Solved(solution))).Allocation);
    }

    private static Claims Read(string json) => ClaimsJson.Read(Sdma.Instance, json).OrThrow();

    private static string NoteOf(Problem problem, Claims claims) => Assert.Single(Audit(problem, claims).Notes);

    private static AuditReport Audit(Problem problem, Claims claims, AuditSettings? settings = null) =>
        Auditor.AuditProblem(problem, claims, settings).OrThrow();
}
