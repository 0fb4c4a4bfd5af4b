using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using LanguageExt;
using Noma.Domain;

namespace Noma.Algorithms.Simulation;

/// <summary>
/// The paper's channel model: path loss, log-normal shadowing and Rayleigh fading in a hexagonal cell. It can add a line of
/// sight and an array of antennas.
/// </summary>
public static class ChannelModel
{
    private const double LogPowerPerDb = 0.23025850929940458; // ln 10 / 10

    // Each user has a stream for each purpose, so that no setting shifts the numbers that another one draws.
    private enum Purpose : ulong
    {
        Weight,
        Position,
        Shadowing,
        Fading,
        Phase, // Each further antenna has the next two: one for its fading, and one for its phase.
    }

    /// <summary>
    /// One drop of users, as a pure function of its arguments, in O(K·N). Its gains do not depend on M, the budget, the cap,
    /// the bandwidth, the noise or the weights, and more users or subcarriers only add rows or columns to them.
    /// </summary>
    /// <param name="settings">The cell and the sizes.</param>
    /// <param name="seed">Names a series of drops, the same in every release.</param>
    /// <param name="drop">The place in that series, from 0.</param>
    /// <returns>
    /// The instance, or everything that is wrong with the settings. With antennas its gains are ‖h‖², and
    /// <see cref="DrawProblem"/> gives the channels too.
    /// </returns>
    public static Validation<InputError, Instance> Draw(ChannelSettings settings, long seed, long drop) =>
        DrawProblem(settings, seed, drop).Map(problem => problem.Instance);

    /// <summary>The drop of <see cref="Draw"/> with its channels, if it has antennas, and with nothing else asked.</summary>
    /// <inheritdoc cref="Draw" path="/param"/>
    public static Validation<InputError, Problem> DrawProblem(ChannelSettings settings, long seed, long drop)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var errors = ChannelRules.Check(settings);
        if (drop < 0)
        {
            errors.Add(new("drop", $"{Numerics.Text(drop)} is negative", "Count drops from 0"));
        }

        if (errors.Count > 0)
        {
            return errors.ToSeq();
        }

