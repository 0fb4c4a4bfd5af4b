using System.Globalization;

namespace Noma.Shell.Tests.Harness;

/// <summary>Reads and edits CSV with none of the product's code.</summary>
internal static class Table
{
    public static List<Dictionary<string, string>> Rows(string csv)
    {
        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        var header = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

    public static string[] Lines(string text) => text.TrimEnd('\n').Split('\n');

    public static string Text(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    /// <summary>A command line with no quoted words, and then words that may hold spaces.</summary>
    public static string[] Args(string line, params string[] more) => [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];
}
