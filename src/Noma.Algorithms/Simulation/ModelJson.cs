using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>
/// Reads what <see cref="ProblemModel"/> draws from one flat object, such as <c>{"users": 8, "minRateBps": 1e5}</c>. Its keys
/// are the columns of a sweep.
/// </summary>
internal static class ModelJson
{
    // A number for each link would belong to one drop.
    private static readonly FlatJson Keys = new(
        [
            .. ChannelParameters.All,
            .. ProblemSettings.Parameters.Select(key => key.IsOfLinks ? key with { Extent = Extent.One } : key),
        ],
        "the settings of the channel model",
        "the channel model or of a problem");

    /// <exception cref="InputException">It lists all errors at once.</exception>
    public static (ChannelSettings Channel, ProblemSettings Posed) Read(ReadOnlySpan<byte> utf8)
    {
        List<InputError> errors = [];
        var (given, _) = Keys.Read(utf8, errors);
        var channel = ChannelParameters.All.Aggregate(new ChannelSettings(), (partial, key) =>
            given.GetValueOrDefault(key.Key) is { } value ? key.Set(partial, value) : partial);
        var posed = ProblemSettings.Parameters.Aggregate(new ProblemSettings(), (partial, key) =>
            given.GetValueOrDefault(key.Key) is { } value ? partial.With(key, value) : partial);
        return Validated.Unless([.. errors, .. ChannelRules.Check(channel), .. posed.Check()], () => (channel, posed)).OrThrow();
    }
}
