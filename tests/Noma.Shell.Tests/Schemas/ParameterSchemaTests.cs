using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Noma.Domain;
using Noma.Formats;
using Noma.Testing;

namespace Noma.Shell.Tests.Schemas;

/// <summary>Holds the schemas to the parameters: each key is described, and takes the same values in both.</summary>
public sealed class ParameterSchemaTests
{
    private const string OneLink = """
        {"format":"noma-instance/1","totalPowerW":1,"maxUsersPerSubcarrier":1,"weights":[1],"subcarrierBandwidthHz":1,"noiseW":1,"gains":[[1]]}
        """;

    private static readonly JsonNode Instance = Load("instance");
    private static readonly JsonNode Solution = Load("solution");
    private static readonly JsonSchema InstanceSchema = JsonSchema.FromText(Instance.ToJsonString());
    private static readonly JsonSchema SolutionSchema = JsonSchema.FromText(Solution.ToJsonString());

    [Fact]
    public void The_instance_schema_has_the_keys_of_the_reader_and_requires_the_same()
    {
        var unbudgeted = OneLink.Replace("\"totalPowerW\":1,", "", StringComparison.Ordinal);
        var required = InstanceParameters.All.Where(parameter => parameter.Requirement is not null).Select(parameter => parameter.Key);

        Assert.Equal(InstanceKeys.All.Order(), Keys(Instance).Order());
        Assert.Equal(["format", .. required.Except(["totalPowerW"])], Texts(Instance["required"]));
        Assert.False(Meets(InstanceSchema, unbudgeted));
        Assert.True(Meets(InstanceSchema, unbudgeted.Insert(1, "\"direction\":\"uplink\",\"userPowerCapW\":1,")));
    }

    [Fact]
    public void The_solution_schema_has_every_algorithm_and_setting()
    {
        Assert.Equal(AlgorithmParameters.Names(AlgorithmParameters.Algorithms), Texts(Solution["if"]!["properties"]!["algorithm"]!["enum"]));
        Assert.Equal(AlgorithmParameters.Settings.Select(parameter => parameter.Key).Order(), Keys(Solution["$defs"]!["settings"]!).Order());
    }

    [Fact]
    public void Each_field_of_an_instance_takes_the_same_values_in_the_schema()
    {
        string[] contexts =
        [
            "",
            "\"objective\":\"min-power\",\"minRateBps\":1,",
            "\"objective\":\"energy-efficiency\",\"circuitPowerW\":1,",
            "\"userPowerCapW\":1,",
            "\"direction\":\"uplink\",\"userPowerCapW\":1,",
            "\"scheme\":\"noma-best-order\",",
            "\"mcsBitsPerHz\":[1],\"mcsSinr\":[1],",
            "\"channelKnowledge\":\"statistics\",",
            "\"channelKnowledge\":\"estimate\",\"gainErrorVariance\":1,\"outage\":0.1,",
        ];
        foreach (var parameter in InstanceKeys.Parameters)
        {
            foreach (var (value, context) in Probes(parameter).Append("null").SelectMany(_ => contexts, ValueTuple.Create))
            {
                var document = JsonNode.Parse(OneLink.Insert(1, context))!;
                document[parameter.Key] = JsonNode.Parse(value);
                var text = document.ToJsonString();

                Assert.True(ProblemJson.Read(text).IsSuccess == Meets(InstanceSchema, text), text);
            }
        }
    }

    [Fact]
    public void Outcomes_of_every_kind_and_objective_meet_the_schema()
    {
        var (cell, algorithm) = (InstanceJson.Read(OneLink).OrThrow(), new Algorithm.Exact());
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var circuitW = objective == Objective.EnergyEfficiency ? 1 : (double?)null;
            var problem = Problem.Create(cell, new() { MinRateBps = 1, Objective = objective, CircuitPowerW = circuitW }).OrThrow();
            Outcome[] outcomes =
            [
                new Outcome.Solved(Domain.Solution.OfProblem(problem, algorithm, Allocation.FromLinks(1, 1, [new(0, 0, 1)]), 1)),
                new Outcome.Infeasible(algorithm, "why", null),
                new Outcome.Unknown(algorithm, "why", 1),
            ];

            Assert.All(outcomes.Select(outcome => OutcomeJson.Write(problem, outcome)), text =>
            {
                Assert.True(Meets(SolutionSchema, text), text);
                Assert.Empty(JsonNode.Parse(text)!.AsObject().Select(property => property.Key).Except(Keys(Solution)));
            });
        }

        Assert.False(Meets(SolutionSchema, """{"status":"optimal","powerW":null}"""));
        Assert.False(Meets(SolutionSchema, """{"status":"infeasible","powerW":[[1]]}"""));
    }

    [Fact]
    public void Each_setting_of_an_algorithm_takes_the_same_values_in_the_schema()
    {
        foreach (var parameter in AlgorithmParameters.All)
        {
            var name = $"\"algorithm\":\"{AlgorithmParameters.With(parameter)[0].Name}\"";
            foreach (var pair in Probes(parameter).Select(value => $"\"{parameter.Key}\":{value}"))
            {
                var stated = parameter == AlgorithmParameters.Step ? pair : $"\"settings\":{{{pair}}}";
                var given = new FlatJson(Encoding.UTF8.GetBytes($"{{{name},{pair}}}"), AlgorithmJson.Keys);
                var isRead = Refusal.Catch("", () => AlgorithmJson.Read(given, new Algorithm.Exact())).IsSuccess;

                Assert.True(isRead == Meets(SolutionSchema, $"{{{name},{stated},\"powerW\":[[1]]}}"), pair);
            }
        }
    }

    private static IEnumerable<string> Probes(Parameter parameter)
    {
        string[] values = ["-1", "0", "0.5", "1", "1.5", "2", "1000", "\"other\"", .. parameter.Notation.Words.Select(word => $"\"{word.Text}\"")];
        return values.SelectMany(value => parameter.Extent switch
        {
            Extent.UserList or Extent.Levels => [$"[{value}]"],
            Extent.PerLink => [value, $"[[{value}]]"],
            Extent.PerUserOrLink => [value, $"[{value}]", $"[[{value}]]"],
            _ => new[] { value, $"[{value}]" },
        });
    }

    private static JsonNode Load(string kind) => JsonNode.Parse(File.ReadAllText(Repository.PathOf("schemas", $"noma-{kind}-1.schema.json")))!;

    private static bool Meets(JsonSchema schema, string text) => schema.Evaluate(JsonElement.Parse(text)).IsValid;

    private static IEnumerable<string> Keys(JsonNode schema) => schema["properties"]!.AsObject().Select(property => property.Key);

    private static IEnumerable<string> Texts(JsonNode? list) => list!.AsArray().Select(item => (string)item!);
}
