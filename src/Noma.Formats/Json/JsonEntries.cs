using System.Text;
using Noma.Formats.Bytes;

namespace Noma.Formats.Json;

/// <summary>One JSON value of a file.</summary>
/// <param name="Line">From 1: the line where it starts, or its position in a list.</param>
/// <param name="Place">That in words; empty if the value is the whole file.</param>
/// <param name="Bytes">Its text, or null if that is past the limit.</param>
internal sealed record JsonEntry(long Line, string Place, ReadOnlyMemory<byte>? Bytes)
{
    public ReadOnlyMemory<byte> Text() => Bytes ?? throw Refusal.TooLong();
}

/// <summary>The JSON values of a file: one, one on each line, several one after another, or a list of objects.</summary>
internal sealed class JsonEntries
{
    // So many bad lines at the start do not hide that a file is JSON Lines.
    private const int LinesSearched = 100;
    private const int BytesSearched = 16 << 20;

    private readonly IEnumerator<JsonEntry> rest;
    private readonly JsonEntry first;
    private readonly Lazy<bool> hasSecond;

    private JsonEntries(IEnumerable<JsonEntry> entries)
    {
        rest = entries.GetEnumerator();
        first = rest.MoveNext() ? rest.Current : throw new ArgumentException("There is no entry.", nameof(entries));
        hasSecond = new(rest.MoveNext);
    }

    /// <summary>Waits for a second value or the end.</summary>
    public bool IsBatch => hasSecond.Value;

    public IEnumerable<JsonEntry> All
    {
        get
        {
            yield return first;
            for (var hasMore = IsBatch; hasMore; hasMore = rest.MoveNext())
            {
                yield return rest.Current;
            }
        }
    }

    /// <summary>Null if the file is not JSON, in which case it can still be read as something else.</summary>
    public static JsonEntries? Find(InputBytes file)
    {
        if (MatrixFiles.IsKnownBinary(file) || (!TextEncodings.IsText(file.Start) && file.Start.IndexOf("{\""u8) < 0))
        {
            return null;
        }

        var (isFirst, isDocument, searched, objectsNeeded) = (true, false, 0L, 1);
        for (var index = 0; index < LinesSearched && searched < BytesSearched && file.PeekLine(index) is { } line; index++)
        {
            searched += line.Length;
            var text = Trim(line).Span;
            if (IsBlank(text))
            {
                continue;
            }

            if (isFirst ? JsonOutline.IsOneValue(text) : IsOurObject(line.Span.TrimEnd(" \t"u8)) && --objectsNeeded == 0)
            {
                return new(OfLines(file));
            }

            isDocument |= isFirst && JsonOutline.StartsJson(text);
            objectsNeeded += isFirst && JsonOutline.OpensList(text) ? 1 : 0; // The last object of a list may have a line to itself too.
            isFirst = false;
        }

        return isDocument ? new(JsonOutline.Split(file.ReadText())) : null;
    }

    private static IEnumerable<JsonEntry> OfLines(InputBytes file)
    {
        var number = 0L;
        foreach (var line in file.ReadLines())
        {
            number++;
            if (line is not { } text || !IsBlank(Trim(text).Span))
            {
                yield return new(number, $"line {number}", line);
            }
        }
    }

    /// <summary>Files that were joined end to end have a byte order mark on a later line too.</summary>
    private static ReadOnlyMemory<byte> Trim(ReadOnlyMemory<byte> line) =>
        (line.Span.StartsWith(Encoding.UTF8.Preamble) ? line[3..] : line).Trim(" \t\x1a"u8);

    private static bool IsBlank(ReadOnlySpan<byte> line) =>
        line.IsEmpty || line.StartsWith("//"u8) || (line.StartsWith("/*"u8) && line.IndexOf("*/"u8) == line.Length - 2);

    private static bool IsOurObject(ReadOnlySpan<byte> line) => line is [(byte)'{', .., (byte)'}'] && JsonOutline.IsOneValue(line)
        && (line.IndexOf("\"noma-"u8) >= 0 || line.IndexOf("\"gains\""u8) >= 0 || line.IndexOf("\"powerW\""u8) >= 0
            || line.IndexOf("\"channels\""u8) >= 0);
}
