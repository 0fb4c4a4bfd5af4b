using System.Globalization;
using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>Values as cells of a sweep. An empty cell is a value that does not apply or cannot be computed.</summary>
internal static class Cells
{
    public static string Of(double? number) => number is { } value ? Numerics.Text(value) : "";

    public static string Of(long? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>Empty also for a value that is a list or a matrix. A sweep's numbers are read back as doubles.</summary>
    public static string Of(Value value) => value is Value.Whole ? Of(value.AsNumber()) : value.AsText();

    public static string Of(Enum? word) => word?.ToString().ToLowerInvariant() ?? "";
}
