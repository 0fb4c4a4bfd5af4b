using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Noma.Domain;

/// <summary>Writes noma-instance/1. <see cref="Utf8JsonWriter"/> would indent a matrix into one number on each line.</summary>
internal sealed class InstanceWriter(Stream output, bool indented)
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = new byte[4096];
    private int used;

    private ReadOnlySpan<byte> Comma => indented ? ", "u8 : ","u8;

    public void Write(Problem problem)
    {
        var instance = problem.Instance;
        Put(indented ? "{\n  \"format\": "u8 : "{\"format\":"u8);
        PutText(InstanceJson.Format);
        if (instance.Name is { } name)
        {
            PutKey("name"u8).PutText(name);
        }

        foreach (var parameter in InstanceKeys.Parameters)
        {
            if (InstanceKeys.ValueOf(parameter, problem) is { } value)
            {
                PutKey(Encoding.UTF8.GetBytes(parameter.Key)).PutValue(parameter, value);
            }
        }

        if (instance.UserNames is { } names)
        {
            PutKey("userNames"u8).PutNames(names);
        }

        if (instance.MetadataJson is { } metadata)
        {
            var json = new JsonCursor(Encoding.UTF8.GetBytes(metadata));
            json.Next();
            PutKey("metadata"u8).Put(Encoding.UTF8.GetBytes(JsonCopy.Compact(ref json)));
        }

        if (problem.Channels is { } channels)
        {
            PutKey("channels"u8).PutChannels(channels);
        }
        else
        {
            PutKey("gains"u8).PutMatrix(instance.Gains);
        }

        Put(indented ? "\n}"u8 : "}"u8);
        Flush();
    }

    private InstanceWriter PutKey(ReadOnlySpan<byte> key)
    {
        Put(indented ? ",\n  \""u8 : ",\""u8);
        Put(key);
        Put(indented ? "\": "u8 : "\":"u8);
        return this;
    }

    private void PutValue(Parameter parameter, Value value)
    {
        switch (value)
        {
            case Value.Links links when parameter.Extent == Extent.PerUserOrLink && new PerLink(links.Each).AsUsers() is { } each:
                PutList(each.AsSpan());
                break;
            case Value.Links links:
                PutMatrix(links.Each);
                break;
            case Value.List list:
                PutList(list.Each.AsSpan());
                break;
            case Value.Word word:
                PutText(word.Text);
                break;
            default:
                PutNumber(value.AsNumber());
                break;
        }
    }

    private void PutMatrix(Matrix matrix)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            Put(row == 0 ? "["u8 : ","u8);
            Put(indented ? "\n    "u8 : []);
            PutList(matrix.Row(row));
        }

        Put(indented ? "\n  ]"u8 : "]"u8);
    }

    private void PutChannels(AntennaArray channels)
    {
        var (perLink, perUser) = (2 * channels.AntennaCount, 2 * channels.AntennaCount * channels.SubcarrierCount);
        for (var part = 0; part < channels.Parts.Length; part += 2)
        {
            Put(part == 0 ? "["u8 : part % perUser == 0 ? "]],"u8 : part % perLink == 0 ? "],"u8 : ","u8);
            Put(indented && part % perUser == 0 ? "\n    "u8 : []);
            Put(part % perUser == 0 ? "[["u8 : part % perLink == 0 ? "["u8 : []);
            PutList(channels.Parts.Slice(part, 2));
        }

        Put(indented ? "]]\n  ]"u8 : "]]]"u8);
    }

    private void PutList(ReadOnlySpan<double> numbers)
    {
        for (var index = 0; index < numbers.Length; index++)
        {
            Put(index == 0 ? "["u8 : Comma);
            PutNumber(numbers[index]);
        }

        Put("]"u8);
    }

    private void PutNames(ValueArray<string> names)
    {
        for (var index = 0; index < names.Count; index++)
        {
            Put(index == 0 ? "["u8 : Comma);
            PutText(names[index]);
        }

        Put("]"u8);
    }

    private void PutText(string text) => Put(Encoding.UTF8.GetBytes(JsonText.Quote(text)));

    private void PutNumber(double number)
    {
        Span<byte> digits = stackalloc byte[LongestNumber];
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        digits.Replace((byte)'E', (byte)'e');
        Put(digits[..length]);
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(buffer.AsSpan(used)))
        {
            used += bytes.Length;
            return;
        }

        Flush();
        output.Write(bytes);
    }

    private void Flush()
    {
        output.Write(buffer, 0, used);
        used = 0;
    }
}
