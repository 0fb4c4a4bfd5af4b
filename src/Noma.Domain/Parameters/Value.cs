using System.Globalization;

namespace Noma.Domain;

/// <summary>What a key holds, in one of the forms that a file or an option can give it.</summary>
internal abstract record Value
{
    private Value()
    {
    }

    public static Value? Of(double? number) => number is { } given ? new Real(given) : null;

    public static Value? Of(long? count) => count is { } given ? new Whole(given) : null;

    public static Value? Of(ValueArray<double>? list) => list is { } each ? new List(each) : null;

    public static Value? Of(PerUser? numbers) => numbers is null ? null : Of(numbers.Each) ?? new Real(numbers[0]);

    public static Value? Of(PerSubcarrier? numbers) => numbers is null ? null : Of(numbers.Each) ?? new Real(numbers[0]);

    public static Value? Of(PerLink? numbers) =>
        numbers is null ? null : numbers.Each is { } each ? new Links(each) : new Real(numbers[0, 0]);

    /// <summary>The one number; that of a word is its member's.</summary>
    public double AsNumber() => this switch
    {
        Real real => real.Number,
        Whole whole => whole.Count,
        Word word => Convert.ToDouble(word.Member, CultureInfo.InvariantCulture),
        _ => throw IsNot("one number"),
    };

    public long AsLong() => this is Whole whole ? whole.Count : throw IsNot("a whole number");

    /// <summary>It saturates, so a huge count stays huge.</summary>
    public int AsInt() => (int)Math.Clamp(AsLong(), int.MinValue, int.MaxValue);

    public ValueArray<double> AsList() => this is List list ? list.Each : throw IsNot("a list");

    public TEnum AsMember<TEnum>()
        where TEnum : struct, Enum => this is Word { Member: TEnum member } ? member : throw IsNot("one of the key's words");

    /// <summary>One number or word as text that reads back; empty for several numbers.</summary>
    public string AsText() => this switch
    {
        Whole whole => whole.Count.ToString(CultureInfo.InvariantCulture),
        Word word => word.Text,
        List or Links or Antennas => "",
        _ => Numerics.Text(AsNumber()),
    };

    private InvalidOperationException IsNot(string wanted) => new($"{this} is not {wanted}.");

    public sealed record Real(double Number) : Value;

    public sealed record Whole(long Count) : Value;

    /// <summary>A member of an enumeration. The text is empty for one that has no name.</summary>
    public sealed record Word(string Text, Enum Member) : Value;

    /// <summary>A number for each user, or for each subcarrier.</summary>
    public sealed record List(ValueArray<double> Each) : Value;

    /// <summary>K × N numbers.</summary>
    public sealed record Links(Matrix Each) : Value;

    /// <summary>K × N × A complex numbers.</summary>
    public sealed record Antennas(AntennaArray Each) : Value;

    /// <summary>A number for each hertz of one subcarrier, which waits for a bandwidth.</summary>
    public sealed record PerHertz(double Number) : Value;
}
