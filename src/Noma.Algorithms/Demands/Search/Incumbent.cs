using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Search;

/// <summary>The best allocation so far, and the goal at the level that another must pass to matter.</summary>
internal sealed record Incumbent(Goal Goal, double Gap, Candidate? Best = null)
{
    private const double MostOfTheWay = 0.7;

    public Incumbent With(Candidate? found)
    {
        if (found is null || found.Score <= Best?.Score)
        {
            return this;
        }

        var level = Goal.Objective == Objective.MinPower ? found.Score * (1 - Gap) : found.Score / (1 - Gap);
        return new(Goal.At(Math.Max(level, Goal.Level)), Gap, found);
    }

    /// <summary>Whether its level has gone most of the way to a score.</summary>
    public bool HasLeaptFrom(Incumbent earlier, double towards) =>
        Goal.Level - earlier.Goal.Level > MostOfTheWay * (towards - earlier.Goal.Level);
}
