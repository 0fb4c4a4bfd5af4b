using System.Text.Json;
using Noma.Domain;
using Noma.Formats.Arrays;

namespace Noma.Formats.Json;

/// <summary>A bare JSON list of numbers, of rows or of deeper lists, as <c>json.dump(H.tolist(), file)</c> writes it.</summary>
internal static class JsonMatrix
{
    /// <summary>Null if the text does not start with a list.</summary>
    public static FileContents? Read(ReadOnlySpan<byte> text) =>
        text.IndexOfAny("[{"u8) is >= 0 and var first && text[first] == '[' ? ReadList(text) : null;

    /// <summary>Null unless the file holds one value, and that is a list.</summary>
    public static FileContents? Read(JsonEntries entries) => entries.IsBatch ? null : Read(entries.All.First().Text().Span);

    /// <summary>The number of lists that open here. The cursor is a copy.</summary>
    private static int Depth(JsonCursor json)
    {
        var depth = 1;
        while (json.Next() && json.Token == JsonTokenType.StartArray)
        {
            depth++;
        }

        return depth;
    }

    private static FileContents? ReadList(ReadOnlySpan<byte> text)
    {
        var json = new JsonCursor(text);
        List<InputError> errors = [];
        try
        {
            if (!json.Next() || json.Token != JsonTokenType.StartArray)
            {
                return null;
            }

            if (Depth(json) is > 2 and var rank)
            {
                var deep = AntennaJson.ReadLists(ref json, "", errors, rank);
                json.Next();
                return deep is var (shape, cellsOf)
                    ? new([new("", Array.ConvertAll(shape, length => (long)length), sink => sink.Add(cellsOf))])
                    : throw new InputException([.. errors]);
            }

            var numbers = JsonNumbers.Read(ref json, "", errors, nullIsNaN: true);
            json.Next(); // Throws if anything follows the list.
            if (numbers is not { Cells: var cells } || errors.Count > 0)
            {
                throw new InputException([.. errors]);
            }

            return new([new("", numbers.Rank == 2 ? [cells.Rows, cells.Columns] : [cells.Columns], sink => sink.Add(cells.AsSpan()))]);
        }
        catch (JsonException error)
        {
            throw new InputException(json.Explain(error));
        }
    }
}
