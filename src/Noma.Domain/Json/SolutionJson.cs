using System.Globalization;

namespace Noma.Domain;

/// <summary>Writes noma-solution/1, on one line. Every number reads back as the same double.</summary>
public static class SolutionJson
{
    /// <summary>The value of the key <c>format</c>.</summary>
    public const string Format = "noma-solution/1";

    /// <summary>The JSON text of a solution, with the user names of its instance.</summary>
    public static string Write(Instance instance, Solution solution)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(instance, solution, text);
        return text.ToString();
    }

    /// <summary>Writes the JSON text piece by piece, so that the dense K × N powers are never held in memory.</summary>
    public static void Write(Instance instance, Solution solution, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(writer);
        WriteObject(SolutionFields.Of(instance, solution), writer);
    }

    internal static void WriteObject(List<SolutionField> fields, TextWriter writer)
    {
        writer.Write('{');
        for (var index = 0; index < fields.Count; index++)
        {
            writer.Write(index == 0 ? "\"" : ",\"");
            writer.Write(fields[index].Key);
            writer.Write("\":");
            WriteValue(fields[index].Value, writer);
        }

        writer.Write('}');
    }

    private static void WriteValue(object? value, TextWriter writer)
    {
        switch (value)
        {
            case null or NoNumbers or string:
                writer.Write(JsonText.Quote(value as string));
                break;
            case double number:
                writer.Write(Numerics.Text(number));
                break;
            case bool flag:
                writer.Write(flag ? "true" : "false");
                break;
            case long count:
                writer.Write(count.ToString(CultureInfo.InvariantCulture));
                break;
            case List<SolutionField> fields:
                WriteObject(fields, writer);
                break;
            case Allocation allocation:
                WritePowers(allocation, writer);
                break;
            case OrderTable order:
                WriteList(order.Lists.Select(users => users.Select(user => (long)user)), writer);
                break;
            case AntennaArray beams:
                WriteNested(beams.Parts, [beams.UserCount, beams.SubcarrierCount, beams.AntennaCount, 2], writer);
                break;
            default:
                WriteList((System.Collections.IEnumerable)value, writer);
                break;
        }
    }

    private static void WriteList(System.Collections.IEnumerable items, TextWriter writer)
    {
        var separator = "";
        writer.Write('[');
        foreach (var item in items)
        {
            writer.Write(separator);
            WriteValue(item, writer);
            separator = ",";
        }

        writer.Write(']');
    }

    private static void WriteNested(ReadOnlySpan<double> numbers, ReadOnlySpan<int> shape, TextWriter writer)
    {
        if (shape.IsEmpty)
        {
            writer.Write(numbers[0] == 0 ? "0" : Numerics.Text(numbers[0]));
            return;
        }

        for (int index = 0, each = numbers.Length / shape[0]; index < shape[0]; index++)
        {
            writer.Write(index == 0 ? '[' : ',');
            WriteNested(numbers.Slice(index * each, each), shape[1..], writer);
        }

        writer.Write(']');
    }

    private static void WritePowers(Allocation allocation, TextWriter writer)
    {
        // Links are ordered by subcarrier and then by user, so a cursor on each subcarrier meets them row by row.
        var links = allocation.Links.AsSpan();
        var cursors = new int[allocation.SubcarrierCount];
        for (var link = links.Length - 1; link >= 0; link--)
        {
            cursors[links[link].Subcarrier] = link;
        }

        writer.Write('[');
        for (var user = 0; user < allocation.UserCount; user++)
        {
            writer.Write(user == 0 ? "[" : ",[");
            for (var subcarrier = 0; subcarrier < cursors.Length; subcarrier++)
            {
                var next = cursors[subcarrier];
                var served = next < links.Length && links[next].User == user && links[next].Subcarrier == subcarrier;
                writer.Write(subcarrier == 0 ? "" : ",");
                writer.Write(served ? Numerics.Text(links[cursors[subcarrier]++].PowerW) : "0");
            }

            writer.Write(']');
        }

        writer.Write(']');
    }
}
