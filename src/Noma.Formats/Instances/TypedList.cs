using System.Text;
using Noma.Domain;
using Noma.Formats.Text;

namespace Noma.Formats.Instances;

/// <summary>A list as it is typed after an option, such as <c>1,0.7,0.85</c> or <c>500kbps,1Mbps</c>.</summary>
internal static class TypedList
{
    public static bool Is(Parameter parameter, string text) =>
        Split(parameter, text).All(piece => IsValue(parameter, piece));

    /// <summary>How many numbers it has; 0 if it is no list.</summary>
    public static int Count(Parameter parameter, string text) => Is(parameter, text) ? Split(parameter, text).Length : 0;

    /// <summary>The numbers in the parameter's unit, or else all of them for each hertz.</summary>
    /// <exception cref="InputException">It is no list; the error allows that it was meant as a path.</exception>
    public static (double[] Numbers, bool ArePerHertz) Read(Parameter parameter, string text)
    {
        var pieces = Split(parameter, text);
        if (Array.Find(pieces, piece => !IsValue(parameter, piece)) is { } bad)
        {
            throw NotAList(parameter, text, pieces.Length == 1 ? null : bad);
        }

        var values = Array.ConvertAll(pieces, piece => Value.Of(Bare(piece)) ?? ValueOf(parameter, piece));
        var (bare, perHertz) = (pieces.Count(piece => Bare(piece) is not null), values.OfType<Value.PerHertz>().Count());
        if ((bare > 0 && bare < pieces.Length) || (perHertz > 0 && perHertz < pieces.Length))
        {
            // 0,5Mbps may be one rate or two, and 1,2Mbps may mean 1 Mbit/s.
            throw Refusal.Of(
                parameter.Usage.Option,
                $"{Wording.Quote(text)} mixes kinds of unit, or numbers with and without one",
                "Give every number a unit of the same kind, and write decimals with a point");
        }

        return (Array.ConvertAll(values, value => value is Value.PerHertz each ? each.Number : value.AsNumber()), perHertz > 0);
    }

    private static InputException NotAList(Parameter parameter, string text, string? badPiece)
    {
        var advice = HasUnits(parameter) && Fault(parameter, badPiece ?? text) is { } fault
            ? fault.Remedy
            : "Give a list like 1,0.7,0.85";
        var (cause, remedy) = badPiece is null
            ? ($"{Wording.Quote(text)} is neither a number nor a file", $"{advice}, or check the path")
            : ($"{Wording.Quote(badPiece)} is not a number, and there is no file {Wording.Quote(text)}", advice);
        return Refusal.Of(parameter.Usage.Option, cause, remedy);
    }

    /// <summary>
    /// Beside semicolons, a comma is a decimal mark. A space parts numbers, but not a number and its unit.
    /// </summary>
    private static string[] Split(Parameter parameter, string text)
    {
        var list = text.Trim().TrimStart('[').TrimEnd(']', ',', ';');
        return list.Contains(';', StringComparison.Ordinal) ? list.Split(';', StringSplitOptions.TrimEntries)
            : list.Contains(',', StringComparison.Ordinal) ? list.Split(',', StringSplitOptions.TrimEntries)
            : HasUnits(parameter) && Fault(parameter, list) is null ? [list]
            : list.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").ToArray();
    }

    private static bool IsValue(Parameter parameter, string piece) =>
        Bare(piece) is not null || (HasUnits(parameter) && Fault(parameter, piece) is null);

    private static bool HasUnits(Parameter parameter) => !ReferenceEquals(parameter.Notation, Notation.Number);

    private static InputError? Fault(Parameter parameter, string piece) =>
        Refusal.Catch("", () => ValueOf(parameter, piece)).Errors() is [var error, ..] ? error : null;

    /// <summary>Only the option of the noise takes densities.</summary>
    private static Value ValueOf(Parameter parameter, string piece) => !ReferenceEquals(parameter, InstanceParameters.Noise)
        ? parameter.Read(piece)
        : Units.Noise(parameter.Usage.Option, piece).OrThrow() switch
        {
            { IsDensity: true } density => new Value.PerHertz(density.Value),
            var power => new Value.Real(power.Value),
        };

    private static double? Bare(string piece) =>
        CellParser.Parse(Encoding.UTF8.GetBytes(piece), decimalMark: null) is { Kind: CellKind.Real } cell
            ? cell.Value
            : null;
}
