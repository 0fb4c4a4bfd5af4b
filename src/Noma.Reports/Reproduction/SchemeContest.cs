using System.Numerics;
using Noma.Algorithms;
using Noma.Domain;
using Noma.Reports.Figures;

namespace Noma.Reports.Reproduction;

/// <summary>
/// When NOMA beats SDMA, for two users in line of sight of an array. They get equal rates, since a sum-rate would rather
/// leave the weaker one out, and then no scheme differs from another.
/// </summary>
internal static class SchemeContest
{
    public const string Name = "noma-sdma";

    private const int Antennas = 4;
    private const double WeakSnrDb = 10;
    private const double UsualAngle = 20;
    private const double UsualDifferenceDb = 10;
    private static readonly Algorithm.Exact Search = new() { Gap = 1e-4 };
    private static readonly Scheme[] Schemes = [Scheme.Noma, Scheme.Sdma, Scheme.Dpc, Scheme.Oma];

    public static Chart[] Draw() =>
    [
        Draw(
            "angle",
            "the angle between two users",
            $"near user {UsualDifferenceDb} dB stronger",
            new("angleDegrees", "Angle between the users (degrees); at 30 their channels are orthogonal"),
            Steps(2, 16),
            angle => (angle, UsualDifferenceDb)),
        Draw(
            "gain",
            "the difference in gain of two users",
            $"{UsualAngle}° apart",
            new("gainDifferenceDb", "Gain of the near user over the far one (dB)"),
            Steps(2, 16),
            differenceDb => (UsualAngle, differenceDb)),
    ];

    private static double[] Steps(double step, int count) => [.. Enumerable.Range(0, count).Select(place => place * step)];

    private static Chart Draw(
        string suffix, string subject, string held, Scale axis, double[] places,
        Func<double, (double Angle, double DifferenceDb)> pairAt)
    {
        var solutions = Array.ConvertAll(Schemes, scheme => Array.ConvertAll(places, place => Solve(scheme, pairAt(place))));
        var widestGap = Math.Max(Search.Gap, solutions.Max(curve => curve.Max(solution => solution.Gap!.Value)));
        return new(
            $"{Name}-{suffix}",
            $"NOMA against SDMA, by {subject}",
            $"{Antennas} antennas, line of sight, far user's SNR {WeakSnrDb} dB, {held}. "
                + Chart.Proven(widestGap),
            axis,
            new("rateBpsPerHz", "Max-min rate (bit/s/Hz)"),
            [
                .. Schemes.Select((scheme, hue) => new Curve(
                    ProblemParameters.Word(scheme),
                    hue,
                    Dash: hue < 2 ? 0 : hue - 1,
                    [.. places.Zip(solutions[hue], (x, best) => new Mark(x, new(best.ObjectiveValue, Margin: null, Count: 0)))])),
            ])
        {
            Caption = "The near user is at the broadside of a half-wavelength array, and an SNR is that of a matched beam at full "
                + "power. The scheme hybrid is the upper of noma and sdma.",
        };
    }

    /// <summary>With 1 W, 1 Hz and unit noise, so that ‖h‖² is a user's SNR.</summary>
    private static Solution Solve(Scheme scheme, (double Angle, double DifferenceDb) pair)
    {
        Complex[] vectors = [.. Steering(WeakSnrDb + pair.DifferenceDb, 0), .. Steering(WeakSnrDb, pair.Angle)];
        var channels = AntennaArray.FromRowMajor(userCount: 2, subcarrierCount: 1, Antennas, vectors);
        var cell = Instance.Create(new InstanceDraft
        {
            Gains = channels.SquaredNorms,
            Weights = [1, 1],
            TotalPowerW = 1,
            NoiseW = 1,
            SubcarrierBandwidthHz = 1,
            MaxUsersPerSubcarrier = 2,
        });
        var problem = Problem.Create(cell.OrThrow(), new() { Channels = channels, Scheme = scheme, Objective = Objective.MaxMinRate });
        return ((Outcome.Solved)Solver.SolveProblem(problem.OrThrow(), Search).OrThrow()).Solution;
    }

    private static IEnumerable<Complex> Steering(double snrDb, double angle) => Enumerable.Range(0, Antennas).Select(antenna =>
        Complex.FromPolarCoordinates(Math.Sqrt(Units.FromDecibels(snrDb) / Antennas), Math.PI * antenna * double.SinPi(angle / 180)));
}
