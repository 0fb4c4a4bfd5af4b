using LanguageExt;
using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>A series of problems, on each of which a sweep runs all of its algorithms.</summary>
/// <param name="Setting">Its cells, with no algorithm.</param>
/// <param name="Problem">The problem of a drop.</param>
/// <param name="Samples">Drops that stand for all when the settings are checked; at least one.</param>
internal sealed record Scenario(Setting Setting, Func<long, Validation<InputError, Problem>> Problem, ValueArray<long> Samples)
{
    public static Scenario Drawn(ChannelSettings channel, ProblemSettings posed, long seed)
    {
        // A budget that follows the caps is no setting of its own: it would split a curve against K into single points.
        var setting = Setting.Of(channel).With(ProblemSettings.Parameters, posed.Get);
        return new(
            posed.BudgetOfCapsW(channel.Users) is null ? setting : setting.Without(SettingColumn.Budget),
            drop => ProblemModel.Draw(channel, posed, seed, drop),
            [0]);
    }
}
