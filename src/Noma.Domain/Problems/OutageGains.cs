using LanguageExt;

namespace Noma.Domain;

/// <summary>
/// Replaces each uncertain gain by its outage quantile. A link at least that good decodes its own message and those
/// before it, so the rates of the new instance hold with probability 1 − outage.
/// </summary>
internal static class OutageGains
{
    /// <summary>The instance to plan for. It fails if a quantile's SNR is past <see cref="Limits"/>.</summary>
    public static Validation<InputError, Instance> Of(Instance instance, PerLink? errorVariance, PerUser outage)
    {
        var (users, subcarriers) = (instance.UserCount, instance.SubcarrierCount);
        var gains = instance.Gains.ToRowMajor();
        for (var cell = 0; cell < gains.Length; cell++)
        {
            var (user, subcarrier) = Math.DivRem(cell, subcarriers);
            gains[cell] = errorVariance is null
                ? GainQuantile.Of(estimate: 0, variance: gains[cell], outage[user])
                : GainQuantile.Of(estimate: gains[cell], errorVariance[user, subcarrier], outage[user]);
        }

        var planned = Instance.Create(instance.ToDraft() with { Gains = Matrix.Own(users, subcarriers, gains) });
        return planned.IsSuccess ? planned : Explain(planned.Errors()[0]);
    }

    private static InputError Explain(InputError error) => new(
        ProblemParameters.Outage.Key,
        $"the quantile of {error.Place} gives an SNR outside {Numerics.Text(Limits.MinSnr)} to {Numerics.Text(Limits.MaxSnr)}",
        "Write 0 for a dead link, or check the units of gain, error variance, noise and power");
}
