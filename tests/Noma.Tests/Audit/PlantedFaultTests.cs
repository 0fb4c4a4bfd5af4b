using FsCheck;
using FsCheck.Fluent;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Audit;

/// <summary>Each test plants one fault in a true solution, keeps all else true, and expects that fault alone.</summary>
public sealed class PlantedFaultTests
{
    private const int Count = 80;

    private static readonly Gen<double> Sizes = Generators.Decades(-7, -1);
    private static readonly Gen<double> BadPowers = Gen.Elements(double.NaN, double.PositiveInfinity, double.NegativeInfinity, -1e-300, -1e308);

    [Fact]
    public void No_fault() =>
        Seeded.ForAll(Solved(), solved => Assert.Empty(Violations(solved.Instance, solved.Claims, maxLoss: solved.Claims.StepW is null ? 0 : null)), Count);

    [Fact]
    public void Over_the_budget() => Seeded.ForAll(Solved(draft => draft with { SubcarrierPowerCapW = null }).Zip(Sizes), drawn =>
    {
        var ((instance, claims, _), size) = drawn;
        var factor = claims.StepW is null ? 1 + size : 2;

        // The value now beats the claimed bound, which an infeasible allocation does not disprove.
        var found = Only(Constraint.C1, instance, Repowered(instance, claims, link => link.PowerW * factor));

        Near.Equal(factor * claims.Allocation.Links.Sum(link => link.PowerW), found.Value);
        Assert.Equal(instance.TotalPowerW, found.Limit);
    }, Count);

    [Fact]
    public void Over_a_cap() => Seeded.ForAll(Solved(draft => draft with { SubcarrierPowerCapW = draft.TotalPowerW / 2 }, onGrid: false).Zip(Sizes), drawn =>
    {
        var ((instance, claims, chosen), size) = drawn;
        var capW = instance.TotalPowerW / 2;
        var factor = capW * (1 + size) / claims.Allocation.SubcarrierPowerW(chosen.Subcarrier);

        var found = Only(Constraint.C2, instance, Repowered(instance, claims, link => link.PowerW * (link.Subcarrier == chosen.Subcarrier ? factor : 0.25)));

        Assert.Equal((chosen.Subcarrier, capW), (found.Subcarrier, found.Limit));
        Near.Equal(capW * (1 + size), found.Value);
    }, Count);

    [Fact]
    public void A_power_that_is_no_number_or_negative() => Seeded.ForAll(Solved().Zip(BadPowers), drawn =>
    {
        var ((instance, claims, chosen), powerW) = drawn;
        var planted = Repowered(instance, claims, link => link == chosen ? powerW : link.PowerW);

        // A negative power truly moves its subcarrier's total off the grid.
        planted = double.IsFinite(powerW) ? planted with { StepW = null, UpperBound = null } : planted;

        var found = Only(Constraint.C3, instance, planted);

        Assert.Equal((chosen.User, chosen.Subcarrier, powerW), (found.User, found.Subcarrier, found.Value));
    }, Count);

    [Fact]
    public void Too_many_users() => Seeded.ForAll(Solved().Where(solved => solved.Instance.UserCount > solved.Instance.MaxUsersPerSubcarrier), solved =>
    {
        var (instance, claims, chosen) = solved;
        var users = instance.MaxUsersPerSubcarrier + 1;
        var crowd = Enumerable.Range(0, users).Select(user => new LinkPower(user, chosen.Subcarrier, claims.Allocation.SubcarrierPowerW(chosen.Subcarrier) / users));

        var found = Only(Constraint.C4, instance, Relinked(instance, claims, claims.Allocation.Links.Where(link => link.Subcarrier != chosen.Subcarrier).Concat(crowd)));

        Assert.Equal((chosen.Subcarrier, users, users - 1), (found.Subcarrier, found.Value, found.Limit));
    }, Count);

    [Fact]
    public void Off_the_grid() => Seeded.ForAll(Solved(onGrid: true).Zip(Generators.Decades(-5, -0.4)), drawn =>
    {
        var ((instance, claims, chosen), steps) = drawn;
        var totalW = claims.Allocation.SubcarrierPowerW(chosen.Subcarrier);
        var factor = 1 - (steps * claims.StepW!.Value / totalW);

        var found = Only(Constraint.Grid, instance, Repowered(instance, claims, link => link.PowerW * (link.Subcarrier == chosen.Subcarrier ? factor : 1)));

        Assert.Equal(chosen.Subcarrier, found.Subcarrier);
        Near.Equal(totalW, found.Limit);
    }, Count);

