using System.Text.Json;

namespace Noma.Domain;

/// <summary>Reads channels or beams: lists of K × N × A × 2 numbers.</summary>
internal sealed class AntennaJson(string place, int[] lengths, string remedy, int expectedCount)
{
    private const string OfAntennas = "Give K × N × A × 2: for each user, subcarrier and antenna, [real, imaginary]";

    private readonly int[] path = new int[lengths.Length];
    private readonly List<double> parts = new(expectedCount);
    private InputError? fault;

    /// <summary>Reads the value that the cursor is on, up to its last token. Its first fault is added, and gives null.</summary>
    /// <exception cref="InputException">There are more numbers than the limit, so reading on is pointless.</exception>
    public static AntennaArray? Read(ref JsonCursor json, string place, List<InputError> errors) =>
        Read(ref json, place, errors, [-1, -1, -1, 2], OfAntennas) is var (shape, parts)
            ? AntennaArray.Own(shape[0], shape[1], shape[2], parts)
            : null;

    /// <summary>The same for lists of any shape that are so many deep, whose axes are named later.</summary>
    public static (int[] Shape, double[] Cells)? ReadLists(ref JsonCursor json, string place, List<InputError> errors, int depth) =>
        Read(ref json, place, errors, [.. Enumerable.Repeat(-1, depth)], "Give finite numbers, in lists of equal length at each depth");

    /// <summary>A length of −1 is that of the first list at its depth.</summary>
    private static (int[] Shape, double[] Cells)? Read(
        ref JsonCursor json, string place, List<InputError> errors, int[] lengths, string remedy)
    {
        var count = JsonNumbers.CountAhead(json.Rest);
        var reader = new AntennaJson(place, lengths, remedy, count <= 2 * Limits.MaxAntennaNumbers ? count : throw TooMany(place));
        reader.ReadList(ref json, depth: 0);
        errors.AddRange(reader.fault is null ? [] : [reader.fault]);
        return reader.fault is null ? (lengths, [.. reader.parts]) : null;
    }

    private static InputException TooMany(string place) => InputException.Of(
        place, $"it has more complex numbers than the limit of {Limits.MaxAntennaNumbers}", "Use fewer users, subcarriers or antennas");

    private void ReadList(ref JsonCursor json, int depth)
    {
        if (fault is not null || json.Token != JsonTokenType.StartArray)
        {
            fault ??= Fault(depth, $"{json.Description} is not a list");
            json.Skip();
            return;
        }

        for (path[depth] = 0; json.NextItem(); path[depth]++)
        {
            if (depth < lengths.Length - 1)
            {
                ReadList(ref json, depth + 1);
            }
            else if (json.Token == JsonTokenType.Number && json.Number is var part && double.IsFinite(part))
            {
                parts.Add(parts.Count < 2 * Limits.MaxAntennaNumbers ? part : throw TooMany(place));
            }
            else
            {
                fault ??= Fault(depth + 1, $"{json.Description} is not a finite number");
                json.Skip();
            }
        }

        var length = path[depth];
        lengths[depth] = lengths[depth] < 0 ? length : lengths[depth];
        fault ??= length == 0 ? Fault(depth, "it is empty")
            : length != lengths[depth] ? Fault(depth, $"its length is {length}, where {lengths[depth]} is needed")
            : null;
    }

    private InputError Fault(int depth, string cause) =>
        new(place + string.Concat(path.Take(depth).Select(index => $"[{index}]")), cause, remedy);
}
