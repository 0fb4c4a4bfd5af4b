using System.Globalization;
using System.Text;

namespace Noma.Shell.Output;

/// <summary>Keeps a user's text mere text, wherever it is shown.</summary>
internal static class SafeText
{
    /// <summary>Spells out, like <c>\u001b</c>, whatever would steer a terminal, reorder a line or break XML.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var steers = Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            printable.Append(steers ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return printable.ToString();
    }

    /// <summary>Printable, and cut to at most so many characters with an ellipsis in the middle, since names often differ only at the end.</summary>
    public static string Shortened(string text, int length)
    {
        var whole = new StringInfo(Printable(text));
        var (count, tail) = (whole.LengthInTextElements, (length - 1) / 2);
        return count <= length ? whole.String : $"{whole.SubstringByTextElements(0, length - 1 - tail)}…{whole.SubstringByTextElements(count - tail)}";
    }

    /// <summary>An RFC 4180 cell of text that a spreadsheet will not run as a formula. Numbers do not go through here.</summary>
    public static string CsvCell(string text)
    {
        var printable = Printable(text);
        var inert = printable.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{printable}" : printable;
        return inert.AsSpan().ContainsAny(",;\"") ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