        var dropKey = Child(Xoshiro256.SplitMix64((ulong)seed), (ulong)drop);
        var channels = settings.HasPhases ? DrawChannels(settings, dropKey) : null;
        var name = string.Create(CultureInfo.InvariantCulture, $"seed {seed}, drop {drop}");
        return Instance.Create(Draft(settings, dropKey, channels?.SquaredNorms ?? DrawGains(settings, dropKey)) with { Name = name })
            .Bind(instance => Problem.Create(instance, new() { Channels = settings.Antennas is null ? null : channels }));
    }

    private static InstanceDraft Draft(ChannelSettings settings, ulong dropKey, Matrix gains)
    {
        var subcarrierBandwidthHz = settings.BandwidthHz / settings.Subcarriers;
        var noiseW = settings.NoiseW ?? (Math.Pow(10, (settings.NoiseDbmPerHz - 30) / 10) * subcarrierBandwidthHz);
        var weights = new double[settings.Users];
        for (var user = 0; user < settings.Users; user++)
        {
            var row = gains.Row(user);
            weights[user] = settings.Weights switch
            {
                WeightMode.Uniform => Stream(Child(dropKey, (ulong)user), Purpose.Weight).NextUniform(),
                WeightMode.Fair => 1 / Math.Log2(2 + (Mean(row) * (settings.TotalPowerW / settings.Subcarriers) / noiseW)),
                _ => 1,
            };
        }

        return new()
        {
            Gains = gains,
            Weights = ValueArray.Own(weights),
            TotalPowerW = settings.TotalPowerW,
            MaxUsersPerSubcarrier = settings.MaxUsers,
            NoiseW = noiseW,
            SubcarrierBandwidthHz = subcarrierBandwidthHz,
            SubcarrierPowerCapW = settings.CapW is { } capW ? new PerSubcarrier(capW) : null,
        };
    }

    private static Matrix DrawGains(ChannelSettings settings, ulong dropKey)
    {
        var gains = GC.AllocateUninitializedArray<double>(settings.Users * settings.Subcarriers);
        var (steady, faded) = (1 - settings.FadingDepth, settings.FadingDepth * settings.FadingVariance);
        for (var user = 0; user < settings.Users; user++)
        {
            var userKey = Child(dropKey, (ulong)user);
            var row = gains.AsSpan(user * settings.Subcarriers, settings.Subcarriers);
            var fading = Stream(userKey, Purpose.Fading);
            DrawLargeScale(settings, userKey, row);
            foreach (ref var gain in row)
            {
                gain *= steady + (faded * fading.NextExponential());
            }
        }

        return Matrix.Own(settings.Users, settings.Subcarriers, gains);
    }

    /// <summary>The first antenna's scattered power is that of <see cref="DrawGains"/>, so that the two are paired.</summary>
    private static AntennaArray DrawChannels(ChannelSettings settings, ulong dropKey)
    {
        var (subcarriers, antennas, factor) = (settings.Subcarriers, settings.Antennas ?? 1, settings.RicianFactor ?? 0);
        var (parts, meanGains) = (new double[2 * settings.Users * subcarriers * antennas], new double[subcarriers]);
        var cells = MemoryMarshal.Cast<double, Complex>(parts.AsSpan());
        for (var user = 0; user < settings.Users; user++)
        {
            var userKey = Child(dropKey, (ulong)user);
            var sine = DrawLargeScale(settings, userKey, meanGains);
            for (var antenna = 0; antenna < antennas; antenna++)
            {
                var direct = Complex.FromPolarCoordinates(Math.Sqrt(factor), Math.PI * antenna * sine);
                var (fading, phase) = (Stream(userKey, Purpose.Fading, antenna), Stream(userKey, Purpose.Phase, antenna));
                for (var subcarrier = 0; subcarrier < subcarriers; subcarrier++)
                {
                    var scattered = Complex.FromPolarCoordinates(Math.Sqrt(fading.NextExponential()), Math.Tau * phase.NextUniform());
                    cells[(((user * subcarriers) + subcarrier) * antennas) + antenna] =
                        Math.Sqrt(meanGains[subcarrier] * settings.FadingVariance / (factor + 1)) * (direct + scattered);
                }
            }
        }

        return AntennaArray.Own(settings.Users, subcarriers, antennas, parts);
    }

    /// <summary>Fills in a user's gains by path loss and shadowing, and gives the sine of its angle from the x axis.</summary>
    private static double DrawLargeScale(ChannelSettings settings, ulong userKey, Span<double> row)
    {
        var position = Stream(userKey, Purpose.Position);
        var shadowing = Stream(userKey, Purpose.Shadowing);
        var (x, y) = Hexagon.DrawPoint(ref position, settings.CellRadiusM, settings.MinDistanceM);
        var distanceM = Math.Sqrt((x * x) + (y * y));
        var pathLossDb = settings.PathLossAt1KmDb + (settings.PathLossSlopeDb * Math.Log10(distanceM / 1000));
        for (var subcarrier = 0; subcarrier < row.Length; subcarrier++)
        {
            row[subcarrier] = subcarrier == 0 || settings.ShadowingPer == ShadowingScope.Subcarrier
                ? Math.Exp(-LogPowerPerDb * (pathLossDb + (settings.ShadowingDb * shadowing.NextNormal())))
                : row[0];
        }

        return y / distanceM;
    }

    private static ulong Child(ulong key, ulong index) => Xoshiro256.SplitMix64(key + index);

    private static Xoshiro256 Stream(ulong userKey, Purpose purpose, int antenna = 0) =>
        Xoshiro256.FromKey(Child(userKey, (ulong)purpose + (2 * (ulong)antenna)));

    private static double Mean(ReadOnlySpan<double> numbers)
    {
        var sum = 0.0;
        foreach (var number in numbers)
        {
            sum += number;
        }

        return sum / numbers.Length;
    }
}
