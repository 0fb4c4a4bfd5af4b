using System.Text.Json.Nodes;
using Noma.Testing;

namespace Noma.Shell.Tests.Harness;

/// <summary>Inputs for the tests of the commands.</summary>
internal static class Samples
{
    /// <summary>log2(1 + 8) + 2·log2(1 + 12 / 18): the strong user gets 8 W, where the two users' marginal rates cross.</summary>
    public static readonly double TwoUsersOptimum = Math.Log2(25);

    public static string SmallCell => Repository.PathOf("examples", "small-cell.json");

    public static string Case(string name) => Repository.PathOf("tests", "cases", $"{name}.json");

    /// <summary>The case two-users on one line, with some keys replaced by JSON text.</summary>
    public static string TwoUsers(params (string Key, string Json)[] changes)
    {
        var instance = JsonNode.Parse(File.ReadAllText(Case("two-users")))!;
        foreach (var (key, json) in changes)
        {
            instance[key] = JsonNode.Parse(json);
        }

        return instance.ToJsonString();
    }
}
