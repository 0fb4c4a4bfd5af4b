using System.Text.Json;
using Noma.Domain;

namespace Noma.Testing;

/// <summary>A problem under another rate model, and an allocation that a separate program found for it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Path">Its file.</param>
/// <param name="Reached">The allocation's objective value; null if the problem is infeasible.</param>
/// <param name="IsOptimum">Whether an integer program proved that value optimal.</param>
/// <param name="AllocationJson">The allocation as noma-solution/1; null if the problem is infeasible.</param>
public sealed record ModelCase(string Name, string Path, double? Reached, bool IsOptimum, string? AllocationJson)
{
    public Problem Problem => field ??= ProblemJson.Read(File.ReadAllBytes(Path)).OrThrow();

    public Allocation? Allocation =>
        AllocationJson is null ? null : ClaimsJson.Read(Problem.Instance, AllocationJson).OrThrow().Allocation;

    public bool HasAntennas => Name.StartsWith("antennas-", StringComparison.Ordinal);
}

/// <summary>The reference cases in tests/cases/models.</summary>
public static class ModelCases
{
    private static readonly string Folder = Repository.PathOf("tests", "cases", "models");

    public static IReadOnlyList<ModelCase> All { get; } =
        [.. File.ReadLines(Path.Combine(Folder, "expected.jsonl")).Select(Read)];

    public static IEnumerable<object[]> Names => NamesOf(All);

    public static IEnumerable<object[]> OneAntennaNames => NamesOf(All.Where(found => !found.HasAntennas));

    public static IEnumerable<object[]> AntennaNames => NamesOf(All.Where(found => found.HasAntennas));

    public static ModelCase Named(string name) => All.Single(found => found.Name == name);

    private static IEnumerable<object[]> NamesOf(IEnumerable<ModelCase> cases) => cases.Select(found => new object[] { found.Name });

    private static ModelCase Read(string line)
    {
        var expected = JsonElement.Parse(line);
        var name = expected.GetProperty("name").GetString()!;
        return new(
            name,
            Path.Combine(Folder, $"{name}.json"),
            Field("reached")?.GetDouble(),
            Field("isOptimum")?.GetBoolean() ?? false,
            Field("allocation")?.GetRawText());

        JsonElement? Field(string key) => expected.TryGetProperty(key, out var value) ? value : null;
    }
}
