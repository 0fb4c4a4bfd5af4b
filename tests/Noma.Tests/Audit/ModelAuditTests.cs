using Noma.Algorithms;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Certificates;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.Channels;

namespace Noma.Tests.Audit;

/// <summary>Audits under the other rate models, and of decoding orders.</summary>
public sealed class ModelAuditTests
{
    private static readonly Instance Pair = Instance.Create(new[,] { { 4.0 }, { 1 } }, 10, 1, 1, 2).OrThrow();
    private static readonly Instance Twins = Instance.Create(new[,] { { 1.0 }, { 1 } }, 7, 1, 1, 2).OrThrow();
    private static readonly Allocation Powers = Allocation.FromMatrix(new[,] { { 1.0 }, { 6 } });
    private static readonly ProblemDraft Uplink = new() { Direction = Direction.Uplink, UserPowerCapW = 10 };

    private static readonly ProblemDraft[] Models =
    [
        Uplink, new() { SicResidual = 0.01 }, new() { SnrGap = 2 }, new() { Scheme = Scheme.Oma }, new() { Scheme = Scheme.NomaBestOrder },
        new() { McsBitsPerHz = [9], McsSinr = [1] },
    ];

    public static TheoryData<string> SmallCases =>
        [.. ModelCases.All.Where(found => found is { Reached: not null, Problem.Instance.UserCount: <= 4 }).Select(found => found.Name)];

