using System.Globalization;
using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>Values as cells of a sweep. An empty cell is a value that does not apply or cannot be computed.</summary>
internal static class Cells
{
    public static string Of(double? number) => number is { } value ? Numerics.Text(value) : "";

    public static string Of(long? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    public static string Of(Enum? word) => word?.ToString().ToLowerInvariant() ?? "";
}
