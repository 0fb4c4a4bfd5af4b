using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>
/// Reads what <see cref="ProblemModel"/> draws from one flat object, such as <c>{"users": 8, "minRateBps": 1e5}</c>. Its keys
/// are the columns of a sweep.
/// </summary>
internal static class ModelJson
{
    public static readonly string[] Keys = FlatJson.KeysOf([.. ChannelParameters.All, .. ProblemSettings.Parameters]);

    /// <exception cref="InputException">It lists all errors at once.</exception>
    public static (ChannelSettings Channel, ProblemSettings Posed) Read(FlatJson given)
    {
        List<InputError> errors = [];
        var channel = given.Fill(new ChannelSettings(), ChannelParameters.All, errors);

        // A number for each link would belong to one drop.
        var posed = ProblemSettings.Parameters.Aggregate(new ProblemSettings(), (partial, key) =>
            given.Value(key.IsOfLinks ? key with { Extent = Extent.One } : key, errors) is { } value
                ? partial.With(key, value)
                : partial);
        return Validated.Unless([.. errors, .. ChannelRules.Check(channel), .. posed.Check()], () => (channel, posed)).OrThrow();
    }
}