    [Theory]
    [InlineData(Scheme.Noma, Direction.Downlink, new[] { 1, 0 }, null)]
    [InlineData(Scheme.Noma, Direction.Downlink, new[] { 0, 1 }, "user 0 before user 1, but under the scheme noma the weaker")]
    [InlineData(Scheme.Noma, Direction.Uplink, new[] { 0, 1 }, null)]
    [InlineData(Scheme.Noma, Direction.Uplink, new[] { 1, 0 }, "user 1 before user 0, but under the scheme noma the stronger")]
    [InlineData(Scheme.NomaBestOrder, Direction.Uplink, new[] { 1, 0 }, null)]
    [InlineData(Scheme.NomaBestOrder, Direction.Downlink, new[] { 0 }, "misses user 1")]
    [InlineData(Scheme.Noma, Direction.Downlink, new int[0], "misses user 1")]
    [InlineData(Scheme.Noma, Direction.Downlink, new[] { 1, 0, 1 }, "lists user 1 2 times")]
    [InlineData(Scheme.Oma, Direction.Downlink, new[] { 0 }, null)]
    public void An_order_is_a_violation_unless_the_scheme_allows_it(Scheme scheme, Direction direction, int[] order, string? fault)
    {
        var report = Audit(Pair.Asking(Uplink with { Scheme = scheme, Direction = direction }), Powers.WithDecodingOrder([order]));

        Assert.Equal(fault is null, report.IsFeasible);
        Assert.Equal(fault is null ? [] : [(Constraint.Order, 0)], report.Violations.Select(each => (each.Constraint, each.Subcarrier ?? -1)));
        Assert.All(report.Violations, violation => Assert.Contains(fault!, violation.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_stated_order_survives_dust_and_may_list_users_with_no_power()
    {
        var cell = Instance.Create(new[,] { { 4.0 }, { 1 }, { 0.01 } }, 10, 1, 1, 2).OrThrow();
        var dusty = Allocation.FromMatrix(new[,] { { 1.0 }, { 6 }, { 1e-12 } }).WithDecodingOrder([[0, 1, 2]]);

        var report = Audit(cell.Asking(new() { Scheme = Scheme.NomaBestOrder }), dusty, new() { IgnoreBelowW = 1e-9 });

        Assert.Empty(report.Violations);
        Near.Equal(Math.Log2(7), report.UserRatesBps!.Value[1]);
    }

    // Decoded last, user 0 has log2(1 + 1) = 1 bit/s; decoded first, as by default, log2(1 + 1/7).
    [Fact]
    public void Users_who_tie_are_tried_in_either_order_unless_one_is_stated()
    {
        var (problem, claims) = (Twins.Asking(new() { MinRateBps = 1 }), new Claims(Powers) { UserRatesBps = [1, 2] });

        Assert.All([Audit(problem, Powers), Audit(Problem.Of(Twins), claims)], report =>
        {
            Assert.Empty(report.Violations);
            Assert.Contains("equal gain", Assert.Single(report.Notes), StringComparison.Ordinal);
            Near.Equal(1, report.UserRatesBps!.Value[0]);
        });
        Assert.Empty(Audit(problem, Powers.WithDecodingOrder([[1, 0]])).Violations);
        Assert.Equal(Constraint.C5, Assert.Single(Audit(problem, Powers.WithDecodingOrder([[0, 1]])).Violations).Constraint);
        Assert.Equal(Verdict.Refuted, Audit(Problem.Of(Twins), claims with { UserRatesBps = [1.5, 1.5] }).Verdict);
    }

    [Theory]
    [InlineData(6, 2)]
    [InlineData(60, 1)]
    public void Ties_on_many_subcarriers_are_tried_in_every_mix_or_else_by_rules(int subcarriers, int turnEvery)
    {
        var cell = Instance.Create(Matrix.FromRowMajor(2, subcarriers, [.. Enumerable.Repeat(1.0, 2 * subcarriers)]), 1e4, 1, 1, 2).OrThrow();
        var powers = Allocation.FromLinks(2, subcarriers, Enumerable.Range(0, 2 * subcarriers).Select(at => new LinkPower(at % 2, at / 2, 1 + at)));
        var meant = powers.WithDecodingOrder(Enumerable.Range(0, subcarriers).Select(at => at % turnEvery == 0 ? [1, 0] : new[] { 0, 1 }));

        Assert.Empty(Audit(Problem.Of(cell), new Claims(powers) { UserRatesBps = Rates.UserRatesBps(cell, meant) }).Violations);
    }

    [Fact]
    public void No_certificate_or_price_bound_of_the_plain_problem_is_applied_to_another_model()
    {
        var plain = Certifier.Solve(Problem.Of(Pair), new Algorithm.Exact()).OrThrow().Certificate!;

        Assert.All(Models.Select(Pair.Asking), problem =>
        {
            Assert.IsType<Proven.Nothing>(Checker.Check(problem, plain));
            Assert.Equal("certificate", Assert.Single(Certifier.Solve(problem, new Algorithm.Exact()).Errors()).Place);
            Assert.All([Audit(problem, Powers), Audit(problem, new Claims(Powers) { Certificate = plain, PowerPrice = 0.1 })], report =>
            {
                Assert.StartsWith("no certificate is about", Assert.IsType<Proven.Nothing>(report.Certified).Reason, StringComparison.Ordinal);
                Assert.Equal((Verdict.Valid, null, null), (report.Verdict, report.PriceBound, report.LossParts));
                Assert.False(report.OptimumBound < report.ObjectiveValue);
            });
        });
    }

    [Theory]
    [MemberData(nameof(SmallCases))]
    public void A_reference_allocation_is_valid_and_its_loss_adds_up(string name)
    {
        var found = ModelCases.Named(name);

        var report = Audit(found.Problem, new Claims(found.Allocation!) { ObjectiveValue = found.Reached }, new() { WorkLimit = 2_000_000 });

        Assert.Empty(report.Violations);
        Assert.Empty(report.Notes);
        Assert.InRange(report.RelativeLoss!.Value, -1e-8, found.IsOptimum ? 1e-8 : 1e-3);
        Assert.Equal(report.RelativeLoss.Value, report.SeatLossParts!.PowerOnSeats + report.SeatLossParts.ChoiceOfSeats, 1e-12);
    }

    [Fact]
    public void Rates_that_are_claimed_by_perfect_sic_are_refuted_under_a_residual()
    {
        var report = Audit(Pair.Asking(new() { SicResidual = 0.125 }), new Claims(Powers) { UserRatesBps = [Math.Log2(5), 2] });

        var violation = Assert.Single(report.Violations);
        Assert.Equal((Constraint.Claim, 0), (violation.Constraint, violation.User));
        Near.Equal(1, violation.Limit);
    }

    [Fact]
    public void A_level_that_rounded_powers_miss_is_pointed_out()
    {
        var problem = Pair.Asking(new() { McsBitsPerHz = [1, 2] });

        Assert.Contains("user 1 on subcarrier 0 misses", Assert.Single(Audit(problem, new[,] { { 0 }, { 2.9999 } }).Notes), StringComparison.Ordinal);
        Assert.Empty(Audit(problem, new[,] { { 0 }, { 3.0 } }).Notes);
    }

    [Theory]
    [InlineData("[[1,0],[0],[]]")]
    [InlineData("[[1,0],0,[]]")]
    [InlineData("[[1,0],[0,-1],[null,null]]")]
    [InlineData("[[1.0,0.0],[0,NaN],null]")]
    public void An_order_is_read_as_Python_and_MATLAB_write_it(string text)
    {
        var cell = Instance.Create(new[,] { { 4.0, 4, 4 }, { 1, 1, 1 } }, 10, 1, 1, 2).OrThrow();

        var claims = ClaimsJson.Read(cell, $$"""{"decodingOrder":{{text}},"powerW":[[1,1,0],[6,0,0]]}""").OrThrow();

        Assert.Equal([[1, 0], [0], []], claims.Allocation.DecodingOrder!.Value);
    }

    [Theory]
    [InlineData("[[2,1]]", "decodingOrder[0][0]")]
    [InlineData("[[0.5,1]]", "decodingOrder[0][0]")]
    [InlineData("[[1],[0]]", "decodingOrder")]
    [InlineData("[[\"far\",\"near\"]]", "decodingOrder[0]")]
    [InlineData("[[[1],0],{}]", "decodingOrder[0]")]
    [InlineData("\"descending\"", "decodingOrder")]
    [InlineData("[[1,0]],\"decodingOrder\":[[0,1]]", "decodingOrder")]
    public void An_order_that_cannot_be_read_is_an_error_only_where_a_model_is_named(string text, string place)
    {
        var claims = ClaimsJson.Read(Pair, $$"""{"decodingOrder":{{text}},"powerW":[[1],[6]]}""").OrThrow();
        var plain = Audit(Problem.Of(Pair), claims);

        Assert.Equal(place, Assert.Single(Auditor.AuditProblem(Pair.Asking(Uplink), claims).Errors()).Place);
        Assert.Equal(Verdict.Valid, plain.Verdict);
        Assert.StartsWith($"{place} was not read", Assert.Single(plain.Notes), StringComparison.Ordinal);
    }

    private static AuditReport Audit(Problem problem, Claims claims, AuditSettings? settings = null) =>
        Auditor.AuditProblem(problem, claims, settings).OrThrow();
}
