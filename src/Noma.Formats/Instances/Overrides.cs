using Noma.Domain;
using Noma.Formats.Labels;
using static Noma.Domain.InstanceParameters;

namespace Noma.Formats.Instances;

/// <summary>What an option gives a parameter: a value, numbers for each user, or where those are in INPUT.</summary>
internal sealed record Override(Parameter Parameter, Value? Value = null, UserNumbers? Numbers = null, MatrixChoice? InInput = null);

/// <summary>Puts the options' values in place of a file's, and moves the errors of those values to their options.</summary>
internal static class Overrides
{
    /// <param name="reading">What the file holds.</param>
    /// <param name="choices">The options.</param>
    /// <param name="labels">Those of the gains.</param>
    /// <param name="drop">The place of the gains in their stack.</param>
    /// <exception cref="InputException">The problem is not valid.</exception>
    public static Problem Apply(InstanceReading reading, InstanceChoices choices, AxisLabels labels, int drop)
    {
        // The file's SINRs belong to the file's levels.
        var changed = choices.Asked.Any(given => ReferenceEquals(given.Parameter, ProblemParameters.McsBits))
            && reading.Asked is { } asked
            ? reading with { Asked = asked with { McsSinr = null } }
            : reading;
        foreach (var given in Given(reading.Draft!, choices))
        {
            var fitted = given.Value ?? given.Numbers?.For(drop, changed.Draft!, labels);
            changed = fitted is null ? changed : changed.With(given.Parameter, fitted);
        }

        var result = changed.ValidateProblem();
        if (result.IsSuccess)
        {
            return result.OrThrow();
        }

        var blamed = Blamed(reading, choices).ToArray();
        throw new InputException(
            [.. result.Errors().Select(error => reading.Errors.Contains(error) ? error : blamed.AtOption(error))]);
    }

    private static Override[] Given(InstanceDraft draft, InstanceChoices choices)
    {
        var bandwidth = choices.BandwidthHz is { } total
            ? new PerSubcarrier(total / Math.Max(1, draft.Gains?.Columns ?? 1))
            : null;
        var noise = choices.Noise is { } level
            ? NoiseOn(level, bandwidth ?? draft.SubcarrierBandwidthHz, draft.Gains)
            : null;
        return
        [
            new(Budget, Value.Of(choices.TotalPowerW)),
            new(MaxUsers, Value.Of(choices.MaxUsersPerSubcarrier)),
            new(Weights, Numbers: choices.GivenWeights),
            new(Bandwidth, Value.Of(bandwidth)),
            new(Cap, Value.Of(choices.SubcarrierPowerCapW)),
            new(Noise, Value.Of(noise)),
            .. choices.Asked,
        ];
    }

    /// <summary>Whoever asks by options would also give by its option a key that is missing.</summary>
    private static IEnumerable<Parameter> Blamed(InstanceReading reading, InstanceChoices choices)
    {
        var given = Given(reading.Draft!, choices).Where(each => each.Value is not null || each.Numbers is not null);
        var absent = choices.Asked.Count == 0
            ? []
            : ProblemParameters.All.Except(ProblemParameters.GivenIn(reading.Asked ?? new()));
        return given.Select(each => each.Parameter).Concat(absent);
    }

    private static PerLink NoiseOn(NoiseLevel noise, PerSubcarrier? bandwidth, Matrix? gains)
    {
        if (!noise.IsDensity || bandwidth?.Each is not { } each || each.Count != gains?.Columns)
        {
            // A bandwidth that is missing or of the wrong length has an error of its own.
            return noise.PowerW(bandwidth is { Each: null } ? bandwidth[0] : 1);
        }

        var cells = new double[gains.CellCount];
        for (var index = 0; index < cells.Length; index++)
        {
            cells[index] = noise.PowerW(each[index % each.Count]);
        }

        return new(Matrix.Own(gains.Rows, gains.Columns, cells));
    }
}
