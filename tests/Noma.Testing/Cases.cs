using System.Text.Json;
using Noma.Domain;

namespace Noma.Testing;

/// <summary>The optima on one grid: with each subcarrier's total on it, and with each user's own power on it.</summary>
public sealed record GridCase(double StepW, double Optimum, double PerUserGridOptimum);

/// <summary>An instance whose optima come from a separate program.</summary>
public sealed record ReferenceCase(string Name, string Path, Instance Instance, double Optimum, double BestPriceBound, IReadOnlyList<GridCase> Grids);

/// <summary>
/// The reference cases in tests/cases, and the measured one of the outside data folder where that is present.
/// A theory takes <c>[MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]</c> and calls <see cref="Named"/>.
/// </summary>
public static class Cases
{
    public static IReadOnlyList<ReferenceCase> All { get; } =
        [.. Read(Repository.PathOf("tests", "cases")).Concat(Read(Repository.SharedPathOf("cases"))).DistinctBy(found => found.Name)];

    public static IEnumerable<object[]> Names => All.Select(found => new object[] { found.Name });

    public static ReferenceCase Named(string name) => All.Single(found => found.Name == name);

    private static IEnumerable<ReferenceCase> Read(string folder) =>
        from line in Directory.Exists(folder) ? File.ReadLines(Path.Combine(folder, "expected.jsonl")) : []
        let expected = JsonElement.Parse(line)
        let name = expected.GetProperty("case").GetString()!
        let path = Path.Combine(folder, $"{name}.json")
        select new ReferenceCase(
            name,
            path,
            InstanceJson.Read(File.ReadAllBytes(path)).OrThrow(),
            expected.GetProperty("optimum").GetDouble(),
            expected.GetProperty("bestPriceBound").GetDouble(),
            [.. expected.GetProperty("grids").EnumerateArray().Select(ReadGrid)]);

    private static GridCase ReadGrid(JsonElement grid) => new(
        grid.GetProperty("stepW").GetDouble(),
        grid.GetProperty("optimum").GetDouble(),
        grid.GetProperty("perUserGridOptimum").GetDouble());
}
