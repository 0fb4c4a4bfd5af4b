using LanguageExt;
using Noma.Domain;
using static Noma.Algorithms.Simulation.ProblemSettings;

namespace Noma.Algorithms.Simulation;

/// <summary>Draws problems: a drop of the channel model as the base station knows it, and what is asked of it.</summary>
internal static class ProblemModel
{
    /// <summary>The users, their weights and their fading are those of <see cref="ChannelModel.Draw"/>.</summary>
    public static Validation<InputError, Problem> Draw(ChannelSettings channel, ProblemSettings posed, long seed, long drop)
    {
        channel = posed.BudgetOfCapsW(channel.Users) is { } budgetW ? channel with { TotalPowerW = budgetW } : channel;
        var drawn = ChannelModel.DrawProblem(channel, seed, drop);
        List<InputError> errors = [.. drawn.IsSuccess ? [] : drawn.Errors(), .. posed.Check(), .. CheckKnowledge(channel, posed)];
        if (errors.Count > 0)
        {
            return errors.ToSeq();
        }

        var instance = drawn.OrThrow().Instance;
        if (channel.Antennas is not null)
        {
            return posed.Pose(instance, drawn.OrThrow().ToDraft());
        }

        if (posed.GainErrorShare is { } share)
        {
            // The estimate and its error are independent, and their powers add up to the mean gain.
            return
                from means in MeanGains(channel, seed, drop)
                from estimated in WithGains(instance, Scaled(instance.Gains, 1 - share))
                from problem in posed.Pose(estimated, new() { GainErrorVariance = new(Scaled(means, share)) })
                select problem;
        }

        return posed.Asked.ChannelKnowledge == ChannelKnowledge.Statistics
            ? MeanGains(channel, seed, drop).Bind(means => WithGains(instance, means)).Bind(known => posed.Pose(known, new()))
            : posed.Pose(instance, new());
    }

    private static IEnumerable<InputError> CheckKnowledge(ChannelSettings channel, ProblemSettings posed)
    {
        var knowledge = posed.Asked.ChannelKnowledge;
        if (posed.GainErrorShare is not null && knowledge != ChannelKnowledge.Estimate)
        {
            yield return new(ErrorShare.Key, "only an estimate has one", "Leave it out, or set the channel knowledge to estimate");
        }

        if (knowledge == ChannelKnowledge.Estimate && posed is { GainErrorShare: null, Asked.GainErrorVariance: null })
        {
            yield return new(
                ErrorShare.Key, "it is missing, and an estimate needs it", "Give the error's share of the mean gain, such as 0.1");
        }

        const string OnlyRayleigh = "estimates and statistics are drawn for Rayleigh fading only";
        var needsMeans = knowledge == ChannelKnowledge.Statistics || posed.GainErrorShare is not null;
        if (needsMeans && channel.FadingDepth != 1)
        {
            yield return new("fadingDepth", OnlyRayleigh, "Leave it at 1");
        }

        if (needsMeans && channel.RicianFactor > 0)
        {
            yield return new("ricianFactor", OnlyRayleigh, "Leave it out");
        }
    }

    private static Validation<InputError, Matrix> MeanGains(ChannelSettings channel, long seed, long drop) =>
        ChannelModel.Draw(channel with { FadingDepth = 0 }, seed, drop).Map(flat => Scaled(flat.Gains, channel.FadingVariance));

    private static Validation<InputError, Instance> WithGains(Instance instance, Matrix gains) =>
        Instance.Create(instance.ToDraft() with { Gains = gains });

    private static Matrix Scaled(Matrix matrix, double factor) =>
        Matrix.Own(matrix.Rows, matrix.Columns, Array.ConvertAll(matrix.ToRowMajor(), cell => cell * factor));
}
