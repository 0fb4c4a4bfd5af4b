using System.Globalization;
using System.Text;
using LanguageExt;
using Noma.Domain;
using Noma.Shell.Formats;
using Noma.Shell.Reports;

namespace Noma.Shell.Input;

/// <summary>Reads back one solution of <see cref="SolutionCsv"/>: its powers, and its rates as claims about each user.</summary>
internal static class ClaimsCsv
{
    public static bool Holds(InputFile file) =>
        !MatrixFiles.IsBinary(file.Start) && file.PeekLine(0) is { } first && Ascii.EqualsIgnoreCase(first.Span.Trim(" \t\r"u8), SolutionCsv.Header.AsSpan().TrimEnd());

    public static Source<UnfittedClaims> Open(InputFile file, MatrixChoice choice)
    {
        choice.ThrowIfGiven("a solution");
        List<Row> rows = [];
        foreach (var (index, line) in file.ReadLines().Index().Skip(1))
        {
            var text = Encoding.UTF8.GetString((line ?? throw Refusal.TooLong()).Span);
            if (!text.AsSpan().Trim(" \t\r,\x1a").IsEmpty)
            {
                rows.Add(Parse(text, index + 1));
                ThrowIfBatch(rows[0], rows[^1]);
            }
        }

        UnfittedClaims claims = instance => Fit(rows, instance);
        return new(file.Name, [new(1, file.Name, () => claims)], () => false, file);
    }

    // A line with no power has no row, so a batch that was cut short, or had a bad line, would look whole.
    private static void ThrowIfBatch(Row first, Row last)
    {
        if (last.Solution != first.Solution)
        {
            throw Refusal.Of($"line {last.Line}", "a second solution starts here, and CSV cannot show that a batch is whole", "Write the batch as JSON Lines, with --format json");
        }
    }

    private static Row Parse(string text, int line) =>
        text.Split(',') is [var solution, var user, var subcarrier, var powerW, var rateBps]
            && (Index(solution), Index(user), Index(subcarrier), Number(powerW), Number(rateBps)) is ({ } of, { } k, { } n, { } power, { } rate)
            ? new(line, of, new(k, n, power), rate)
            : throw Refusal.Of($"line {line}", $"{Wording.Quote(text)} is not three indices and two numbers", $"Give {SolutionCsv.Header.TrimEnd()}");

    private static int? Index(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var index) && index >= 0 ? index : null;

    private static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Validation<InputError, Claims> Fit(List<Row> rows, Instance instance)
    {
        var rates = new double[instance.UserCount];
        System.Collections.Generic.HashSet<(int, int)> seen = [];
        foreach (var (line, _, (user, subcarrier, _), rateBps) in rows)
        {
            if (user >= instance.UserCount || subcarrier >= instance.SubcarrierCount || !seen.Add((user, subcarrier)))
            {
                return new InputError(
                    $"line {line}",
                    $"user {user} on subcarrier {subcarrier} is outside the instance's {instance.UserCount} × {instance.SubcarrierCount}, or is given twice",
                    "Give each link once, with indices from 0");
            }

            rates[user] += rateBps;
        }

        return new Claims(Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, rows.Select(row => row.Link))) { UserRatesBps = ValueArray.Own(rates) };
    }

    private sealed record Row(int Line, int Solution, LinkPower Link, double RateBps);
}