    [Fact]
    public void A_wrong_value() => Seeded.ForAll(Solved().Zip(Sizes, (solved, size) => (solved, size)).Zip(Gen.Elements(-1, 1, double.NaN)), drawn =>
    {
        var (((instance, claims, _), size), sign) = drawn;

        var found = Only(Constraint.Claim, instance, claims with { WeightedSumRate = claims.WeightedSumRate * (1 + (sign * size)) });

        Assert.StartsWith("weightedSumRate", found.Message, StringComparison.Ordinal);
        Assert.Equal(claims.WeightedSumRate, found.Limit);
    }, Count);

    [Fact]
    public void A_wrong_rate_of_one_user() => Seeded.ForAll(Solved().Zip(Sizes).Zip(Gen.Choose(0, 59)), drawn =>
    {
        var (((instance, claims, _), size), draw) = drawn;
        var rates = claims.UserRatesBps!.Value.ToArray();
        rates[draw % rates.Length] += size * rates.Max();

        Assert.Equal(draw % rates.Length, Only(Constraint.Claim, instance, claims with { UserRatesBps = rates }).User);
    }, Count);

    [Fact]
    public void A_false_bound() => Seeded.ForAll(Solved().Zip(Sizes), drawn =>
    {
        var ((instance, claims, _), size) = drawn;

        // With no power at all, only a better allocation than the one at hand can disprove the bound.
        var found = Only(Constraint.Claim, instance, Relinked(instance, claims, []) with { IsOptimal = false, UpperBound = claims.UpperBound * (1 - size) });

        Assert.StartsWith("upperBound", found.Message, StringComparison.Ordinal);
        Near.Equal(claims.WeightedSumRate!.Value, found.Limit);
    }, Count);

    [Fact]
    public void A_false_optimal() => Seeded.ForAll(Solved(), solved =>
    {
        var (instance, claims, _) = solved;
        var worse = Repowered(instance, claims, link => claims.StepW is null ? 0.9999 * link.PowerW : 0);

        Assert.StartsWith("status", Only(Constraint.Claim, instance, worse).Message, StringComparison.Ordinal);
        Assert.Empty(Violations(instance, worse with { IsOptimal = false }));
    }, Count);

    [Fact]
    public void Too_great_a_loss() => Seeded.ForAll(Solved(onGrid: false), solved =>
    {
        var (instance, claims, _) = solved;
        var halved = Repowered(instance, claims, link => link.PowerW / 2) with { IsOptimal = false };
        var loss = 1 - (halved.WeightedSumRate / claims.WeightedSumRate);

        Assert.Equal(Constraint.Loss, Assert.Single(Violations(instance, halved, 0.999 * loss)).Constraint);
        Assert.Empty(Violations(instance, halved, loss));
    }, Count);

    /// <summary>An optimum that serves someone, and one of its links.</summary>
    private static Gen<(Instance Instance, Claims Claims, LinkPower Link)> Solved(Func<InstanceDraft, InstanceDraft>? change = null, bool? onGrid = null) =>
        from drawn in Generators.InstancesWithStep(6, 4, 30)
        from useGrid in Gen.Elements(onGrid ?? true, onGrid ?? false)
        let instance = change is null ? drawn.Instance : Instance.Create(change(drawn.Instance.ToDraft())).OrThrow()
        let solution = ExactSolver.Solve(instance, new Algorithm.Exact { StepW = useGrid ? drawn.StepW : null }).OrThrow()
        where solution.WeightedSumRate > 0
        from link in Gen.Elements(solution.Allocation.Links.ToArray())
        select (instance, Claims.Of(solution), link);

    private static Claims Repowered(Instance instance, Claims claims, Func<LinkPower, double> powerW) =>
        Relinked(instance, claims, claims.Allocation.Links.Select(link => link with { PowerW = powerW(link) }));

    /// <summary>Other powers, with their true rates.</summary>
    private static Claims Relinked(Instance instance, Claims claims, IEnumerable<LinkPower> links)
    {
        var allocation = Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links);
        var (value, rates) = (Rates.WeightedSumRate(instance, allocation), Rates.UserRatesBps(instance, allocation));
        return claims with { Allocation = allocation, WeightedSumRate = value, UserRatesBps = rates };
    }

    private static ValueArray<Violation> Violations(Instance instance, Claims claims, double? maxLoss = null) =>
        Auditor.Audit(instance, claims, new() { MaxLoss = maxLoss }).OrThrow().Violations;

    private static Violation Only(Constraint expected, Instance instance, Claims claims)
    {
        var found = Assert.Single(Violations(instance, claims));
        Assert.Equal(expected, found.Constraint);
        return found;
    }
}
