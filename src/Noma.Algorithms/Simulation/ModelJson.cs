using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>
/// Reads what <see cref="ProblemModel"/> draws from one flat object, such as <c>{"users": 8, "minRateBps": 1e5}</c>. Its keys
/// are the columns of a sweep.
/// </summary>
internal static class ModelJson
{
    /// <summary>The key that names built-in MCS levels.</summary>
    public const string TableKey = "mcs";

    public static readonly string[] Keys =
        [.. FlatJson.KeysOf([.. ChannelParameters.All, .. ProblemSettings.Parameters]), TableKey];

    /// <summary>The levels that <see cref="TableKey"/> names, or null if it is left out.</summary>
    /// <exception cref="InputException">No table has the name, or levels are given too.</exception>
    public static Value? NamedLevels(FlatJson given)
    {
        if (given.Text(TableKey) is not { } text)
        {
            return null;
        }

        var name = Notation.ReadChoice(TableKey, text, Array.ConvertAll(McsLevels.Tables, table => table.Name));
        return given.Json(ProblemParameters.McsBits.Key) is null ? McsLevels.Read(TableKey, name) : throw LevelsTwice();
    }

    public static InputException LevelsTwice() =>
        InputException.Of(TableKey, $"it stands for {ProblemParameters.McsBits.Key}, which is given too", "Keep one");

    /// <exception cref="InputException">It lists all errors at once.</exception>
    public static (ChannelSettings Channel, ProblemSettings Posed) Read(FlatJson given)
    {
        List<InputError> errors = [];
        var channel = given.Fill(new ChannelSettings(), ChannelParameters.All, errors);

        var named = new ProblemSettings
        {
            Asked = new() { McsBitsPerHz = NamedLevels(given)?.AsList() },
            LeavesBudgetOut = given.Json(InstanceParameters.Budget.Key) is null,
        };

        // A number for each link would belong to one drop.
        var posed = ProblemSettings.Parameters.Aggregate(named, (partial, key) =>
            given.Value(key.IsOfLinks ? key with { Extent = Extent.One } : key, errors) is { } value
                ? partial.With(key, value)
                : partial);
        return Validated.Unless([.. errors, .. ChannelRules.Check(channel), .. posed.Check()], () => (channel, posed)).OrThrow();
    }
}
