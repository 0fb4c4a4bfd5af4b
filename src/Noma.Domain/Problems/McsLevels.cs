namespace Noma.Domain;

/// <summary>The built-in MCS levels in bit/s/Hz, and how levels are typed.</summary>
internal static class McsLevels
{
    public const int MostLevels = 256;

    /// <summary>The efficiencies of 3GPP TS 38.214, tables 5.2.2.1-2 and 5.2.2.1-3, to the four decimals printed there.</summary>
    public static readonly (string Name, ValueArray<double> BitsPerHz)[] Tables =
    [
        ("cqi-64qam",
        [
            0.1523, 0.2344, 0.3770, 0.6016, 0.8770, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547,
        ]),
        ("cqi-256qam",
        [
            0.1523, 0.3770, 0.8770, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547, 6.2266, 6.9141, 7.4063,
        ]),
    ];

    /// <summary>The name of the built-in table that has these levels, or null.</summary>
    public static string? NameOf(ValueArray<double> bitsPerHz) => Array.Find(Tables, table => table.BitsPerHz == bitsPerHz).Name;

    /// <summary>A table's name, or a list such as 0.5,1,2. Beside semicolons, a comma is a decimal mark.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public static Value Read(string place, string text)
    {
        if (Array.Find(Tables, table => table.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is { Name: not null } named)
        {
            return new Value.List(named.BitsPerHz);
        }

        var list = text.Contains(';', StringComparison.Ordinal) ? text.Replace(',', '.') : text;
        var pieces = list.Trim().TrimStart('[').TrimEnd(']').Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        try
        {
            return new Value.List(pieces.DefaultIfEmpty("").Select(piece => Notation.ReadNumber(place, piece)).ToValueArray());
        }
        catch (InputException)
        {
            throw InputException.Of(
                place,
                $"{Wording.Quote(text)} is not a built-in table, a list of numbers or a file",
                "Give cqi-64qam, cqi-256qam, or rising levels in bit/s/Hz such as 0.5,1,2,4");
        }
    }
}
