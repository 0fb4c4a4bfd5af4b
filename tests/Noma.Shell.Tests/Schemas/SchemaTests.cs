using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Shell.Tests.Schemas;

public sealed class SchemaTests
{
    private static readonly string TwoUsers = Cases.Named("two-users").Path;

    private static readonly Dictionary<string, JsonSchema> Schemas =
        new[] { "instance", "solution", "audit", "error", "certificate" }.ToDictionary(kind => kind, kind => JsonSchema.FromText(Text(kind)));

    [Fact]
    public void Instances_meet_their_schema()
    {
        foreach (var path in Cases.All.Select(reference => reference.Path).Append(Repository.PathOf("examples", "small-cell.json")))
        {
            AssertMeets("instance", JsonElement.Parse(File.ReadAllText(path)));
        }

        AssertMeets("instance", Cli.Run("convert", TwoUsers, "--cap", "3W").Json);
        AssertMeets("instance", Cli.Run("generate", "--users", "3").Json);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("opt", "--step", "0.1")]
    [InlineData("eps")]
    [InlineData("grad")]
    [InlineData("tsdp", "--step", "0.1")]
    [InlineData("equal")]
    [InlineData("ftpc")]
    public void Solutions_and_their_audits_meet_their_schemas(string algorithm, params string[] options)
    {
        foreach (var path in new[] { Repository.PathOf("examples", "small-cell.json"), Cases.Named("no-signal").Path })
        {
            var solution = Cli.Run(["solve", path, "--algorithm", algorithm, "--format", "json", .. options]).Succeeded();

            AssertMeets("solution", solution.Json);
            AssertMeets("audit", Cli.Pipe(solution.Output, "audit", path, "-", "--format", "json").Succeeded().Json);
        }
    }

    [Theory]
    [InlineData("[5,15]", "--min-rate", "1", "--objective", "min-power")]
    [InlineData("[0,0]", "--min-rate", "1", "--objective", "min-power")]
    [InlineData("[20,0]", "--user-cap", "10")]
    [InlineData("[20,0]", "--knowledge", "statistics")]
    [InlineData("""{"status":"infeasible"}""", "--min-rate", "2")]
    public void Audits_of_problems_meet_their_schema(string claims, params string[] options) =>
        AssertMeets("audit", Cli.Pipe(claims, ["audit", TwoUsers, "-", "--format", "json", .. options]).Json);

    [Theory]
    [InlineData("[[NaN],[-1e-12]]")]
    [InlineData("[1e308,1e308]")]
    [InlineData("[20,-1e-12]")]
    [InlineData("""{"powerW":[9,12.5],"stepW":1,"weightedSumRate":NaN,"userRatesBps":[1,2],"upperBound":1}""")]
    public void Refutations_meet_the_schema(string allocation) =>
        AssertMeets("audit", Cli.Pipe(allocation, "audit", TwoUsers, "-", "--cap", "15W", "--max-users", "1", "--max-loss", "0", "--format", "json").Json);

    [Theory]
    [InlineData("two-users")]
    [InlineData("flat-fading")]
    [InlineData("price-bound-is-loose", "--step", "0.5")]
    [InlineData("two-users", "--min-rate", "1", "--objective", "min-power")]
    [InlineData("two-users", "--objective", "max-min-rate")]
    [InlineData("two-users", "--min-rate", "2")]
    public void Certificates_meet_their_schema(string name, params string[] options)
    {
        var solution = Cli.Run(["solve", Cases.Named(name).Path, "--certificate", "--format", "json", .. options]).Succeeded().Json;

        AssertMeets("solution", solution);
        Assert.True(Schemas["certificate"].Evaluate(solution.GetProperty("certificate")).IsValid, solution.ToString());
    }

    [Fact]
    public void A_bad_line_meets_the_schema_of_errors() => AssertMeets("error", Cli.Pipe("{}\n{}\n", "audit", TwoUsers, "-", "--format", "json").JsonLines[1]);

    [Theory]
    [InlineData("instance", "gains", null)]
    [InlineData("instance", "gains", "[[-1],[1]]")]
    [InlineData("instance", "maxUsersPerSubcarrier", "1.5")]
    [InlineData("instance", "noiseW", "0")]
    [InlineData("instance", "budget", "1")]
    [InlineData("solution", "powerW", null)]
    [InlineData("solution", "status", "\"converged\"")]
    [InlineData("audit", "priceBound", null)]
    [InlineData("audit", "verdict", "\"refuted\"")]
    [InlineData("audit", "violations", """[{"constraint":"C1","message":""}]""")]
    public void A_spoiled_document_does_not(string kind, string key, string? json)
    {
        var document = JsonNode.Parse(kind switch
        {
            "instance" => File.ReadAllText(TwoUsers),
            "solution" => Cli.Run("solve", TwoUsers, "--format", "json").Output,
            _ => Cli.Pipe("[8,12]", "audit", TwoUsers, "-", "--format", "json").Output,
        })!.AsObject();
        document.Remove(key);
        if (json is not null)
        {
            document[key] = JsonNode.Parse(json);
        }

        Assert.False(Schemas[kind].Evaluate(JsonSerializer.SerializeToElement(document)).IsValid);
    }

    private static string Text(string kind) => File.ReadAllText(Repository.PathOf("schemas", $"noma-{kind}-1.schema.json"));

    /// <summary>A schema that allows other keys must still describe every key that Noma writes.</summary>
    private static void AssertMeets(string kind, JsonElement document)
    {
        var described = JsonElement.Parse(Text(kind)).GetProperty("properties").EnumerateObject().Select(property => property.Name);

        Assert.True(Schemas[kind].Evaluate(document).IsValid, document.ToString());
        Assert.Empty(document.EnumerateObject().Select(property => property.Name).Except(described));
    }
}
