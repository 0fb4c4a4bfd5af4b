using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>Everything that makes channel settings invalid. Places are the columns of a sweep.</summary>
internal static class ChannelRules
{
    public static List<InputError> Check(ChannelSettings settings) =>
        [.. ChannelParameters.All.Check(settings), .. CheckSize(settings), .. CheckRoom(settings), .. CheckDepth(settings)];

    private static InputError[] CheckSize(ChannelSettings settings) =>
        settings.Users > 0 && TooLarge(settings) is { } error ? [error] : [];

    private static InputError? TooLarge(ChannelSettings settings) =>
        Limits.CheckSize("users and subcarriers", settings.Users, settings.Subcarriers)
        ?? (settings is { Antennas: > 0 and var antennas, Subcarriers: > 0 }
            ? Limits.CheckAntennas("antennas", settings.Users, settings.Subcarriers, antennas)
            : null);

    private static InputError[] CheckDepth(ChannelSettings settings) => settings is { HasPhases: true, FadingDepth: >= 0 and < 1 }
        ? [new("fadingDepth", "it is not modelled with antennas or a Rician factor", "Leave it at 1, and raise the Rician factor")]
        : [];

    // With the excluded disc inside the hexagon, at least 7% of the tries at a position succeed.
    private static InputError[] CheckRoom(ChannelSettings settings)
    {
        var (least, radius) = (settings.MinDistanceM, settings.CellRadiusM);
        var areValid = ChannelParameters.Distance.Accepts(radius) && ChannelParameters.Distance.Accepts(least);
        if (!areValid || least <= radius * Hexagon.Apothem)
        {
            return [];
        }

        var cause = $"{Numerics.Text(least)} m reaches past the sides of a cell of radius {Numerics.Text(radius)} m";
        return [new("minDistanceM", cause, "Give at most 0.866 times the radius")];
    }
}
