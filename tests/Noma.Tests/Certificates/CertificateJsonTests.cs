using System.Text;
using FsCheck.Fluent;
using Noma.Domain;
using Noma.Testing;
using static Noma.Tests.Certificates.Trees;

namespace Noma.Tests.Certificates;

public sealed class CertificateJsonTests
{
    private const string Pieces = """{"format":"noma-certificate/1","tree":"pieces",""";

    private static readonly Instance TwoUsers = Cases.Named("two-users").Instance;

    public static TheoryData<string> Baseline =>
        [.. Directory.GetFiles(Repository.PathOf("snapshots", "certificates")).Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    [Fact]
    public void A_recorded_tree_reads_back_the_same() => Seeded.ForAll(Jumping, drawn =>
    {
        var (solution, tree) = Solve(drawn.Instance, drawn.StepW);
        var json = OutcomeJson.Write(Problem.Of(drawn.Instance), new Outcome.Solved(solution) { Certificate = tree });

        Assert.Equal(tree, ClaimsJson.Read(drawn.Instance, json).OrThrow().Certificate);
    });

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, 0.1)]
    public void So_does_a_tree_of_seats(bool provesInfeasibility, double? level)
    {
        AssignmentNode[] nodes = [new AssignmentNode.OnLink(1, [0, 2]), new AssignmentNode.OnCount(0, 3), new AssignmentNode.Leaf(0.5, [1], [2, 3], [-4, 5]), new AssignmentNode.Leaf(0, [], [], [])];
        var tree = new AssignmentTree(nodes) { Level = level, ProvesInfeasibility = provesInfeasibility };
        var json = OutcomeJson.Write(Problem.Of(TwoUsers), new Outcome.Infeasible(new Algorithm.Exact(), "no", null) { Certificate = tree });

        Assert.Equal(tree, ClaimsJson.Read(TwoUsers, json).OrThrow().Certificate);
    }

    // These files stay as they are, so that a stored certificate is checked the same in every release.
    [Theory]
    [MemberData(nameof(Baseline))]
    public void The_stored_certificates_prove_the_optima_of_the_baseline(string name)
    {
        var json = new JsonCursor(File.ReadAllBytes(Repository.PathOf("snapshots", "certificates", $"{name}.json")));
        json.Next();

        Near.Equal(Cases.Named(name).Optimum, Bound(Cases.Named(name).Instance, CertificateReader.Read(ref json)));
    }

    [Fact]
    public void Keys_may_come_in_any_order_and_a_list_of_one_may_be_flat() => Assert.Equal(
        Of(Leaf(1, 2)) with { Groups = [[3]] },
        Read("""{"nodes":{"counts":2,"power":1},"groups":3,"stepW":null,"tree":"pieces","format":"noma-certificate/1"}"""));

    [Fact]
    public void Null_is_no_certificate() => Assert.Null(Read("null"));

    [Theory]
    [InlineData("true", "it is not noma-certificate/1")]
    [InlineData("[[1],{}]", "it is not noma-certificate/1")]
    [InlineData("""{"format":"noma-certificate/2","tree":"pieces"}""", "it is not noma-certificate/1")]
    [InlineData("""{"format":"noma-certificate/1","tree":[]}""", "its tree is not")]
    [InlineData("""{"format":"noma-certificate/1","tree":"seats","stepW":1}""", "stepW")]
    [InlineData(Pieces + """ "bound":1}""", "bound")]
    [InlineData(Pieces + """ "nodes":[{"power":1,"bound":1}]}""", "bound")]
    [InlineData(Pieces + """ "nodes":[{"power":1,"power":2}]}""", "power")]
    [InlineData(Pieces + """ "nodes":[{"a":1,"b":1,"c":1,"d":1,"e":1,"f":1}]}""", "'f'")]
    [InlineData(Pieces + """ "nodes":[{"power":"1"}]}""", "in place of a number")]
    [InlineData(Pieces + """ "nodes":[{"power":[1,2]}]}""", "lacks one number")]
    [InlineData(Pieces + """ "nodes":[{"subcarrier":0}]}""", "lacks one number")]
    [InlineData(Pieces + """ "nodes":[{"subcarrier":0.5,"weight":1}]}""", "in place of an index")]
    [InlineData(Pieces + """ "groups":[[3e9]]}""", "in place of an index")]
    [InlineData(Pieces + """ "groups":[[NaN]]}""", "in place of an index")]
    [InlineData(Pieces + """ "nodes":[1]}""", "in place of an object")]
    public void Anything_else_proves_nothing_and_says_why(string json, string reason) =>
        Assert.Contains(reason, Reason(TwoUsers, Read(json)!), StringComparison.Ordinal);

    [Fact]
    public void Reading_stops_at_the_limit_of_size()
    {
        var members = new StringBuilder().Insert(0, "0,", Limits.MaxCertificateNodes + 1);

        Assert.Contains("more than the limit", Reason(TwoUsers, Read($"{Pieces}\"groups\":[{members}]}}")!), StringComparison.Ordinal);
    }

    /// <summary>The powers come after it, and must be read whatever it is.</summary>
    private static Certificate? Read(string json)
    {
        var claims = ClaimsJson.Read(TwoUsers, $$"""{"certificate":{{json}},"powerW":[8,12]}""").OrThrow();
        Assert.Equal(2, claims.Allocation.Links.Count);
        return claims.Certificate;
    }
}
