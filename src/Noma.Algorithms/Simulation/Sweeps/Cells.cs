using System.Globalization;
using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>Values as cells of a sweep. An empty cell is a value that does not apply or cannot be computed.</summary>
internal static class Cells
{
    public static string Of(double? number) => number is { } value ? Numerics.Text(value) : "";

    public static string Of(long? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// MCS levels are their table's name, or their numbers with spaces between; any other list or matrix is empty. A sweep's
    /// numbers are read back as doubles.
    /// </summary>
    public static string Of(Parameter parameter, Value value) => value switch
    {
        Value.List levels when parameter.Extent == Extent.Levels =>
            McsLevels.NameOf(levels.Each) ?? string.Join(' ', levels.Each.Select(Numerics.Text)),
        Value.Whole => Of(value.AsNumber()),
        _ => value.AsText(),
    };

    public static string Of(Enum? word) => word?.ToString().ToLowerInvariant() ?? "";
}
